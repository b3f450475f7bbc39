package dev.ngshift.engine.model;

import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The imports whose path is put together at run time, such as {@code
 * import(`./themes/${name}/logo`)}. A bundler takes every file that fits, and fails on one that no
 * plain import has brought into the compiler's program.
 */
public final class ComputedImports {
  /** Stands for a part of a path that is computed. */
  private static final String HOLE = "\0";

  private record Import(Call call, Pattern paths) {}

  private final List<Import> all = new ArrayList<>();

  private ComputedImports(Snapshot snapshot) {
    for (Script script : snapshot.scripts()) {
      all.addAll(script.file().memo().<List<Import>>get(ComputedImports.class, () -> in(script)));
    }
  }

  public static ComputedImports of(Snapshot snapshot) {
    return snapshot.shared(ComputedImports.class, ComputedImports::new);
  }

  boolean exist() {
    return !all.isEmpty();
  }

  /** A call that may load a file. */
  public Optional<Call> to(Script script) {
    return all.stream()
        .filter(it -> it.paths().matcher(script.path()).matches())
        .map(Import::call)
        .findFirst();
  }

  private static List<Import> in(Script script) {
    if (!script.text().contains("import(")) {
      return List.of();
    }
    return script.root().descendants(Call.class).stream()
        .filter(call -> call.callee().is(Kind.IMPORT_KEYWORD))
        .flatMap(
            call ->
                call.argument(0).map(ComputedImports::spelled).stream()
                    .filter(
                        path ->
                            path.startsWith(".") && path.contains(HOLE) && !path.endsWith(".json"))
                    .map(
                        path ->
                            new Import(
                                call,
                                pattern(FilePaths.join(FilePaths.folder(script.path()), path)))))
        .toList();
  }

  private static String spelled(Node path) {
    Node at = path.unwrapped();
    if (at instanceof Binary sum && sum.operator() == Kind.PLUS_TOKEN) {
      return spelled(sum.left()) + spelled(sum.right());
    } else if (at.is(Kind.TEMPLATE_EXPRESSION)) {
      return at.text().replace("`", "").replaceAll("\\$\\{[^}]*}", HOLE);
    }
    return at instanceof StringLiteral text ? text.value() : HOLE;
  }

  private static Pattern pattern(String path) {
    return Pattern.compile(
        Stream.of(path.replaceFirst("\\.js$", "").split(HOLE, -1))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*", "", "((/index)?\\.ts)?")));
  }
}
