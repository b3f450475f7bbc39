package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Declaration;
import java.util.List;
import java.util.Optional;

/**
 * One place that changes what a view shows.
 *
 * @param use the field that is assigned, the object that is changed, or the call
 * @param subject the field's or the property's name, the method that is called, or the shown value
 * @param field the field or variable, if the change assigns it
 * @param silent the triggers after which the view is not checked; none if it always is
 */
public record Change(
    Deed deed, MemberUse use, String subject, Optional<Declaration> field, List<SilentStart> silent)
    implements Located {
  /** What is done. */
  public enum Deed {
    SETS_FIELD,
    /** {@code Object.assign} or a computed key, on an instance of a class. */
    SETS_BY_KEY,
    SETS_PROPERTY,
    CHANGES_IN_PLACE,
    CHANGES_FORM,
    INSERTS_VIEW,
    CHANGES_CONTEXT
  }

  @Override
  public Span span() {
    return use.span();
  }
}
