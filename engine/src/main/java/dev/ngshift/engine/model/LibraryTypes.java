package dev.ngshift.engine.model;

import dev.ngshift.engine.library.Api;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The generic types of the language, Angular and RxJS through which the workspace's own types pass.
 */
final class LibraryTypes {
  private static final Type UNKNOWN = Type.Opaque.UNKNOWN;
  private static final String CORE = "@angular/core";
  private static final Set<Api> STREAMS =
      union(
          exports("rxjs", "Observable Subject BehaviorSubject ReplaySubject AsyncSubject"),
          exports(CORE, "EventEmitter"));
  private static final Set<Api> SIGNALS =
      exports(CORE, "Signal WritableSignal InputSignal InputSignalWithTransform ModelSignal");
  private static final Set<Api> LISTS =
      union(exports(Api.GLOBAL, "Array Set ReadonlySet Iterable"), exports(CORE, "QueryList"));
  private static final Set<Api> MAPS = exports(Api.GLOBAL, "Map ReadonlyMap WeakMap");
  private static final Set<Api> PROMISE = exports(Api.GLOBAL, "Promise");
  private static final Set<Api> RECORD = exports(Api.GLOBAL, "Record");
  private static final Set<Api> CUSTOM_EVENT = exports(Api.GLOBAL, "CustomEvent");
  private static final Set<Api> FIXTURE = exports("@angular/core/testing", "ComponentFixture");
  private static final Set<Api> CREATED = union(FIXTURE, exports(CORE, "ComponentRef"));

  /** The types whose first argument is the instance that they hold. */
  private static final Set<Api> HOLDERS =
      union(
          CREATED,
          exports(CORE, "DebugElement NgModuleRef"),
          exports("@angular/material/dialog", "MatDialogRef"),
          exports("@angular/material/legacy-dialog", "MatLegacyDialogRef"),
          exports("@angular/material/bottom-sheet", "MatBottomSheetRef"),
          exports("@angular/material/snack-bar", "MatSnackBarRef"),
          exports("@ngneat/spectator", "Spectator SpectatorHost SpectatorRouting"),
          exports("@ngneat/spectator/jest", "Spectator SpectatorHost SpectatorRouting"),
          exports("ng-mocks", "MockedComponentFixture MockedDebugElement"),
          exports("ng-zorro-antd/modal", "NzModalRef"));

  private static final Set<String> INSTANCE_NAMES = words("instance componentInstance component");
  private static final Set<String> GIVE_ELEMENT = words("find findLast at pop shift get");
  private static final Set<String> GIVE_SAME_LIST =
      words("filter slice sort reverse concat splice toSorted toReversed toArray values");
  private static final Set<String> VISIT_ELEMENTS =
      words(
          "forEach map filter find findIndex findLast some every flatMap sort subscribe then update");

  /** Operators after which a stream still has the same type of value. */
  private static final Set<Api> KEEP_VALUES =
      union(
          exports(
              "rxjs",
              "takeUntil takeWhile take first last filter tap skip skipWhile delay debounceTime"
                  + " throttleTime auditTime distinctUntilChanged share shareReplay finalize"
                  + " observeOn retry"),
          exports("@angular/core/rxjs-interop", "takeUntilDestroyed"),
          exports("@ngneat/until-destroy", "untilDestroyed"));

  private LibraryTypes() {}

  private static Set<String> words(String words) {
    return Set.of(words.split(" "));
  }

  private static Set<Api> exports(String module, String names) {
    return words(names).stream().map(name -> new Api(module, "", name)).collect(Collectors.toSet());
  }

  @SafeVarargs
  private static Set<Api> union(Set<Api>... sets) {
    Set<Api> all = new HashSet<>();
    for (Set<Api> set : sets) {
      all.addAll(set);
    }
    return all;
  }

  static boolean keepsValues(Symbol operator) {
    return LibraryMembers.export(operator).filter(KEEP_VALUES::contains).isPresent();
  }

  static Type core(String name, Type argument) {
    return new Type.Named(new Symbol.Imported("@angular/core", name), List.of(argument));
  }

  static Type observable(Type value) {
    return new Type.Named(new Symbol.Imported("rxjs", "Observable"), List.of(value));
  }

  private static boolean isAmong(Type type, Set<Api> exports) {
    return type instanceof Type.Named named
        && LibraryMembers.export(named.symbol()).filter(exports::contains).isPresent();
  }

  private static Type argument(Type type, int position) {
    return type instanceof Type.Named named ? named.argument(position) : UNKNOWN;
  }

  static Type element(Type list) {
    return isAmong(list, LISTS) ? argument(list, 0) : unknownOrForeign(list);
  }

  /** What a stream or promise delivers. */
  static Type delivered(Type source) {
    return isAmong(source, STREAMS) || isAmong(source, PROMISE) ? argument(source, 0) : UNKNOWN;
  }

  static Type called(Type signal) {
    return isAmong(signal, SIGNALS) ? argument(signal, 0) : unknownOrForeign(signal);
  }

  static Type indexed(Type container) {
    return isAmong(container, RECORD) ? argument(container, 1) : element(container);
  }

  static Type property(Type receiver, String name) {
    if (name.equals("nativeElement")) {
      Type element = argument(receiver, 0);
      return receiver.is(CORE, "ElementRef") && element.instanceOf().isPresent()
          ? element
          : Type.Opaque.FOREIGN;
    } else if (name.equals("detail") && isAmong(receiver, CUSTOM_EVENT)) {
      return argument(receiver, 0);
    } else if (INSTANCE_NAMES.contains(name)
        && receiver instanceof Type.Named named
        && named.symbol() instanceof Symbol.Imported) {
      // Another library may hold any of its arguments under such a name, or its class.
      return isAmong(receiver, HOLDERS)
          ? named.argument(0)
          : Type.anyOf(Stream.concat(named.arguments().stream(), Stream.of(UNKNOWN)).toList());
    } else if (name.equals("changeDetectorRef") && isAmong(receiver, CREATED)) {
      return new Type.Named(new Symbol.Imported("@angular/core", "ChangeDetectorRef"), List.of());
    } else if (name.equals("componentRef") && isAmong(receiver, FIXTURE)) {
      return core("ComponentRef", argument(receiver, 0));
    } else if ((name.equals("value") && isAmong(receiver, STREAMS))
        || ((name.equals("first") || name.equals("last")) && isAmong(receiver, LISTS))) {
      return argument(receiver, 0);
    } else if (name.equals("length")
        && (isAmong(receiver, LISTS) || receiver.equals(new Type.Primitive("string")))) {
      return new Type.Primitive("number");
    }
    return isAmong(receiver, RECORD) ? argument(receiver, 1) : unknownOrForeign(receiver);
  }

  static Type methodResult(Type receiver, String name) {
    Type first = argument(receiver, 0);
    if (isAmong(receiver, LISTS)) {
      return GIVE_ELEMENT.contains(name)
          ? first
          : GIVE_SAME_LIST.contains(name)
              ? Type.arrayOf(first)
              : name.equals("map") ? Type.arrayOf(UNKNOWN) : UNKNOWN;
    } else if (isAmong(receiver, STREAMS)) {
      return name.equals("getValue")
          ? first
          : name.equals("asObservable") ? observable(first) : UNKNOWN;
    } else if (isAmong(receiver, SIGNALS) && name.equals("asReadonly")) {
      return core("Signal", first);
    } else if (isAmong(receiver, MAPS) && name.equals("get")) {
      return argument(receiver, 1);
    }
    return unknownOrForeign(receiver);
  }

  /** The type of a parameter of the callback given to a method. */
  static Type callbackParameter(Type receiver, String method, int position) {
    if (method.equals("reduce")
        ? position != 1
        : !VISIT_ELEMENTS.contains(method) || (position > 0 && !method.equals("sort"))) {
      return UNKNOWN;
    }
    return isAmong(receiver, LISTS) || isAmong(receiver, SIGNALS)
        ? argument(receiver, 0)
        : delivered(receiver);
  }

  private static Type unknownOrForeign(Type receiver) {
    boolean builtIn =
        receiver instanceof Type.Named named
            && named.symbol() instanceof Symbol.Global
            && named.arguments().isEmpty()
            && !named.symbol().name().equals("Object");
    return builtIn
            || receiver == Type.Opaque.FOREIGN
            || (receiver instanceof Type.Primitive && !receiver.isNullish())
        ? Type.Opaque.FOREIGN
        : UNKNOWN;
  }
}
