package dev.ngshift.recipes.interceptors;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.ImportReach;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.injectors.EnvironmentInjector;
import dev.ngshift.engine.model.injectors.EnvironmentInjectors;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.functional.ClassParts;
import dev.ngshift.recipes.shared.functional.ClassToFunctions;
import dev.ngshift.recipes.shared.functional.FunctionForm;
import dev.ngshift.recipes.shared.functional.Refusals;
import dev.ngshift.recipes.shared.lists.LibraryLists;
import dev.ngshift.recipes.shared.lists.ListRemoval;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** An interceptor class, with the providers that put it into a chain. */
final class InterceptorClass implements FunctionForm {
  private static final Refusals REFUSALS =
      new Refusals(
          InterceptorReason.INTERCEPTOR_KEEPS_STATE,
          InterceptorReason.INTERCEPTOR_NEEDS_CLASS,
          InterceptorReason.INTERCEPTOR_USED_AS_CLASS);

  final ClassDeclaration type;
  private final Snapshot snapshot;
  private final FunctionLike intercept;
  private final HandlerParameters handlers;
  private final ClassToFunctions conversion;
  private final List<Node> registrations = new ArrayList<>();
  private final List<SpecRegistration> inSpecs = new ArrayList<>();

  InterceptorClass(Snapshot snapshot, FunctionLike intercept) {
    this.snapshot = snapshot;
    this.intercept = intercept;
    this.type = intercept.owner().orElseThrow();
    List<Node> handled = new ArrayList<>();
    for (Node use : References.of(snapshot).uses(type)) {
      if (isRegistration(snapshot, use)
          && use.parent().parent() instanceof ObjectLiteral provider) {
        boolean spec = use.isInTest();
        Optional<SpecRegistration> inSpec =
            spec ? SpecRegistration.of(snapshot, provider) : Optional.empty();
        inSpec.ifPresent(inSpecs::add);
        registrations.addAll(spec ? List.of() : List.of(provider));
        handled.addAll(!spec || inSpec.isPresent() ? provider.descendants() : List.of());
      }
    }
    ClassParts parts = new ClassParts(snapshot, type, REFUSALS);
    this.handlers = new HandlerParameters(snapshot, parts, intercept);
    this.conversion =
        new ClassToFunctions(snapshot, parts, List.of(intercept), handled, this, REFUSALS);
  }

  /** Whether a reference to a class provides it as an interceptor. */
  static boolean isRegistration(Snapshot snapshot, Node use) {
    return use.parent() instanceof Declaration key
        && Set.of("useClass", "useExisting").contains(key.name())
        && new HttpEntries(snapshot).isInterceptorProvider(key.parent());
  }

  /** Its provider outside specs. */
  Optional<Node> registration() {
    return registrations.stream().findFirst();
  }

  /** What keeps the class itself, wherever it stands in its chain. */
  Optional<Objection> obstacle() {
    return conversion
        .obstacle()
        .or(
            () ->
                handlers
                    .unusual(intercept)
                    .or(this::unfitParameter)
                    .map(
                        node ->
                            new Objection(
                                InterceptorReason.INTERCEPTOR_NEEDS_CLASS,
                                node,
                                "The parameter does not fit an HttpInterceptorFn as it is.")))
        .or(
            () ->
                registrations.stream()
                    .filter(
                        provider -> registrations.size() > 1 || !isPlain((ObjectLiteral) provider))
                    .reduce((first, last) -> last)
                    .map(
                        provider ->
                            new Objection(
                                InterceptorReason.INTERCEPTOR_APART_FROM_CLIENT,
                                provider,
                                "The class is provided more than once, or not by a plain provider in a list.")));
  }

  /**
   * An instance that exists already has the dependencies of the injector that made it, which must
   * be the chain's.
   */
  private boolean isPlain(ObjectLiteral provider) {
    return provider.parent() instanceof ArrayLiteral
        && provider.children().size() == 3
        && provider.value("multi").flatMap(Constants.of(snapshot)::bool).orElse(false)
        && (provider.property("useClass").isPresent()
            || EnvironmentInjectors.of(snapshot).holding(provider).stream()
                .noneMatch(EnvironmentInjector::isChild));
  }

  /** A third parameter, or a request whose body has a type that not every request has. */
  private Optional<Node> unfitParameter() {
    List<Parameter> parameters = intercept.parameters();
    Optional<Node> narrow =
        parameters.stream()
            .limit(1)
            .filter(
                request ->
                    intercept.child(Role.TYPE_PARAMETERS).isEmpty()
                        && request
                            .type()
                            .flatMap(it -> it.child(Role.TYPE_ARGUMENTS))
                            .filter(HandlerParameters::isSpecific)
                            .isPresent())
            .map(Node.class::cast)
            .findFirst();
    return narrow.or(() -> parameters.stream().skip(2).findFirst());
  }

  /** What keeps it from moving into the call that sets up its chain. */
  Optional<Objection> obstacleInChain() {
    Chains chains = Chains.of(snapshot);
    return registration()
        .flatMap(
            provider ->
                chains
                    .obstacle(provider)
                    .or(
                        () ->
                            chains.setupsOf(provider).stream()
                                .flatMap(it -> obstacleAt(it).stream())
                                .findFirst()));
  }

  private Optional<Objection> obstacleAt(Call setup) {
    boolean later =
        setup.script() == type.script()
            ? setup.start() < type.start()
            : ImportReach.of(snapshot).leads(type.script(), setup.script())
                && !ImportReach.of(snapshot).leads(setup.script(), type.script());
    return conversion.isReachableFrom(setup) && !later
        ? Optional.empty()
        : Optional.of(
            new Objection(
                InterceptorReason.INTERCEPTOR_APART_FROM_CLIENT,
                setup,
                "The call of provideHttpClient() could not name the function."));
  }

  Optional<Objection> doubt() {
    return conversion
        .export()
        .or(
            () ->
                registration()
                    .filter(provider -> LibraryLists.isExported(snapshot, provider))
                    .map(provider -> new Objection(CommonReason.LIBRARY_API, provider)));
  }

  /**
   * States the edits of the class, its specs and its provider; the result is the function's name at
   * each place where a chain is set up.
   */
  List<String> write(List<Call> setups, Edits edits) {
    List<String> spelled = new ArrayList<>();
    conversion.write(
        edits,
        name -> {
          inSpecs.forEach(spec -> spec.rewrite(place -> name.apply(place, intercept), edits));
          setups.forEach(place -> spelled.add(name.apply(place, intercept)));
        });
    registration().ifPresent(provider -> ListRemoval.remove(snapshot, provider, edits));
    return spelled;
  }

  @Override
  public String name(FunctionLike entry, String fromClass) {
    return fromClass;
  }

  @Override
  public Optional<String> annotation(FunctionLike entry, Edits edits) {
    boolean typed = entry.parameters().stream().allMatch(parameter -> parameter.type().isPresent());
    return typed
        ? Optional.of(edits.use(entry, HttpEntries.HTTP, "HttpInterceptorFn"))
        : Optional.empty();
  }

  @Override
  public Map<Span, String> replacements(Edits edits) {
    return handlers.replacements(edits);
  }

  /** The handler stays the receiver of its method, and a spy on that still counts. */
  @Override
  public void mendCall(Call call, Edits edits) {
    call.argument(1)
        .filter(handler -> !handler.is(Kind.NULL_KEYWORD) && !handler.text().equals("undefined"))
        .ifPresent(handler -> edits.replace(handler, asFunction(handler, edits)));
  }

  private static String asFunction(Node handler, Edits edits) {
    if (handler instanceof ObjectLiteral object
        && object.children().size() == 1
        && object.value("handle").orElse(handler).is(Kind.ARROW_FUNCTION)
        && Comments.inside(object).isEmpty()) {
      Node function = object.value("handle").orElseThrow();
      return Indentation.shift(
          function.text(),
          handler.file().indentAt(function.start()),
          handler.file().indentAt(handler.start()));
    }
    String request =
        Identifiers.firstFree(
            List.of("request", "passed"), Lexical.names(handler.text())::contains);
    String receiver = handler.text();
    if (handler instanceof ObjectLiteral) {
      receiver =
          "(" + receiver + " as " + edits.use(handler, HttpEntries.HTTP, "HttpHandler") + ")";
    } else if (!(handler instanceof Identifier
        || handler instanceof MemberAccess
        || handler instanceof Call)) {
      receiver = "(" + receiver + ")";
    }
    return "(" + request + ") => " + receiver + ".handle(" + request + ")";
  }
}
