/**
 * What an expression in code or in a template gives, whether that is new, and what changes it in
 * place. Where classes are listed, and which of them a value may be.
 */
@NullMarked
package dev.ngshift.engine.analysis.objects;

import org.jspecify.annotations.NullMarked;
