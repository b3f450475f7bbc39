package dev.ngshift.engine.analysis.effects;

import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Parameter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the state that components and directives share and that they touch both when they are built
 * and when they are destroyed, so that it matters whether one goes before the next comes.
 */
public final class HandOvers {
  private final Snapshot snapshot;
  private final Map<ClassDeclaration, List<Touch>> atBirth = new HashMap<>();
  private final Map<ClassDeclaration, List<Touch>> atDeath = new HashMap<>();
  private final Map<ClassDeclaration, List<ClassDeclaration>> children = new HashMap<>();

  private HandOvers(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  public static HandOvers of(Snapshot snapshot) {
    return snapshot.shared(HandOvers.class, HandOvers::new);
  }

  /** The first such write on destruction, among some classes and all that their views hold. */
  public Optional<Touch> among(List<ClassDeclaration> types) {
    Set<ClassDeclaration> all =
        Closure.of(types, type -> children.computeIfAbsent(type, this::usedBy));
    for (ClassDeclaration leaving : all) {
      for (Touch last : atDeath.computeIfAbsent(leaving, this::destruction)) {
        // What has no declaration, such as the page's title, can be told only within one class.
        for (ClassDeclaration coming : last.state().isPresent() ? all : Set.of(leaving)) {
          if (atBirth.computeIfAbsent(coming, this::construction).stream()
              .anyMatch(first -> meets(first, last))) {
            return Optional.of(last);
          }
        }
      }
    }
    return Optional.empty();
  }

  private static boolean meets(Touch first, Touch last) {
    return last.is(Touch.Sort.WRITES_OUTSIDE)
        ? first.is(Touch.Sort.WRITES_OUTSIDE)
        : last.state().isPresent() && first.state().equals(last.state());
  }

  private List<ClassDeclaration> usedBy(ClassDeclaration type) {
    return AngularClasses.of(snapshot).get(type).flatMap(Templates.of(snapshot)::get).stream()
        .flatMap(
            template ->
                Scopes.of(snapshot).of(template.component()).usedBy(template.document()).stream())
        .filter(it -> !it.isFromLibrary() && !it.isPipe())
        .map(Declarable::declaration)
        .toList();
  }

  /** The services that it injects are made once, and so hand nothing over. */
  private List<Touch> construction(ClassDeclaration type) {
    return shared(type, Effects.of(snapshot).ofConstructing(type))
        .filter(
            touch ->
                !(touch.entry() instanceof Parameter)
                    && !(touch.entry() instanceof Call call
                        && Callees.of(snapshot).of(call).is("@angular/core", "inject")))
        .toList();
  }

  private List<Touch> destruction(ClassDeclaration type) {
    return Hierarchy.of(snapshot).member(type, "ngOnDestroy").stream()
        .flatMap(hook -> shared(type, Effects.of(snapshot).ofCalling(hook)))
        .filter(touch -> touch.level() == Level.WRITES && !touch.is(Touch.Sort.ENDS))
        .toList();
  }

  /** A field of its own is shared if it holds a service, whose state is what is touched. */
  private Stream<Touch> shared(ClassDeclaration type, Footprint footprint) {
    List<ClassDeclaration> own = Hierarchy.of(snapshot).lineage(type);
    return footprint
        .touches()
        .filter(
            touch ->
                touch.is(Touch.Sort.WRITES_OUTSIDE)
                    || touch
                        .state()
                        .filter(
                            state ->
                                state.isStatic() || state.owner().filter(own::contains).isEmpty())
                        .isPresent());
  }
}
