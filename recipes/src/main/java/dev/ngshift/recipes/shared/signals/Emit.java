package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.TemplateTypes;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.ByName;
import java.util.Optional;
import java.util.Set;

/**
 * A call of {@code emit} or {@code next} on an emitter.
 *
 * @param method the method's name in the source
 */
public record Emit(MemberUse use, Located method, Located call, Optional<? extends Located> value) {
  /** Methods of the language and the DOM that give {@code undefined} for "nothing". */
  private static final Set<String> MAY_FIND_NOTHING =
      Set.of("find", "findLast", "get", "at", "pop", "shift");

  /** The use as such a call, if it is the receiver of one. */
  public static Optional<Emit> of(MemberUse use) {
    if (!Streams.emits(use)) {
      return Optional.empty();
    }
    if (use instanceof MemberUse.InTemplate bound
        && bound.parent().orElseThrow() instanceof Expr.Property method) {
      return bound.binding().expression().parentOf(method).orElse(null)
                  instanceof Expr.Invocation call
              && call.callee() == method
          ? Optional.of(
              new Emit(use, method.nameSpan(), call, call.arguments().stream().findFirst()))
          : Optional.empty();
    }
    MemberAccess method = ((MemberUse.InCode) use).node().accessedBy().orElseThrow();
    return method
        .calledBy()
        .filter(call -> !method.isIndexed())
        .map(call -> new Emit(use, method.key(), call, call.argument(0)));
  }

  /** Whether the value is absent, or of a type that is known to include {@code undefined}. */
  public boolean passesUndefined(Snapshot snapshot) {
    return value.isEmpty()
        || typeOf(snapshot, value.get()).alternatives().contains(new Type.Primitive("undefined"));
  }

  /**
   * Whether the compiler may see {@code undefined} in the value, which only the old {@code emit}
   * accepts.
   */
  public boolean mayPassUndefined(Snapshot snapshot) {
    if (passesUndefined(snapshot)) {
      return true;
    }
    if (value.orElseThrow() instanceof Node node) {
      return mayBeUndefined(snapshot, node);
    }
    Expr expression = (Expr) value.orElseThrow();
    MemberUse.InTemplate bound = (MemberUse.InTemplate) use;
    if (expression.text().equals("$event")) {
      return forwardsUndefined(snapshot, bound.binding());
    }
    return expression instanceof Expr.Invocation call
        && !call.callee().text().equals("$any")
        && (typeOf(snapshot, expression) instanceof Type.Opaque
            || (call.callee() instanceof Expr.Property method
                && MAY_FIND_NOTHING.contains(method.name())));
  }

  private static boolean forwardsUndefined(Snapshot snapshot, Binding listener) {
    return listener.owner().orElse(null) instanceof Element element
        && Declarables.of(snapshot).ofWorkspace().matching(element).stream()
            .flatMap(
                child ->
                    Hierarchy.of(snapshot)
                        .member(
                            child.declaration(),
                            child
                                .outputs()
                                .getOrDefault(listener.attribute().orElseThrow().key(), ""))
                        .stream())
            .anyMatch(
                output ->
                    output.descendants().stream()
                        .anyMatch(part -> part.is(Kind.UNDEFINED_KEYWORD)));
  }

  private Type typeOf(Snapshot snapshot, Located expression) {
    return use instanceof MemberUse.InTemplate bound
        ? TemplateTypes.of(snapshot).typeOf(bound.owner(), bound.binding(), (Expr) expression)
        : Types.of(snapshot).typeOf((Node) expression);
  }

  @ByName("a wrong guess only adds an assertion to the emitted value")
  private static boolean mayBeUndefined(Snapshot snapshot, Node value) {
    if (value.is(Kind.PARENTHESIZED_EXPRESSION) || value.is(Kind.AWAIT_EXPRESSION)) {
      return mayBeUndefined(snapshot, value.get(Role.EXPRESSION));
    }
    if (value.is(Kind.CONDITIONAL_EXPRESSION)) {
      return mayBeUndefined(snapshot, value.get(Role.WHEN_TRUE))
          || mayBeUndefined(snapshot, value.get(Role.WHEN_FALSE));
    }
    if (value instanceof Binary binary) {
      boolean falls =
          binary.operator() == Kind.BAR_BAR_TOKEN
              || binary.operator() == Kind.QUESTION_QUESTION_TOKEN;
      return binary.operator() == Kind.AMPERSAND_AMPERSAND_TOKEN
          ? mayBeUndefined(snapshot, binary.left()) || mayBeUndefined(snapshot, binary.right())
          : falls && mayBeUndefined(snapshot, binary.right());
    }
    if (!(value instanceof Identifier
        || value instanceof MemberAccess
        || value.is(Kind.CALL_EXPRESSION))) {
      return false;
    }
    Type type = Types.of(snapshot).typeOf(value);
    Optional<Declaration> declared =
        CallGraph.of(snapshot).declarationsOf(value).stream().findFirst();
    if (value.isOptionalChain()
        || type.alternatives().contains(new Type.Primitive("undefined"))
        || (value instanceof Call call && MAY_FIND_NOTHING.contains(call.methodName()))) {
      return true;
    }
    Optional<Node> source =
        declared
            .filter(it -> it.isConst() && it.type().isEmpty())
            .flatMap(Declaration::initializer)
            .filter(initial -> initial.end() <= value.start());
    return source
        .map(initial -> mayBeUndefined(snapshot, initial))
        .orElseGet(
            () ->
                type == Type.Opaque.UNKNOWN
                    && !startsFromAny(snapshot, value)
                    && declared.flatMap(Declaration::type).isEmpty());
  }

  private static boolean startsFromAny(Snapshot snapshot, Node value) {
    return CallGraph.of(snapshot).declarationsOf(value).stream()
            .anyMatch(it -> it.type().filter(type -> type.is(Kind.ANY_KEYWORD)).isPresent())
        || ((value instanceof MemberAccess || value instanceof Call)
            && startsFromAny(snapshot, value.get(Role.EXPRESSION)));
  }

  /** Calls {@code emit}, with an argument even where there was none. */
  public void state(Edits edits, boolean needsValue, boolean assertsValue) {
    if (!method.text().equals("emit")) {
      edits.replace(method, "emit");
    }
    Located given = value.orElse(null);
    if (given == null) {
      if (needsValue) {
        edits.prefix(
            call.span().source().span(call.end() - 1, call.end()),
            assertsValue ? "undefined!" : "undefined");
      }
    } else if (assertsValue) {
      boolean tight =
          given instanceof Identifier
              || given instanceof MemberAccess
              || given instanceof Call
              || given instanceof Expr.Name
              || given instanceof Expr.Literal
              || given instanceof Expr.Property
              || given instanceof Expr.Index
              || given instanceof Expr.Invocation;
      if (tight) {
        edits.suffix(given, "!");
      } else {
        edits.prefix(given, "(").suffix(given, ")!");
      }
    }
  }
}
