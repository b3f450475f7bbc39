package dev.ngshift.recipes.subject;

import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.streams.Arrival;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Link;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Habits;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.shared.signals.ReservedWords;
import dev.ngshift.recipes.shared.signals.SignalReads;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns one subject's writes into {@code set} and {@code update}, and its reads into calls. */
final class StateAccess {
  private final Snapshot snapshot;
  private final Holder subject;
  private final Triggers triggers;
  private final List<Use> writes;
  private final List<Use> reads;
  private @Nullable Set<Routine> writers;

  StateAccess(Snapshot snapshot, Holder subject) {
    this.snapshot = snapshot;
    this.subject = subject;
    this.triggers = Triggers.of(snapshot);
    this.writes = subject.throughAliases(Use.Sort.WRITE);
    this.reads = subject.throughAliases(Use.Sort.READ);
  }

  /** A read or write that has no form that compiles. */
  Optional<Obstacle> obstacle() {
    for (Use write : writes) {
      if (needsUntracked(write)
          && !(write.whole() instanceof Call call && fitsInCallback(call, List.of()))) {
        return Optional.of(
            new Obstacle(
                write.whole() instanceof Call
                    ? SubjectReason.SUBJECT_NARROWING_LOST
                    : SubjectReason.SUBJECT_WRITTEN_WHILE_RENDERING,
                write));
      }
    }
    return subject.withDownstream(Holder::isWritable).stream()
        .flatMap(holder -> calls(holder, holder.member().name()).lost().stream())
        .findFirst()
        .map(place -> new Obstacle(SubjectReason.SUBJECT_NARROWING_LOST, place));
  }

  /** The writes that can run where a signal refuses one. */
  List<Use> writesWhileRendering() {
    return writes.stream()
        .filter(write -> runsIn(write, Cause.RENDER) || runsIn(write, Cause.COMPUTED))
        .toList();
  }

  /** Whether a write runs where a signal would refuse it, or take it only with leave. */
  boolean hasTrackedWrites() {
    return writes.stream().anyMatch(this::needsUntracked);
  }

  /** Later subscribers then get the two values in the wrong order, and end with the older one. */
  boolean isWrittenByOwnSubscriber() {
    return writes.stream()
        .flatMap(write -> triggers.of(write.use()).stream())
        .filter(trigger -> trigger.cause() == Cause.EMISSION)
        .flatMap(trigger -> Streams.of(snapshot).callback((Node) trigger.place()).stream())
        .flatMap(callback -> callback.arrivals().stream())
        .anyMatch(
            it -> it.when() == Arrival.When.WRITE && it.source().place() == subject.creation());
  }

  /** Has the subject's own reads call a signal beside it, if all can without more ado. */
  void moveReads(Edits edits, String name) {
    List<Use> moved =
        subject.uses(Use.Sort.READ).stream()
            .filter(read -> !triggers.isTracked(read.use()) && !read.isInTest())
            .filter(read -> writes.stream().noneMatch(write -> write.whole().contains(read)))
            .toList();
    SignalReads calls =
        new SignalReads(snapshot, name, subject.valueType()).changedBy(this::mayChange);
    moved.forEach(read -> calls.add(read.use(), read.whole(), false));
    if (moved.size() == subject.uses(Use.Sort.READ).size() && calls.lost().isEmpty()) {
      calls.applyTo(edits);
    }
  }

  private boolean runsIn(Use use, Cause cause) {
    return triggers.tracking(use.use()).stream().anyMatch(it -> it.cause() == cause);
  }

  private boolean needsUntracked(Use write) {
    return runsIn(write, Cause.RENDER)
        || runsIn(write, Cause.COMPUTED)
        || (!snapshot.version().atLeast(19, 0) && runsIn(write, Cause.EFFECT));
  }

  /** States the edits for the reads and writes that go through one name of the subject. */
  void applyTo(Edits edits, Holder holder, String name) {
    calls(holder, name).applyTo(edits);
    for (Use spy : holder.uses(Use.Sort.SPY)) {
      SignalReads.rename(spy.use(), name, edits::replace);
      edits.replace(spy.whole(), spy.whole().text().replace("next", "set"));
    }
    for (Use write : holder.uses(Use.Sort.WRITE)) {
      SignalReads.rename(write.use(), name, edits::replace);
      if (write.whole() instanceof Call call) {
        write(edits, write, call, name);
      } else {
        edits.replace(
            ((Expr.Property) ((Expr.Invocation) write.whole()).callee()).nameSpan(), "set");
      }
    }
  }

  private void write(Edits edits, Use write, Call call, String name) {
    List<Use> own = updatedReads(write);
    edits.replace(((MemberAccess) call.callee()).key(), own.isEmpty() ? "set" : "update");
    if (!own.isEmpty()) {
      Node value = call.arguments().get(0);
      String plain = name.replaceFirst("^[#_]+(?=\\p{L})", "").replace("$", "");
      String parameter =
          Identifiers.firstFree(
              List.of(plain, "current"),
              it ->
                  ReservedWords.has(it)
                      || LexicalScopes.valueAt(value, it).isPresent()
                      || value.descendants(Identifier.class).stream()
                          .anyMatch(
                              other ->
                                  other.name().equals(it)
                                      && !(other.parent() instanceof MemberAccess access
                                          && access.key() == other)
                                      && !other.parent().is(Kind.PROPERTY_ASSIGNMENT)));
      boolean braced = value.text().startsWith("{");

      edits.claim(List.of(Routine.around(call), parameter), write.stream().text());
      edits.prefix(
          value,
          Habits.of(snapshot).arrowParameter(call.script(), parameter)
              + " => "
              + (braced ? "(" : ""));
      own.forEach(read -> edits.replace(read.whole(), parameter));
      if (braced) {
        edits.suffix(value, ")");
      }
    }
    if (needsUntracked(write)) {
      edits
          .prefix(call, edits.use(call, "@angular/core", "untracked") + "(() => ")
          .suffix(call, ")");
    }
  }

  /** The reads that a write builds its value from, if it can be an {@code update}. */
  private List<Use> updatedReads(Use write) {
    Node value = write.written().orElse(null);
    List<Use> inside =
        value == null ? List.of() : reads.stream().filter(read -> value.contains(read)).toList();
    boolean direct =
        value != null
            && subject.throughAliases(Use.Sort.SPY).isEmpty()
            && !inside.isEmpty()
            && inside.stream()
                .allMatch(
                    read ->
                        read.stream().text().equals(write.stream().text())
                            && read.whole() != value
                            && Routine.around((Node) read.whole()).equals(Routine.around(value)));
    return value != null
            && direct
            && fitsInCallback(value, inside)
            && value.descendants().stream()
                .noneMatch(node -> node instanceof Call && reachesWrite(node))
        ? inside
        : List.of();
  }

  /**
   * Whether code means the same inside an arrow function, where what came before it narrows only
   * constants.
   */
  private static boolean fitsInCallback(Node code, List<Use> replaced) {
    Routine.Code routine = Routine.around(code);
    Set<String> earlier =
        routine.ownNodes().stream()
            .filter(node -> node.end() <= code.start() && isNarrowable(node) && isTestedOrSet(node))
            .map(Node::text)
            .collect(Collectors.toSet());
    return code.descendants().stream()
        .noneMatch(
            node ->
                node.is(Kind.AWAIT_EXPRESSION)
                    || node.is(Kind.YIELD_EXPRESSION)
                    || (isNarrowable(node)
                        && earlier.contains(node.text())
                        && replaced.stream()
                            .noneMatch(
                                read -> read.whole() != node && read.whole().contains(node))));
  }

  private static boolean isNarrowable(Node node) {
    return node instanceof MemberAccess
        ? node.calledBy().isEmpty()
        : node instanceof Identifier name
            && (name.isReference() || name.parent().is(Kind.VARIABLE_DECLARATION))
            && LexicalScopes.valueAt(name, name.name())
                .flatMap(it -> it.parent().as(Declaration.class))
                .filter(it -> !it.isConst())
                .isPresent();
  }

  /** Taking a method's result as a statement narrows nothing; anything else might. */
  private static boolean isTestedOrSet(Node node) {
    return node.accessedBy()
        .flatMap(Node::calledBy)
        .filter(call -> call.parent().is(Kind.EXPRESSION_STATEMENT))
        .isEmpty();
  }

  private SignalReads calls(Holder holder, String name) {
    Set<Use> updated =
        holder.uses(Use.Sort.WRITE).stream()
            .flatMap(write -> updatedReads(write).stream())
            .collect(Collectors.toSet());
    SignalReads calls =
        new SignalReads(snapshot, name, holder.valueType()).changedBy(this::mayChange);
    holder.uses(Use.Sort.READ).stream()
        .filter(read -> !updated.contains(read))
        .forEach(read -> calls.add(read.use(), read.whole(), triggers.isTracked(read.use())));
    return calls;
  }

  /** A write in a subscriber may run during any call, since any call may make its source emit. */
  private boolean mayChange(Node node) {
    return reachesWrite(node)
        || (node instanceof Call
            && writers().stream()
                .anyMatch(
                    it ->
                        it instanceof Routine.Code code
                            && CallGraph.receiverOf(code.node()).isPresent()
                            && CallGraph.of(snapshot).callers(it).stream()
                                .anyMatch(link -> link.timing() == Timing.EITHER)));
  }

  private boolean reachesWrite(Node node) {
    Node site = node instanceof Call call ? call.callee() : node;
    return writes.stream().anyMatch(write -> write.whole() == node)
        || ((node instanceof Call || node instanceof FunctionLike || node.isWritten())
            && CallGraph.of(snapshot).callees(Routine.around(node)).stream()
                .anyMatch(
                    link ->
                        link.site() == site
                            && link.canBeSynchronous()
                            && writers().contains(link.to())));
  }

  private Set<Routine> writers() {
    if (writers == null) {
      writers =
          writes.stream()
              .flatMap(write -> Routine.around(write.use()).stream())
              .flatMap(it -> CallGraph.of(snapshot).reaching(it, Link::canBeSynchronous).stream())
              .collect(Collectors.toSet());
    }
    return writers;
  }
}
