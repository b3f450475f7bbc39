package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.TemplateTypes;
import dev.ngshift.engine.model.usage.CallGraph;
import dev.ngshift.engine.model.usage.MemberUse;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.Optional;

/**
 * An expression that is evaluated for a view, in a template or in the code that a template calls.
 *
 * @param use the node or template expression
 */
record Shown(MemberUse use) implements Located {
  @Override
  public Span span() {
    return use.span();
  }

  static Shown of(Node node) {
    return new Shown(new MemberUse.InCode(node.unwrapped(), true));
  }

  Shown part(Expr expression) {
    MemberUse.InTemplate bound = (MemberUse.InTemplate) use;
    return new Shown(
        new MemberUse.InTemplate(bound.owner(), bound.binding(), expression.unwrapped(), true));
  }

  Located syntax() {
    return use.syntax();
  }

  Type type(Snapshot snapshot) {
    return use instanceof MemberUse.InTemplate bound
        ? TemplateTypes.of(snapshot).typeOf(bound.owner(), bound.binding(), bound.expression())
        : Types.of(snapshot).typeOf((Node) syntax());
  }

  /** The name of the member or variable; empty for anything else, and for a computed key. */
  String name() {
    Located syntax = syntax();
    if (syntax instanceof Expr.Index index) {
      return index.key() instanceof Expr.Str key ? key.value() : "";
    }
    return syntax instanceof MemberAccess access
        ? access.name()
        : syntax instanceof Expr.Property property
            ? property.name()
            : syntax instanceof Identifier || syntax instanceof Expr.Name ? syntax.text() : "";
  }

  /** What a property or element is taken from. */
  Optional<Shown> receiver() {
    Located syntax = syntax();
    return syntax instanceof MemberAccess access
        ? Optional.of(of(access.receiver()))
        : syntax instanceof Expr.Property || syntax instanceof Expr.Index
            ? Optional.of(part(((Expr) syntax).children().get(0)))
            : Optional.empty();
  }

  /** What is called, if this is a call. */
  Optional<Shown> callee() {
    return syntax() instanceof Call call
        ? Optional.of(of(call.callee()))
        : syntax() instanceof Expr.Invocation call
            ? Optional.of(part(call.callee()))
            : Optional.empty();
  }

  /** Whether it is a member of the object whose template or code this is. */
  boolean isOnSelf() {
    if (syntax() instanceof Expr.Name name) {
      return ((MemberUse.InTemplate) use).binding().isMember(name);
    }
    return receiver()
        .map(Shown::syntax)
        .filter(
            it ->
                it instanceof Expr.This || (it instanceof Node node && node.is(Kind.THIS_KEYWORD)))
        .isPresent();
  }

  Optional<TemplateVariable> variable() {
    return syntax() instanceof Expr.Name name
        ? ((MemberUse.InTemplate) use).binding().variable(name)
        : Optional.empty();
  }

  /** The member or variable at the start of a chain of accesses and calls. */
  Shown root() {
    return isOnSelf() ? this : receiver().or(this::callee).map(Shown::root).orElse(this);
  }

  List<Declaration> declarations(Snapshot snapshot) {
    if (!(use instanceof MemberUse.InTemplate bound)) {
      return CallGraph.of(snapshot).declarationsOf((Node) syntax());
    }
    Types types = Types.of(snapshot);
    return isOnSelf()
        ? types.membersOf(types.instance(bound.owner().declaration()), name())
        : receiver()
            .map(it -> types.membersOf(it.type(snapshot).nonNull(), name()))
            .orElse(List.of());
  }
}
