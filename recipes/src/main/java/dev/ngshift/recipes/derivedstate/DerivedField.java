package dev.ngshift.recipes.derivedstate;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import java.util.List;

/**
 * A field that a setter or a hook calculates. It becomes a {@code computed}, or a {@code
 * linkedSignal} if other code assigns it too.
 *
 * @param triggers the inputs whose changes ran its calculation
 */
record DerivedField(
    Snapshot snapshot, DerivedMember uses, Formula formula, List<Declaration> triggers) {
  Declaration field() {
    return uses.member;
  }

  boolean isLinked() {
    return !uses.writes.isEmpty();
  }

  boolean isPlain() {
    Node start = field().initializer().orElse(null);
    return NewFields.isPlain(snapshot, field(), 1)
        && field().decorators().isEmpty()
        && !typeText().isEmpty()
        && Comments.inside(field()).isEmpty()
        && (start == null
            || (Effects.of(snapshot).ofCode(start).isInert()
                && start.descendants().stream().noneMatch(it -> it.is(Kind.THIS_KEYWORD))));
  }

  /** Its type as it is or would be written; empty if that cannot be told. */
  String typeText() {
    Node start = field().initializer().orElse(null);
    if (field().type().isPresent()) {
      Node type = field().type().get();
      return field().isOptional() ? DecoratedField.orUndefined(type) : Indentation.dedent(type);
    } else if (start == null) {
      return "any";
    } else if (start instanceof ArrayLiteral list && list.elements().isEmpty()) {
      return "any[]";
    }
    return Types.of(snapshot).declared(field()) instanceof Type.Primitive primitive
            && start.descendants(Identifier.class).isEmpty()
        ? primitive.name()
        : "";
  }

  /** The value that it has until it is assigned. */
  String fallback() {
    boolean pretends =
        DecoratedField.hasStrictNulls(snapshot, field())
            && !field().isOptional()
            && field().type().filter(it -> !DecoratedField.admitsUndefined(it)).isPresent();
    return field()
        .initializer()
        .map(Indentation::dedent)
        .orElse(pretends ? "undefined!" : "undefined");
  }

  /**
   * The call that makes the signal.
   *
   * @param sources the signals whose changes must reset it, beyond those that it is sure to read
   */
  String call(Edits edits, String function, List<String> sources) {
    boolean inferred =
        !isLinked()
            && formula instanceof Formula.Value value
            && Formula.evidentlyHas(snapshot, value.expression(), typeText());
    String name = edits.use(field(), "@angular/core", isLinked() ? "linkedSignal" : "computed");
    if (!isLinked() || sources.isEmpty()) {
      return name + (inferred ? "" : "<" + typeText() + ">") + "(" + function + ")";
    }
    List<String> reads = sources.stream().map(it -> "this." + it + "()").toList();
    String source =
        "() => " + (reads.size() == 1 ? reads.get(0) : "[" + String.join(", ", reads) + "]");
    return name
        + "("
        + edits
            .layout(field())
            .lines(
                "{}",
                List.of(
                    "source: " + source,
                    "computation: (): " + typeText() + function.substring("()".length())))
        + ")";
  }
}
