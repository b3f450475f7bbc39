package dev.ngshift.recipes.subject;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.shared.signals.SignalReads;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The one {@code toObservable} field that serves a subject's remaining subscribers: its {@code
 * asObservable()} twin if that fits, else a new field.
 */
final class Bridge {
  private final Holder subject;
  private final Optional<Holder> twin;
  private final String name;

  Bridge(Holder subject, Names names) {
    this.subject = subject;
    this.twin =
        subject.streamUses().stream()
            .flatMap(use -> use.fed().stream())
            .filter(this::canBeBridge)
            .findFirst();
    this.name = twin.map(it -> it.member().name()).orElseGet(() -> names.bridge(subject));
  }

  /** The twin must exist, and be visible, wherever the subject's stream was used. */
  private boolean canBeBridge(Holder candidate) {
    Definition definition = candidate.definition;
    boolean visible = visibility(candidate.member()) >= visibility(subject.member());
    boolean alone = subject.streamUses().size() == 1;
    return candidate.isTwin()
        && definition.isField()
        && Comments.inside(definition.value()).isEmpty()
        && (alone
            || (visible
                && candidate.uses(Use.Sort.UNKNOWN).isEmpty()
                && isDefinedNext(definition)));
  }

  private boolean isDefinedNext(Definition candidate) {
    Node first = subject.definition.assignment().orElse(subject.member());
    Node second = candidate.assignment().orElse(candidate.member());
    return first.parent() == second.parent()
        && first.parent().children().stream()
            .filter(
                it ->
                    it.start() >= first.end()
                        && it.end() <= second.start()
                        && !(it instanceof FunctionLike))
            .flatMap(it -> it.descendants().stream())
            .noneMatch(
                it ->
                    it.is(Kind.THIS_KEYWORD)
                        && it.accessedBy()
                            .filter(
                                access ->
                                    access.name().equals(subject.member().name())
                                        || access.calledBy().isPresent()
                                        || subject
                                            .definition
                                            .owner()
                                            .member(access.name())
                                            .filter(FunctionLike.class::isInstance)
                                            .isPresent())
                            .isPresent());
  }

  static int visibility(Declaration member) {
    return member.isPrivate() ? 0 : member.has(Kind.PROTECTED_KEYWORD) ? 1 : 2;
  }

  void applyTo(Edits edits, String signal) {
    String value =
        edits.use(subject.member(), "@angular/core/rxjs-interop", "toObservable")
            + "(this."
            + signal
            + ")";
    twin.ifPresentOrElse(
        it -> edits.replace(it.definition.value(), value),
        () ->
            addField(
                edits,
                subject,
                subject.member(),
                name,
                () -> edits.use(subject.member(), "rxjs", "Observable"),
                value));
    for (Use use : subject.streamUses()) {
      if (twin.isEmpty() || !use.fed().equals(twin)) {
        SignalReads.rename(use.use(), name, edits::replace);
        if (use.stream() instanceof Node stream) {
          stream
              .accessedBy()
              .filter(access -> access.name().equals("asObservable"))
              .flatMap(Node::calledBy)
              .ifPresent(
                  call ->
                      edits.replace(stream.file().span(stream.wrapped().end(), call.end()), ""));
        }
      }
    }
  }

  /**
   * Adds a field that gets its value straight after the subject does.
   *
   * @param like the member whose visibility it gets
   * @param type gives the name of its generic type, for a field that is assigned in the constructor
   */
  static void addField(
      Edits edits,
      Holder subject,
      Declaration like,
      String name,
      Supplier<String> type,
      String value) {
    String end = edits.layout(like).semicolon();
    String head =
        Stream.of(Kind.PRIVATE_KEYWORD, Kind.PROTECTED_KEYWORD, Kind.PUBLIC_KEYWORD)
                .flatMap(kind -> like.modifier(kind).stream())
                .map(it -> it.text() + " ")
                .collect(Collectors.joining())
            + "readonly "
            + name;
    Node assignment = subject.definition.assignment().orElse(null);
    if (assignment == null) {
      edits.addAfter(subject.member(), head + " = " + value + end);
    } else {
      edits.addAfter(
          subject.member(),
          head
              + subject.valueType().map(it -> ": " + type.get() + "<" + it.text() + ">").orElse("")
              + end);
      edits.addAfter(assignment, "this." + name + " = " + value + end);
    }
  }
}
