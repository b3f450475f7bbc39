package dev.ngshift.engine.model;

import java.util.List;
import java.util.Set;

/**
 * The generic types of the language, Angular and RxJS through which the workspace's own types pass.
 */
final class LibraryTypes {
  private static final Type UNKNOWN = Type.Opaque.UNKNOWN;
  private static final Set<String> STREAMS =
      words("Observable Subject BehaviorSubject ReplaySubject AsyncSubject EventEmitter");
  private static final Set<String> SIGNALS =
      words("Signal WritableSignal InputSignal InputSignalWithTransform ModelSignal");
  private static final Set<String> LISTS = words("Array Set ReadonlySet Iterable QueryList");
  private static final Set<String> INSTANCE_HOLDERS = words("instance componentInstance component");
  private static final Set<String> GIVE_ELEMENT = words("find findLast at pop shift get");
  private static final Set<String> GIVE_SAME_LIST =
      words("filter slice sort reverse concat splice toSorted toReversed toArray values");
  private static final Set<String> VISIT_ELEMENTS =
      words(
          "forEach map filter find findIndex findLast some every flatMap sort subscribe then update");

  /** Operators after which a stream still has the same type of value. */
  static final Set<String> KEEP_VALUES =
      words(
          "takeUntil takeUntilDestroyed takeWhile take first last filter tap skip skipWhile delay debounceTime "
              + "throttleTime auditTime distinctUntilChanged share shareReplay finalize observeOn retry");

  private LibraryTypes() {}

  private static Set<String> words(String words) {
    return Set.of(words.split(" "));
  }

  static Type core(String name, Type argument) {
    return new Type.Named(new Symbol.Imported("@angular/core", name), List.of(argument));
  }

  static Type observable(Type value) {
    return new Type.Named(new Symbol.Imported("rxjs", "Observable"), List.of(value));
  }

  private static boolean isAmong(Type type, Set<String> names) {
    return type instanceof Type.Named named
        && !(named.symbol() instanceof Symbol.Declared)
        && names.contains(named.symbol().name());
  }

  private static Type argument(Type type, int position) {
    return type instanceof Type.Named named ? named.argument(position) : UNKNOWN;
  }

  static Type element(Type list) {
    return isAmong(list, LISTS) ? argument(list, 0) : unknownOrForeign(list);
  }

  /** What a stream or promise delivers. */
  static Type delivered(Type source) {
    return isAmong(source, STREAMS) || isAmong(source, Set.of("Promise"))
        ? argument(source, 0)
        : UNKNOWN;
  }

  static Type called(Type signal) {
    return isAmong(signal, SIGNALS) ? argument(signal, 0) : unknownOrForeign(signal);
  }

  static Type indexed(Type container) {
    return isAmong(container, Set.of("Record")) ? argument(container, 1) : element(container);
  }

  static Type property(Type receiver, String name) {
    if (name.equals("nativeElement")) {
      return Type.Opaque.FOREIGN;
    } else if (INSTANCE_HOLDERS.contains(name)
        && receiver instanceof Type.Named named
        && named.symbol() instanceof Symbol.Imported) {
      return named.argument(0);
    } else if (name.equals("changeDetectorRef")
        && isAmong(receiver, Set.of("ComponentRef", "ComponentFixture"))) {
      return new Type.Named(new Symbol.Imported("@angular/core", "ChangeDetectorRef"), List.of());
    } else if (name.equals("componentRef") && isAmong(receiver, Set.of("ComponentFixture"))) {
      return core("ComponentRef", argument(receiver, 0));
    } else if ((name.equals("value") && isAmong(receiver, STREAMS))
        || ((name.equals("first") || name.equals("last")) && isAmong(receiver, LISTS))) {
      return argument(receiver, 0);
    } else if (name.equals("length") && isAmong(receiver, LISTS)) {
      return new Type.Primitive("number");
    }
    return isAmong(receiver, Set.of("Record")) ? argument(receiver, 1) : unknownOrForeign(receiver);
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
    } else if (isAmong(receiver, Set.of("Map", "ReadonlyMap", "WeakMap")) && name.equals("get")) {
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
