package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.ListedMembers;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Compares the declarations of one member along a hierarchy; that of the base class comes first.
 */
record Redeclarations(Snapshot snapshot, List<DecoratedField> fields) {
  private DecoratedField first() {
    return fields.get(0);
  }

  /** A declaration of the member that cannot become the same signal. */
  Optional<Node> conflict() {
    Hierarchy hierarchy = Hierarchy.of(snapshot);
    String name = first().name();
    Stream<Node> undecorated =
        MemberUses.of(snapshot).family(first().member()).stream()
            .filter(member -> fields.stream().noneMatch(field -> field.member() == member))
            .map(member -> member);
    Stream<Node> inLibrary =
        hierarchy
            .foreignBase(first().owner())
            .filter(
                base ->
                    hierarchy.lineageWithLibraries(first().owner()).stream()
                        .anyMatch(
                            type ->
                                Libraries.holds(type.script()) && type.member(name).isPresent()))
            .stream()
            .map(base -> base);
    Stream<Node> inMetadata =
        ListedMembers.entryOf(snapshot, first().member(), "inputs", "outputs", "queries").stream();
    Stream<Node> unlike =
        fields.stream().skip(1).filter(field -> !isLikeFirst(field)).map(DecoratedField::member);
    return Stream.of(undecorated, inLibrary, inMetadata, unlike)
        .flatMap(places -> places)
        .findFirst();
  }

  /**
   * A signal's type must match exactly, and a field without a value would no longer keep the
   * inherited one.
   */
  private boolean isLikeFirst(DecoratedField field) {
    return Site.compact(field.decorator().text()).equals(Site.compact(first().decorator().text()))
        && typeOf(field.member()).equals(typeOf(first().member()))
        && (field.member().initializer().isPresent() == first().member().initializer().isPresent()
            || onlyRepeats(field))
        && field.member().isOptional() == first().member().isOptional();
  }

  /** Whether a subclass's field says nothing that it does not inherit. */
  boolean onlyRepeats(DecoratedField field) {
    return field != first()
        && field.member().initializer().isEmpty()
        && (field.member().has(Kind.DECLARE_KEYWORD)
            || !CompilerSettings.of(snapshot, field).definesClassFields());
  }

  private String typeOf(Declaration member) {
    return member
        .type()
        .map(type -> Site.compact(type.text()))
        .orElseGet(
            () ->
                Types.of(snapshot).declared(member) instanceof Type.Primitive primitive
                        && !primitive.name().equals("enum")
                    ? primitive.name()
                    : member.initializer().map(value -> Site.compact(value.text())).orElse("any"));
  }
}
