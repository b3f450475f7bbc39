package dev.ngshift.recipes.blocks.rename;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The edits of one rename, and what stands in their way. */
final class Changes {
  private record Change(Site site, Consumer<Edits> edit) {}

  private final String message;
  private final List<Change> changes = new ArrayList<>();
  private final List<Finding> obstacles = new ArrayList<>();
  private final Set<Span> replaced = new HashSet<>();
  private final List<Site> declarations = new ArrayList<>();

  Changes(String message) {
    this.message = message;
  }

  /** Notes that the name is declared here, so that nothing may change unless everything does. */
  void declaredAt(Site site) {
    declarations.add(site);
  }

  boolean isDeclaredHere() {
    return !declarations.isEmpty();
  }

  void add(Site site, Consumer<Edits> edit) {
    changes.add(new Change(site, edit));
  }

  /** Replaces a place, unless that is planned already. */
  void replace(Site site, Located place, String text) {
    if (replaced.add(place.span().inFile())) {
      add(site, edits -> edits.replace(place, text));
    }
  }

  boolean replaces(Located place) {
    return replaced.contains(place.span().inFile());
  }

  /** Replaces an identifier, or the content of a string. */
  void rename(Node name, String to) {
    replace(siteOf(name), spelling(name), to);
  }

  boolean renames(Node name) {
    return replaces(spelling(name));
  }

  private static Located spelling(Node name) {
    return name instanceof StringLiteral literal ? literal.valueSpan() : name;
  }

  /** Renames a variable where it is read or declared; a shorthand keeps its key. */
  void renameVariable(Identifier name, String to) {
    Node around = name.parent();
    boolean shorthand =
        name.role() == Role.NAME
            && (around.is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT) || isShorthandBinding(around));
    rename(name, shorthand ? name.name() + ": " + to : to);
  }

  /** Renames a property where an object or a pattern names it; a shorthand keeps its variable. */
  void renameKey(Node owner, String to) {
    Node key = owner.child(Role.PROPERTY_NAME).orElseGet(() -> owner.get(Role.NAME));
    rename(
        key,
        owner.is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT) || isShorthandBinding(owner)
            ? to + ": " + key.text()
            : to);
  }

  private static boolean isShorthandBinding(Node node) {
    return node.parent().is(Kind.OBJECT_BINDING_PATTERN)
        && node.child(Role.PROPERTY_NAME).isEmpty()
        && node.child(Role.DOT_DOT_DOT_TOKEN).isEmpty();
  }

  boolean isBlocked() {
    return !obstacles.isEmpty();
  }

  void block(Site site, Reason reason) {
    obstacles.add(Finding.manual(site, reason));
  }

  static Site siteOf(Node node) {
    return Site.of(
        node,
        Site.nameOf(node)
            + " "
            + Site.compact(node instanceof Declaration named ? named.name() : node.text()));
  }

  List<Finding> findings() {
    if (declarations.isEmpty()) {
      Set<Site> blocked = obstacles.stream().map(Finding::site).collect(Collectors.toSet());
      Map<Site, List<Change>> bySite =
          changes.stream()
              .filter(change -> !blocked.contains(change.site()))
              .collect(
                  Collectors.groupingBy(Change::site, LinkedHashMap::new, Collectors.toList()));
      return Stream.concat(
              obstacles.stream().distinct(),
              bySite.entrySet().stream()
                  .map(entry -> Finding.safe(entry.getKey(), message, fixOf(entry.getValue()))))
          .toList();
    }
    Site site =
        declarations.stream().filter(it -> !it.isInTest()).findFirst().orElse(declarations.get(0));
    if (obstacles.isEmpty()) {
      return List.of(Finding.safe(site, message, fixOf(changes)));
    }
    Reason reason = obstacles.get(0).reason();
    return List.of(
        Finding.manual(site, reason)
            .blockedBy(
                obstacles.stream()
                    .filter(obstacle -> obstacle.reason() == reason)
                    .map(Finding::site)
                    .toList()));
  }

  private static Fix fixOf(List<Change> changes) {
    return Fix.of(edits -> changes.forEach(change -> change.edit().accept(edits)));
  }
}
