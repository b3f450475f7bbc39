package dev.ngshift.recipes.standalone.declarations;

import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.recipes.shared.lists.ListRemoval;
import dev.ngshift.recipes.standalone.edits.TidyLists;
import dev.ngshift.recipes.standalone.edits.Transplant;
import dev.ngshift.recipes.standalone.plan.Conversion;
import dev.ngshift.recipes.standalone.plan.ImportPlaces;
import dev.ngshift.recipes.standalone.scopes.Holder;
import dev.ngshift.recipes.standalone.scopes.Holders;
import dev.ngshift.recipes.standalone.verdicts.StandaloneReason;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Moves a class from the {@code declarations} to the {@code imports} of everything that declares
 * it.
 */
final class DeclarationLists {
  /**
   * A constant of more classes is taken apart, since a fix of that size could not be reviewed or
   * cut into slices.
   */
  private static final int MOST_TOGETHER = 20;

  private final Snapshot snapshot;
  private final Holders holders;

  DeclarationLists(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.holders = Holders.of(snapshot);
  }

  void plan(Conversion plan, Predicate<ClassDeclaration> converting) {
    for (Holder.Listing listing : holders.declarationsOf(plan.declaration())) {
      plan.verdict.requireEditable(listing.holder().metadata());
      if (!listing.holder().isPlain()) {
        plan.verdict.manual(
            StandaloneReason.COMPUTED_METADATA,
            "The metadata of " + listing.holder().name() + " has a spread or a computed key.",
            listing.holder());
      } else if (!listing.mocked()
          && !(Constants.of(snapshot).follow(listing.leaf()) instanceof Identifier
              || Constants.of(snapshot).follow(listing.leaf()) instanceof MemberAccess)) {
        plan.verdict.manual(
            StandaloneReason.COMPUTED_MODULE_LIST,
            listing.holder().name() + " gets the class from a call.",
            listing);
      } else if (isOneOfSeveralMocks(listing) && !listing.holder().mixesMocks()) {
        plan.verdict.review(
            StandaloneReason.SPEC_BUILDS_MODULE,
            listing.holder().name() + " declares its mock together with others.",
            listing);
      }
    }
    List<Holder.Listing> shared = inConstants(plan.declaration());
    if (!shared.isEmpty()) {
      planConstants(plan, shared, converting);
    }
  }

  private List<Holder.Listing> inConstants(ClassDeclaration type) {
    return holders.declarationsOf(type).stream()
        .filter(listing -> !listing.isInline() && !isOneOfSeveralMocks(listing))
        .toList();
  }

  /**
   * ng-mocks sorts these into declarations and imports itself, once a test module has anything
   * real.
   */
  private static boolean isOneOfSeveralMocks(Holder.Listing listing) {
    return listing.mocked()
        && listing.holder().list("declarations").stream()
                .filter(other -> other.leaf() == listing.leaf())
                .count()
            > 1;
  }

  private void planConstants(
      Conversion plan, List<Holder.Listing> shared, Predicate<ClassDeclaration> converting) {
    List<ClassDeclaration> group = groupOf(shared.get(0));
    Optional<Node> unsplittable =
        shared.stream()
            .flatMap(listing -> readers(listing.leaf()).stream())
            .filter(reader -> !isElement(reader) && Placements.keyOf(reader).isEmpty())
            .findFirst();
    plan.movesWithList =
        (group.size() <= MOST_TOGETHER || unsplittable.isPresent())
            && !group.isEmpty()
            && group.stream()
                .allMatch(
                    member ->
                        converting.test(member)
                            && inConstants(member).stream()
                                .allMatch(listing -> groupOf(listing).equals(group)));
    if (plan.movesWithList) {
      plan.needs.addAll(group);
    } else {
      unsplittable.ifPresent(
          reader -> plan.verdict.manual(StandaloneReason.SHARED_DECLARATION_LIST, reader));
      shared.forEach(plan.verdict::requireEditable);
    }
  }

  /** The classes that one element of a list stands for; none if any is unknown. */
  private static List<ClassDeclaration> groupOf(Holder.Listing listing) {
    List<Optional<ClassDeclaration>> types =
        listing.holder().list("declarations").stream()
            .filter(other -> other.part() == listing.part())
            .map(other -> other.entry().type())
            .toList();
    return types.stream().allMatch(Optional::isPresent)
        ? types.stream().flatMap(Optional::stream).toList()
        : List.of();
  }

  /**
   * The uses of the constant around an entry, other than in declarations; the entry's array itself
   * if it is not a constant of the workspace's own.
   */
  private List<Node> readers(Node entry) {
    Declaration constant = constantAround(entry).orElse(null);
    if (constant == null || PublicApi.of(snapshot).exports(constant)) {
      return List.of(entry.script().root());
    }
    List<Node> readers = new ArrayList<>();
    for (Node use : References.of(snapshot).uses(constant)) {
      Node whole =
          use.wrapped().parent().is(Kind.SPREAD_ELEMENT) ? use.wrapped().parent() : use.wrapped();
      if (constantAround(whole).isPresent()) {
        readers.addAll(readers(whole));
      } else if (new Placements(snapshot)
          .from(whole).stream().noneMatch(end -> Placements.keyOf(end).equals("declarations"))) {
        readers.add(whole);
      }
    }
    return readers;
  }

  private static Optional<Declaration> constantAround(Node element) {
    Node at = element.wrapped();
    while (at.parent() instanceof ArrayLiteral || at.parent().is(Kind.SPREAD_ELEMENT)) {
      at = at.parent().wrapped();
    }
    return at.parent().as(Declaration.class).filter(Declaration::isConst);
  }

  private static boolean isElement(Node node) {
    return node.parent() instanceof ArrayLiteral;
  }

  /** The element of an array that an entry is, with its spread if it has one. */
  static Node elementOf(Node leaf) {
    return leaf.parent().is(Kind.SPREAD_ELEMENT) ? leaf.parent() : leaf;
  }

  void move(Edits edits, Conversion plan, Predicate<Holder> stays, ImportPlaces places) {
    for (Holder.Listing listing : movable(plan, stays)) {
      Holder holder = listing.holder();
      addToImports(edits, listing, plan.movesWithList, places);
      if (!listing.isInline() && !plan.movesWithList) {
        takeOutOfConstant(edits, listing);
      } else if (holder.parts("declarations").size() == 1
          && (holder.list("declarations").size() == 1 || !listing.isInline())) {
        edits.remove(holder.metadata().property("declarations").orElseThrow());
      } else {
        edits.remove(listing.isInline() ? elementOf(listing.leaf()) : listing.part());
      }
      edits.then(new TidyLists(holder.file().path()));
    }
  }

  private List<Holder.Listing> movable(Conversion plan, Predicate<Holder> stays) {
    return holders.declarationsOf(plan.declaration()).stream()
        .filter(listing -> stays.test(listing.holder()) && !isOneOfSeveralMocks(listing))
        .toList();
  }

  private void addToImports(
      Edits edits, Holder.Listing listing, boolean withList, ImportPlaces places) {
    if (listing.isInline()) {
      places.move(edits, listing, Indentation.dedent(elementOf(listing.leaf())));
    } else if (withList) {
      places.moveWithList(
          edits,
          listing,
          (isElement(listing.part()) ? "" : "...") + Indentation.dedent(listing.part()));
    } else {
      places.move(
          edits,
          listing,
          new Transplant(snapshot)
              .write(edits, elementOf(listing.leaf()), listing.holder().metadata()));
    }
  }

  private void takeOutOfConstant(Edits edits, Holder.Listing listing) {
    Node element = elementOf(listing.leaf());
    edits.remove(element);
    constantAround(element)
        .ifPresent(
            constant -> edits.then(new ListRemoval(constant.file().path(), constant.name())));
    for (Node reader : readers(listing.leaf())) {
      String text = new Transplant(snapshot).write(edits, element, reader);
      if (isElement(reader)) {
        edits.addAfter(reader, text);
      } else {
        edits.addToArray((ObjectLiteral) reader.parent().parent(), Placements.keyOf(reader), text);
      }
    }
  }
}
