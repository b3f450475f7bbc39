package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.Level;
import dev.ngshift.engine.analysis.effects.Owner;
import dev.ngshift.engine.analysis.effects.Touch;
import dev.ngshift.engine.analysis.objects.Mutation;
import dev.ngshift.engine.analysis.objects.Mutations;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.objects.trail.Aliases;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The keys that a {@code trackBy} function gives the items of a list, at each check. */
public record TrackKeys(Snapshot snapshot, Term list) {
  /**
   * What can give an item another key: each {@link Mutation} of what the function reads of it, and
   * each {@link Touch} of anything else.
   */
  public Stream<Located> changesTo(FunctionLike trackBy) {
    return Effects.of(snapshot)
        .ofCalling(trackBy)
        .touches()
        .filter(touch -> touch.level() != Level.NONE && !touch.is(Touch.Sort.LOGS))
        .flatMap(
            touch ->
                touch.is(Touch.Sort.READS_STATE) && touch.owner() == Owner.ARGUMENT
                    ? changesOf(touch.place())
                    : Stream.of(touch));
  }

  private Stream<Mutation> changesOf(Node read) {
    Mutations mutations = Mutations.of(snapshot);
    Supplier<Stream<Mutation>> reached =
        () -> Aliases.near(snapshot, list, true).mutations().stream().filter(it -> !it.isInTest());
    String name =
        read instanceof MemberAccess access
            ? access.name()
            : read instanceof Declaration part ? part.name() : "";
    if (name.isEmpty()) {
      return reached.get().filter(it -> !it.property().isEmpty());
    }
    Types types = Types.of(snapshot);
    Type holder =
        read instanceof MemberAccess access ? types.typeOf(access.receiver()) : Type.Opaque.UNKNOWN;
    Type item = holder == Type.Opaque.UNKNOWN ? types.element(list.type(snapshot)) : holder;
    return mutations.toProperty(item, name).stream()
        .filter(
            change ->
                (item != Type.Opaque.UNKNOWN && mutations.typeOf(change) != Type.Opaque.UNKNOWN)
                    || reached.get().anyMatch(it -> it.span().equals(change.span())));
  }
}
