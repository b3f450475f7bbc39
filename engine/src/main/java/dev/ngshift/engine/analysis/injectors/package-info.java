/**
 * What a program can tell of its injectors: a second copy of a module, or another order of
 * providers.
 */
@NullMarked
package dev.ngshift.engine.analysis.injectors;

import org.jspecify.annotations.NullMarked;
