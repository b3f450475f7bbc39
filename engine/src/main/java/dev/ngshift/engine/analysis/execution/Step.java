package dev.ngshift.engine.analysis.execution;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Node;
import java.util.Optional;

/**
 * One routine on the way from a trigger to a site.
 *
 * @param site the place in the routine at which the way goes on, or ends
 * @param certain false if a receiver's type is unknown, so that the site may mean other code
 * @param keepsThis whether the next routine runs on the same {@code this}
 */
public record Step(Routine routine, Located site, Way way, boolean certain, boolean keepsThis)
    implements Lead {
  /** How a site leads to the next routine. */
  public enum Way {
    /** It does not: this is the site that was asked about. */
    END,
    /** It calls it, or reads its getter. */
    CALL,
    /** It assigns to its setter. */
    ASSIGNMENT,
    /** It builds an instance, by {@code new} or {@code super}. */
    CONSTRUCTION,
    /** It hands it to code that calls it before returning. */
    CALLBACK,
    /** The same, where no signal is tracked. */
    UNTRACKED,
    /** It subscribes to a stream that may deliver at once. */
    SUBSCRIBING,
    /** It makes a subject or an emitter deliver. */
    EMISSION,
    /** It hands it to code that is not known to wait. */
    POSSIBLY
  }

  static Step at(Node site, Way way, boolean certain, boolean keepsThis) {
    return new Step(Routine.around(site), site, way, certain, keepsThis);
  }

  /** The step that evaluates a use; empty if its file could not be analysed. */
  static Optional<Step> at(MemberUse use, Way way, boolean keepsThis) {
    return Routine.around(use)
        .map(routine -> new Step(routine, use.syntax(), way, use.certain(), keepsThis));
  }

  /** Whether the site, when it is evaluated, is known to run the next routine at once. */
  public boolean isDefinite() {
    return certain && way != Way.POSSIBLY && way != Way.SUBSCRIBING && way != Way.EMISSION;
  }

  /** The site, if it is in TypeScript. */
  public Optional<Node> node() {
    return site instanceof Node node ? Optional.of(node) : Optional.empty();
  }
}
