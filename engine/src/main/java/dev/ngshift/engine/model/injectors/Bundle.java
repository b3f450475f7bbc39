package dev.ngshift.engine.model.injectors;

import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.source.Memo;
import java.util.ArrayList;
import java.util.HashMap;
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
final class Bundle {
  private static final Pattern LINK =
      Pattern.compile(
          "^(import|export)\\s*(?:\\{([^}]*)\\}|\\* as ([\\w$]+)|\\*)\\s*(?:from\\s*['\"]([^'\"]+)['\"])?",
          Pattern.MULTILINE);
  private static final Pattern CLASS =
      Pattern.compile(
          "^(?:export )?(?:(?:let|var) [\\w$ɵ]+ = (?:[\\w$]+ = )?)?class ([\\w$ɵ]+)",
          Pattern.MULTILINE);

  /** A name that a package, or by its path another bundle, exports. */
  record Export(String module, String name) {}

  /**
   * What the compiler wrote for a module or a component.
   *
   * @param imports the local names of the classes that an injector walks for it
   * @param dependencies the tokens of its constructor
   * @param providers its list of providers; empty if it has none
   * @param providesMore whether it gets others too, by a call among its imports or by {@code
   *     providedIn}
   * @param tokens the names in its providers
   */
  record Compiled(
      List<String> imports,
      boolean constructs,
      List<String> dependencies,
      String providers,
      boolean providesMore,
      boolean addsRoutes,
      Set<String> tokens) {}

  private final String path;
  private final String text;
  private final Map<String, Export> imported = new HashMap<>();
  private final Map<String, String> exported = new HashMap<>();
  private final Map<String, String> classes = new HashMap<>();
  private final Set<String> linked = new LinkedHashSet<>();
  private final Memo memo = new Memo();

  private Bundle(String path, String text) {
    this.path = path;
    this.text = text;
    atLineStarts(LINK, "ie").stream()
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
  static Optional<Bundle> of(Snapshot snapshot, String module) {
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
                        libraries
                            .manifest(folder)
                            .path("exports")
                            .path("." + subpath)
                            .findValuesAsText("default")
                            .stream()
                            .map(file -> FilePaths.join(folder, file)),
                        Stream.of("fesm2022", "fesm2020", "fesm2015", "module", "main")
                            .map(key -> libraries.manifest(folder + subpath).path(key).asText())
                            .filter(file -> !file.isEmpty())
                            .map(file -> FilePaths.join(folder + subpath, file)))
                    .findFirst());
  }

  private void link(
      boolean export, @Nullable String names, @Nullable String namespace, @Nullable String from) {
    String module =
        from != null && from.startsWith(".") ? FilePaths.join(FilePaths.folder(path), from) : from;
    if (module != null) {
      linked.add(module);
    }
    if (namespace != null && module != null) {
      imported.put(namespace, new Export(module, "*"));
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

  String path() {
    return path;
  }

  String packageName() {
    return Libraries.packageName(
        path.substring(path.lastIndexOf("node_modules/") + "node_modules/".length()));
  }

  String localName(String exportedName) {
    return exported.getOrDefault(exportedName, exportedName);
  }

  /** Where a name such as {@code Portal} or {@code i1.Portal} is imported from. */
  Optional<Export> origin(String name) {
    int dot = name.indexOf('.');
    return dot < 0
        ? Optional.ofNullable(imported.get(name))
        : Optional.ofNullable(imported.get(name.substring(0, dot)))
            .map(namespace -> new Export(namespace.module(), name.substring(dot + 1)));
  }

  /** A class of this bundle. */
  Optional<Compiled> compiled(String name) {
    return memo.get(
        List.of(Compiled.class, name),
        () ->
            Optional.ofNullable(classes.get(name))
                .flatMap(code -> new ClassReader(this).read(name, code)));
  }

  /** The declaration of a class, without what the compiler has put after it. */
  Optional<String> source(String name) {
    return Optional.ofNullable(classes.get(name))
        .map(
            code -> "class " + name + code.substring(0, CompiledCode.end(code, code.indexOf('{'))));
  }

  /** Whether a class of this bundle is a component with that strategy. */
  boolean isOnPush(String name) {
    return classes
        .getOrDefault(name, "")
        .contains("changeDetection: i0.ChangeDetectionStrategy.OnPush");
  }

  /** How often some text occurs. */
  int count(String code) {
    return memo.get(
        List.of(Integer.class, code),
        () -> (int) Pattern.compile(code, Pattern.LITERAL).matcher(text).results().count());
  }

  /** The other files and entry points of its package that it imports. */
  List<String> parts() {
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

  /** The value of a constant at the top of the file; empty if the name means none. */
  String constant(String name) {
    String start = "\nconst " + name + " = ";
    int at = classes.containsKey(name) || origin(name).isPresent() ? -1 : text.indexOf(start);
    return at < 0 ? "" : CompiledCode.bracketed(text, at + start.length());
  }
}
