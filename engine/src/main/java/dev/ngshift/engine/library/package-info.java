/**
 * What libraries do, by package, owner and member. The facts are data files beside {@code
 * Catalogue}; each enum that implements {@code Fact} holds the words for one question.
 */
@NullMarked
package dev.ngshift.engine.library;

import org.jspecify.annotations.NullMarked;
