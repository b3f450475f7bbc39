package dev.ngshift.recipes.subject;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.FixedState;
import dev.ngshift.engine.analysis.effects.Touch;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.streams.Pipeline;
import dev.ngshift.engine.analysis.streams.Step;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Habits;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.Outdent;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Code that subscribes only to get the current value, and so can read a signal: {@code take(1)},
 * {@code first()}, {@code firstValueFrom} and {@code withLatestFrom}.
 *
 * @param whole the call that subscribes, or the operator
 */
record Sample(Snapshot snapshot, Form form, Call whole) implements Follower {
  enum Form {
    SUBSCRIBER,
    PROMISE,
    OPERATOR
  }

  static Optional<Sample> of(Snapshot snapshot, Node stream) {
    Streams streams = Streams.of(snapshot);
    Pipeline pipeline = Pipeline.endingAt(Pipeline.endOf(stream));
    List<Step> steps = streams.steps(pipeline.operators());
    boolean once = steps.size() == 1 && steps.get(0).takesFirst();
    Call receiver =
        pipeline.end().passedTo().filter(call -> call.arguments().size() == 1).orElse(null);
    Call method =
        pipeline.end().accessedBy().flatMap(Node::calledBy).filter(call -> once).orElse(null);
    Sample found = null;
    if (receiver != null && (once || steps.isEmpty())) {
      Callee callee = Callees.of(snapshot).of(receiver);
      if (callee.is("rxjs", "firstValueFrom") || (once && callee.is("rxjs", "lastValueFrom"))) {
        found = new Sample(snapshot, Form.PROMISE, receiver);
      } else if (!once
          && callee.is("rxjs", "withLatestFrom")
          && stream instanceof MemberAccess member
          && member.text().startsWith("this.")
          && FixedState.of(snapshot).isStable(member.receiver())) {
        found = new Sample(snapshot, Form.OPERATOR, receiver);
      }
    } else if (method != null
        && streams.is(method, StreamMethod.SUBSCRIBE)
        && canInline(snapshot, method)) {
      found = new Sample(snapshot, Form.SUBSCRIBER, method);
    } else if (method != null
        && streams.is(method, StreamMethod.PROMISE)
        && method.arguments().isEmpty()) {
      found = new Sample(snapshot, Form.PROMISE, method);
    }
    return Optional.ofNullable(found)
        .filter(it -> it.whole.typeArguments().isEmpty() && !stream.isOptionalChain())
        .filter(
            it ->
                Comments.inside(it.whole).stream()
                    .allMatch(
                        comment -> it.form == Form.SUBSCRIBER && it.body().contains(comment)));
  }

  /** Whether a subscriber's body means the same where the call of {@code subscribe} stands. */
  private static boolean canInline(Snapshot snapshot, Call subscribe) {
    if (!(subscribe.arguments().size() == 1
        && subscribe.arguments().get(0) instanceof FunctionLike callback
        && callback.is(Kind.ARROW_FUNCTION)
        && !callback.isAsync()
        && callback.parameters().size() == 1
        && subscribe.parent().is(Kind.EXPRESSION_STATEMENT)
        && subscribe.parent().role() == Role.STATEMENTS)) {
      return false;
    }
    Parameter value = callback.parameters().get(0);
    List<Node> own = new Routine.Code(callback).ownNodes();
    Set<String> declared =
        own.stream()
            .filter(
                it -> it instanceof Identifier && it.role() == Role.NAME && isVariable(it.parent()))
            .map(Node::text)
            .collect(Collectors.toSet());
    boolean contravariant =
        CompilerSettings.of(snapshot, value)
            .all(it -> it.strictFlag("strictFunctionTypes", snapshot.version()));
    // RxJS reports a subscriber's exception later, and lets the caller go on.
    return own.stream().noneMatch(it -> it.is(Kind.RETURN_STATEMENT))
        && Effects.of(snapshot).ofCalling(callback).first(it -> it.is(Touch.Sort.THROWS)).isEmpty()
        && !callback.get(Role.BODY).children().isEmpty()
        && value.initializer().isEmpty()
        && !value.isRest()
        && (contravariant || value.type().filter(it -> it.is(Kind.TYPE_REFERENCE)).isEmpty())
        && !CallGraph.of(snapshot).usesOf(value).isEmpty()
        && CallGraph.of(snapshot).usesOf(value).stream().noneMatch(MemberUse::isWrite)
        && Routine.around(subscribe).node().descendants(Identifier.class).stream()
            .noneMatch(
                it ->
                    declared.contains(it.name())
                        && !callback.contains(it)
                        && (it.isReference() || isVariable(it.parent())));
  }

  private static boolean isVariable(Node declaration) {
    return Stream.of(
            Kind.PARAMETER,
            Kind.VARIABLE_DECLARATION,
            Kind.BINDING_ELEMENT,
            Kind.FUNCTION_DECLARATION)
        .anyMatch(declaration::is);
  }

  private FunctionLike callback() {
    return (FunctionLike) whole.arguments().get(0);
  }

  private Node body() {
    return callback().get(Role.BODY);
  }

  @Override
  public void convert(Holder holder, String signal, Edits edits, Outdent outdent) {
    // An operator's callback runs wherever its source emits.
    boolean tracked =
        form == Form.OPERATOR
            ? !snapshot.scriptsMentioning("effect").isEmpty()
            : Triggers.of(snapshot).isTracked(whole);
    String read =
        tracked
            ? edits.use(whole, "@angular/core", "untracked") + "(" + signal + ")"
            : signal + "()";
    switch (form) {
      case PROMISE -> edits.replace(whole, "Promise.resolve(" + read + ")");
      case OPERATOR ->
          edits.replace(
              whole,
              "%s(%s => [value, %s] satisfies [unknown, unknown])"
                  .formatted(
                      edits.use(
                          whole,
                          ((Symbol.Imported) Symbols.of(snapshot).resolve(whole.callee())).module(),
                          "map"),
                      Habits.of(snapshot).arrowParameter(whole.script(), "value"),
                      read));
      case SUBSCRIBER -> inline(holder, read, edits, outdent);
    }
  }

  private void inline(Holder holder, String read, Edits edits, Outdent outdent) {
    SourceFile file = whole.file();
    Node statement = whole.parent();
    Parameter value = callback().parameters().get(0);
    Node body = body().is(Kind.PARENTHESIZED_EXPRESSION) ? body().get(Role.EXPRESSION) : body();
    Span code = body.span();
    if (body.is(Kind.BLOCK)) {
      String inside = file.text().substring(body.start() + 1, body.end() - 1);
      int start = body.end() - 1 - inside.stripLeading().length();
      code = file.span(start, start + inside.strip().length());
    }
    outdent.lift(code, statement);
    Optional<String> type =
        value
            .type()
            .map(Node::text)
            .filter(it -> !holder.valueType().map(Node::text).equals(Optional.of(it)));
    List<MemberUse> uses = CallGraph.of(snapshot).usesOf(value);
    boolean readInPlace =
        !body.is(Kind.BLOCK)
            && type.isEmpty()
            && uses.size() == 1
            && uses.get(0).syntax() instanceof Node only
            && Routine.around(only).node() == callback()
            && !only.parent().is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT)
            && body.descendants(Call.class).stream().noneMatch(call -> call.end() <= only.start());
    String head = "";
    if (readInPlace) {
      edits.replace(uses.get(0), read);
    } else {
      head =
          "const "
              + value.name()
              + type.map(it -> ": " + it).orElse("")
              + " = "
              + read
              + edits.layout(whole).semicolon()
              + "\n"
              + outdent.indentAt(file, statement.start());
    }
    outdent.replace(file.span(statement.start(), code.start()), head);
    outdent.replace(file.span(code.end(), body.is(Kind.BLOCK) ? statement.end() : whole.end()), "");
  }
}
