/**
 * The recipe {@code functional-interceptors}: {@code HttpClientModule} becomes {@code
 * provideHttpClient}, and interceptor classes become functions in the same order.
 */
@NullMarked
package dev.ngshift.recipes.interceptors;

import org.jspecify.annotations.NullMarked;
