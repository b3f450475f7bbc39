package dev.ngshift.engine.library;

/** What a function or a static method of a library gives an injector. */
public enum Provides implements Fact {
  /** No provider, other than those that it is given. */
  NOTHING,
  /** The tokens in parentheses, each in place of an earlier provider. */
  ONE,
  /** The tokens in parentheses, as multi providers. */
  MANY
}
