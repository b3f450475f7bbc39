package dev.ngshift.engine.model.bundles;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Copy;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.source.Memo;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One compiled file of a library. It is scanned, not parsed: bundles are large, and Angular's
 * compiler writes the few parts that matter in one fixed form.
 */
public final class Bundle {
  private static final Pattern LINK =
      Pattern.compile(
          "^(import|export)\\s*(?:\\{([^}]*)\\}|\\* ?as ([\\w$]+)|\\*)\\s*(?:from\\s*['\"]([^'\"]+)['\"])?",
          Pattern.MULTILINE);
  // A class with decorators is assigned to a variable, and may be wrapped in a function.
  private static final Pattern CLASS =
      Pattern.compile(
          "^(?:export )?(?:(?:let|var) [\\w$ɵ]+ = (?:[\\w$]+ = |\\(\\(\\) => \\{[^{}]*?)?)?class ([\\w$ɵ]+)",
          Pattern.MULTILINE);
  private static final Pattern VALUE =
      Pattern.compile("^(?:export )?((?:const|let|var|function) ([\\w$ɵ]+))", Pattern.MULTILINE);

  /** A name that a package, or by its path another bundle, exports. */
  public record Export(String module, String name) {}

  private final String path;
  private final String text;
  private final Map<String, Export> imported = new HashMap<>();
  private final Map<String, String> exported = new HashMap<>();
  private final Map<String, String> classes = new HashMap<>();
  private final Map<String, Integer> values = new HashMap<>();
  private final Set<String> linked = new LinkedHashSet<>();
  private final List<String> passedOn = new ArrayList<>();
  private final Memo memo = new Memo();

  private Bundle(String path, String code) {
    this.path = path;
    this.text = CompiledCode.withStatementsOnLines(code);
    atLineStarts(LINK, "ie")
        .forEach(
            link ->
                link(link.group(1).equals("export"), link.group(2), link.group(3), link.group(4)));
    List<MatchResult> starts = atLineStarts(CLASS, "eclv");
    for (int i = 0; i < starts.size(); i++) {
      classes.put(
          starts.get(i).group(1),
          text.substring(
              starts.get(i).end(),
              i + 1 < starts.size() ? starts.get(i + 1).start() : text.length()));
    }
    atLineStarts(VALUE, "eclvf").forEach(value -> values.put(value.group(2), value.start(1)));
  }

  /** Trying only the lines that start with a fitting letter is many times faster than a search. */
  private List<MatchResult> atLineStarts(Pattern pattern, String letters) {
    List<MatchResult> found = new ArrayList<>();
    Matcher matcher = pattern.matcher(text);
    int at = 0;
    do {
      if (at < text.length()
          && letters.indexOf(text.charAt(at)) >= 0
          && matcher.region(at, text.length()).lookingAt()) {
        found.add(matcher.toMatchResult());
      }
      at = text.indexOf('\n', at) + 1;
    } while (at > 0);
    return found;
  }

  /** The bundle of a package's entry point, or the one at a path. */
  public static Optional<Bundle> of(Snapshot snapshot, String module) {
    return snapshot
        .workspace()
        .memo()
        .get(
            List.of(Bundle.class, module),
            () ->
                (module.contains("node_modules/")
                        ? Stream.of("", ".js", ".mjs", "/index.js")
                            .map(module::concat)
                            .filter(
                                file -> file.endsWith("js") && snapshot.workspace().exists(file))
                            .findFirst()
                        : pathOf(Libraries.of(snapshot), module))
                    .flatMap(snapshot.workspace()::read)
                    .map(
                        file ->
                            file.memo()
                                .get(Bundle.class, () -> new Bundle(file.path(), file.text()))));
  }

  private static Optional<String> pathOf(Libraries libraries, String module) {
    String name = Libraries.packageName(module);
    String subpath = module.substring(name.length());
    return libraries
        .folderOf(name)
        .flatMap(
            folder ->
                Stream.concat(
                        targets(libraries.manifest(folder).path("exports").path("." + subpath))
                            .map(file -> FilePaths.join(folder, file)),
                        Stream.of("fesm2022", "fesm2020", "fesm2015", "module", "main")
                            .map(key -> libraries.manifest(folder + subpath).path(key).asText())
                            .filter(file -> !file.isEmpty())
                            .map(file -> FilePaths.join(folder + subpath, file)))
                    .findFirst());
  }

  private static Stream<String> targets(JsonNode export) {
    return export.isTextual()
        ? Stream.of(export.asText())
        : export.findValuesAsText("default").stream();
  }

  private void link(
      boolean export, @Nullable String names, @Nullable String namespace, @Nullable String from) {
    String module =
        from != null && from.startsWith(".") ? FilePaths.join(FilePaths.folder(path), from) : from;
    if (module != null) {
      linked.add(module);
      if (namespace != null) {
        imported.put(namespace, new Export(module, "*"));
      } else if (names == null) {
        passedOn.add(module);
      }
    }
    for (String specifier : names == null ? new String[0] : names.split(",", -1)) {
      String[] sides = specifier.strip().split("\\s+as\\s+", -1);
      String alias = sides[sides.length - 1];
      if (module != null) {
        imported.put(alias, new Export(module, sides[0]));
      } else if (export) {
        exported.put(alias, sides[0]);
      }
    }
  }

  public String path() {
    return path;
  }

  public String packageName() {
    return Libraries.packageName(
        path.substring(path.lastIndexOf("node_modules/") + "node_modules/".length()));
  }

  /** Where a name such as {@code Portal} or {@code i1.Portal} is imported from. */
  public Optional<Export> origin(String name) {
    int dot = name.indexOf('.');
    return dot < 0
        ? Optional.ofNullable(imported.get(name))
        : Optional.ofNullable(imported.get(name.substring(0, dot)))
            .map(namespace -> new Export(namespace.module(), name.substring(dot + 1)));
  }

  /** What a name in this bundle's code stands for, through imports. */
  public Optional<Definition> resolve(Snapshot snapshot, String name) {
    return resolve(snapshot, name, new HashSet<>());
  }

  private Optional<Definition> resolve(Snapshot snapshot, String name, Set<Export> seen) {
    return classes.containsKey(name) || values.containsKey(name)
        ? Optional.of(new Definition(this, name))
        : origin(name).flatMap(export -> find(snapshot, export, seen));
  }

  /** What an export stands for, through re-exports, also those by {@code export *}. */
  public static Optional<Definition> find(Snapshot snapshot, Export export) {
    return find(snapshot, export, new HashSet<>());
  }

  private static Optional<Definition> find(Snapshot snapshot, Export export, Set<Export> seen) {
    String name = export.name();
    Bundle bundle =
        isKnown(snapshot, export.module()) || !seen.add(export)
            ? null
            : of(snapshot, export.module()).orElse(null);
    if (bundle == null) {
      return Optional.empty();
    }
    return bundle
        .resolve(snapshot, bundle.exported.getOrDefault(name, name), seen)
        .or(
            () ->
                bundle.passedOn.stream()
                    .flatMap(module -> find(snapshot, new Export(module, name), seen).stream())
                    .findFirst());
  }

  /** Whether the catalogue speaks for an entry point, whose code is therefore not read. */
  public static boolean isKnown(Snapshot snapshot, String module) {
    return Catalogue.of(snapshot.workspace())
        .about(Api.exported(module, Api.ANY))
        .has(Copy.DIRECTIVES_ONLY);
  }

  /** What follows the name of a class, as far as the next class. */
  Optional<String> afterClass(String name) {
    return Optional.ofNullable(classes.get(name));
  }

  /** The classes whose compiled code holds some text. */
  List<Definition> classesWith(String code) {
    return classes.keySet().stream()
        .filter(name -> contains(code) && classes.getOrDefault(name, "").contains(code))
        .sorted()
        .map(name -> new Definition(this, name))
        .toList();
  }

  /** The statement that declares a variable or a function. */
  String statement(String name) {
    Integer start = values.get(name);
    return start == null ? "" : CompiledCode.statement(text, start);
  }

  /** Whether some text occurs. */
  public boolean contains(String code) {
    return memo.get(List.of(Boolean.class, code), () -> text.contains(code));
  }

  /** The other files and entry points of its package that it imports. */
  public List<String> parts() {
    return linked.stream()
        .filter(
            module ->
                module.contains("node_modules/")
                    || Libraries.packageName(module).equals(packageName()))
        .toList();
  }

  Memo memo() {
    return memo;
  }
}
