/**
 * Turns a class that Angular calls through one or two methods into functions: what guards,
 * resolvers and interceptors share.
 */
@NullMarked
package dev.ngshift.recipes.shared.functional;

import org.jspecify.annotations.NullMarked;
