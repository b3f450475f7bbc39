/**
 * What the tests and the benchmark stand on: tools installed from npm, scratch copies of
 * workspaces, and a real library.
 */
@NullMarked
package dev.ngshift.corpus;

import org.jspecify.annotations.NullMarked;
