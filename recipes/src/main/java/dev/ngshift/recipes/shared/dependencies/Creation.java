package dev.ngshift.recipes.shared.dependencies;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.injectors.ProviderObjects;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What happens when a dependency or an instance is created, as far as the workspace's own code does
 * it.
 */
public final class Creation {
  private static final Set<String> LAZY_METHODS =
      Set.of(
          "pipe",
          "asObservable",
          "asReadonly",
          "bind",
          "select",
          "selectSignal",
          "group",
          "control",
          "array");
  private static final Set<String> QUERY_METHODS =
      Set.of(
          "get",
          "has",
          "getItem",
          "getValue",
          "map",
          "filter",
          "find",
          "slice",
          "concat",
          "join",
          "split",
          "includes",
          "keys",
          "values",
          "entries",
          "parse",
          "stringify");
  private static final List<String> PURE_PACKAGES =
      List.of("rxjs", "@angular/core", "@angular/common", "@ngrx/store", "@ngrx/effects");

  private final Snapshot snapshot;
  private final Symbols symbols;
  private final Map<Object, StateAccess> known = new HashMap<>();

  private Creation(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
  }

  public static Creation of(Snapshot snapshot) {
    return snapshot.shared(Creation.class, Creation::new);
  }

  /** Of asking for a dependency for the first time, whichever of its providers answers. */
  public StateAccess of(Dependency dependency) {
    return dependency.attribute() ? StateAccess.NONE : ofToken(dependency.token());
  }

  /** Of the initialisers of a class's own instance fields. */
  public StateAccess ofFields(ClassDeclaration type) {
    return all(initializers(type).stream().map(this::ofCode));
  }

  public static List<Node> initializers(ClassDeclaration type) {
    return type.members().stream()
        .filter(member -> member.is(Kind.PROPERTY_DECLARATION) && !member.isStatic())
        .flatMap(member -> member.initializer().stream())
        .toList();
  }

  /** Of the fields and constructor bodies of a class and its bases. */
  public StateAccess ofInstance(ClassDeclaration type) {
    return all(
        Hierarchy.of(snapshot).lineage(type).stream()
            .map(
                at ->
                    once(
                        at,
                        () ->
                            ofFields(at)
                                .and(
                                    at.constructor()
                                        .map(this::ofFunction)
                                        .orElse(StateAccess.NONE)))));
  }

  /** Of evaluating an expression or statement. */
  public StateAccess ofCode(Node code) {
    return all(eager(code).stream().map(this::ofNode));
  }

  /** The nodes that run at once, and not in a function for later. */
  public static List<Node> eager(Node code) {
    List<Node> nodes = new ArrayList<>();
    int skipTo = 0;
    for (Node node : code.descendants()) {
      if (node.start() >= skipTo) {
        nodes.add(node);
        skipTo = node instanceof FunctionLike || node.kind().isType() ? node.end() : skipTo;
      }
    }
    return nodes;
  }

  private StateAccess ofToken(Node token) {
    return once(
        List.of(ProviderObjects.identity(snapshot, token)),
        () -> {
          Node value = Constants.of(snapshot).follow(token);
          Optional<ObjectLiteral> ownProvider =
              value instanceof Call call
                  ? call.argument(1).flatMap(it -> it.as(ObjectLiteral.class))
                  : symbols
                      .resolve(value)
                      .declaredAs(ClassDeclaration.class)
                      .flatMap(AngularClasses.of(snapshot)::get)
                      .flatMap(AngularClass::metadata);
          Stream<ObjectLiteral> providers =
              ProviderObjects.of(snapshot).providing(token).stream()
                  .filter(provider -> !Workspace.isTest(provider.script().path()));
          return ofClass(value)
              .and(all(Stream.concat(ownProvider.stream(), providers).map(this::ofProvider)));
        });
  }

  private StateAccess ofProvider(ObjectLiteral provider) {
    return all(
        provider.properties().stream()
            .map(
                property -> {
                  Node value =
                      Constants.of(snapshot).follow(property.initializer().orElse(property));
                  return switch (property.name()) {
                    case "useClass" -> ofClass(value);
                    case "useExisting" -> ofToken(value);
                    case "deps" ->
                        all(Constants.of(snapshot).flatten(value).stream().map(this::ofToken));
                    case "useFactory", "factory" ->
                        value
                            .as(FunctionLike.class)
                            .or(() -> symbols.resolve(value).declaredAs(FunctionLike.class))
                            .map(this::ofFunction)
                            .orElse(StateAccess.NONE);
                    default -> StateAccess.NONE;
                  };
                }));
  }

  /**
   * A component that can be injected stands on the same element or above, and so exists already.
   */
  private StateAccess ofClass(Node name) {
    ClassDeclaration type = symbols.resolve(name).declaredAs(ClassDeclaration.class).orElse(null);
    if (type == null
        || AngularClasses.of(snapshot)
            .get(type)
            .filter(it -> it.sort() == AngularClass.Sort.COMPONENT)
            .isPresent()) {
      return StateAccess.NONE;
    }
    return ofInstance(type)
        .and(
            all(
                Hierarchy.of(snapshot).lineage(type).stream()
                    .flatMap(at -> at.constructor().stream())
                    .limit(1)
                    .flatMap(constructor -> constructor.parameters().stream())
                    .flatMap(parameter -> Dependency.of(snapshot, parameter).stream())
                    .map(this::of)));
  }

  private StateAccess ofFunction(FunctionLike function) {
    return once(function, () -> function.body().map(this::ofCode).orElse(StateAccess.NONE));
  }

  private StateAccess ofNode(Node node) {
    if (node instanceof Call call) {
      return ofCall(call);
    } else if (node instanceof MemberAccess access
        && !access.isOnThis()
        && access.calledBy().isEmpty()) {
      boolean constant =
          Constants.of(snapshot).follow(access) != access
              || symbols.resolve(access.receiver()) instanceof Symbol.Imported
              || DeclaredType.enumOf(snapshot, access).isPresent();
      return access.isWritten()
          ? StateAccess.WRITES
          : constant ? StateAccess.NONE : StateAccess.READS;
    }
    boolean sharedVariable =
        node instanceof Identifier name
            && name.isReference()
            && symbols
                .resolve(name)
                .declaredAs(Declaration.class)
                .filter(
                    it ->
                        it.is(Kind.VARIABLE_DECLARATION)
                            && !it.isConst()
                            && it.ancestor(FunctionLike.class).isEmpty()
                            && !isOwnCounter(it, node))
                .isPresent();
    return !sharedVariable
        ? StateAccess.NONE
        : node.isWritten() ? StateAccess.WRITES : StateAccess.READS;
  }

  /** A variable that numbers the instances of one directive, and that nothing else can see. */
  private boolean isOwnCounter(Declaration variable, Node use) {
    return use.ancestor(ClassDeclaration.class)
            .filter(
                type ->
                    AngularClasses.of(snapshot).get(type).filter(AngularClass::hasHost).isPresent())
            .isPresent()
        && variable.script() == use.script()
        && !variable.parent().parent().has(Kind.EXPORT_KEYWORD)
        && References.of(snapshot).to(variable).size() == 1;
  }

  private StateAccess ofCall(Call call) {
    Symbol callee = symbols.resolve(call.callee());
    if (callee.isCore("inject")) {
      return call.argument(0).map(this::ofToken).orElse(StateAccess.NONE);
    } else if (call.isNew()) {
      return callee
          .declaredAs(ClassDeclaration.class)
          .map(this::ofInstance)
          .orElse(StateAccess.NONE);
    } else if (call.callee().is(Kind.SUPER_KEYWORD)
        || (PURE_PACKAGES.stream().anyMatch(callee::isFrom) && !callee.isCore("effect"))) {
      return StateAccess.NONE;
    }
    Optional<FunctionLike> function = callee.declaredAs(FunctionLike.class);
    if (function.isPresent()) {
      return ofFunction(function.get());
    }
    return LAZY_METHODS.contains(call.methodName())
        ? StateAccess.NONE
        : QUERY_METHODS.contains(call.methodName()) ? StateAccess.READS : StateAccess.WRITES;
  }

  private StateAccess once(Object key, Supplier<StateAccess> compute) {
    StateAccess effect = known.putIfAbsent(key, StateAccess.NONE); // Ends a cycle.
    if (effect == null) {
      effect = compute.get();
      known.put(key, effect);
    }
    return effect;
  }

  private static StateAccess all(Stream<StateAccess> effects) {
    return effects.reduce(StateAccess.NONE, StateAccess::and);
  }
}
