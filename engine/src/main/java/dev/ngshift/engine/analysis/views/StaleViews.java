package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.execution.Step;
import dev.ngshift.engine.analysis.execution.Trigger;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.ChangeDetection;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells where a view can be behind already, so that a new notification would show a change sooner.
 */
public record StaleViews(Snapshot snapshot) {
  /** The OnPush component in whose view, or below which, a class's template or host is checked. */
  public Optional<AngularClass> onPushAround(ShownView.Part part) {
    return Closure.<ShownView.Part>of(List.of(part), this::around).stream()
        .filter(
            it ->
                it.isTemplate()
                    && ChangeDetection.of(snapshot, it.type()) == ChangeDetection.ON_PUSH)
        .map(ShownView.Part::type)
        .findFirst();
  }

  private List<ShownView.Part> around(ShownView.Part part) {
    return DirectiveUses.of(snapshot).withDescendants(part.type().declaration()).stream()
        .filter(use -> !use.isInTest())
        .map(use -> new ShownView.Part(use.template().component(), true))
        .toList();
  }

  /**
   * The call of {@code runOutsideAngular} that keeps a change from being followed by any check, in
   * the file of the change or in one that imports it.
   */
  public Optional<Node> outsideZone(MemberUse change) {
    if (!(change.syntax() instanceof Node site)) {
      return Optional.empty();
    }
    Set<SourceFile> leaving =
        snapshot.scriptsMentioning("runOutsideAngular").stream()
            .filter(
                it ->
                    it == site.script()
                        || LoadOrder.of(snapshot).loadedBy(it).contains(site.script()))
            .map(Script::file)
            .collect(Collectors.toSet());
    Function<Located, Stream<Trigger>> starts =
        place -> Triggers.of(snapshot).of(place, step -> !isGivenTo(step, "run")).stream();
    return Closure.<Located>of(
            leaving.isEmpty() ? List.of() : List.of(site),
            place ->
                starts
                    .apply(place)
                    .flatMap(trigger -> trigger.origin().stream())
                    .filter(
                        origin -> origin.file() == site.file() || leaving.contains(origin.file()))
                    .toList())
        .stream()
        .flatMap(starts)
        .flatMap(trigger -> trigger.path().stream())
        .filter(step -> isGivenTo(step, "runOutsideAngular"))
        .flatMap(step -> step.node().stream())
        .findFirst();
  }

  private boolean isGivenTo(Step step, String method) {
    return step.node()
        .flatMap(Node::passedTo)
        .filter(call -> Callees.of(snapshot).of(call).is("@angular/core", "NgZone", method))
        .isPresent();
  }
}
