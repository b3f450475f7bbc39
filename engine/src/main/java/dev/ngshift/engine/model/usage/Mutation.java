package dev.ngshift.engine.model.usage;

import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A change of an object or array in place.
 *
 * @param target the object that changes, as a use in code or in a template
 * @param property the property that is assigned; empty for a computed key, {@code Object.assign} or
 *     a method such as {@code push}
 */
public record Mutation(MemberUse target, String property) implements Located {
  private static final Set<String> METHODS =
      Set.of(
          "push",
          "pop",
          "shift",
          "unshift",
          "splice",
          "sort",
          "reverse",
          "fill",
          "copyWithin",
          "add",
          "set",
          "delete",
          "clear",
          "setDate",
          "setMonth",
          "setFullYear",
          "setHours",
          "setMinutes",
          "setSeconds",
          "setTime",
          "setMilliseconds",
          "setUTCDate",
          "setUTCMonth",
          "setUTCFullYear",
          "setUTCHours",
          "setUTCMinutes",
          "setUTCSeconds",
          "setUTCMilliseconds");

  /** The members through which an object changes without a property being named. */
  static final List<String> NAMING_NO_PROPERTY =
      Stream.concat(METHODS.stream(), Stream.of("assign", "length")).sorted().toList();

  @Override
  public Span span() {
    return target.span();
  }

  /** How the code directly around an expression changes its value, if it does. */
  public static Optional<Mutation> of(Node value) {
    MemberAccess access = value.accessedBy().orElse(null);
    boolean written = access != null && access.isWritten();
    boolean changed =
        written
            || (access != null && METHODS.contains(access.name()) && access.calledBy().isPresent())
            || value
                .passedTo()
                .filter(
                    call ->
                        call.methodName().equals("assign")
                            && call.arguments().get(0) == value.wrapped()
                            && call.receiver().orElseThrow().text().equals("Object"))
                .isPresent();
    return changed
        ? Optional.of(
            new Mutation(
                new MemberUse.InCode(value, true),
                access != null && written && !access.name().equals("length") ? access.name() : ""))
        : Optional.empty();
  }

  /** How the binding directly around an expression changes its value, if it does. */
  public static Optional<Mutation> of(MemberUse.InTemplate value) {
    Expr access =
        value
            .parent()
            .filter(
                it ->
                    (it instanceof Expr.Property || it instanceof Expr.Index)
                        && it.children().get(0) == value.expression())
            .orElse(null);
    String name = access instanceof Expr.Property property ? property.name() : "";
    if (access != null && value.binding().writes(access)) {
      return Optional.of(new Mutation(value, name));
    }
    boolean called =
        access != null
            && METHODS.contains(name)
            && value.binding().expression().parentOf(access).orElse(null)
                instanceof Expr.Invocation call
            && call.callee() == access;
    return called ? Optional.of(new Mutation(value, "")) : Optional.empty();
  }
}
