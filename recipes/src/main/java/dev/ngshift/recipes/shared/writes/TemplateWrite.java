package dev.ngshift.recipes.shared.writes;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.DomEvent;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.typescript.Declaration;
import java.util.List;

/** A write in a listener, or by a two-way binding, which takes the signal itself. */
record TemplateWrite(Snapshot snapshot, Declaration field, MemberUse.InTemplate use)
    implements SignalWrite {
  @Override
  public boolean fits() {
    if (!use.binding().isHandler()) {
      return use.parent().isEmpty() && snapshot.version().atLeast(17, 2);
    }
    return use.parent().orElse(null) instanceof Expr.Assignment assignment
        && assignment.operator().equals("=")
        && statements().stream().anyMatch(it -> it == assignment)
        && assignment.value().descendants(Expr.Assignment.class).isEmpty()
        && use.expression().descendants(Expr.Invocation.class).stream()
            .allMatch(it -> it.arguments().isEmpty());
  }

  private List<Expr> statements() {
    Expr handler = use.binding().expression();
    return handler instanceof Expr.Chain chain ? chain.statements() : List.of(handler);
  }

  @Override
  public void state(Edits edits) {
    if (use.parent().orElse(null) instanceof Expr.Assignment assignment) {
      claimEnd(edits, assignment, field);
      // A listener's result of false cancels the event, and `set` has no result.
      String result =
          !mayCancelEvent(assignment)
              ? ""
              : assignment.value().text().equals("false")
                  ? "; $event.preventDefault()"
                  : "; " + use.text() + "()";
      edits
          .replace(use.span().source().span(use.end(), assignment.value().start()), ".set(")
          .suffix(assignment, ")" + result);
    }
  }

  /** Keeps a closing bracket apart from another field's call at the same offset. */
  static void claimEnd(Edits edits, Located place, Declaration field) {
    edits.claim(
        List.of(TemplateWrite.class, place.span().source().span(place.end(), place.end())), field);
  }

  private boolean mayCancelEvent(Expr.Assignment assignment) {
    Expr value = assignment.value();
    boolean other =
        value instanceof Expr.Str
            || value instanceof Expr.ListLiteral
            || value instanceof Expr.MapLiteral
            || (value instanceof Expr.Literal && !value.text().equals("false"));
    return !other
        && statements().get(statements().size() - 1) == assignment
        && Types.of(snapshot).declared(field).alternatives().stream()
            .anyMatch(it -> it == Type.Opaque.UNKNOWN || it.equals(new Type.Primitive("boolean")))
        && !listensToOutput();
  }

  /** Nothing looks at what the listener of an output gives, unless the DOM has that event too. */
  private boolean listensToOutput() {
    String event = use.binding().attribute().map(Attribute::key).orElse("");
    return use.binding().owner().orElse(null) instanceof Element element
        && !Catalogue.of(snapshot.workspace())
            .about(new Api(Api.ANY, "event", event))
            .has(DomEvent.CANCELABLE)
        && Scopes.of(snapshot).possiblyMatching(use.owner(), SelectorTarget.of(element)).stream()
            .anyMatch(it -> it.outputs().containsKey(event));
  }
}
