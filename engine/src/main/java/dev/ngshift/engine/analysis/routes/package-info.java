/** The code that watches routes, and so could tell if they were loaded or nested in another way. */
@NullMarked
package dev.ngshift.engine.analysis.routes;

import org.jspecify.annotations.NullMarked;
