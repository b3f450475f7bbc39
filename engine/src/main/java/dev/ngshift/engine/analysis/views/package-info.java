/**
 * All that a view shows, with every change to it and what starts that change, and the places where
 * that cannot be told. {@code ShownViews} is the way in.
 */
@NullMarked
package dev.ngshift.engine.analysis.views;

import org.jspecify.annotations.NullMarked;
