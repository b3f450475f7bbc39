package dev.ngshift.engine.analysis.objects.trail;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Returns;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds where a list is seen to get items that are equal. Most lists come from elsewhere, so to
 * find nothing proves nothing.
 *
 * @param all whether every item of the list is the same, wherever it comes from
 */
public record EqualItems(@Override Span span, boolean all) implements Located {
  private static final int MOST_STEPS = 60;

  public static Optional<EqualItems> in(Snapshot snapshot, Term list) {
    List<EqualItems> found = new ArrayList<>();
    boolean others = false;
    Set<Step> seen = new HashSet<>();
    Deque<Step> open =
        new ArrayDeque<>(List.of(new Step.From(list, new Nesting(List.of(), false))));
    while (!open.isEmpty() && seen.size() < MOST_STEPS) {
      Step step = open.pop();
      Optional<EqualItems> made =
          step instanceof Step.From from && from.nesting().isEmpty()
              ? madeBy(snapshot, from.term())
              : Optional.empty();
      made.ifPresent(found::add);
      if (made.isEmpty() && seen.add(step)) {
        List<Step> back =
            Trail.after(snapshot, step).stream()
                .filter(it -> it instanceof Step.From || it instanceof Step.Filled)
                .toList();
        others |=
            back.isEmpty() && !(step instanceof Step.From from && from.term().text().equals("[]"));
        open.addAll(back);
      }
    }
    boolean only = !others && open.isEmpty() && found.stream().allMatch(EqualItems::all);
    return found.stream()
        .findFirst()
        .map(
            it ->
                new EqualItems(
                    it.span(), only && Aliases.near(snapshot, list, false).mutations().isEmpty()));
  }

  private static Optional<EqualItems> madeBy(Snapshot snapshot, Term maker) {
    List<Term> elements =
        maker.syntax() instanceof ArrayLiteral list
            ? list.elements().stream().map(Term::of).toList()
            : maker.syntax() instanceof Expr.ListLiteral list
                ? list.elements().stream().map(maker::part).toList()
                : List.of();
    if (elements.size() == 1
        && elements.get(0).syntax() instanceof Node spread
        && spread.is(Kind.SPREAD_ELEMENT)) {
      return madeBy(snapshot, Term.of(spread.get(Role.EXPRESSION)));
    }
    List<String> plain =
        elements.stream()
            .filter(it -> it.type(snapshot) instanceof Type.Primitive && it.callee().isEmpty())
            .map(Term::text)
            .toList();
    int distinct = Set.copyOf(plain).size();
    if (distinct < plain.size()) {
      return Optional.of(
          new EqualItems(maker.span(), distinct == 1 && plain.size() == elements.size()));
    }
    Callee callee = maker.runs(snapshot);
    List<Term> given = maker.arguments();
    boolean blank =
        given.size() == 1
            && (callee.has(Returns.EQUAL_ITEMS)
                || maker.callee().filter(it -> isArray(snapshot, it)).isPresent()
                || (callee.is(Api.GLOBAL, "Array", "from")
                    && given.get(0).syntax() instanceof ObjectLiteral));
    return blank || callee.has(Returns.PIECES)
        ? Optional.of(new EqualItems(maker.span(), blank))
        : Optional.empty();
  }

  /** A template cannot name {@code Array}, so it takes it from a list or from a field. */
  private static boolean isArray(Snapshot snapshot, Term function) {
    return function.text().equals("[].constructor")
        || function.type(snapshot).equals(new Type.Static(new Symbol.Global("Array")));
  }
}
