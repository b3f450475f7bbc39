package dev.ngshift.engine.model;

import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The types that calls give, and that callbacks receive. */
final class CallTypes {
  private static final Type UNKNOWN = Type.Opaque.UNKNOWN;
  private static final Map<String, String> SIGNAL_FACTORIES =
      Map.of(
          "signal",
          "WritableSignal",
          "input",
          "InputSignal",
          "model",
          "ModelSignal",
          "computed",
          "Signal",
          "viewChild",
          "Signal",
          "contentChild",
          "Signal",
          "viewChildren",
          "Signal",
          "contentChildren",
          "Signal");
  private static final Set<String> OPERATORS_ON_VALUES =
      Set.of(
          "map",
          "tap",
          "filter",
          "switchMap",
          "mergeMap",
          "concatMap",
          "exhaustMap",
          "takeWhile",
          "skipWhile",
          "first");

  private final Types types;
  private final Symbols symbols;
  private final Constants constants;

  CallTypes(Types types, Snapshot snapshot) {
    this.types = types;
    this.symbols = Symbols.of(snapshot);
    this.constants = Constants.of(snapshot);
  }

  Type result(Call call) {
    List<Type> written = call.typeArguments().stream().map(types::written).toList();
    if (call.isNew()) {
      return constructed(call, written);
    }
    Node callee = call.callee().unwrapped();
    Symbol function =
        symbols.resolve(
            callee instanceof MemberAccess access && access.name().equals("required")
                ? access.receiver()
                : callee);
    if (function.isCore("inject") || function.is("@angular/core/testing", "inject")) {
      return written.isEmpty() ? provided(call) : written.get(0);
    } else if (function.isFrom("@angular/core") && SIGNAL_FACTORIES.containsKey(function.name())) {
      return signal(call, function.name(), written);
    } else if (function.isCore("createComponent")) {
      return LibraryTypes.core("ComponentRef", provided(call));
    } else if (function.is("ts-mockito", "mock") || function.is("ts-mockito", "instance")) {
      return function.name().equals("mock")
          ? provided(call)
          : call.argument(0).map(types::typeOf).orElse(UNKNOWN);
    } else if (callee instanceof MemberAccess access && function.name().isEmpty()) {
      return types
          .typeOf(access.receiver())
          .map(receiver -> method(call, receiver, access.name(), written));
    }
    return types.typeOf(callee).map(target -> types.called(target, written));
  }

  private Type constructed(Call call, List<Type> written) {
    if (!(types.typeOf(call.callee()) instanceof Type.Static owner)) {
      return UNKNOWN;
    }
    boolean seeded = written.isEmpty() && owner.symbol().is("rxjs", "BehaviorSubject");
    return new Type.Named(
        owner.symbol(),
        seeded ? List.of(call.argument(0).map(types::typeOf).orElse(UNKNOWN)) : written);
  }

  private Type signal(Call call, String factory, List<Type> written) {
    Type first = call.argument(0).map(types::typeOf).orElse(UNKNOWN);
    boolean query = factory.contains("Child");
    boolean mayBeUnset =
        (query || call.arguments().isEmpty()) && !call.methodName().equals("required");
    Type value =
        !written.isEmpty()
            ? written.get(0)
            : factory.equals("computed")
                ? types.called(first, List.of())
                : !query
                    ? first
                    : call.argument(1)
                        .flatMap(options -> options.as(ObjectLiteral.class))
                        .flatMap(options -> options.value("read"))
                        .map(this::providedBy)
                        .orElseGet(() -> provided(call));
    return LibraryTypes.core(
        Objects.requireNonNull(SIGNAL_FACTORIES.get(factory)),
        factory.endsWith("Children")
            ? Type.arrayOf(value)
            : mayBeUnset ? Type.anyOf(List.of(value, new Type.Primitive("undefined"))) : value);
  }

  private Type method(Call call, Type receiver, String name, List<Type> written) {
    if (!types.membersOf(receiver, name).isEmpty()) {
      return types.called(types.member(receiver, name), written);
    }
    boolean testBed =
        receiver instanceof Type.Static owner
            && owner.symbol().is("@angular/core/testing", "TestBed");
    boolean injector =
        receiver.is("@angular/core", "Injector")
            || receiver.is("@angular/core", "EnvironmentInjector")
            || call.receiver()
                .flatMap(it -> it.as(MemberAccess.class))
                .filter(it -> it.name().equals("injector"))
                .isPresent();
    Type named = written.isEmpty() ? null : written.get(0);
    if ((testBed && name.equals("inject")) || ((testBed || injector) && name.equals("get"))) {
      return named != null ? named : provided(call);
    } else if (name.equals("createComponent") && !isOfOtherLibrary(receiver)) {
      Type component = named != null ? named : provided(call);
      return testBed
          ? new Type.Named(
              new Symbol.Imported("@angular/core/testing", "ComponentFixture"), List.of(component))
          : LibraryTypes.core("ComponentRef", component);
    } else if ((name.equals("query") || name.equals("queryAll"))
        && componentFoundBy(call).isPresent()) {
      Type element = LibraryTypes.core("DebugElement", componentFoundBy(call).get());
      return name.equals("query") ? element : Type.arrayOf(element);
    } else if (name.equals("pipe") && (!isOfOtherLibrary(receiver) || hasOperator(call))) {
      return LibraryTypes.observable(piped(call, call.arguments().size()));
    }
    return types.methodResult(receiver, name);
  }

  /** Whether a type is known to be neither Angular's nor a stream of RxJS or NgRx. */
  private static boolean isOfOtherLibrary(Type receiver) {
    return receiver instanceof Type.Named named
        && named.symbol() instanceof Symbol.Imported type
        && Stream.of("@angular/", "rxjs", "@ngrx/").noneMatch(type.module()::startsWith);
  }

  private boolean hasOperator(Call pipe) {
    return pipe.arguments().stream()
        .flatMap(argument -> argument.unwrapped().as(Call.class).stream())
        .map(operator -> symbols.resolve(operator.callee()))
        .anyMatch(operator -> operator.isFrom("rxjs") || LibraryTypes.keepsValues(operator));
  }

  /** The component that a spec's {@code query(By.directive(X))} looks for. */
  private Optional<Type> componentFoundBy(Call query) {
    return query
        .argument(0)
        .flatMap(predicate -> predicate.as(Call.class))
        .filter(
            by ->
                by.methodName().equals("directive")
                    && symbols.is(by.receiver().orElseThrow(), "@angular/platform-browser", "By"))
        .map(this::provided)
        .filter(
            type ->
                type.instanceOf()
                    .filter(found -> !symbols.decorators(found, "Component").isEmpty())
                    .isPresent());
  }

  private Type provided(Call call) {
    return call.argument(0).map(this::providedBy).orElse(UNKNOWN);
  }

  /** What a class or an injection token stands for. */
  Type providedBy(Node token) {
    Type type = types.typeOf(token.unwrapped() instanceof Call ? constants.follow(token) : token);
    if (type instanceof Type.Static owner) {
      // A library's constant may be a token, whose value could be anything.
      boolean constant =
          !(owner.symbol() instanceof Symbol.Declared)
              && owner.symbol().name().equals(owner.symbol().name().toUpperCase(Locale.ROOT));
      return constant ? UNKNOWN : new Type.Named(owner.symbol(), List.of());
    }
    return type instanceof Type.Named named
            && (named.symbol().isCore("InjectionToken") || named.symbol().isCore("Type"))
        ? named.argument(0)
        : UNKNOWN;
  }

  /** The values of a piped stream after its first operators. */
  private Type piped(Call pipe, int operators) {
    Type value = types.delivered(pipe.receiver().map(types::typeOf).orElse(UNKNOWN));
    for (Node operator : pipe.arguments().subList(0, operators)) {
      Call call = operator.unwrapped().as(Call.class).orElse(null);
      Symbol symbol = call == null ? null : symbols.resolve(call.callee());
      if (call != null && symbol != null && symbol.is("rxjs", "map")) {
        value = types.called(call.argument(0).map(types::typeOf).orElse(UNKNOWN), List.of());
      } else if (symbol == null || !LibraryTypes.keepsValues(symbol)) {
        value = UNKNOWN;
      }
    }
    return value;
  }

  /** The type that a callback's parameter gets from the call that it is passed to. */
  Type contextual(Parameter parameter) {
    Call call = parameter.parent().passedTo().orElse(null);
    if (call == null || call.arguments().get(0).unwrapped() != parameter.parent()) {
      return UNKNOWN;
    }
    Symbol operator = symbols.resolve(call.callee());
    if (operator.isFrom("rxjs")
        && OPERATORS_ON_VALUES.contains(operator.name())
        && parameter.position() == 0) {
      return call.passedTo()
          .filter(pipe -> pipe.methodName().equals("pipe"))
          .map(pipe -> piped(pipe, pipe.arguments().indexOf(call.wrapped())))
          .orElse(UNKNOWN);
    }
    return call.receiver()
        .map(types::typeOf)
        .orElse(UNKNOWN)
        .map(
            receiver ->
                LibraryTypes.callbackParameter(receiver, call.methodName(), parameter.position()));
  }
}
