/** What evaluating some code does: nothing, reads, writes, or something that cannot be told. */
@NullMarked
package dev.ngshift.engine.analysis.effects;

import org.jspecify.annotations.NullMarked;
