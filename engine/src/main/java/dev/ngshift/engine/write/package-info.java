/** Writes a run's changes to the workspace, all or none. */
@NullMarked
package dev.ngshift.engine.write;

import org.jspecify.annotations.NullMarked;
