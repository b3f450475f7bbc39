package dev.ngshift.engine.template;

import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;

/** A fault in a template or an expression. */
public record TemplateError(Span span, String message) implements Located {}
