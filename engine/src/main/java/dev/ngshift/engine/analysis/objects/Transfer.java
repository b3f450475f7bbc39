package dev.ngshift.engine.analysis.objects;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * One way in which a function of the language, of RxJS or of Angular moves a value. It serves both
 * directions of the search.
 *
 * <p>In {@link #TABLE}, an end starts with {@code this}, {@code result}, an argument's position or
 * {@code *} for any, {@code 0:1} for the second parameter of the function in the first argument, or
 * {@code lost}. The keys of {@link Nesting} follow, with {@code ?} for any. A name may end with the
 * number of arguments that it must have. A function without transfers keeps nothing, and its result
 * is new.
 */
record Transfer(End from, End to) {
  private static final String TABLE =
      """
      .filter = this [] > 0:0; this > 0:2; this [] > result []
      .find .findLast = this [] > 0:0; this > 0:2; this [] > result
      .some .every .findIndex .findLastIndex = this [] > 0:0; this > 0:2
      .forEach = this [] > 0:0; this {} > 0:0; this > 0:2
      .map = this [] > 0:0; this > 0:2; 0 () > result []
      .flatMap = this [] > 0:0; this > 0:2; 0 () > result []; 0 () [] > result []
      .reduce/2 .reduceRight/2 = this [] > 0:1; this > 0:3; 1 > 0:0; 0 () > 0:0; 1 > result; 0 () > result
      .sort .reverse = this [] > 0:0; this [] > 0:1; this > result
      .toSorted .toReversed .slice .toArray = this [] > 0:0; this [] > 0:1; this [] > result []
      .concat = this [] > result []; * [] > result []; * > result []
      .flat/0 = this [] > result []; this [] [] > result []
      .at .pop .shift = this [] > result
      .push .unshift = * > this []
      .add/1 .fill = 0 > this []; this > result
      .splice = * > this []; this [] > result []
      .set/2 = 0 > lost; 1 > this {}; this > result
      .get/1 = this {} > result
      .keys .values = this [] > result []; this {} > result []
      .entries = this ? > result [] []
      .set/1 .next .emit = 0 > this ()
      .update/1 = this () > 0:0; 0 () > this ()
      .getValue/0 = this () > result
      .asObservable .asReadonly .toPromise .finally = this () > result ()
      .subscribe = this () > 0:0
      .then = this () > 0:0; * () > result ()
      .catch = this () > result (); 0 () > result ()
      .clear .complete .delete .has .hasOwnProperty .includes .indexOf .join .lastIndexOf .unsubscribe =
      .charAt .endsWith .localeCompare .match .padEnd .padStart .replace .replaceAll .split .startsWith =
      .substr .substring .test .toFixed .toLocaleString .toLowerCase .toString .toUpperCase .trim .valueOf =
      .getDate .getDay .getFullYear .getHours .getMinutes .getMonth .getSeconds .getTime .toISOString =
      .toDateString .toLocaleDateString .toLocaleTimeString =
      .setDate .setFullYear .setHours .setMinutes .setMonth .setSeconds .setTime =
      Object.assign = * ~ > 0 ~; 0 > result
      Object.freeze Object.seal $any = 0 > result
      Object.values = 0 ? > result []
      Object.entries = 0 ? > result [] []
      Object.fromEntries = 0 [] [] > result ?
      Array.from/1 Set |slice = 0 [] > result []
      Array Array.of = * > result []
      Promise.all = 0 [] () > result () []; 0 [] > result () []
      Object.keys Object.is Array.isArray JSON.parse JSON.stringify structuredClone Map/0 Date =
      Boolean Number String isFinite isNaN parseFloat parseInt encodeURIComponent alert confirm =
      Promise.resolve rxjs:of rxjs:BehaviorSubject = * > result ()
      rxjs:from = 0 () > result (); 0 [] > result ()
      rxjs:concat rxjs:defer rxjs:iif rxjs:merge rxjs:race = * () > result ()
      rxjs:firstValueFrom/1 rxjs:lastValueFrom/1 ng:computed ng:toObservable ng:linkedSignal/1 = 0 () > result ()
      rxjs:combineLatest/1 rxjs:forkJoin/1 rxjs:zip/1 = 0 ? () > result () ?; 0 () > result () []
      rxjs:withLatestFrom/1 rxjs:combineLatestWith/1 = this () > result () []; 0 () > result () []
      rxjs:map rxjs:switchMap/1 rxjs:mergeMap/1 rxjs:concatMap/1 rxjs:exhaustMap/1 = this () > 0:0; 0 () > result ()
      rxjs:filter rxjs:tap rxjs:first rxjs:takeWhile rxjs:skipWhile = this () > 0:0; this () > result ()
      rxjs:distinctUntilChanged = this () > *:0; this () > 0:1; this () > result ()
      rxjs:auditTime rxjs:debounceTime rxjs:delay rxjs:distinctUntilKeyChanged/1 = this () > result ()
      rxjs:finalize rxjs:retry rxjs:share/0 rxjs:shareReplay rxjs:skip rxjs:take = this () > result ()
      rxjs:takeUntil rxjs:throttleTime ng:takeUntilDestroyed = this () > result ()
      rxjs:catchError = this () > result (); 0 () > result ()
      rxjs:startWith rxjs:defaultIfEmpty = this () > result (); * > result ()
      rxjs:scan/2 = this () > 0:1; 1 > 0:0; 0 () > 0:0; 0 () > result ()
      rxjs:Subject rxjs:ReplaySubject rxjs:interval rxjs:timer ng:EventEmitter ng:output ng:required =
      ng:signal ng:input ng:model = 0 > result ()
      ng:toSignal = 0 () > result (); 1 initialValue > result ()
      ng:untracked |async = 0 () > result
      ng:MatTableDataSource = 0 > result data
      ng:transferArrayItem ng:copyArrayItem = 0 [] > 1 []
      ng:moveItemInArray ng:formatDate ng:formatNumber ng:formatCurrency =
      lodash:cloneDeep lodash:isEmpty lodash:isEqual lodash:size =
      |keyvalue = 0 ? > result [] value
      |json |date |number |currency |percent |uppercase |lowercase |titlecase |i18nPlural |i18nSelect =
      |translate |transloco =
      """;

  private static final Map<String, List<Transfer>> BY_NAME = parse();

  /** A place in a call, and the keys that lead on from there, outermost first. */
  record End(String slot, List<String> keys) {
    boolean isArgument(int position) {
      return slot.equals("*") || slot.equals(Integer.toString(position));
    }

    boolean isCallback(int position, int parameter) {
      return slot.equals("*:" + parameter) || slot.equals(position + ":" + parameter);
    }

    /** The nestings that remain once its keys are taken off. */
    List<Nesting> unwrap(Nesting nesting, BiFunction<Nesting, String, List<Nesting>> step) {
      List<Nesting> inner = List.of(nesting);
      for (String key : keys) {
        inner = inner.stream().flatMap(it -> step.apply(it, key).stream()).toList();
      }
      return inner;
    }

    Nesting wrap(Nesting nesting, BiFunction<Nesting, String, Nesting> step) {
      Nesting outer = nesting;
      for (int i = keys.size() - 1; i >= 0; i--) {
        outer = step.apply(outer, keys.get(i));
      }
      return outer;
    }
  }

  /** What a function does; empty if it is not known. */
  static Optional<List<Transfer>> of(String name, int arguments) {
    return Optional.ofNullable(BY_NAME.getOrDefault(name + "/" + arguments, BY_NAME.get(name)));
  }

  private static Map<String, List<Transfer>> parse() {
    Map<String, List<Transfer>> byName = new HashMap<>();
    for (String line : TABLE.lines().toList()) {
      List<String> sides = parts(line, "=");
      List<Transfer> transfers =
          sides.stream()
              .skip(1)
              .flatMap(it -> parts(it, ";").stream())
              .map(it -> parts(it, ">"))
              .map(ends -> new Transfer(end(ends.get(0)), end(ends.get(1))))
              .toList();
      parts(sides.get(0), " ").forEach(name -> byName.put(name, transfers));
    }
    return byName;
  }

  private static End end(String text) {
    List<String> words = parts(text, " ");
    return new End(
        words.get(0),
        words.stream().skip(1).map(key -> key.equals("?") ? Nesting.ANY : key).toList());
  }

  private static List<String> parts(String text, String separator) {
    return Arrays.stream(text.split(separator))
        .map(String::strip)
        .filter(it -> !it.isEmpty())
        .toList();
  }
}
