/**
 * What injectors are given: providers, routes, and the effects of modules, also those of libraries.
 */
@NullMarked
package dev.ngshift.engine.model.injectors;

import org.jspecify.annotations.NullMarked;
