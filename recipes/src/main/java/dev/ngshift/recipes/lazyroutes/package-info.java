/**
 * The recipe {@code lazy-routes}, which loads a route's component when the route is first visited.
 */
@NullMarked
package dev.ngshift.recipes.lazyroutes;

import org.jspecify.annotations.NullMarked;
