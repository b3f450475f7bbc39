package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.execution.Trigger;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.streams.Arrival;
import dev.ngshift.engine.analysis.streams.Source;
import dev.ngshift.engine.analysis.streams.StreamCallback;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.FormUse;
import dev.ngshift.engine.library.Origin;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.Optional;

/**
 * Sorts the subscribers of a class by what makes their streams deliver after they have subscribed.
 */
record LaterValues(Snapshot snapshot, AngularClass owner, boolean ownView) {
  /** The kind of silent start that an emission is; empty if nothing comes later. */
  Optional<SilentStart.Sort> sortOf(Trigger trigger) {
    StreamCallback callback =
        trigger.place() instanceof Node node
            ? Streams.of(snapshot).callback(node).orElse(null)
            : null;
    if (callback == null) {
      return Optional.of(SilentStart.Sort.CALLBACK);
    }
    List<Source> later =
        callback.arrivals().stream()
            .filter(it -> it.when() != Arrival.When.SUBSCRIBING)
            .map(Arrival::source)
            .toList();
    if (later.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        later.stream().allMatch(it -> it.origin() == Origin.ROUTE)
            ? SilentStart.Sort.ROUTE
            : later.stream().allMatch(this::isBoundForm)
                ? SilentStart.Sort.OWN_FORM
                : SilentStart.Sort.CALLBACK);
  }

  private boolean isBoundForm(Source source) {
    Term root = source.place() instanceof Node node ? Term.of(node).root() : null;
    return ownView
        && source.origin() == Origin.FORM
        && root != null
        && root.isOnSelf()
        && root.declarations(snapshot).stream()
            .flatMap(form -> CallGraph.of(snapshot).usesOf(form).stream())
            .anyMatch(
                use ->
                    use instanceof MemberUse.InTemplate bound
                        && bound.owner().equals(owner)
                        && Catalogue.of(snapshot.workspace())
                            .about(new Api(Api.ANY, "input", Term.inputOf(bound.binding())))
                            .has(FormUse.BINDS));
  }
}
