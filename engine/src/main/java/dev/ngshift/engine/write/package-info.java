/**
 * Writes a run's changes to the workspace, all or none, and keeps the journals from which they are
 * undone.
 */
@NullMarked
package dev.ngshift.engine.write;

import org.jspecify.annotations.NullMarked;
