/** Marks that tell what recipes outside this project may rely on. */
@NullMarked
package dev.ngshift.engine.api;

import org.jspecify.annotations.NullMarked;
