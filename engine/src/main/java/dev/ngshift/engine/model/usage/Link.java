package dev.ngshift.engine.model.usage;

import dev.ngshift.engine.source.Located;

/**
 * One routine runs another, or hands it to something that may.
 *
 * @param site the call, access or callback in the first routine
 * @param certain false if the receiver's type is unknown, so that the site may mean something else
 */
public record Link(Routine from, Routine to, Located site, Timing timing, boolean certain) {
  /** Whether the second routine can run before the first has returned. */
  public boolean canBeSynchronous() {
    return timing != Timing.LATER;
  }
}
