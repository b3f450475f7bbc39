package dev.ngshift.engine.analysis.teardown;

import dev.ngshift.engine.analysis.streams.Source;
import dev.ngshift.engine.library.Origin;

/** What connects a call that writes with the streams that hear it. */
sealed interface Channel {
  /** The values of one of the workspace's subjects. */
  record Values(Source subject) implements Channel {}

  /** The end of one. */
  record End(Source subject) implements Channel {}

  /** All forms, all stores and so on, which are not told apart. */
  record All(Origin origin) implements Channel {}

  /** What stands in where one side cannot be followed. */
  enum Open implements Channel {
    /** What a stream of unknown origin may be listening to. */
    UNKNOWN_LISTENER,
    /** A write to a subject that cannot be told. */
    UNKNOWN_SUBJECT,
    /** Whatever a call of unknown effect may set off. */
    UNKNOWN_CALL
  }
}
