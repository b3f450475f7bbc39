/**
 * The findings that a team has accepted for now: the file that records them, and how a run compares
 * with it.
 */
@NullMarked
package dev.ngshift.cli.baseline;

import org.jspecify.annotations.NullMarked;
