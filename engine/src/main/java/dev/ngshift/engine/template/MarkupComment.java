package dev.ngshift.engine.template;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.source.Span;

/** A comment, or a doctype or processing instruction, which Angular drops as well. */
@Released
public final class MarkupComment extends Markup {
  MarkupComment(Span span) {
    super(span);
  }
}
