package dev.ngshift.engine.analysis.zone;

import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.ClassDeclaration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The components that may be shown in a view tree of their own, as a dialog is. Without the zone, a
 * mark in one tree has no other checked.
 */
final class Overlays {
  private final Snapshot snapshot;
  private final Map<ClassDeclaration, Boolean> known = new HashMap<>();

  private Overlays(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  static Overlays of(Snapshot snapshot) {
    return snapshot.shared(Overlays.class, Overlays::new);
  }

  boolean mayHold(ClassDeclaration type) {
    return known.computeIfAbsent(
        type, key -> Closure.of(List.of(type), this::hosts).stream().anyMatch(this::isOpened));
  }

  private List<ClassDeclaration> hosts(ClassDeclaration type) {
    return DirectiveUses.of(snapshot).withDescendants(type).stream()
        .filter(use -> !use.isInTest())
        .map(use -> use.template().component().declaration())
        .distinct()
        .toList();
  }

  /** Bootstrapping, the router and a view container put a component into the application's tree. */
  private boolean isOpened(ClassDeclaration type) {
    return Escapes.of(snapshot).creations(type).stream()
        .flatMap(use -> use.passedTo().stream())
        .map(Callees.of(snapshot)::of)
        .anyMatch(
            callee ->
                callee.is("@angular/core", "createComponent")
                    || !(callee instanceof Callee.Library library
                        && Set.of("@angular/core", "@angular/platform-browser", "@angular/router")
                            .contains(library.api().module())));
  }
}
