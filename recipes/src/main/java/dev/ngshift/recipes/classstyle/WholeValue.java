package dev.ngshift.recipes.classstyle;

import dev.ngshift.engine.analysis.uses.MemberValues;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.TemplateTypes;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Whether {@code [class]} or {@code [style]} does with a whole value what the directive does. */
final class WholeValue {
  /** The answers, from best to worst. */
  enum Fit {
    SAME,
    UNPROVEN,
    NEVER
  }

  private final Snapshot snapshot;
  private final AngularClass component;
  private final Binding binding;
  private final Styling styling;

  WholeValue(Snapshot snapshot, AngularClass component, Binding binding, Styling styling) {
    this.snapshot = snapshot;
    this.component = component;
    this.binding = binding;
    this.styling = styling;
  }

  private static Fit worst(Stream<Fit> fits) {
    return fits.max(Comparator.naturalOrder()).orElse(Fit.SAME);
  }

  Fit of(Expr expression) {
    Expr inner = expression.unwrapped();
    if (inner instanceof Expr.Conditional choice) {
      return worst(Stream.of(of(choice.whenTrue()), of(choice.whenFalse())));
    } else if (inner instanceof Expr.MapLiteral map) {
      return worst(
          map.entries().stream()
              .map(
                  entry ->
                      entry.value().text().startsWith("...")
                          ? Fit.UNPROVEN
                          : styling.fitsMap(entry.key()) ? Fit.SAME : Fit.NEVER));
    } else if (inner instanceof Expr.ListLiteral list) {
      return worst(
          list.elements().stream().map(element -> isOneName(element) ? Fit.SAME : Fit.UNPROVEN));
    } else if (inner instanceof Expr.Infix infix
        && (infix.operator().equals("||") || infix.operator().equals("??"))) {
      return worst(Stream.of(of(infix.left()), of(infix.right())));
    } else if (inner instanceof Expr.Infix infix && infix.operator().equals("&&")) {
      // A binding throws on false and on 0, which the directive takes for nothing.
      return worst(
          Stream.of(
              of(infix.right()),
              typeOf(infix.left()).alternatives().stream()
                      .allMatch(
                          type ->
                              isText(type)
                                  || type instanceof Type.Named
                                  || type instanceof Type.Shape)
                  ? Fit.SAME
                  : Fit.NEVER));
    }
    return isText(inner) ? Fit.SAME : ofMember(inner);
  }

  /** Whether an expression gives a string, or nothing. */
  boolean isText(Expr expression) {
    Expr inner = expression.unwrapped();
    if (inner instanceof Expr.Infix infix && infix.operator().equals("+")) {
      return isText(infix.left()) || isText(infix.right());
    } else if (inner instanceof Expr.Pipe pipe
        && Set.of("lowercase", "uppercase", "titlecase").contains(pipe.name())) {
      return true;
    }
    Type type = typeOf(inner).nonNull();
    if (type instanceof Type.Opaque && inner instanceof Expr.Property property) {
      return styling == Styling.CLASS && TextProperties.of(snapshot).includes(property.name());
    }
    return type.alternatives().stream().allMatch(this::isText);
  }

  private boolean isText(Type type) {
    return type.isNullish()
        || (styling == Styling.CLASS
            && (type.equals(new Type.Primitive("string"))
                || type.equals(new Type.Primitive("enum"))));
  }

  private Type typeOf(Expr expression) {
    return TemplateTypes.of(snapshot).typeOf(component, binding, expression);
  }

  private boolean isOneName(Expr element) {
    Expr inner = element.unwrapped();
    return inner instanceof Expr.Conditional choice
        ? isOneName(choice.whenTrue()) && isOneName(choice.whenFalse())
        : inner instanceof Expr.Str string
            && (string.value().isEmpty() || styling.fitsMap(string.value()));
  }

  /**
   * A method, getter or computed signal that makes a new object for each result leaves none to be
   * changed in place.
   */
  private Fit ofMember(Expr expression) {
    Expr callee = expression instanceof Expr.Invocation call ? call.callee() : expression;
    Declaration member =
        callee instanceof Expr.Name name && binding.isMember(name)
            ? Hierarchy.of(snapshot).member(component.declaration(), name.name()).orElse(null)
            : null;
    if (member == null) {
      return Fit.UNPROVEN;
    }
    Optional<FunctionLike> producer =
        member
            .as(FunctionLike.class)
            .or(
                () ->
                    member
                        .initializer()
                        .flatMap(
                            value ->
                                Symbols.of(snapshot).callTo(value, "@angular/core", "computed"))
                        .flatMap(call -> call.argument(0))
                        .flatMap(argument -> argument.as(FunctionLike.class)));
    Fit fit =
        worst(
            producer.map(FunctionLike::returned).orElseGet(() -> MemberValues.of(member)).stream()
                .map(this::ofCode));
    return producer.filter(function -> !function.returned().isEmpty()).isPresent()
        ? fit
        : worst(Stream.of(fit, Fit.UNPROVEN));
  }

  private Fit ofCode(Node code) {
    Node value = code.unwrapped();
    if (value.is(Kind.CONDITIONAL_EXPRESSION)) {
      return worst(
          Stream.of(ofCode(value.get(Role.WHEN_TRUE)), ofCode(value.get(Role.WHEN_FALSE))));
    } else if (value instanceof ObjectLiteral object) {
      return object.properties().stream()
              .anyMatch(property -> !property.name().isEmpty() && !styling.fitsMap(property.name()))
          ? Fit.NEVER
          : object.isPlain() ? Fit.SAME : Fit.UNPROVEN;
    }
    return Types.of(snapshot).typeOf(value).alternatives().stream().allMatch(this::isText)
        ? Fit.SAME
        : Fit.UNPROVEN;
  }
}
