package dev.ngshift.engine.analysis.zone;

import dev.ngshift.engine.analysis.execution.Trigger;
import dev.ngshift.engine.typescript.Node;

/**
 * A change, and a turn that makes it, of which Angular learns only through the zone.
 *
 * @param site the target of the assignment, or the call
 * @param isInView whether the code of a component or directive makes it
 * @param needsOwnTree whether it shows in an overlay, which no mark of the application's roots
 *     reaches
 */
public record UnseenChange(Node site, Trigger trigger, boolean isInView, boolean needsOwnTree) {}
