package dev.ngshift.engine.analysis.objects.trail;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Changes;
import dev.ngshift.engine.library.Returns;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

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

  /** A literal that is seen to be a property's value in more than one item of a list. */
  public static Optional<Node> ofProperty(Snapshot snapshot, Term list, String property) {
    Set<String> values = new HashSet<>();
    return sourcesOf(snapshot, list, new Nesting(List.of(), false).readFrom(property)).stream()
        .filter(
            value ->
                (value instanceof StringLiteral || value.is(Kind.NUMERIC_LITERAL))
                    && value.parent().parent() instanceof ObjectLiteral item
                    && ((Declaration) value.parent()).name().equals(property)
                    && (isInWholeList(item)
                        ? !values.add(item.parent().span() + value.text())
                        : isAdded(snapshot, item)))
        .findFirst();
  }

  private static boolean isInWholeList(ObjectLiteral item) {
    return item.parent() instanceof ArrayLiteral list
        && list.elements().stream().noneMatch(it -> it.is(Kind.SPREAD_ELEMENT));
  }

  /** A literal from which a list gets all the items of another, and some of those once more. */
  public static Optional<Node> takenTwice(Snapshot snapshot, Term list) {
    return sourcesOf(snapshot, list, new Nesting(List.of(), false)).stream()
        .filter(
            it ->
                it instanceof ArrayLiteral literal
                    && literal.elements().stream()
                        .anyMatch(
                            all ->
                                all.is(Kind.SPREAD_ELEMENT)
                                    && literal.elements().stream()
                                        .anyMatch(
                                            some ->
                                                some != all
                                                    && isPartOf(
                                                        some, all.get(Role.EXPRESSION).text()))))
        .findFirst();
  }

  private static boolean isPartOf(Node element, String list) {
    return element
        .text()
        .replaceFirst("^\\.{3}", "")
        .matches("(?s)" + Pattern.quote(list) + "(\\[.*]|\\.(at|slice|filter)\\(.*\\)!?)?");
  }

  /** The expressions nearby on the way of a list's items, or of something in them. */
  private static List<Node> sourcesOf(Snapshot snapshot, Term list, Nesting inItem) {
    Set<Step> seen =
        new LinkedHashSet<>(List.of(new Step.From(list, inItem.readFrom(Nesting.ELEMENT))));
    for (Deque<Step> open = new ArrayDeque<>(seen);
        !open.isEmpty() && seen.size() < MOST_STEPS * 2; ) {
      Trail.after(snapshot, open.pop()).stream().filter(seen::add).forEach(open::add);
    }
    return seen.stream()
        .flatMap(
            step ->
                step instanceof Step.From from && from.term().syntax() instanceof Node node
                    ? Stream.of(node)
                    : Stream.empty())
        .distinct()
        .toList();
  }

  /** Whether an object joins a list in a function, which may run again. */
  private static boolean isAdded(Snapshot snapshot, ObjectLiteral item) {
    return Routine.around(item).node() instanceof FunctionLike function
        && !function.is(Kind.CONSTRUCTOR)
        && !function.name().equals("ngOnInit")
        && (item.parent() instanceof ArrayLiteral
            || item.passedTo()
                .filter(call -> Callees.of(snapshot).of(call).has(Changes.RECEIVER))
                .isPresent());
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
