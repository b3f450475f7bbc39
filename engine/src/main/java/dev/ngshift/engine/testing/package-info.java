/**
 * The harness for recipe tests. It needs no test framework, and checks the engine's invariants on
 * every run.
 */
@NullMarked
package dev.ngshift.engine.testing;

import org.jspecify.annotations.NullMarked;
