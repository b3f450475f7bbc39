package dev.ngshift.engine.analysis.objects;

import dev.ngshift.engine.analysis.uses.Functions;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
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
    if (functions.isEmpty() && !new DialogData(trail).takes(call, position, nesting)) {
      new LibraryCall(trail, call).given(position, nesting);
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
