package dev.ngshift.recipes.outputs;

import dev.ngshift.engine.analysis.execution.Destruction;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import dev.ngshift.recipes.shared.signals.FieldFamily;
import dev.ngshift.recipes.shared.signals.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Judges one output by what is done with its emitter, and builds its fix. */
final class OutputCheck {
  private static final String INTEROP = "@angular/core/rxjs-interop";

  private final Snapshot snapshot;
  private final FieldFamily family;
  private final DecoratedField field;
  private final EmitterUses uses;

  OutputCheck(FieldFamily family) {
    this.family = family;
    this.field = family.first();
    this.snapshot = field.snapshot();
    this.uses = new EmitterUses(snapshot, family.uses());
  }

  private Optional<Call> emitterOf(DecoratedField output) {
    Symbols symbols = Symbols.of(snapshot);
    return output
        .member()
        .initializer()
        .flatMap(
            value ->
                symbols
                    .callTo(value, "@angular/core", "EventEmitter")
                    .or(() -> symbols.callTo(value, "rxjs", "Subject")))
        .filter(Call::isNew);
  }

  Verdict verdict() {
    if (!family.fields().stream().allMatch(output -> emitterOf(output).isPresent())) {
      return fromObservable();
    }
    List<Node> flags =
        family.fields().stream()
            .flatMap(output -> emitterOf(output).orElseThrow().arguments().stream())
            .filter(flag -> !flag.is(Kind.FALSE_KEYWORD))
            .toList();
    Fix fix = Fix.of(this::convert);
    return Verdict.refusal(OutputReason.EMITTER_IS_ASYNCHRONOUS, flags)
        .or(() -> family.useObstacle(uses.unsupported))
        .or(() -> Verdict.refusal(OutputReason.EMITTER_USED_AS_SUBJECT, uses.unsupported))
        .or(() -> Verdict.refusal(OutputReason.LISTENER_HAS_OTHER_TYPE, uses.mistyped))
        .or(
            () ->
                Verdict.anyOf(
                    List.of(
                        Verdict.doubt(
                            OutputReason.OUTPUT_STREAM_COMPLETES,
                            fix,
                            uses.streams.stream().findFirst()),
                        Verdict.doubt(OutputReason.EMITS_AFTER_DESTRUCTION, fix, lateEmit()),
                        Verdict.doubt(
                            OutputReason.LISTENERS_CHANGE_DURING_EMIT,
                            fix,
                            traffic().changeDuringEmit()),
                        Verdict.doubt(
                            OutputReason.EMITS_AFTER_DESTRUCTION, fix, destructionBeforeEmit()),
                        escape(fix))))
        .orElseGet(() -> family.proven("Becomes output().", fix));
  }

  private Optional<Verdict> escape(Fix fix) {
    return Verdict.doubt(
        OutputReason.OUTPUT_OWNER_LEAVES_ITS_TYPE,
        fix,
        Stream.concat(
                family.escapes(Node::isWritten).stream(),
                Escapes.of(snapshot).byKey(field.owner()).stream()
                    .filter(value -> value.accessedBy().flatMap(Node::accessedBy).isPresent()))
            .findFirst());
  }

  /**
   * A template has stopped listening by then, so a late emit matters only to subscribers, and where
   * it throws.
   */
  private Optional<Located> lateEmit() {
    boolean matters =
        !snapshot.version().atLeast(20, 0)
            || uses.subscriptions.stream().anyMatch(call -> !call.isInTest());
    return uses.emits.stream()
        .filter(emit -> matters && !emit.call().isInTest())
        .flatMap(
            emit ->
                emit.call() instanceof Node call
                    ? Destruction.outlivedBy(snapshot, call).stream()
                    : Stream.empty())
        .findFirst();
  }

  private ListenerTraffic traffic() {
    return new ListenerTraffic(
        field, uses.subscriptions.stream().filter(call -> !call.isInTest()).toList());
  }

  private Optional<Located> destructionBeforeEmit() {
    ListenerTraffic traffic = traffic();
    return uses.emits.stream()
        .filter(emit -> !snapshot.version().atLeast(20, 0) || !traffic.subscriptions().isEmpty())
        .flatMap(emit -> traffic.destructionBefore(emit).stream())
        .findFirst();
  }

  /** Any other stream can be handed to Angular as it is, if only templates listen to it. */
  private Verdict fromObservable() {
    Node stream = field.member().initializer().orElse(null);
    Type type = stream == null ? Type.Opaque.UNKNOWN : Types.of(snapshot).typeOf(stream);
    boolean isObservable =
        stream instanceof Call call
            && !call.isNew()
            && (Streams.of(snapshot).is(call, StreamMethod.PIPE)
                || Streams.of(snapshot).is(call, StreamMethod.VIEW));
    if (family.fields().size() > 1
        || !family.uses().isEmpty()
        || !(isObservable
            || type.is("@angular/core", "EventEmitter")
            || (type instanceof Type.Named named && named.symbol().isFrom("rxjs")))) {
      return Verdict.manual(
          OutputReason.OUTPUT_IS_NO_PLAIN_EMITTER,
          family.uses().isEmpty() ? field : family.uses().get(0));
    }
    Fix fix =
        Fix.of(
            edits -> {
              field.wrapsValue(
                  edits,
                  edits.use(field.member(), INTEROP, "outputFromObservable")
                      + field
                          .member()
                          .type()
                          .flatMap(it -> it.child(Role.TYPE_ARGUMENTS))
                          .map(it -> "<" + it.text() + ">")
                          .orElse("")
                      + "(",
                  field.alias(edits).stream()
                          .map(alias -> ", " + edits.layout(field).braces(alias))
                          .collect(Collectors.joining())
                      + ")");
            });
    return family
        .useObstacle(List.of())
        .or(() -> escape(fix))
        .orElseGet(() -> family.proven("Becomes outputFromObservable().", fix));
  }

  private void convert(Edits edits) {

    Node type =
        field
            .member()
            .type()
            .orElseGet(() -> emitterOf(field).orElseThrow())
            .child(Role.TYPE_ARGUMENTS)
            .orElse(null);
    Listeners listeners = new Listeners(field, uses.subscriptions);
    boolean untyped = type == null || type.is(Kind.ANY_KEYWORD);
    boolean isVoid =
        untyped
            ? !uses.emits.isEmpty()
                && uses.emits.stream().allMatch(emit -> emit.value().isEmpty())
                && uses.streams.isEmpty()
                && listeners.ignoreValue()
            : type != null && type.is(Kind.VOID_KEYWORD);
    boolean refusesUndefined =
        type != null && field.hasStrictNulls() && !DecoratedField.admitsUndefined(type);
    boolean widened =
        refusesUndefined
            && uses.streams.isEmpty()
            && uses.emits.stream().anyMatch(emit -> emit.passesUndefined(snapshot))
            && listeners.acceptUndefined();
    String typeArgument =
        isVoid
            ? (untyped ? "" : "<void>")
            : "<"
                + (type == null ? "any" : widened ? DecoratedField.orUndefined(type) : type.text())
                + ">";
    for (DecoratedField output : family.fields()) {
      output.becomes(
          edits,
          edits.use(output.member(), "@angular/core", "output")
              + typeArgument
              + "("
              + output.alias(edits).stream()
                  .map(edits.layout(output)::braces)
                  .collect(Collectors.joining())
              + ")");
    }
    boolean takesNothing =
        isVoid
            || (type != null
                && type.is(Kind.UNION_TYPE)
                && type.children().stream().anyMatch(part -> part.is(Kind.VOID_KEYWORD)));
    uses.emits.stream()
        .filter(emit -> emit.use().certain())
        .forEach(
            emit ->
                emit.state(
                    edits,
                    !takesNothing,
                    refusesUndefined && !widened && emit.mayPassUndefined(snapshot)));
    uses.completions.forEach(edits::remove);
    for (Node stream : uses.streams) {
      Optional<Call> redundant =
          stream
              .accessedBy()
              .filter(access -> access.name().equals("asObservable"))
              .flatMap(Node::calledBy);
      edits
          .prefix(stream, edits.use(stream, INTEROP, "outputToObservable") + "(")
          .replace(
              stream.file().span(stream.end(), redundant.map(Node::end).orElse(stream.end())), ")");
    }
  }
}
