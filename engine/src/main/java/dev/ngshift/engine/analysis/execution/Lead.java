package dev.ngshift.engine.analysis.execution;

import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Call;
import java.util.Optional;

/** One answer to what runs a routine: other code, or something outside the workspace's code. */
sealed interface Lead permits Step, Lead.Start {
  /**
   * A turn begins with the routine.
   *
   * @param receiver the call that was handed the routine as a callback
   * @param keepsThis whether {@code this} at the place is the routine's own
   */
  record Start(Cause cause, Located place, Optional<Call> receiver, boolean keepsThis)
      implements Lead {
    Start(Cause cause, Located place) {
      this(cause, place, Optional.empty(), true);
    }
  }
}
