/**
 * What TypeScript code means: a snapshot of the workspace, and the names, class hierarchies,
 * constants and declared types in it. A question is asked through {@code X.of(snapshot)}, from one
 * thread.
 */
@NullMarked
package dev.ngshift.engine.model;

import org.jspecify.annotations.NullMarked;
