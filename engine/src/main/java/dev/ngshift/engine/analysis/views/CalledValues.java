package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Functions;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Reading;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Optional;

/**
 * Tells the calls whose code can be read from those of a value that anyone may have supplied, and
 * that may read anything.
 */
record CalledValues(Snapshot snapshot) {
  /**
   * Whether what is called is a signal, a function that the search follows, or a method that {@link
   * ForeignReads} judges.
   */
  boolean isKnown(Term callee) {
    if (isSignal(callee.type(snapshot))
        || callee.variable().filter(this::isKeptFresh).isPresent()) {
      return true;
    }
    List<Declaration> declarations = callee.declarations(snapshot);
    if (!declarations.isEmpty()) {
      return declarations.stream().allMatch(declaration -> isFixed(declaration, callee));
    }
    if (callee.syntax() instanceof Node name
        && Symbols.of(snapshot).resolve(name) instanceof Symbol.Imported) {
      return Callees.of(snapshot)
          .namedBy(name)
          .facts()
          .answer(Reading.class)
          .filter(it -> it == Reading.FIXED || it == Reading.ARGUMENTS)
          .isPresent();
    }
    if (callee.name().equals("call") || callee.name().equals("apply")) {
      return callee.receiver().filter(this::isKnown).isPresent();
    }
    return !callee.name().isEmpty() && callee.variable().isEmpty() && !isFunction(callee);
  }

  /** The directive that gives a function to its template may render that anew when it must. */
  private boolean isKeptFresh(TemplateVariable function) {
    return function.owner() instanceof Element element
        && function.sort() == TemplateVariable.Sort.CONTEXT
        && element.attributes().stream()
            .anyMatch(
                it ->
                    Catalogue.of(snapshot.workspace())
                        .about(new Api(Api.ANY, "input", it.key()))
                        .has(Reading.ARGUMENTS));
  }

  boolean isFunction(Term value) {
    return value.type(snapshot).nonNull().alternatives().stream()
        .anyMatch(
            type ->
                (type instanceof Type.Shape shape && shape.node() instanceof FunctionLike)
                    || (type instanceof Type.Named named
                        && named.symbol().equals(new Symbol.Global("Function"))));
  }

  private boolean isFixed(Declaration declaration, Term callee) {
    if (declaration.parent() instanceof ObjectLiteral
        && callee.root().declarations(snapshot).stream()
            .anyMatch(it -> Functions.isReplaceable(snapshot, it))) {
      return false;
    }
    if (declaration instanceof FunctionLike function) {
      return !function.isAccessor()
          && (function.is(Kind.FUNCTION_DECLARATION)
              || function.body().isPresent()
              || (function.owner().isPresent()
                  && MemberUses.of(snapshot).family(function).stream()
                      .anyMatch(other -> other.child(Role.BODY).isPresent())));
    }
    return holdsSignal(declaration)
        || (declaration
                .initializer()
                .filter(
                    value ->
                        value.unwrapped() instanceof FunctionLike
                            || aliasIn(declaration).isPresent())
                .isPresent()
            && !Functions.isReplaceable(snapshot, declaration));
  }

  /** The function that a field only passes on to its template, as in {@code min = Math.min}. */
  Optional<Node> aliasIn(Declaration field) {
    return field
        .initializer()
        .map(Node::unwrapped)
        .filter(
            value ->
                field.owner().isPresent()
                    && Term.of(value).root().syntax() instanceof Identifier
                    && !(value instanceof Call))
        .filter(value -> !(Callees.of(snapshot).namedBy(value) instanceof Callee.Unknown));
  }

  boolean isSignal(Type type) {
    return type.nonNull() instanceof Type.Named named
        && Types.export(named.symbol())
            .filter(
                api ->
                    Catalogue.of(snapshot.workspace())
                        .about(api.dot(Api.CALLED))
                        .has(Reading.FIXED))
            .isPresent();
  }

  boolean holdsSignal(Declaration field) {
    return Closure.<Declaration>of(
            List.of(field),
            at -> at.initializer().map(CallGraph.of(snapshot)::declarationsOf).orElse(List.of()))
        .stream()
        .anyMatch(
            at ->
                isSignal(Types.of(snapshot).declared(at))
                    || (at.initializer().map(Node::unwrapped).orElse(null) instanceof Call call
                        && Callees.of(snapshot).of(call).has(Reading.GIVES_SIGNAL)));
  }
}
