package dev.ngshift.recipes.subject;

import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The partial conversion: the subject stays for its subscribers, and its displays and reads move to
 * a signal. That subscribes first, so it has each value before any of them.
 */
final class SignalBeside {
  private final Snapshot snapshot;
  private final Holder subject;
  private final Contracts contracts;

  /** The subject and its faces in its own class, as far as they are displayed or read. */
  private final List<Holder> faces;

  SignalBeside(Snapshot snapshot, Holder subject) {
    this.snapshot = snapshot;
    this.subject = subject;
    this.contracts = new Contracts(snapshot);
    this.faces =
        subject.withDownstream(Holder::isTwin).stream()
            .filter(
                face ->
                    !face.uses(Use.Sort.DISPLAY).isEmpty()
                        || (face == subject && !face.uses(Use.Sort.READ).isEmpty()))
            .filter(
                face -> face.uses(Use.Sort.UNKNOWN).isEmpty() && !face.definition.takesArguments())
            .filter(
                face ->
                    !contracts.isBound(face.member(), false) && contracts.binding(face).isEmpty())
            .toList();
  }

  /** Whether a subject has its signal already, and so is in its last form. */
  static boolean isThere(Snapshot snapshot, Holder subject) {
    return subject.keptForSubscribers
        && subject.uses.stream()
            .anyMatch(
                use ->
                    use.stream() instanceof Node stream
                        && subject.definition.owner().contains(stream)
                        && stream
                            .passedTo()
                            .filter(call -> Streams.of(snapshot).is(call, StreamMethod.SIGNAL))
                            .isPresent());
  }

  List<Use> displays() {
    return faces.stream().flatMap(face -> face.uses(Use.Sort.DISPLAY).stream()).toList();
  }

  boolean isPossible() {
    StateAccess access = new StateAccess(snapshot, subject);
    return !displays().isEmpty()
        && !subject.definition.isLate()
        && !subject.member().isStatic()
        && (subject.definition.assignment().isEmpty() || subject.valueType().isPresent())
        && !access.hasTrackedWrites()
        && !access.isWrittenByOwnSubscriber()
        && (!repeatsMatter() || snapshot.version().atLeast(18, 1));
  }

  private boolean repeatsMatter() {
    return new Repeats(snapshot).matterForSubject(subject, displays());
  }

  void apply(Edits edits) {
    Holder model = faces.get(faces.size() - 1);
    Names names = new Names(snapshot, List.of());
    String name = names.beside(model, displays());
    List<String> options = new ArrayList<>(List.of("requireSync: true"));
    if (contracts.withoutInjector(subject.definition).isPresent()
        || !InjectionContexts.of(snapshot).constructionsOf(subject.definition.owner()).isEmpty()) {
      options.add("manualCleanup: true");
    }
    if (repeatsMatter()) {
      options.add("equal: () => false");
    }
    Declaration like =
        faces.stream()
            .map(Holder::member)
            .max(Comparator.comparing(Bridge::visibility))
            .orElseThrow();
    Bridge.addField(
        edits,
        subject,
        like,
        name,
        () -> edits.use(like, "@angular/core", "Signal"),
        "%s(this.%s, %s)"
            .formatted(
                edits.use(like, "@angular/core/rxjs-interop", "toSignal"),
                subject.member().name(),
                edits.layout(like).braces(String.join(", ", options))));
    Displays displays = new Displays(snapshot, edits);
    faces.forEach(
        face ->
            face.uses(Use.Sort.DISPLAY).forEach(use -> displays.convert(face, use, name, "()")));
    if (faces.contains(subject)) {
      new StateAccess(snapshot, subject).moveReads(edits, name);
    }
    names.claim(edits);
  }
}
