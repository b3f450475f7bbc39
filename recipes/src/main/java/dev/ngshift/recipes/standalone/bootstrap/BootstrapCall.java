package dev.ngshift.recipes.standalone.bootstrap;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Habits;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.injectors.Provisions;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.standalone.edits.ListText;
import dev.ngshift.recipes.standalone.edits.Transplant;
import dev.ngshift.recipes.standalone.verdicts.StandaloneReason;
import dev.ngshift.recipes.standalone.verdicts.Verdict;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A call of {@code bootstrapModule}, with what its platform and options ask for. */
public final class BootstrapCall implements Located {
  private static final String BROWSER = "@angular/platform-browser";
  private static final Map<String, String> ZONE_OPTIONS =
      Map.of(
          "ngZoneEventCoalescing",
          "eventCoalescing",
          "ngZoneRunCoalescing",
          "runCoalescing",
          "ignoreChangesOutsideZone",
          "ignoreChangesOutsideZone");

  private final Snapshot snapshot;
  private final Call call;
  private final List<Declaration> zoneOptions = new ArrayList<>();
  private final List<Node> providerLists = new ArrayList<>();

  BootstrapCall(Snapshot snapshot, Call call) {
    this.snapshot = snapshot;
    this.call = call;
  }

  public static List<BootstrapCall> all(Snapshot snapshot) {
    return snapshot.scriptsMentioning("bootstrapModule").stream()
        .filter(script -> !script.isInTest())
        .flatMap(script -> script.identifiers("bootstrapModule").stream())
        .flatMap(name -> name.parent().calledBy().stream())
        .filter(call -> !call.arguments().isEmpty())
        .map(call -> new BootstrapCall(snapshot, call))
        .toList();
  }

  Call call() {
    return call;
  }

  Node module() {
    return call.arguments().get(0);
  }

  @Override
  public Span span() {
    return call.callee().as(MemberAccess.class).map(MemberAccess::key).orElse(call).span();
  }

  /** Reads the platform and the options. */
  void check(Verdict verdict) {
    Symbols symbols = Symbols.of(snapshot);
    Optional<Call> platform =
        call.receiver()
            .map(Constants.of(snapshot)::follow)
            .flatMap(
                value ->
                    symbols
                        .callTo(
                            value, "@angular/platform-browser-dynamic", "platformBrowserDynamic")
                        .or(
                            () ->
                                symbols.callTo(
                                    value, "@angular/platform-browser", "platformBrowser")));
    if (platform.isEmpty()
        || platformConstant()
            .filter(
                constant ->
                    References.of(snapshot).to(constant).size() > 1
                        || constant.script() != call.script())
            .isPresent()) {
      verdict.manual(
          StandaloneReason.BOOTSTRAP_OPTIONS,
          "The platform is not the browser's, or other code uses it too.",
          call.callee());
    }
    platform
        .flatMap(created -> created.argument(0))
        .ifPresent(
            providers -> {
              providerLists.add(providers);
              verdict.review(
                  StandaloneReason.BOOTSTRAP_OPTIONS,
                  "The platform's providers become the application's, where the platform's own services do not see them.",
                  providers);
            });
    call.argument(1).ifPresent(options -> readOptions(options, verdict));
    if (!new BootstrapResult(snapshot).isIgnored(call, new HashSet<>())) {
      verdict.manual(StandaloneReason.MODULE_REF_USED, call);
    }
  }

  private Optional<Declaration> platformConstant() {
    return call.receiver()
        .flatMap(receiver -> Symbols.of(snapshot).resolve(receiver).declaredAs(Declaration.class));
  }

  private void readOptions(Node options, Verdict verdict) {
    if (!(options.unwrapped() instanceof ObjectLiteral object) || !object.isPlain()) {
      verdict.manual(
          StandaloneReason.BOOTSTRAP_OPTIONS,
          "The options of the call are not written out.",
          options);
      return;
    }
    for (Declaration option : object.properties()) {
      Node value = object.value(option.name()).orElse(option);
      if (option.name().equals("applicationProviders")) {
        providerLists.add(value);
      } else if (ZONE_OPTIONS.containsKey(option.name())
          && option.initializer().isPresent()
          && snapshot.version().atLeast(16, 0)
          && !hasNoEffect(option.name(), value)) {
        zoneOptions.add(option);
      } else if (!hasNoEffect(option.name(), value)) {
        verdict.manual(
            StandaloneReason.BOOTSTRAP_OPTIONS,
            "bootstrapApplication has no option " + option.name() + ".",
            option);
      }
    }
  }

  private boolean hasNoEffect(String option, Node value) {
    if (ZONE_OPTIONS.containsKey(option) || option.equals("ngZone")) {
      // From Angular 21 only a provider gives an application a zone.
      return snapshot.version().atLeast(21, 0)
          || (value instanceof StringLiteral zone && zone.value().equals("zone.js"));
    }
    // These providers are the JIT compiler's, which asks them only for a loader of templates.
    return option.equals("providers")
        ? Provisions.of(snapshot).in(value).stream()
            .noneMatch(it -> it.isUnknown() || it.name().equals("ResourceLoader"))
        : option.equals("preserveWhitespaces") && value.is(Kind.FALSE_KEYWORD);
  }

  /** Whether it is given providers, which are then the browser's alone. */
  boolean hasProviders() {
    return !providerLists.isEmpty();
  }

  /**
   * Whether its providers can go where the others are. There they are evaluated as the file loads,
   * which may be long before the call.
   */
  boolean hasPortableProviders() {
    return Stream.concat(
            providerLists.stream(), zoneOptions.stream().flatMap(it -> it.initializer().stream()))
        .allMatch(
            code ->
                Transplant.locals(code).isEmpty()
                    && Transplant.isPortable(code)
                    && isTimeless(code));
  }

  private boolean isTimeless(Node code) {
    Symbols symbols = Symbols.of(snapshot);
    if (code instanceof Identifier name && name.isReference()) {
      Symbol symbol = symbols.resolve(name);
      return symbol instanceof Symbol.Imported
          || symbol
              .declaredAs(Declaration.class)
              .filter(it -> it.isConst() || !it.is(Kind.VARIABLE_DECLARATION))
              .isPresent();
    }
    return code instanceof FunctionLike
        || (!(code instanceof MemberAccess)
            && !code.is(Kind.SPREAD_ELEMENT)
            && !code.is(Kind.SPREAD_ASSIGNMENT)
            && !(code instanceof Call made
                && !(symbols.resolve(made.callee()) instanceof Symbol.Imported))
            && code.children().stream().allMatch(this::isTimeless));
  }

  /**
   * The providers that stand for its options, for use at a place. They come before the module's.
   */
  List<String> providers(Edits edits, Node place, Function<Node, String> copy) {
    List<String> providers = new ArrayList<>();
    if (!zoneOptions.isEmpty()) {
      List<String> keys =
          zoneOptions.stream()
              .map(
                  option ->
                      ZONE_OPTIONS.get(option.name())
                          + ": "
                          + copy.apply(option.initializer().orElseThrow()))
              .toList();
      providers.add(
          edits.use(place, "@angular/core", "provideZoneChangeDetection")
              + "("
              + edits.layout(place).braces(String.join(", ", keys))
              + ")");
    }
    providerLists.forEach(list -> providers.addAll(ListText.elements(list, copy)));
    return providers;
  }

  void replace(Edits edits, String component, String config) {
    replace(
        edits,
        edits.use(call, BROWSER, "bootstrapApplication") + "(" + component + ", " + config + ")");
  }

  /** Angular called the hook in its zone, once the initializers were done. */
  void replaceByHook(Edits edits, String config, String service, FunctionLike hook) {
    Layout layout = edits.layout(call);
    String app =
        Identifiers.firstFree(List.of("app"), name -> LexicalScopes.declares(call.script(), name));
    String start =
        "%1$s.injector.get(%2$s).run(() => %1$s.injector.get(%3$s).ngDoBootstrap(%4$s))"
            .formatted(
                app,
                edits.use(call, "@angular/core", "NgZone"),
                service,
                hook.parameters().isEmpty() ? "" : app);
    replace(
        edits,
        edits.use(call, BROWSER, "createApplication")
            + "("
            + config
            + ").then("
            + Habits.of(snapshot).arrowParameter(call.script(), app)
            + " => {\n"
            + Stream.of(start, "return " + app)
                .map(statement -> layout.indent() + statement + layout.semicolon() + "\n")
                .collect(Collectors.joining())
            + "})");
  }

  private void replace(Edits edits, String text) {
    edits.replace(call, Indentation.indent(text, call.file().indentAt(call.start())));
    platformConstant().ifPresent(edits::remove);
  }
}
