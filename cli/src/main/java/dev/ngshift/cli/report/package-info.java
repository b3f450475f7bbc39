/** The reports of a run, one class for each format. */
@NullMarked
package dev.ngshift.cli.report;

import org.jspecify.annotations.NullMarked;
