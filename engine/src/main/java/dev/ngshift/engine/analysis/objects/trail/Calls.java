package dev.ngshift.engine.analysis.objects.trail;

import dev.ngshift.engine.analysis.objects.Packages;
import dev.ngshift.engine.analysis.objects.Responses;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Functions;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Carries an object into and out of one call, construction or pipe. */
record Calls(Trail trail, Term call) {
  /** The object lies in an argument. */
  void given(int position, Nesting nesting) {
    List<FunctionLike> functions = functions();
    List<Term> arguments = call.arguments();
    for (FunctionLike function : functions) {
      function.parameters().stream()
          .filter(it -> Parameters.receives(it, arguments, position))
          .forEach(it -> trail.kept(it, it.isRest() ? nesting.putUnder(Nesting.ELEMENT) : nesting));
      if (function.script().mentions("arguments").stream()
          .anyMatch(
              it -> it instanceof Identifier name && name.isReference() && function.contains(it))) {
        trail.unknown(call);
      }
    }
    if (functions.isEmpty() && onlyLooks(position)) {
      trail.add(new Step.Lent(call));
    } else if (functions.isEmpty()
        && !new DialogData(trail).takes(call, position, nesting)
        && !resolves(nesting)) {
      new LibraryCall(trail, call).given(position, nesting);
    }
  }

  /** A declared function that takes a value as {@code unknown} and gives nothing only logs it. */
  private boolean onlyLooks(int position) {
    return call.syntax() instanceof Call node
        && ambient(node.callee())
            .filter(it -> it.type().filter(type -> type.is(Kind.VOID_KEYWORD)).isPresent())
            .flatMap(it -> it.parameters().stream())
            .filter(it -> Parameters.receives(it, call.arguments(), position))
            .anyMatch(
                it ->
                    it.type()
                        .map(Node::text)
                        .filter(Set.of("unknown", "unknown[]")::contains)
                        .isPresent());
  }

  private Stream<FunctionLike> ambient(Node callee) {
    return callee instanceof Identifier name
            && Symbols.of(trail.snapshot).resolve(name) instanceof Symbol.Global
        ? trail.snapshot.scriptsMentioning(name.name()).stream()
            .flatMap(script -> script.root().children(FunctionLike.class).stream())
            .filter(it -> it.name().equals(name.name()) && it.body().isEmpty())
        : Stream.empty();
  }

  /** Follows what the {@code resolve} of a new promise is given, and tells whether this is that. */
  private boolean resolves(Nesting nesting) {
    Optional<Call> promise =
        call.callee().stream()
            .flatMap(it -> it.declarations(trail.snapshot).stream())
            .filter(it -> it instanceof Parameter first && first.position() == 0)
            .flatMap(it -> it.parent().passedTo().stream())
            .filter(this::makesPromise)
            .findFirst();
    promise.ifPresent(it -> trail.onward(it, nesting.putUnder(Nesting.DELIVERED)));
    return promise.isPresent();
  }

  private boolean makesPromise(Call creation) {
    return Callees.of(trail.snapshot).of(creation).is(Api.GLOBAL, "Promise", Api.NEW);
  }

  private void sourcesOfPromise(Parameter resolve, Nesting nesting) {
    for (Node use : References.of(trail.snapshot).uses(resolve)) {
      use.calledBy()
          .ifPresentOrElse(
              it ->
                  it.argument(0)
                      .ifPresent(
                          value ->
                              nesting
                                  .find(Nesting.DELIVERED)
                                  .forEach(inner -> trail.from(value, inner))),
              () -> trail.unknown(use));
    }
  }

  /** The object is, or lies in, the receiver. */
  void calledOn(Nesting nesting) {
    Term method = call.callee().orElseThrow();
    if (nesting.startsWith(method.name())
        || (nesting.isEmpty()
            && nesting.deep()
            && !method.declarations(trail.snapshot).isEmpty())) {
      nesting.take(method.name()).forEach(it -> trail.onward(method, it));
    } else if (method.declarations(trail.snapshot).stream()
        .noneMatch(it -> it.owner().isPresent() || it.parent() instanceof ObjectLiteral)) {
      new LibraryCall(trail, call).calledOn(nesting);
    }
  }

  void sourcesOfResult(Nesting nesting) {
    Snapshot snapshot = trail.snapshot;
    List<FunctionLike> functions = functions();
    Optional<ClassDeclaration> created = created();
    if (created.isPresent()) {
      new Origins(trail).instance(created.get(), nesting);
    } else if (call.syntax() instanceof Node node
        && Symbols.of(snapshot).callTo(node, "@angular/core", "inject").isPresent()) {
      new Parameters(trail).injected(node, call.type(snapshot), nesting);
    } else if (call.syntax() instanceof Call node
        && makesPromise(node)
        && node.argument(0).orElse(null) instanceof FunctionLike executor) {
      executor.parameters().stream()
          .limit(1)
          .forEach(resolve -> sourcesOfPromise(resolve, nesting));
    } else if (!functions.isEmpty()) {
      // Each call has a response of its own, which no other caller of the same method gets.
      if (call.syntax() instanceof Node node && Responses.include(snapshot, node)) {
        return;
      }
      if (call.callee().flatMap(Term::receiver).isPresent() && !call.callee().get().isOnSelf()) {
        trail.shared(nesting);
      }
      functions.forEach(it -> new Origins(trail).resultOf(it, nesting));
    } else if (call.callee().filter(this::isValue).isPresent()) {
      trail.from(call.callee().get(), nesting.readFrom(Nesting.DELIVERED));
    } else {
      new LibraryCall(trail, call).sourcesOfResult(nesting);
    }
  }

  /** What the call passes to a function that it is given. */
  void sourcesOfCallback(int position, Parameter parameter, Nesting nesting) {
    if (functions().isEmpty()) {
      new LibraryCall(trail, call).sourcesOfCallback(position, parameter, nesting);
    } else {
      trail.unknown(call);
    }
  }

  /** Whether what is called is a signal or a function that has been passed around. */
  private boolean isValue(Term callee) {
    return callee.callee().isPresent()
        || callee.variable().isPresent()
        || !callee.declarations(trail.snapshot).isEmpty()
        || Packages.delivers(trail.snapshot, callee.type(trail.snapshot));
  }

  private Optional<ClassDeclaration> created() {
    return call.syntax() instanceof Call node && node.isNew()
        ? Symbols.of(trail.snapshot).resolve(node.callee()).declaredAs(ClassDeclaration.class)
        : Optional.empty();
  }

  /** The workspace's functions that it runs; none if others may stand in their place. */
  private List<FunctionLike> functions() {
    Hierarchy hierarchy = Hierarchy.of(trail.snapshot);
    Optional<ClassDeclaration> constructed =
        call.syntax() instanceof Call node && node.callee().is(Kind.SUPER_KEYWORD)
            ? node.ancestor(ClassDeclaration.class).flatMap(hierarchy::base)
            : created();
    if (constructed.isPresent()) {
      return hierarchy.lineage(constructed.get()).stream()
          .flatMap(it -> it.constructor().stream())
          .limit(1)
          .toList();
    }
    Term callee = call.callee().orElse(call);
    List<FunctionLike> functions = callee.functions(trail.snapshot);
    boolean fixed =
        functions.stream().noneMatch(FunctionLike::isAccessor)
            && (functions.isEmpty()
                || callee.declarations(trail.snapshot).stream()
                    .allMatch(
                        it ->
                            it instanceof FunctionLike
                                || !Functions.isReplaceable(trail.snapshot, it)));
    return fixed ? functions : List.of();
  }
}
