package dev.ngshift.engine.analysis.effects;

import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import java.util.Optional;

/**
 * One thing that code does to state that it has not made itself.
 *
 * @param owner whose object is read or written
 * @param place where it happens, perhaps in a function that the code calls
 * @param entry the part of the code that was asked about that leads there
 * @param state the variable or member that is read or written, or that holds the object, where the
 *     workspace declares one
 */
public record Touch(Sort sort, Owner owner, Node place, Node entry, Optional<Declaration> state)
    implements Located {
  /** What is done. */
  public enum Sort {
    THROWS(Level.NONE),
    /** It asks an injector. What creating the dependency does is listed too. */
    INJECTS(Level.NONE),
    /** A variable, a property or the contents of an object that can change. */
    READS_STATE(Level.READS),
    READS_SIGNAL(Level.READS),
    /** The clock, chance, the page, storage or a library's own state. */
    READS_OUTSIDE(Level.READS),
    WRITES_STATE(Level.WRITES),
    WRITES_SIGNAL(Level.WRITES),
    WRITES_OUTSIDE(Level.WRITES),
    /**
     * A timer, a listener, a promise's callback or an {@code await}. What runs later is left out.
     */
    SCHEDULES(Level.WRITES),
    LOGS(Level.WRITES),
    /** An emission, an event or a subscription. What the other end then does is left out. */
    NOTIFIES(Level.WRITES),
    /** A stream is completed, or a subscription ended. */
    ENDS(Level.WRITES),
    UNKNOWN(Level.UNKNOWN);

    private final Level level;

    Sort(Level level) {
      this.level = level;
    }
  }

  public Level level() {
    return sort.level;
  }

  public boolean is(Sort wanted) {
    return sort == wanted;
  }

  @Override
  public Span span() {
    return place.span();
  }
}
