package dev.ngshift.recipes.interceptors;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The interceptors of one client. Those that stay classes run as one block, so functions can take
 * the places before that block and after it, and no others. Each such run is one fix, as no part of
 * it could be left out without changing the order.
 */
final class ChainEdit {
  private final Snapshot snapshot;
  private final List<Call> setups;
  private final List<List<Node>> orders;
  private final Map<Node, InterceptorClass> ready = new HashMap<>();

  ChainEdit(Snapshot snapshot, List<Call> setups, List<InterceptorClass> convertible) {
    this.snapshot = snapshot;
    this.setups = setups;
    this.orders = setups.stream().flatMap(it -> Chains.of(snapshot).orders(it).stream()).toList();
    convertible.forEach(
        interceptor -> ready.put(interceptor.registration().orElseThrow(), interceptor));
  }

  /** The finding for each convertible interceptor. */
  Map<InterceptorClass, Finding> findings() {
    Map<InterceptorClass, Finding> found = new HashMap<>();
    for (boolean doubtful : List.of(false, true)) {
      for (boolean first : List.of(true, false)) {
        List<InterceptorClass> run =
            (first && setups.stream().anyMatch(Chains.of(snapshot)::startsEarlier))
                ? List.of()
                : run(first, doubtful);
        Optional<Objection> doubt = run.stream().flatMap(it -> it.doubt().stream()).findFirst();
        Fix fix = Fix.of(edits -> write(run, first, edits));
        for (InterceptorClass interceptor : run) {
          found.putIfAbsent(
              interceptor,
              Objection.reviewOrSafe(
                  doubt,
                  Site.of(interceptor.type),
                  "Turns the class into a function, at the same place in the chain.",
                  fix));
        }
      }
    }
    List<Node> staying =
        orders.stream()
            .flatMap(List::stream)
            .filter(entry -> !ready.containsKey(entry))
            .distinct()
            .toList();
    ready
        .values()
        .forEach(
            interceptor ->
                found.putIfAbsent(
                    interceptor,
                    Finding.manual(Site.of(interceptor.type), InterceptorReason.INTERCEPTOR_ORDER)
                        .blockedBy(staying)));
    return found;
  }

  /** The interceptors with which every injector's chain starts, or ends. */
  private List<InterceptorClass> run(boolean first, boolean doubtful) {
    List<InterceptorClass> run = new ArrayList<>();
    while (true) {
      Set<Optional<Node>> next =
          orders.stream()
              .map(
                  order ->
                      run.size() >= order.size()
                          ? Optional.<Node>empty()
                          : Optional.of(
                              order.get(first ? run.size() : order.size() - 1 - run.size())))
              .collect(Collectors.toSet());
      InterceptorClass interceptor =
          next.size() == 1 ? next.iterator().next().map(ready::get).orElse(null) : null;
      if (interceptor == null || (!doubtful && interceptor.doubt().isPresent())) {
        return run;
      }
      run.add(first ? run.size() : 0, interceptor);
    }
  }

  private void write(List<InterceptorClass> run, boolean first, Edits edits) {
    List<List<String>> names = run.stream().map(it -> it.write(setups, edits)).toList();
    for (Call setup : setups) {
      register(
          setup, names.stream().map(it -> it.get(setups.indexOf(setup))).toList(), first, edits);
    }
  }

  private void register(Call setup, List<String> names, boolean first, Edits edits) {
    Node fromDi = new HttpEntries(snapshot).fromDi(setup).orElseThrow().wrapped();
    int beside = setup.arguments().indexOf(fromDi) + (first ? -1 : 1);
    Optional<Node> existing =
        (beside < 0 ? Optional.<Node>empty() : setup.argument(beside))
            .flatMap(it -> Symbols.of(snapshot).callTo(it, HttpEntries.HTTP, "withInterceptors"))
            .flatMap(call -> call.argument(0))
            .filter(ArrayLiteral.class::isInstance);
    if (existing.isPresent()) {
      names.forEach(
          name -> {
            if (first) {
              edits.addLast(existing.get(), name);
            } else {
              edits.addFirst(existing.get(), name);
            }
          });
    } else {
      String feature =
          edits.use(setup, HttpEntries.HTTP, "withInterceptors")
              + "(["
              + String.join(", ", names)
              + "])";
      if (first) {
        edits.addBefore(fromDi, feature);
      } else {
        edits.addAfter(fromDi, feature);
      }
    }
    edits.then(new DropIdleClassSupport(setup.script().path()));
  }
}
