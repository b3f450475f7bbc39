/**
 * A step of the build, and no part of the product: it does ahead of time what the JVM would do for
 * each lambda and record in every run.
 */
@NullMarked
package dev.ngshift.prelink;

import org.jspecify.annotations.NullMarked;
