package dev.ngshift.engine.library;

/**
 * Something that can be said of an {@link Api}. An enum implements it for each question, and the
 * data files spell {@code Callback.AT_ONCE} as {@code callback.at-once}.
 */
public interface Fact {
  String name();

  Class<?> getDeclaringClass();
}
