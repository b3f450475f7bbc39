package dev.ngshift.engine.analysis.objects.trail;

import dev.ngshift.engine.analysis.objects.Mutation;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Declaration;

/** A place that is still to be searched, or something that the search has found. */
sealed interface Step {
  /** Where an expression gets its value from. */
  record From(Term term, Nesting nesting) implements Step {}

  /** Where the value of an expression goes. */
  record Onward(Term term, Nesting nesting) implements Step {}

  /** What is stored in a variable, parameter or member. */
  record Filled(Declaration holder, Nesting nesting) implements Step {}

  /** Where a variable, parameter or member is read. */
  record Kept(Declaration holder, Nesting nesting) implements Step {}

  record Changed(Mutation mutation) implements Step {}

  /** A loop or a library's call that may read or change all that lies in a value. */
  record Lent(Term place) implements Step {}

  /** A type that the object has on its way. */
  record Typed(Type type) implements Step {}

  /** A place beyond which anything may happen to the object. */
  record Unknown(Span place) implements Step {}

  /** A place at which the way is {@link Mark#LOOSE}. */
  record Carried(Span place) implements Step {}

  /** What holds of the whole way. */
  enum Mark implements Step {
    /** Angular or RxJS carries the object, from or to any other place in the workspace. */
    LOOSE,
    /** The object comes from where other instances can get it too. */
    SHARED,
    /** Some of the places may have another object. */
    APPROXIMATE
  }
}
