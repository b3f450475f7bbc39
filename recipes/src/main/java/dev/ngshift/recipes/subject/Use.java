package dev.ngshift.recipes.subject;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Node;
import java.util.Optional;

/**
 * What one place does with a {@link Holder}.
 *
 * @param stream the expression that gives the holder's stream: the use, or for a method its call
 * @param whole the call, access or pipe that does it
 * @param fed for {@link Sort#FEED}, the holder whose definition this is part of
 */
record Use(
    Sort sort,
    MemberUse use,
    Located stream,
    Located whole,
    Optional<Holder> fed,
    Optional<Follower> consumer)
    implements Located {
  enum Sort {
    /** {@code next(value)}. */
    WRITE,
    /** {@code next}, as a spec spies on it or asks how it was called. */
    SPY,
    /** {@code value} or {@code getValue()}. */
    READ,
    /** {@code | async}. */
    DISPLAY,
    FEED,
    /** A subscriber that a read or a signal can replace. */
    CONSUMER,
    /** The assignment that gives the field its value. */
    DEFINITION,
    /** Anything for which an observable is enough. */
    STREAM,
    /** {@code complete} in the destroy hook of the one component that shows it. */
    FAREWELL,
    /** {@code complete}, {@code error} and what else only a subject has. */
    CONTROL,
    /** The holder's value goes where it cannot be followed. */
    ESCAPE,
    /** The member is assigned again, spied on or named in a type, or may not be meant. */
    UNKNOWN
  }

  @Override
  public Span span() {
    return use.span();
  }

  boolean needsStream() {
    return sort == Sort.STREAM
        || sort == Sort.ESCAPE
        || fed.filter(holder -> !holder.signal).isPresent();
  }

  /** The value that a write in TypeScript gives. */
  Optional<Node> written() {
    return whole instanceof Call call ? call.argument(0) : Optional.empty();
  }
}
