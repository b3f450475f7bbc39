package dev.ngshift.recipes.standalone.plan;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.standalone.scopes.ComponentTemplates;
import dev.ngshift.recipes.standalone.scopes.Holder;
import dev.ngshift.recipes.standalone.scopes.Holders;
import dev.ngshift.recipes.standalone.scopes.TemplateImports;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Puts new entries into the {@code imports} of a module or test module. They go last, in the order
 * in which they were declared, which is that of the directives on an element. In a workspace that
 * sorts such lists, they go in their alphabetical place wherever that makes no difference.
 */
public final class ImportPlaces {
  static final Comparator<String> ALPHABET = String.CASE_INSENSITIVE_ORDER;

  /** The ranks from here on are those of the entries that go last. */
  private static final int LAST = Integer.MAX_VALUE / 2;

  /** The room between the ranks of two declarations, for modules, by their first letter. */
  private static final int LETTERS = 128;

  /** A shorter list is too often sorted by chance. */
  private static final int SHORTEST_TELLING = 3;

  private final Snapshot snapshot;
  private final PlannedImports planned;
  private final Map<Holder, Set<Declarable>> ordered = new HashMap<>();

  public ImportPlaces(Snapshot snapshot, PlannedImports planned) {
    this.snapshot = snapshot;
    this.planned = planned;
  }

  /** Adds the entry that one of the declarations becomes. */
  public void move(Edits edits, Holder.Listing listing, String text) {
    Holder holder = listing.holder();
    ClassDeclaration type = listing.entry().type().orElseThrow();
    // ng-mocks puts a test module's entries into an order of its own.
    if (isSorted(holder) && (holder.mixesMocks() || mayGoEarlier(holder, type, text))) {
      insert(edits, holder, text, rankByName(holder, text) + LETTERS - 1);
    } else {
      append(edits, holder, text, LAST + 1 + position(listing, false));
    }
  }

  /** Adds the entry for a whole constant of the declarations. */
  public void moveWithList(Edits edits, Holder.Listing listing, String text) {
    append(edits, listing.holder(), text, LAST + 1 + position(listing, true));
  }

  /** Adds a module. */
  public void add(Edits edits, Holder holder, ClassDeclaration module) {
    String name = TemplateImports.name(snapshot, edits, holder.metadata(), module);
    if (isSorted(holder) && planned.effectsOf(module).isEmpty()) {
      insert(
          edits,
          holder,
          name,
          rankByName(holder, name) + Character.toLowerCase(name.charAt(0)) % (LETTERS - 1));
    } else {
      append(edits, holder, name, LAST);
    }
  }

  private static void insert(Edits edits, Holder holder, String text, int rank) {
    following(holder, text)
        .findFirst()
        .ifPresentOrElse(
            next -> edits.addBefore(next, text, rank), () -> append(edits, holder, text, rank));
  }

  private static void append(Edits edits, Holder holder, String text, int rank) {
    edits.addToArrayAfter(
        holder
            .metadata()
            .property("declarations")
            .or(() -> holder.metadata().property("imports"))
            .orElseThrow(),
        "imports",
        text,
        rank);
  }

  private static Stream<Node> following(Holder holder, String text) {
    return holder.parts("imports").stream().filter(part -> ALPHABET.compare(part.text(), text) > 0);
  }

  private static int rankByName(Holder holder, String text) {
    return LETTERS
        * (int)
            holder.list("declarations").stream()
                .filter(other -> ALPHABET.compare(other.text(), text) < 0)
                .count();
  }

  /** Entries that are written as one must have one rank, or they would not count as equal. */
  private static int position(Holder.Listing listing, boolean withList) {
    return (int)
        listing.holder().list("declarations").stream()
            .takeWhile(
                other ->
                    !(withList && other.part() == listing.part())
                        && other.leaf() != listing.leaf()
                        && !other.text().equals(listing.text()))
            .count();
  }

  private boolean mayGoEarlier(Holder holder, ClassDeclaration type, String text) {
    List<Node> passed = following(holder, text).toList();
    boolean passesProviders =
        holder.list("imports").stream()
            .filter(listing -> passed.contains(listing.part()))
            .anyMatch(
                listing ->
                    listing
                        .entry()
                        .type()
                        .map(other -> !ModuleEffects.of(snapshot).ofImporting(other).isEmpty())
                        .orElse(true));
    Declarable member = Declarables.of(snapshot).get(type).orElseThrow();
    return (!passesProviders || planned.effectsOf(type).isEmpty())
        && (member.isComponent()
            || !ordered.computeIfAbsent(holder, this::orderedIn).contains(member));
  }

  /** The directives and pipes whose order a template of a holder may notice. */
  private Set<Declarable> orderedIn(Holder holder) {
    List<Declarable> members = holder.scope().members();
    return ComponentTemplates.compiledIn(snapshot, holder)
        .filter(templates -> holder.scope().unknown().isEmpty())
        .map(
            templates ->
                DirectiveOrder.meetings(members, () -> DirectiveOrder.targetsOf(templates)).stream()
                    .flatMap(List::stream))
        .orElseGet(members::stream)
        .collect(Collectors.toSet());
  }

  private boolean isSorted(Holder holder) {
    return holder
            .value("imports")
            .map(list -> list.unwrapped() instanceof ArrayLiteral)
            .orElse(true)
        && isSorted(holder.parts("imports"))
        && snapshot.workspace().memo().<Boolean>get(ImportPlaces.class, this::isSortingAHabit);
  }

  private static boolean isSorted(List<Node> list) {
    return IntStream.range(1, list.size())
        .allMatch(i -> ALPHABET.compare(list.get(i - 1).text(), list.get(i).text()) <= 0);
  }

  /** Whether three in four of the workspace's lists are sorted. */
  private boolean isSortingAHabit() {
    return Holders.of(snapshot).declaring().stream()
            .flatMap(holder -> Stream.of("declarations", "imports").map(holder::parts))
            .filter(list -> list.size() >= SHORTEST_TELLING)
            .mapToInt(list -> isSorted(list) ? 1 : -3)
            .sum()
        > 0;
  }
}
