/**
 * Text and places in it: files as they were saved, strings embedded in them, and spans. Offsets are
 * UTF-16 code units.
 */
@NullMarked
package dev.ngshift.engine.source;

import org.jspecify.annotations.NullMarked;
