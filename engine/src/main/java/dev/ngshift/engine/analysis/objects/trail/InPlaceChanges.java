package dev.ngshift.engine.analysis.objects.trail;

import dev.ngshift.engine.analysis.objects.Mutation;
import dev.ngshift.engine.analysis.objects.Mutations;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.source.Located;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Tells whether what code reads in an object stays as it is. Each answer is a change in place, or
 * else the place beyond which the object cannot be followed.
 */
public record InPlaceChanges(Snapshot snapshot) {
  /** What may change one property of a value; for an empty name, any. */
  public Optional<Located> toProperty(Term holder, String name) {
    Lookalikes lookalikes = new Lookalikes(snapshot);
    return name.isEmpty() || name.equals("length") || name.equals("size")
        ? toWhole(holder, false)
        : first(
            holder,
            Aliases.of(snapshot, holder, false),
            it -> it.property().equals(name) || lookalikes.setsAnyKey(it),
            () -> lookalikes.toProperty(holder, name));
  }

  /**
   * What may change the elements or properties of a value.
   *
   * @param deep whether what lies in those counts too
   */
  public Optional<Located> toWhole(Term value, boolean deep) {
    Aliases aliases = Aliases.of(snapshot, value, deep);
    Type type = value.type(snapshot);
    boolean isOpen = !aliases.isComplete() && (deep || !Lookalikes.isList(type));
    return first(value, aliases, it -> true, () -> new Lookalikes(snapshot).toWhole(value))
        .or(
            () ->
                Optional.<Located>of(value)
                    .filter(it -> isOpen && Mutations.of(snapshot).mayChange(type.nonNull())));
  }

  private Optional<Located> first(
      Term value, Aliases aliases, Predicate<Mutation> matters, Supplier<Stream<Mutation>> alike) {
    return aliases.mutations().stream()
        .filter(matters)
        .<Located>map(it -> it)
        .findFirst()
        .or(aliases::unknown)
        .or(
            () ->
                aliases.isComplete()
                    ? Optional.empty()
                    : alike
                        .get()
                        .filter(it -> new Lookalikes(snapshot).canReach(it, value, aliases))
                        .findFirst());
  }
}
