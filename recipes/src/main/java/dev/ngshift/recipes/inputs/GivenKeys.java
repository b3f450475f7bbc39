package dev.ngshift.recipes.inputs;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.objects.trail.Aliases;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Link;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.recipes.shared.writes.ChangesHook;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Follows a class and an object of values back through the callers of a function, call by call, to
 * see that each class gets values only for its inputs.
 */
record GivenKeys(Snapshot snapshot) {
  private static final int MOST_CALLS_DEEP = 4;

  /** What lies under some keys of an expression; for no expression, nothing. */
  private record Values(Optional<Node> source, List<String> path) {
    static final Values NONE = new Values(Optional.empty(), List.of());

    static Values in(Node source, List<String> path) {
      return new Values(Optional.of(source.unwrapped()), path);
    }

    List<String> behind(String key) {
      return Stream.concat(Stream.of(key), path.stream()).toList();
    }
  }

  /** Whether {@code setInput} does for each key what an assignment did. */
  boolean areInputs(Node type, Node values) {
    return Aliases.of(snapshot, Term.of(values), false).mutations().isEmpty()
        && areInputs(type.unwrapped(), Values.in(values, List.of()), MOST_CALLS_DEEP);
  }

  private boolean areInputs(Node type, Values given, int depth) {
    Values values = followed(given);
    Node source = values.source().orElse(null);
    if (source == null) {
      return true;
    }
    Optional<ClassDeclaration> component =
        Symbols.of(snapshot).resolve(type).declaredAs(ClassDeclaration.class);
    if (component.isPresent() && source instanceof ObjectLiteral object) {
      return object.isPlain()
          && values.path().isEmpty()
          && object.properties().stream()
              .allMatch(
                  it -> it.initializer().isPresent() && isPlainInput(component.get(), it.name()));
    }
    Optional<Parameter> forType = parameter(type);
    Optional<Parameter> forValues = parameter(source);
    FunctionLike function =
        (FunctionLike) forType.or(() -> forValues).map(Node::parent).orElse(null);
    if (function == null
        || depth == 0
        || PublicApi.of(snapshot).exposesMember(function)
        || forValues.filter(it -> it.parent() != function).isPresent()) {
      return false;
    }
    for (Link link : CallGraph.of(snapshot).callers(new Routine.Code(function))) {
      Call call = link.site() instanceof Node site ? site.calledBy().orElse(null) : null;
      Node passedType =
          call == null
              ? null
              : forType.isEmpty() ? type : call.argument(forType.get().position()).orElse(null);
      if (call == null
          || passedType == null
          || !link.certain()
          || call.arguments().stream().anyMatch(it -> it.is(Kind.SPREAD_ELEMENT))) {
        return false;
      }
      Values passed =
          forValues
              .map(
                  it ->
                      call.argument(it.position())
                          .or(it::initializer)
                          .map(argument -> Values.in(argument, values.path()))
                          .orElse(Values.NONE))
              .orElse(values);
      if (!areInputs(passedType.unwrapped(), passed, depth - 1)) {
        return false;
      }
    }
    return true;
  }

  private Optional<Parameter> parameter(Node name) {
    return Symbols.of(snapshot)
        .resolve(name)
        .declaredAs(Parameter.class)
        .filter(
            it ->
                !it.isRest()
                    && References.of(snapshot).uses(it).stream().noneMatch(Node::isWritten));
  }

  /** Goes through constants, properties and empty defaults, as far as the source spells them. */
  private Values followed(Values values) {
    Node source = values.source().orElse(null);
    if (source == null || Types.of(snapshot).typeOf(source).isNullish()) {
      return Values.NONE;
    } else if (source instanceof MemberAccess access
        && !access.name().isEmpty()
        && !access.isOnThis()) {
      return followed(Values.in(access.receiver(), values.behind(access.name())));
    } else if (source instanceof Binary fallback
        && isEmptyObject(fallback.right())
        && Set.of(Kind.QUESTION_QUESTION_TOKEN, Kind.BAR_BAR_TOKEN).contains(fallback.operator())) {
      return followed(Values.in(fallback.left(), values.path()));
    } else if (source instanceof ObjectLiteral object
        && object.isPlain()
        && !values.path().isEmpty()) {
      List<String> rest = values.path().subList(1, values.path().size());
      return object
          .property(values.path().get(0))
          .map(it -> followed(Values.in(it.initializer().orElse(it), rest)))
          .orElse(Values.NONE);
    }
    Declaration variable =
        source instanceof Identifier
            ? Symbols.of(snapshot).resolve(source).declaredAs(Declaration.class).orElse(null)
            : null;
    if (variable != null
        && variable.parent().is(Kind.OBJECT_BINDING_PATTERN)
        && variable.parent().parent() instanceof Declaration whole
        && whole.isConst()
        && variable.initializer().map(GivenKeys::isEmptyObject).orElse(true)
        && variable.children().get(0) instanceof Identifier key) {
      return whole
          .initializer()
          .map(it -> followed(Values.in(it, values.behind(key.name()))))
          .orElse(values);
    }
    return variable != null && variable.isConst() && variable.end() <= source.start()
        ? variable.initializer().map(it -> followed(Values.in(it, values.path()))).orElse(values)
        : values;
  }

  private static boolean isEmptyObject(Node value) {
    return value.unwrapped() instanceof ObjectLiteral object && object.children().isEmpty();
  }

  private boolean isPlainInput(ClassDeclaration component, String key) {
    return Hierarchy.of(snapshot)
            .member(component, key)
            .filter(it -> Declarables.of(snapshot).publicName(it, true).equals(Optional.of(key)))
            .filter(
                it ->
                    it.decorators().stream()
                        .noneMatch(
                            decorator ->
                                decorator.script().mentions("transform").stream()
                                    .anyMatch(decorator::contains)))
            .filter(it -> !it.decorators().isEmpty() || it instanceof FunctionLike)
            .isPresent()
        && !new ChangesHook(snapshot, key).reacts(component);
  }
}
