package dev.ngshift.engine.template;

import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;

/**
 * A name that a template declares.
 *
 * @param span where it is declared; for a loop's implicit variables, the block's header
 * @param owner the element, block or {@code @let} that declares it
 * @param key for a reference, its {@code exportAs} or nothing; for a context variable, the
 *     context's key; for a block's, its {@link Block.Variable#meaning}
 */
public record TemplateVariable(Span span, String name, Sort sort, Markup owner, String key)
    implements Located {
  /** How a variable is declared. */
  public enum Sort {
    /** {@code #name}. */
    REFERENCE,
    /** {@code let-name} on a template. */
    CONTEXT,
    /** In a structural attribute. */
    MICROSYNTAX,
    BLOCK,
    LET
  }
}
