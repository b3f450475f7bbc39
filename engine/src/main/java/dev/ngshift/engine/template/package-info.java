/**
 * A lossless parser for Angular templates and their expressions, from Angular 12 on. Every node has
 * a span, and faults are collected, never thrown.
 */
@NullMarked
package dev.ngshift.engine.template;

import org.jspecify.annotations.NullMarked;
