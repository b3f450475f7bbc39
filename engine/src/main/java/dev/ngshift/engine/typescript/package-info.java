/**
 * TypeScript's own parser, hosted in GraalJS, and the immutable Java trees that it yields. No Graal
 * value leaves this package.
 */
@NullMarked
package dev.ngshift.engine.typescript;

import org.jspecify.annotations.NullMarked;
