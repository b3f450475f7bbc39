package dev.ngshift.recipes.signalstate;

import dev.ngshift.engine.analysis.views.Change;
import dev.ngshift.engine.analysis.views.Fixtures;
import dev.ngshift.engine.analysis.views.ShownView;
import dev.ngshift.engine.analysis.views.ShownViews;
import dev.ngshift.engine.analysis.views.SilentStart;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Node;
import java.util.ArrayList;
import java.util.List;

/**
 * A change to what an eager view shows, after which that view is not always checked.
 *
 * @param starts the ways in which it then comes about
 */
record SilentChange(ShownView view, Change change, List<SilentStart> starts) {
  static List<SilentChange> all(Snapshot snapshot) {
    ShownViews views = ShownViews.of(snapshot);
    List<SilentChange> all = new ArrayList<>();
    for (ShownView view : views.checkedWith(views.components(false))) {
      // A guess at a change is worth a mark only where it is all that the view has to fear.
      boolean guessing = view.blindSpots().isEmpty();
      for (Change change : view.changes()) {
        List<SilentStart> starts =
            change.silent().stream().filter(it -> !isLeftToSpec(snapshot, view, it)).toList();
        if (!starts.isEmpty() && (change.use().certain() || guessing)) {
          all.add(new SilentChange(view, change, starts));
        }
      }
    }
    return all;
  }

  /** A spec that has the component's own fixture can mark the view itself. */
  private static boolean isLeftToSpec(Snapshot snapshot, ShownView view, SilentStart start) {
    return start.sort() == SilentStart.Sort.SPEC
        && (!view.part().isTemplate()
            || new Fixtures(snapshot, view.part().type()).at((Node) start.place()).isPresent());
  }
}
