package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.source.Span;

/**
 * A place where a view depends on something whose changes cannot be listed.
 *
 * @param subject the name or the code that it is about
 */
public record BlindSpot(Sort sort, Span place, String subject) {
  /** Why they cannot. */
  public enum Sort {
    /** The time, the DOM, or a library's state that is known to change. */
    CHANGING_STATE,
    /** A library's or the browser's state that may. */
    FOREIGN_STATE,
    UNKNOWN_FUNCTION,
    /** A getter of an object literal, or a field that a decorator may compute. */
    HIDDEN_ACCESSOR,
    UNTRACKED_SIGNAL,
    CONTENT_QUERY,
    /** Another class's input, whose binding marks only that class's view. */
    FOREIGN_INPUT,
    /** A write through another type that the instance is taken as. */
    WRITE_THROUGH_OTHER_TYPE,
    FOREIGN_FORM,
    FORM_HANDED_OUT,
    ASYNC_VALIDATOR,
    /** All of an object is read, and its type is one that is changed somewhere. */
    WHOLE_OBJECT,
    /** The trail of a shown object ends at the place. */
    LOST_OBJECT,
    CHECK_HOOK,
    /** An outlet, a component that is chosen at run time, or a template without a known scope. */
    DYNAMIC_CONTENT,
    CONTAINER_HANDED_OUT,
    INSTANCE_HANDED_OUT,
    LIBRARY_DIRECTIVE,
    MISSING_LIBRARY,
    UNREAD_FILE
  }
}
