package dev.ngshift.engine.analysis.injectors;

import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.UnreadFiles;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the code that may ask for a token of the workspace through a component's own injector, and
 * so could tell a second provider of it from the first. Services and modules that an application's
 * injector creates never do.
 */
public final class TokenRequests {
  private static final Set<String> LISTING_KEYS =
      Set.of("provide", "useClass", "providers", "viewProviders");

  private final Snapshot snapshot;
  private final Symbols symbols;
  private final Map<Declaration, List<Node>> known = new HashMap<>();

  private TokenRequests(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
  }

  public static TokenRequests of(Snapshot snapshot) {
    return snapshot.shared(TokenRequests.class, TokenRequests::new);
  }

  /** Whether nothing could tell a second copy of a provider from the first. */
  boolean goesUnnoticed(Node provider) {
    ObjectLiteral object =
        Constants.of(snapshot).follow(provider).as(ObjectLiteral.class).orElse(null);
    Node name = object == null ? provider : object.value("provide").orElse(object);
    return symbols
        .resolve(name)
        .declaredAs(Declaration.class)
        .filter(
            token ->
                token instanceof ClassDeclaration
                    || token
                        .initializer()
                        .flatMap(value -> symbols.callTo(value, "@angular/core", "InjectionToken"))
                        .isPresent())
        .filter(
            token ->
                below(token).isEmpty()
                    || (object == null ? isOnlyBehaviour(token) : isOnlyValue(object, token)))
        .isPresent();
  }

  /** Two instances of a service without state are alike, unless one is replaced or spied on. */
  private boolean isOnlyBehaviour(Declaration token) {
    return token instanceof ClassDeclaration service
        && service.extended().isEmpty()
        && Statelessness.holdsOnlyDependencies(service)
        && !PublicApi.of(snapshot).exports(service)
        && References.of(snapshot).uses(service).stream()
            .noneMatch(use -> use.isInTest() || Placements.keyOf(use).equals("provide"));
  }

  /** Both injectors then hold the very same value. */
  private boolean isOnlyValue(ObjectLiteral provider, Declaration token) {
    return provider.children().size() == 2
        && provider.value("useValue").isPresent()
        && !(token instanceof ClassDeclaration)
        && !PublicApi.of(snapshot).exports(token)
        && References.of(snapshot).uses(token).stream()
            .noneMatch(
                use ->
                    !provider.contains(use)
                        && (Placements.keyOf(use).equals("provide")
                            || use.passedTo()
                                .filter(call -> call.methodName().equals("overrideProvider"))
                                .isPresent()));
  }

  /** The places that may ask for a token below a component. */
  public List<Node> below(Declaration token) {
    List<Node> found = known.get(token);
    if (found == null) {
      known.put(token, List.of(token)); // Ends a cycle, on the careful side.
      found =
          PublicApi.of(snapshot).exports(token)
                  || UnreadFiles.of(snapshot).mention(token.name()).isPresent()
              ? List.of(token)
              : References.of(snapshot).uses(token).stream().filter(this::asksBelow).toList();
      known.put(token, found);
    }
    return found;
  }

  private boolean asksBelow(Node use) {
    Call call = use.passedTo().orElse(null);
    Optional<Node> parameter =
        use.ancestor(at -> at instanceof Parameter && at.parent().is(Kind.CONSTRUCTOR));
    if (parameter.isPresent()
        || (call != null && symbols.resolve(call.callee()).isCore("inject"))) {
      return !isCreatedAbove(use);
    } else if (call != null && call.methodName().equals("get")) {
      return !isInjectorAbove(call.receiver().orElseThrow(), new HashSet<>());
    }
    return !use.isInType()
        && use.accessedBy().isEmpty()
        && use.calledBy().isEmpty()
        && !(use.parent() instanceof TypeReference)
        && !(call != null && use.isInTest())
        && !new Placements(snapshot)
            .from(use).stream().map(Placements::keyOf).allMatch(LISTING_KEYS::contains);
  }

  /**
   * Whether code lies in a module, or in a service that only the injectors of modules create. A
   * module's constructor is an effect of its own.
   */
  private boolean isCreatedAbove(Node code) {
    AngularClasses classes = AngularClasses.of(snapshot);
    boolean whileCreated =
        code.ancestor(at -> at instanceof FunctionLike)
            .filter(function -> !function.is(Kind.CONSTRUCTOR))
            .isEmpty();
    return whileCreated
        && code.ancestor(ClassDeclaration.class)
            .filter(
                owner ->
                    Hierarchy.of(snapshot).withDescendants(owner).stream()
                        .allMatch(
                            type ->
                                classes
                                    .get(type)
                                    .filter(
                                        it ->
                                            it.sort() == AngularClass.Sort.MODULE
                                                || (it.sort() == AngularClass.Sort.INJECTABLE
                                                    && !isPerInjector(type)
                                                    && !isProvidedByElement(type)))
                                    .isPresent()))
            .isPresent();
  }

  private boolean isProvidedByElement(ClassDeclaration service) {
    Placements destinations = new Placements(snapshot);
    return PublicApi.of(snapshot).exports(service)
        || destinations.of(service).stream()
            .flatMap(
                end ->
                    Placements.keyOf(end).equals("useClass")
                        ? destinations.from(end.parent().parent()).stream()
                        : Stream.of(end))
            .filter(
                end ->
                    !end.isInType()
                        && end.passedTo().isEmpty()
                        && !Placements.keyOf(end).equals("provide")
                        && !end.isInTest())
            .anyMatch(
                end ->
                    Placements.keyOf(end).isEmpty()
                        || end.ancestor(Decorator.class)
                            .flatMap(decorator -> decorator.parent().as(ClassDeclaration.class))
                            .flatMap(AngularClasses.of(snapshot)::get)
                            .filter(owner -> owner.sort() == AngularClass.Sort.MODULE)
                            .isEmpty());
  }

  /**
   * Follows an injector back, through the parameters of methods, to the class that was given it.
   */
  private boolean isInjectorAbove(Node injector, Set<Node> seen) {
    Declaration origin =
        (injector instanceof MemberAccess access && access.isOnThis()
                ? injector
                    .ancestor(ClassDeclaration.class)
                    .flatMap(owner -> Hierarchy.of(snapshot).member(owner, access.name()))
                : symbols.resolve(injector).declaredAs(Declaration.class))
            .orElse(null);
    if (origin == null || !seen.add(origin)) {
      return origin != null || symbols.is(injector, "@angular/core/testing", "TestBed");
    }
    if (!(origin instanceof Parameter parameter)) {
      return origin
          .initializer()
          .flatMap(value -> symbols.callTo(value, "@angular/core", "inject"))
          .filter(this::isCreatedAbove)
          .isPresent();
    }
    if (parameter.parent().is(Kind.CONSTRUCTOR)) {
      return isCreatedAbove(parameter);
    }
    return parameter.parent() instanceof Declaration method
        && method.owner().isPresent()
        && MemberUses.of(snapshot).of(method).stream()
            .allMatch(
                use ->
                    use.isInTest()
                        || (use instanceof MemberUse.InCode code
                            && code.node()
                                .calledBy()
                                .flatMap(call -> call.argument(parameter.position()))
                                .filter(argument -> isInjectorAbove(argument, seen))
                                .isPresent()));
  }

  /** The services and tokens of which every injector has its own. */
  public List<Declaration> perInjector() {
    return snapshot.scriptsMentioning("any").stream()
        .flatMap(script -> script.mentions("any").stream())
        .filter(value -> Placements.keyOf(value.wrapped()).equals("providedIn"))
        .flatMap(
            value ->
                value
                    .ancestor(
                        at -> at instanceof ClassDeclaration || at.is(Kind.VARIABLE_DECLARATION))
                    .flatMap(owner -> owner.as(Declaration.class))
                    .stream())
        .toList();
  }

  private boolean isPerInjector(ClassDeclaration service) {
    return AngularClasses.of(snapshot)
        .get(service)
        .flatMap(it -> it.value("providedIn"))
        .flatMap(Constants.of(snapshot)::string)
        .filter("any"::equals)
        .isPresent();
  }
}
