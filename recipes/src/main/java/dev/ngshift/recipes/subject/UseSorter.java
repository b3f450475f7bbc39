package dev.ngshift.recipes.subject;

import dev.ngshift.engine.analysis.specs.Specs;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.teardown.Teardown;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells what each use of a holder does. */
final class UseSorter {
  private static final Set<StreamMethod> OF_OBSERVABLE =
      EnumSet.of(
          StreamMethod.SUBSCRIBE, StreamMethod.PIPE, StreamMethod.VIEW, StreamMethod.PROMISE);

  /** Functions of RxJS that write to a subject which they are given, or pass it on as a value. */
  private static final Set<String> TAKE_OBSERVERS =
      Set.of(
          "tap",
          "multicast",
          "share",
          "connect",
          "connectable",
          "of",
          "map",
          "mapTo",
          "startWith",
          "scan");

  private final Snapshot snapshot;
  private final Symbols symbols;
  private final CallGraph graph;

  UseSorter(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
    this.graph = CallGraph.of(snapshot);
  }

  Use sort(Definition holder, MemberUse use) {
    if (use.certain()
        && use instanceof MemberUse.InCode code
        && code.node() instanceof MemberAccess access) {
      if (access.isWritten()) {
        return of(
            access.parent() == holder.value().parent() ? Use.Sort.DEFINITION : Use.Sort.UNKNOWN,
            use,
            access,
            access);
      }
      Node stream = holder.isMethod() ? access.calledBy().orElse(null) : access;
      return stream == null ? of(Use.Sort.UNKNOWN, use, access, access) : inCode(use, stream);
    } else if (use.certain() && !use.isWrite() && use instanceof MemberUse.InTemplate bound) {
      Expr stream =
          holder.isMethod() ? called(bound.binding(), bound.expression()) : bound.expression();
      return stream == null
          ? of(Use.Sort.UNKNOWN, use, use, use)
          : inTemplate(holder, bound, stream);
    }
    return of(use.certain() && !use.isWrite() ? Use.Sort.ESCAPE : Use.Sort.UNKNOWN, use, use, use);
  }

  private static Use of(Use.Sort sort, MemberUse use, Located stream, Located whole) {
    return new Use(sort, use, stream, whole, Optional.empty(), Optional.empty());
  }

  private Use.Sort byName(String member, boolean called) {
    return switch (member) {
      case "next" -> called ? Use.Sort.WRITE : Use.Sort.ESCAPE;
      case "getValue" -> called ? Use.Sort.READ : Use.Sort.ESCAPE;
      case "value" -> Use.Sort.READ;
      default ->
          Streams.of(snapshot)
              .onSubject(member)
              .map(does -> OF_OBSERVABLE.contains(does) ? Use.Sort.STREAM : Use.Sort.CONTROL)
              .orElse(Use.Sort.ESCAPE);
    };
  }

  private Use inCode(MemberUse use, Node stream) {
    MemberAccess member = stream.accessedBy().orElse(null);
    Optional<Node> spied = spiedWrite(stream);
    if (spied.isPresent()) {
      return of(Use.Sort.SPY, use, stream, spied.get());
    }
    if (member == null) {
      return of(
          isTakenAsObservable(stream) ? Use.Sort.STREAM : Use.Sort.ESCAPE, use, stream, stream);
    }
    Call call = member.name().equals("value") ? null : member.calledBy().orElse(null);
    Use.Sort sort = byName(member.name(), call != null);
    if (call != null && isFarewell(stream, call)) {
      return of(Use.Sort.FAREWELL, use, stream, call);
    }
    boolean plain =
        !member.isIndexed()
            && !member.isWritten()
            && (member.receiver() == stream
                || (member.receiver() == stream.parent()
                    && member.receiver().is(Kind.NON_NULL_EXPRESSION)));
    return of(
        !plain && (sort == Use.Sort.WRITE || sort == Use.Sort.READ) ? Use.Sort.ESCAPE : sort,
        use,
        stream,
        call != null ? call : member);
  }

  private boolean isFarewell(Node stream, Call call) {
    return Streams.of(snapshot).asOnSubject(call).equals(Optional.of(StreamMethod.COMPLETE))
        && stream instanceof MemberAccess field
        && field.isOnThis()
        && call.parent().role() == Role.STATEMENTS
        && Teardown.isHook(Routine.around(call));
  }

  /** The name in {@code spyOn(subject, 'next')} or {@code expect(subject.next)}. */
  private Optional<Node> spiedWrite(Node stream) {
    if (!stream.isInTest()) {
      return Optional.empty();
    }
    return stream
        .passedTo()
        .filter(call -> Specs.of(snapshot).does(call, Testing.SPIES))
        .flatMap(call -> call.argument(1))
        .filter(name -> name instanceof StringLiteral text && text.value().equals("next"))
        .or(
            () ->
                stream
                    .accessedBy()
                    .filter(it -> it.name().equals("next") && !it.isIndexed())
                    .filter(
                        it ->
                            it.passedTo()
                                .filter(call -> call.callee().text().equals("expect"))
                                .isPresent())
                    .map(MemberAccess::key));
  }

  /** Whether the code around an expression asks for no more than an observable. */
  private boolean isTakenAsObservable(Node value) {
    Node around = value.parent();
    return switch (around.kind()) {
      case PARENTHESIZED_EXPRESSION, NON_NULL_EXPRESSION, CONDITIONAL_EXPRESSION ->
          isTakenAsObservable(around);
      case AS_EXPRESSION, VARIABLE_DECLARATION, PROPERTY_DECLARATION -> isObservable(around);
      case ARRAY_LITERAL_EXPRESSION -> isForRxjs(around);
      case PROPERTY_ASSIGNMENT -> isForRxjs(around.parent());
      case BINARY_EXPRESSION ->
          value.role() == Role.RIGHT
              && ((Binary) around).operator() == Kind.EQUALS_TOKEN
              && areObservable(graph.declarationsOf(((Binary) around).left()).stream());
      case RETURN_STATEMENT, ARROW_FUNCTION ->
          isObservable(Routine.around(value).node()) || isForRxjs(Routine.around(value).node());
      case CALL_EXPRESSION ->
          isForRxjs(value)
              || areObservable(
                  graph.functionsNamedBy(((Call) around).callee()).stream()
                      .flatMap(
                          callee ->
                              callee.parameters().stream()
                                  .filter(
                                      it ->
                                          it.position()
                                              == ((Call) around).arguments().indexOf(value))));
      default -> false;
    };
  }

  private boolean isForRxjs(Node argument) {
    return argument
        .passedTo()
        .map(call -> symbols.resolve(call.callee()))
        .filter(
            callee ->
                (callee.isFrom("rxjs") && !TAKE_OBSERVERS.contains(callee.name()))
                    || callee.isFrom("@angular/core/rxjs-interop"))
        .isPresent();
  }

  private boolean areObservable(Stream<? extends Node> declarations) {
    List<? extends Node> all = declarations.toList();
    return !all.isEmpty() && all.stream().allMatch(this::isObservable);
  }

  private boolean isObservable(Node typed) {
    List<Type> parts =
        typed
            .child(Role.TYPE)
            .map(Types.of(snapshot)::written)
            .map(Type::alternatives)
            .orElse(List.of());
    return parts.stream()
        .anyMatch(part -> part.is("rxjs", "Observable") || part.is("rxjs", "ObservableInput"));
  }

  private static @Nullable Expr called(Binding binding, Expr callee) {
    return binding.expression().parentOf(callee).orElse(null) instanceof Expr.Invocation call
            && call.callee() == callee
        ? call
        : null;
  }

  private Use inTemplate(Definition holder, MemberUse.InTemplate use, Expr stream) {
    Binding binding = use.binding();
    Expr around = binding.expression().parentOf(stream).orElse(null);
    Expr view =
        around instanceof Expr.Property it && it.name().equals("asObservable") && !it.safe()
            ? called(binding, it)
            : null;
    if (view != null) {
      return inTemplate(holder, use, view);
    }
    if (around instanceof Expr.Property member) {
      Expr call = member.name().equals("value") ? null : called(binding, member);
      return of(
          binding.writes(member) ? Use.Sort.ESCAPE : byName(member.name(), call != null),
          use,
          stream,
          call != null ? call : member);
    }
    Expr input = stream;
    while (around instanceof Expr.Parenthesized
        || around instanceof Expr.Conditional
        || around instanceof Expr.NonNull) {
      input = around;
      around = binding.expression().parentOf(around).orElse(null);
    }
    if (!(around instanceof Expr.Pipe pipe
        && pipe.name().equals("async")
        && pipe.input() == input)) {
      return of(Use.Sort.ESCAPE, use, stream, stream);
    }
    // Another component may render before the hook has run: the pipe allows for that, a call does
    // not.
    boolean ready =
        !holder.takesArguments() && (!holder.isLate() || use.expression() instanceof Expr.Name);
    return of(
        input == stream && ready && Declarables.of(snapshot).ofWorkspace().pipe("async").isEmpty()
            ? Use.Sort.DISPLAY
            : Use.Sort.STREAM,
        use,
        stream,
        pipe);
  }
}
