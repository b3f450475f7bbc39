package dev.ngshift.engine.analysis.objects.trail;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Functions;
import dev.ngshift.engine.library.Changes;
import dev.ngshift.engine.library.Moves;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import java.util.List;
import java.util.function.Predicate;

/**
 * Carries an object through a call whose code is not in the workspace, by the {@link Transfer}s of
 * what is called.
 */
record LibraryCall(Trail trail, Term call) {
  private static final String RECEIVER = "this";
  private static final String RESULT = "result";

  void given(int position, Nesting nesting) {
    if (isPipe()) {
      afterStage(position, nesting);
    } else {
      reached(end -> end.isArgument(position), nesting);
      boolean carried =
          transfers().stream()
              .anyMatch(
                  it -> it.from().isArgument(position) && !it.from().keys().contains(Nesting.COPY));
      if (!nesting.startsWith(Nesting.DELIVERED)
          && (!carried || call.runs(trail.snapshot).has(Changes.ARGUMENTS))) {
        trail.add(new Step.Lent(call));
      }
    }
  }

  void calledOn(Nesting nesting) {
    if (isPipe()) {
      afterStage(-1, nesting);
    } else {
      reached(end -> end.slot().equals(RECEIVER), nesting);
    }
  }

  void sourcesOfResult(Nesting nesting) {
    if (isPipe()) {
      trail.from(stage(call.arguments().size() - 1), nesting);
    } else {
      sought(end -> end.slot().equals(RESULT), nesting);
    }
  }

  void sourcesOfCallback(int position, Parameter parameter, Nesting nesting) {
    if (parameter.isRest()) {
      trail.unknown(parameter);
    }
    sought(end -> end.isCallback(position, parameter.position()), nesting);
  }

  private boolean isPipe() {
    return call.runs(trail.snapshot).has(Moves.THROUGH_OPERATORS);
  }

  /**
   * An operator of a pipe stands for the stream that it gives; the source comes before the first.
   */
  private Term stage(int position) {
    return position < 0
        ? call.callee().flatMap(Term::receiver).orElseThrow()
        : call.arguments().get(position);
  }

  private void afterStage(int position, Nesting nesting) {
    if (position == call.arguments().size() - 1) {
      trail.onward(call, nesting);
    } else {
      new LibraryCall(trail, stage(position + 1)).calledOn(nesting);
    }
  }

  /** The object is at some ends: it goes on from them, and may be what the call stores there. */
  private void reached(Predicate<Transfer.End> here, Nesting nesting) {
    for (Transfer transfer : transfers()) {
      if (here.test(transfer.from())) {
        transfer
            .from()
            .unwrap(nesting, Nesting::take)
            .forEach(
                it -> deliver(transfer.to().slot(), transfer.to().wrap(it, Nesting::putUnder)));
      }
      if (here.test(transfer.to())) {
        trace(transfer, nesting);
      }
    }
  }

  private void sought(Predicate<Transfer.End> here, Nesting nesting) {
    transfers().stream().filter(it -> here.test(it.to())).forEach(it -> trace(it, nesting));
  }

  private void trace(Transfer transfer, Nesting nesting) {
    for (Nesting inner : transfer.to().unwrap(nesting, Nesting::find)) {
      termsAt(transfer.from().slot())
          .forEach(it -> trail.from(it, transfer.from().wrap(inner, Nesting::readFrom)));
    }
  }

  private void deliver(String slot, Nesting nesting) {
    int colon = slot.indexOf(':');
    if (slot.equals(RESULT)) {
      trail.onward(call, nesting);
    } else if (slot.equals("lost")) {
      trail.unknown(call);
    } else if (colon < 0) {
      termsAt(slot).forEach(it -> trail.from(it, nesting));
    } else {
      termsAt(slot.substring(0, colon))
          .forEach(it -> intoCallback(it, Integer.parseInt(slot.substring(colon + 1)), nesting));
    }
  }

  private void intoCallback(Term callback, int position, Nesting nesting) {
    Snapshot snapshot = trail.snapshot;
    if (callback.syntax() instanceof ObjectLiteral observer && observer.isPlain()) {
      observer
          .property("next")
          .ifPresent(it -> intoCallback(Term.of(it.initializer().orElse(it)), position, nesting));
      return;
    }
    Term named =
        callback
            .callee()
            .filter(it -> it.name().equals("bind") && callback.arguments().size() == 1)
            .flatMap(Term::receiver)
            .orElse(callback);
    List<FunctionLike> functions =
        named.syntax() instanceof FunctionLike function
            ? List.of(function)
            : named.functions(snapshot);
    functions.stream()
        .flatMap(it -> it.parameters().stream())
        .filter(it -> it.isRest() || it.position() == position)
        .forEach(it -> trail.kept(it, it.isRest() ? nesting.putUnder(Nesting.ELEMENT) : nesting));
    boolean harmless =
        named.type(snapshot) instanceof Type.Primitive
            || (named.syntax() instanceof Node name
                && Callees.of(snapshot).namedBy(name).has(Moves.NOTHING));
    if (functions.isEmpty()
        ? !harmless
        : named.declarations(snapshot).stream()
            .anyMatch(
                it -> !(it instanceof FunctionLike) && Functions.isReplaceable(snapshot, it))) {
      trail.unknown(callback);
    }
  }

  private List<Term> termsAt(String slot) {
    if (slot.equals(RECEIVER)) {
      Term pipe =
          call.around()
              .filter(it -> it.arguments().contains(call) && new LibraryCall(trail, it).isPipe())
              .orElse(null);
      return pipe == null
          ? call.callee().flatMap(Term::receiver).stream().toList()
          : List.of(new LibraryCall(trail, pipe).stage(pipe.arguments().indexOf(call) - 1));
    }
    return slot.equals("*")
        ? call.arguments()
        : call.arguments().stream().skip(Integer.parseInt(slot)).limit(1).toList();
  }

  /** The transfers of this call. Where they are not known, the trail says so. */
  private List<Transfer> transfers() {
    List<Transfer> known =
        Transfer.of(call.runs(trail.snapshot).facts(), call.arguments().size()).orElse(null);
    // An operator that is kept in a variable gets its stream elsewhere.
    boolean lacksReceiver =
        known != null
            && known.stream().anyMatch(it -> it.from().slot().equals(RECEIVER))
            && termsAt(RECEIVER).isEmpty();
    if (known == null || lacksReceiver) {
      trail.throughLibrary(call);
    }
    return known == null ? List.of() : known;
  }
}
