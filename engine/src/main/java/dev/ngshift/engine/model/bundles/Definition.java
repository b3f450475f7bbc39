package dev.ngshift.engine.model.bundles;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Script;
import java.util.List;
import java.util.Optional;

/** A class, function or variable at the top of a bundle. */
public record Definition(Bundle bundle, String name) {
  public boolean isClass() {
    return bundle.afterClass(name).isPresent();
  }

  /** Its declaration; that of a class without what the compiler has put after it. */
  public String source() {
    return bundle
        .afterClass(name)
        .map(code -> "class " + name + code.substring(0, CompiledCode.end(code, code.indexOf('{'))))
        .orElseGet(() -> bundle.statement(name));
  }

  /** What a variable starts with, or the rest of a function's declaration. */
  String value() {
    String source = source();
    return source
        .substring(source.indexOf(" " + name) + name.length() + 1)
        .replaceFirst("^ ?= ?", "");
  }

  /** Its declaration as a tree, in a script of its own. */
  public Optional<Declaration> parse(Snapshot snapshot) {
    return bundle
        .memo()
        .get(
            List.of(Script.class, name),
            () ->
                Optional.of(snapshot.parser().parse(SourceFile.of("compiled.ts", source())))
                    .filter(script -> script.syntaxError().isEmpty())
                    .flatMap(
                        script ->
                            script.root().descendants(Declaration.class).stream().findFirst()));
  }

  /** What the compiler wrote for it, if it is a class and that can be read. */
  public Optional<CompiledClass> compiled() {
    return bundle
        .memo()
        .get(
            List.of(CompiledClass.class, name),
            () -> bundle.afterClass(name).flatMap(code -> CompiledClass.read(this, code)));
  }
}
