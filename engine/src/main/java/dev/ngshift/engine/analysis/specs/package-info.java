/** What a spec builds, replaces and checks, and in which order. */
@NullMarked
package dev.ngshift.engine.analysis.specs;

import org.jspecify.annotations.NullMarked;
