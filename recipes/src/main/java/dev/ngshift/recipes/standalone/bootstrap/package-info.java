/** Starts the application, and its server, without a root module. */
@NullMarked
package dev.ngshift.recipes.standalone.bootstrap;

import org.jspecify.annotations.NullMarked;
