package dev.ngshift.engine.model;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which classes extend which. */
@Released
public final class Hierarchy {
  private final Snapshot snapshot;
  private final Symbols symbols;
  private final Map<ClassDeclaration, List<ClassDeclaration>> lineages = new HashMap<>();
  private final Map<ClassDeclaration, List<ClassDeclaration>> fullLineages = new HashMap<>();
  private final Map<ClassDeclaration, List<ClassDeclaration>> descendants = new HashMap<>();
  private final Map<ClassDeclaration, List<ClassDeclaration>> relatives = new HashMap<>();
  private @Nullable Map<ClassDeclaration, List<ClassDeclaration>> subclasses;

  private Hierarchy(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
  }

  public static Hierarchy of(Snapshot snapshot) {
    return snapshot.shared(Hierarchy.class, Hierarchy::new);
  }

  /** The class that one extends, if the workspace declares it. */
  public Optional<ClassDeclaration> base(ClassDeclaration type) {
    return type.extended()
        .flatMap(extended -> symbols.resolve(extended).declaredAs(ClassDeclaration.class))
        .filter(base -> base != type);
  }

  /** A class and then its bases, as far as the workspace declares them. */
  public List<ClassDeclaration> lineage(ClassDeclaration type) {
    return lineages.computeIfAbsent(type, key -> chain(key, this::base));
  }

  /** A class and then its bases, those in libraries too. */
  public List<ClassDeclaration> lineageWithLibraries(ClassDeclaration type) {
    return fullLineages.computeIfAbsent(
        type, key -> chain(key, at -> at.extended().flatMap(symbols::classOf)));
  }

  private static List<ClassDeclaration> chain(
      ClassDeclaration type, Function<ClassDeclaration, Optional<ClassDeclaration>> base) {
    return List.copyOf(
        Closure.<ClassDeclaration>of(List.of(type), at -> base.apply(at).stream().toList()));
  }

  /** Where a class's lineage leaves the workspace: at a library's class, a mixin or the like. */
  public Optional<TypeReference> foreignBase(ClassDeclaration type) {
    List<ClassDeclaration> lineage = lineage(type);
    return lineage.get(lineage.size() - 1).extended();
  }

  /** The classes that name this one after {@code extends}. */
  public List<ClassDeclaration> subclasses(ClassDeclaration type) {
    if (subclasses == null) {
      Map<ClassDeclaration, List<ClassDeclaration>> found = new HashMap<>();
      snapshot
          .classes()
          .forEach(
              subclass ->
                  base(subclass)
                      .ifPresent(
                          base ->
                              found.computeIfAbsent(base, key -> new ArrayList<>()).add(subclass)));
      subclasses = found;
    }
    return Collections.unmodifiableList(subclasses.getOrDefault(type, List.of()));
  }

  /** A class and all that extend it, directly or not; each comes after its base. */
  public List<ClassDeclaration> withDescendants(ClassDeclaration type) {
    return subclasses(type).isEmpty()
        ? List.of(type)
        : descendants.computeIfAbsent(
            type, key -> List.copyOf(Closure.<ClassDeclaration>of(List.of(key), this::subclasses)));
  }

  /**
   * The classes that can share an instance with this one: its bases, itself and its descendants.
   */
  public List<ClassDeclaration> relatives(ClassDeclaration type) {
    return relatives.computeIfAbsent(
        type,
        key ->
            Stream.concat(lineage(key).stream(), withDescendants(key).stream())
                .distinct()
                .toList());
  }

  /**
   * The member that a name means on a class: its own, or one that it inherits within the workspace.
   */
  public Optional<Declaration> member(ClassDeclaration type, String name) {
    for (ClassDeclaration at : lineage(type)) {
      Optional<Declaration> found = at.member(name);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /**
   * Whether a new member of this name would clash with one of a base or descendant, in libraries
   * too.
   */
  public boolean isMemberNameTaken(ClassDeclaration type, String name) {
    return Stream.concat(lineageWithLibraries(type).stream(), withDescendants(type).stream())
        .anyMatch(relative -> relative.member(name).isPresent());
  }
}
