package dev.ngshift.recipes.shared.dependencies;

import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import java.util.Optional;
import java.util.Set;

/**
 * The default of an injected parameter, where it has to stay. It applies to undefined alone, which
 * takes a provider that gives just that: a missing dependency is null.
 *
 * @param sparesNull whether the dependency can also be null, so that {@code ??} would be wrong
 */
record DefaultValue(Node value, boolean sparesNull) {
  static Optional<DefaultValue> of(Snapshot snapshot, Parameter parameter, Dependency dependency) {
    return parameter
        .initializer()
        .flatMap(
            value -> {
              Set<AbsentValues.Absent> absent =
                  new AbsentValues(snapshot).of(parameter, dependency);
              return absent.contains(AbsentValues.Absent.UNDEFINED)
                      || namesSomethingLocal(snapshot, value)
                  ? Optional.of(new DefaultValue(value, absent.contains(AbsentValues.Absent.NULL)))
                  : Optional.empty();
            });
  }

  /** Dropping such a default might leave a declaration unused. */
  private static boolean namesSomethingLocal(Snapshot snapshot, Node value) {
    return CompilerSettings.of(snapshot, value).flag("noUnusedLocals")
        && value.descendants(Identifier.class).stream()
            .anyMatch(
                name ->
                    name.isReference()
                        && Symbols.of(snapshot)
                            .resolve(name)
                            .declaredAs(Declaration.class)
                            .filter(it -> it.script() == value.script())
                            .isPresent());
  }

  /**
   * Code for a value with the default in its place. Where null is spared, the value is read twice.
   */
  String appliedTo(String given) {
    String text = Indentation.dedent(value);
    if (sparesNull) {
      return given + " === undefined ? " + text + " : " + given;
    }
    boolean loose =
        value instanceof Binary
            || value instanceof FunctionLike
            || value.is(Kind.CONDITIONAL_EXPRESSION);
    return given + " ?? " + (loose ? "(" + text + ")" : text);
  }
}
