package dev.ngshift.recipes.derivedstate;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.FixedState;
import dev.ngshift.engine.analysis.effects.Footprint;
import dev.ngshift.engine.analysis.effects.Level;
import dev.ngshift.engine.analysis.effects.Touch;
import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.objects.trail.InPlaceChanges;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.library.Effect;
import dev.ngshift.engine.library.Moves;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.shared.signals.Verdict;
import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What some code reads and does, as far as that decides whether a {@code computed} can run it. */
record Calculation(Snapshot snapshot, Footprint footprint) {
  /** The signals that it reads, each with its declaration where the workspace has that. */
  Stream<Touch> signals() {
    return footprint.touches().filter(it -> it.is(Touch.Sort.READS_SIGNAL));
  }

  Optional<Verdict> obstacle() {
    return footprint
        .first(it -> it.level().mayWrite() || it.is(Touch.Sort.INJECTS) || readsPlainState(it))
        .map(
            it ->
                Verdict.manual(
                    it.level() == Level.READS
                        ? DerivedReason.DEPENDS_ON_PLAIN_STATE
                        : DerivedReason.DOES_MORE_THAN_DERIVE,
                    it));
  }

  /** A field, a variable, the world outside, or a library's object such as a form. */
  private boolean readsPlainState(Touch touch) {
    if (!touch.is(Touch.Sort.READS_STATE)) {
      return touch.is(Touch.Sort.READS_OUTSIDE);
    }
    Declaration state = touch.state().orElse(null);
    boolean held =
        state != null
            && (state.owner().isPresent()
                ? state.isStatic()
                    || InjectionContexts.of(snapshot).isCreatedByAngular(state.owner().get())
                : state.is(Kind.VARIABLE_DECLARATION)
                    && touch.place() instanceof Identifier
                    && state.ancestor(FunctionLike.class).isEmpty());
    return (state != null
            && held
            && !(state instanceof FunctionLike)
            && !FixedState.of(snapshot).isFixed(state))
        || receiverOf(touch.place()).filter(this::isLibrarysObject).isPresent();
  }

  private boolean isLibrarysObject(Node value) {
    Type type = Types.of(snapshot).typeOf(value).nonNull();
    return type == Type.Opaque.FOREIGN
        || (type instanceof Type.Named named
            && named.symbol() instanceof Symbol.Imported
            && Symbols.of(snapshot)
                .declaration(named.symbol())
                .filter(it -> !(it instanceof ClassDeclaration))
                .isEmpty());
  }

  private static Optional<Node> receiverOf(Node place) {
    return place instanceof MemberAccess access
        ? Optional.of(access.receiver())
        : place.as(Call.class).flatMap(Call::receiver);
  }

  /** What may change an object that it reads, without any signal telling of it. */
  Optional<Located> changeInPlace() {
    return footprint
        .touches()
        .filter(it -> it.is(Touch.Sort.READS_STATE))
        .map(Touch::place)
        .distinct()
        .flatMap(this::changesTo)
        .findFirst();
  }

  /** A place is a property, a call of a method, or an object that is read as a whole. */
  private Stream<Located> changesTo(Node place) {
    InPlaceChanges changes = new InPlaceChanges(snapshot);
    Stream<Located> inReceiver =
        receiverOf(place)
            .filter(
                it ->
                    !it.is(Kind.THIS_KEYWORD)
                        && Types.export(Symbols.of(snapshot).resolve(it)).isEmpty())
            .filter(
                it ->
                    !(place instanceof Call call)
                        || Callees.of(snapshot).of(call).has(Effect.READS))
            .flatMap(
                it ->
                    changes.toProperty(
                        Term.of(it), place instanceof MemberAccess access ? access.name() : ""))
            .stream();
    if (place.is(Kind.OBJECT_BINDING_PATTERN)) {
      return place.children(Declaration.class).stream()
          .flatMap(
              it ->
                  changes
                      .toProperty(
                          Term.of(place),
                          it.children().get(0) instanceof Identifier key ? key.name() : "")
                      .stream());
    }
    boolean deep =
        place
            .passedTo()
            .filter(call -> Callees.of(snapshot).of(call).has(Moves.NOTHING))
            .isPresent();
    boolean whole =
        place.passedTo().filter(call -> Callees.of(snapshot).of(call).has(Effect.READS)).isPresent()
            || receiverOf(place).isEmpty()
            || Set.of(
                    Kind.SPREAD_ELEMENT,
                    Kind.SPREAD_ASSIGNMENT,
                    Kind.FOR_OF_STATEMENT,
                    Kind.FOR_IN_STATEMENT)
                .contains(place.wrapped().parent().kind())
            || (place.wrapped().parent() instanceof Binary test
                && test.operator() == Kind.IN_KEYWORD);
    return Stream.concat(
        inReceiver, whole ? changes.toWhole(Term.of(place), deep).stream() : Stream.empty());
  }

  /** Whether a signal is one of a class's inputs, or is computed from those alone. */
  boolean follows(Touch signal, Collection<Declaration> inputs) {
    return signal
            .state()
            .filter(
                it ->
                    (inputs.contains(it) && isInput(snapshot, it))
                        || isComputedFrom(it, inputs, signal))
            .isPresent()
        && signal.place() instanceof Call call
        && isOnThis(call);
  }

  private static boolean isOnThis(Call read) {
    return Term.of(read.callee()).isOnSelf() || read.receiver().isEmpty();
  }

  private boolean isComputedFrom(Declaration field, Collection<Declaration> inputs, Touch read) {
    return field
        .initializer()
        .flatMap(value -> Symbols.of(snapshot).callTo(value, "@angular/core", "computed"))
        .flatMap(call -> call.argument(0))
        .filter(
            function ->
                function.end() <= read.start() && function.script() == read.place().script())
        .map(function -> new Calculation(snapshot, Effects.of(snapshot).ofCalling(function)))
        .filter(inner -> inner.signals().allMatch(it -> follows(it, inputs)))
        .isPresent();
  }

  /** Whether a field is a signal input, which only its bindings change. */
  static boolean isInput(Snapshot snapshot, Declaration field) {
    return field
        .initializer()
        .flatMap(it -> it.as(Call.class))
        .filter(
            call ->
                Symbols.of(snapshot).resolve(call.receiver().orElse(call.callee())).isCore("input"))
        .isPresent();
  }
}
