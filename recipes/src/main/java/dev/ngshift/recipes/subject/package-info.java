/**
 * The recipe {@code subject-to-signal}. {@code StateGraph} follows each subject through the
 * workspace and decides which members become signals; {@code Conversion} writes one connected part
 * of it.
 */
@NullMarked
package dev.ngshift.recipes.subject;

import org.jspecify.annotations.NullMarked;
