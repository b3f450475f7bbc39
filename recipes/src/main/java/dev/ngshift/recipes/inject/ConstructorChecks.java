package dev.ngshift.recipes.inject;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.ImportReach;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.recipes.shared.dependencies.Initializers;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What, in one constructor and its class, speaks against moving its dependencies. */
final class ConstructorChecks {
  private final Snapshot snapshot;
  private final InjectingConstructor constructor;
  private final ClassDeclaration type;
  private final FunctionLike function;

  ConstructorChecks(Snapshot snapshot, InjectingConstructor constructor) {
    this.snapshot = snapshot;
    this.constructor = constructor;
    this.type = constructor.type();
    this.function = constructor.function();
  }

  /** What rules the change out. */
  Optional<Objection> obstacle() {
    return function.parameters().stream()
        .flatMap(parameter -> obstacle(parameter).stream())
        .findFirst()
        .or(this::unusualBody);
  }

  private Optional<Objection> obstacle(Parameter parameter) {
    Dependency dependency = constructor.dependencies().get(parameter);
    if (dependency == null) {
      return Hierarchy.of(snapshot).subclasses(type).isEmpty()
              && AngularClasses.of(snapshot).get(type).isPresent()
          ? Optional.of(new Objection(InjectReason.PARAMETER_NOT_INJECTABLE, parameter))
          : readsOtherParameter(parameter);
    }
    if (!snapshot.version().atLeast(dependency.needs())) {
      return Optional.of(
          new Objection(
              CommonReason.NEEDS_NEWER_ANGULAR,
              parameter,
              "To inject '"
                  + parameter.name()
                  + "' this way needs Angular "
                  + dependency.needs()
                  + "."));
    }
    return Dependency.foreignDecorator(snapshot, parameter)
        .map(
            decorator ->
                unusual(
                    decorator,
                    "inject() has no counterpart for @" + decorator.callee().text() + "."))
        .or(() -> readsOtherParameter(parameter))
        .or(() -> shadowedToken(dependency))
        .or(() -> newImportCycle(dependency));
  }

  private Optional<Objection> readsOtherParameter(Parameter parameter) {
    return parameter.descendants().stream()
        .filter(
            node ->
                node.is(Kind.THIS_KEYWORD)
                    || (node instanceof Identifier name
                        && name.isReference()
                        && constructor
                            .localNamedBy(name)
                            .filter(constructor.dependencies()::containsKey)
                            .isPresent()))
        .findFirst()
        .map(node -> unusual(node, "A parameter refers to another."));
  }

  /** A parameter that hides the token is renamed or gone afterwards; a variable is not. */
  private Optional<Objection> shadowedToken(Dependency dependency) {
    return dependency.token().descendants(Identifier.class).stream()
        .filter(Identifier::isReference)
        .flatMap(name -> LexicalScopes.valueAt(function.body().orElseThrow(), name.name()).stream())
        .filter(
            local ->
                function.contains(local) && !constructor.dependencies().containsKey(local.parent()))
        .findFirst()
        .map(
            local ->
                unusual(
                    local, "A variable of the constructor hides the token " + local.name() + "."));
  }

  /**
   * A class without a decorator needed the token only as a type, so its file did not load the
   * token's.
   */
  private Optional<Objection> newImportCycle(Dependency dependency) {
    Script home =
        Symbols.of(snapshot)
            .resolve(dependency.token())
            .declaredAs(Declaration.class)
            .map(Node::script)
            .orElse(type.script());
    if (home == type.script() || AngularClasses.of(snapshot).get(type).isPresent()) {
      return Optional.empty();
    }
    return ImportReach.of(snapshot).leads(home, type.script())
        ? Optional.of(
            unusual(
                dependency.token(),
                "Using "
                    + dependency.token().text()
                    + " as a value would close a cycle of imports through this base class."))
        : Optional.empty();
  }

  private Optional<Objection> unusualBody() {
    if (type.extended().isPresent() && constructor.superCall().isEmpty()) {
      return Optional.of(unusual(function, "super() is not called as a plain statement."));
    }
    return type.members().stream()
        .filter(member -> member.is(Kind.CONSTRUCTOR) && member != function)
        .findFirst()
        .map(overload -> unusual(overload, "The constructor has overloads."))
        .or(
            () ->
                type.script().identifiers("arguments").stream()
                    .filter(name -> name.isReference() && name.thisOwner().orElse(null) == function)
                    .findFirst()
                    .map(name -> unusual(name, "The constructor reads 'arguments'.")));
  }

  private static Objection unusual(Node place, String detail) {
    return new Objection(InjectReason.UNUSUAL_CONSTRUCTOR, place, detail);
  }

  /** What a person should look at, though the change compiles. */
  Stream<Objection> doubts() {
    return Stream.concat(pipeDetector().stream(), earlyRead().stream());
  }

  private Optional<Objection> pipeDetector() {
    return constructor.dependencies().entrySet().stream()
        .filter(
            entry ->
                AngularClasses.of(snapshot)
                    .get(type)
                    .filter(it -> it.sort() == AngularClass.Sort.PIPE)
                    .isPresent())
        .filter(entry -> !onlyMarks(entry.getKey()))
        .map(entry -> entry.getValue().token())
        .filter(token -> Symbols.of(snapshot).resolve(token).isCore("ChangeDetectorRef"))
        .findFirst()
        .map(token -> new Objection(InjectReason.PIPE_CHANGE_DETECTOR, token));
  }

  /** Marking the component's view marks the pipe's too, which is above it. */
  private boolean onlyMarks(Parameter detector) {
    return CallGraph.of(snapshot).usesOf(detector).stream()
        .filter(use -> !use.isInTest())
        .allMatch(
            use ->
                use.syntax() instanceof Node node
                    && node.accessedBy()
                        .flatMap(Node::calledBy)
                        .filter(
                            call ->
                                Callees.of(snapshot)
                                    .of(call)
                                    .is("@angular/core", "ChangeDetectorRef", "markForCheck"))
                        .isPresent());
  }

  /** Defined fields are initialised before parameter properties are set. */
  private Optional<Objection> earlyRead() {
    if (!CompilerSettings.of(snapshot, type).definesClassFields()) {
      return Optional.empty();
    }
    return Closure.of(new Initializers(snapshot, type).values(), this::bodiesRunBy).stream()
        .flatMap(code -> Effects.evaluatedWith(code).stream())
        .filter(node -> ownMember(node).filter(constructor.dependencies()::containsKey).isPresent())
        .findFirst()
        .map(node -> new Objection(InjectReason.INITIALIZER_SEES_DEPENDENCY, node));
  }

  /** Those of the class's own methods and accessors that some code runs at once. */
  private List<Node> bodiesRunBy(Node code) {
    return Effects.evaluatedWith(code).stream()
        .flatMap(
            node ->
                ownMember(node)
                    .flatMap(member -> member.as(FunctionLike.class))
                    .filter(method -> method.isAccessor() || node.calledBy().isPresent())
                    .flatMap(FunctionLike::body)
                    .stream())
        .toList();
  }

  private Optional<Declaration> ownMember(Node node) {
    return node.as(MemberAccess.class)
        .filter(MemberAccess::isOnThis)
        .flatMap(access -> Hierarchy.of(snapshot).member(type, access.name()));
  }
}
