package dev.ngshift.recipes.controlflow;

import dev.ngshift.engine.analysis.objects.FreshParts;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.Optional;

/**
 * Finds the code that makes a loop's items anew on each check. A block, unlike {@code ngFor}, also
 * updates its rows during the second check of development mode, and a row that is created then
 * throws NG0100.
 */
record FreshItems(Conversion conversion) {
  Optional<Located> of(Expr collection) {
    return in(collection, List.of(FreshParts.ELEMENT));
  }

  private Optional<Located> in(Expr expression, List<String> path) {
    WrittenTypes written = new WrittenTypes(conversion);
    Expr value = expression.unwrapped();
    TemplateVariable variable = conversion.reads().variable(value).orElse(null);
    if (variable != null) {
      return written
          .source(variable)
          .flatMap(
              source ->
                  in(
                      source,
                      WrittenTypes.isItem(variable)
                          ? FreshParts.behind(FreshParts.ELEMENT, path)
                          : path));
    } else if (value instanceof Expr.Pipe pipe) {
      return pipe.name().equals("slice")
          ? in(pipe.input(), path)
          : impureTransform(pipe).flatMap(transform -> inResult(transform, path));
    } else if (value instanceof Expr.Invocation call) {
      return inCall(call, path);
    } else if (value instanceof Expr.Conditional || value instanceof Expr.Infix) {
      return value.children().stream()
          .skip(value instanceof Expr.Conditional ? 1 : 0)
          .flatMap(operand -> in(operand, path).stream())
          .findFirst();
    }
    return written
        .declarationOf(value)
        .filter(member -> member.is(Kind.GET_ACCESSOR))
        .flatMap(getter -> inResult(getter, path))
        .or(
            () ->
                value instanceof Expr.Property property
                    ? in(property.receiver(), FreshParts.behind(property.name(), path))
                    : Optional.empty());
  }

  private Optional<Located> inCall(Expr.Invocation call, List<String> path) {
    Optional<Node> function =
        new WrittenTypes(conversion)
            .declarationOf(call.callee())
            .map(member -> member.initializer().orElse(member));
    String method = call.callee() instanceof Expr.Property property ? property.name() : "";
    if (function.filter(FunctionLike.class::isInstance).isPresent()) {
      return inResult(function.get(), path);
    } else if (method.equals("entries")
        || function.filter(it -> it.text().equals("Object.entries")).isPresent()) {
      return path.size() == 1 ? Optional.of(call) : Optional.empty();
    } else if (call.callee().text().equals("$any")) {
      return call.arguments().stream().findFirst().flatMap(argument -> in(argument, path));
    }
    return FreshParts.keepsElements(method)
        ? in(call.callee().children().get(0), path)
        : Optional.empty();
  }

  private Optional<Declaration> impureTransform(Expr.Pipe pipe) {
    return conversion
        .scope()
        .pipe(pipe.name())
        .flatMap(found -> AngularClasses.of(conversion.snapshot).get(found.declaration()))
        .filter(type -> type.value("pure").filter(flag -> flag.is(Kind.FALSE_KEYWORD)).isPresent())
        .flatMap(type -> Hierarchy.of(conversion.snapshot).member(type.declaration(), "transform"));
  }

  private Optional<Located> inResult(Node function, List<String> path) {
    return function
        .as(FunctionLike.class)
        .flatMap(code -> FreshParts.of(conversion.snapshot, code, path));
  }
}
