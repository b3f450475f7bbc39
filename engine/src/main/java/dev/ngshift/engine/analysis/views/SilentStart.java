package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Node;
import java.util.Optional;

/**
 * A way in which a change comes about without the view being checked afterwards.
 *
 * @param place the callback, call, binding or method at which it starts
 * @param entry the first code on the way that runs on the shown instance and in the turn of the
 *     change, which is where a mark would help; empty if there is none
 */
public record SilentStart(Sort sort, Located place, Optional<Node> entry) {
  /** What starts it. */
  public enum Sort {
    /** The change itself, which other code makes. */
    ELSEWHERE,
    AWAIT,
    CALLBACK,
    /** Angular or a library calls a method. */
    CALLED_FROM_OUTSIDE,
    /** A hook that runs when the view has been checked. */
    AFTER_THE_CHECK,
    /** Other code calls a method or sets a property. */
    OTHER_CODE,
    OTHER_TEMPLATE,
    /** A subscriber to the route, which runs before the first check and again on a reuse. */
    ROUTE,
    /** A subscriber to a form of this view, which as a rule its listeners change. */
    OWN_FORM,
    /** A step of a spec between two checks. */
    SPEC
  }
}
