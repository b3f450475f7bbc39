/** What can start a piece of code, and in which context it then runs. */
@NullMarked
package dev.ngshift.engine.analysis.execution;

import org.jspecify.annotations.NullMarked;
