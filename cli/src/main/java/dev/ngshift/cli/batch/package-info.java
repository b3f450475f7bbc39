/**
 * Cuts a result into slices that each stand alone, and keeps a branch and a pull request for each.
 */
@NullMarked
package dev.ngshift.cli.batch;

import org.jspecify.annotations.NullMarked;
