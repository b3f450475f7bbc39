package dev.ngshift.recipes.shared.functional;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.FunctionLike;
import java.util.Map;
import java.util.Optional;

/** What a kind of function adds to the plain translation of a class. */
public interface FunctionForm {
  /**
   * The name of the function for a method that Angular calls, given the one made from the class's
   * name.
   */
  String name(FunctionLike entry, String fromClass);

  /** Its type, such as {@code CanActivateFn}; empty unless the method is known to fit it. */
  Optional<String> annotation(FunctionLike entry, Edits edits);

  /** Whether a function always runs in an injection context that is fit for this one too. */
  default boolean mayBeCalledBy(FunctionLike caller) {
    return false;
  }

  /** Whether Angular creates an instance only when it is about to call it. */
  default boolean isCreatedWhenCalled() {
    return false;
  }

  /** Further parts of the class to replace. */
  default Map<Span, String> replacements(Edits edits) {
    return Map.of();
  }

  /** Mends the arguments of a spec's call of the method. */
  default void mendCall(Call call, Edits edits) {}
}
