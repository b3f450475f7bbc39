/** What a stream is made of, when it emits and ends, and who subscribes to it. */
@NullMarked
package dev.ngshift.engine.analysis.streams;

import org.jspecify.annotations.NullMarked;
