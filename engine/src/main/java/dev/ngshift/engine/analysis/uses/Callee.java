package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Fact;
import dev.ngshift.engine.library.Facts;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.FunctionLike;
import java.util.List;

/** Whose code a call runs. */
public sealed interface Callee {
  /**
   * Code of the workspace.
   *
   * @param functions all that the call can mean; none for a class without a constructor
   */
  record Workspace(List<FunctionLike> functions) implements Callee {}

  /** Code of a library, of the language or of the DOM. Its facts may be none. */
  record Library(Api api, @Override Facts facts) implements Callee {}

  /** Any code at all: a parameter, a field that can be replaced, a receiver without a type. */
  record Unknown(Span place) implements Callee {}

  /** What the catalogue says of it, which is nothing unless it is a library's. */
  default Facts facts() {
    return Facts.NONE;
  }

  default boolean has(Fact fact) {
    return facts().has(fact);
  }

  /** Whether it is a certain export of a library. */
  default boolean is(String module, String name) {
    return is(module, "", name);
  }

  /** Whether it is a certain member, named by the very class that the receiver is typed as. */
  default boolean is(String module, String owner, String member) {
    return this instanceof Library library && library.api().is(module, owner, member);
  }
}
