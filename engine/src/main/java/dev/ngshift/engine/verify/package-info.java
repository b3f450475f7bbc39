/**
 * Lets the workspace's own compiler, tests and formatter work on a result in a scratch copy, and
 * withdraws the fixes that they reject. Nothing else in the engine executes anything.
 */
@NullMarked
package dev.ngshift.engine.verify;

import org.jspecify.annotations.NullMarked;
