package dev.ngshift.engine.analysis.zone;

import dev.ngshift.engine.analysis.objects.NewObjects;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.analysis.views.NewParts;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Callback;
import dev.ngshift.engine.library.Origin;
import dev.ngshift.engine.library.Returns;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The objects that no view can be showing when they are changed. */
record HiddenObjects(Snapshot snapshot) {
  /**
   * Whether an expression gives a new object, a part of the page, or a store that stays private.
   */
  boolean include(Node object) {
    return include(object, 0);
  }

  private boolean include(Node object, int depth) {
    Node at = object.unwrapped();
    if (depth > 8 || at.is(Kind.THIS_KEYWORD)) {
      return false;
    }
    if (NewObjects.include(snapshot, at) || isOfThePage(at) || NewParts.of(snapshot).include(at)) {
      return true;
    }
    List<Declaration> holders = CallGraph.of(snapshot).declarationsOf(at);
    if (at instanceof Identifier) {
      return !holders.isEmpty()
          && holders.stream().allMatch(it -> isScratch(it, at, depth) || isPrivateStore(it));
    }
    if (at instanceof MemberAccess access && access.isOnThis()) {
      return !holders.isEmpty() && holders.stream().allMatch(this::isPrivateStore);
    }
    // What lies in a store is as hidden as the store, if it was new when it went in.
    return at instanceof MemberAccess part
        && part.isIndexed()
        && include(part.receiver(), depth + 1)
        && isFilledWithNew(part);
  }

  /**
   * Whether a call runs its callback at once. A {@code forEach} on a value without a type is taken
   * to, unless that can be traced to a stream.
   */
  boolean isLoop(Call call) {
    Streams streams = Streams.of(snapshot);
    return Callees.of(snapshot).of(call).has(Callback.NOW)
        || (call.callee() instanceof MemberAccess method
            && method.name().equals("forEach")
            && streams.method(call).isEmpty()
            && streams.describe(method.receiver()).sources().stream()
                .allMatch(it -> it.origin() == Origin.UNKNOWN || it.origin() == Origin.CONSTANT));
  }

  private boolean isFilledWithNew(MemberAccess element) {
    return Routine.around(element).ownNodes().stream()
        .anyMatch(
            it ->
                it instanceof Binary assignment
                    && assignment.operator().isAssignment()
                    && assignment.left().text().equals(element.text())
                    && NewObjects.include(snapshot, assignment.right()));
  }

  /** An element, its style, the window, or any other object of the browser but a collection. */
  boolean isOfThePage(Node object) {
    Node at = object.unwrapped();
    Type type = Types.of(snapshot).typeOf(at).nonNull();
    if (type instanceof Type.Named named && named.symbol() instanceof Symbol.Global global) {
      return global
          .name()
          .matches(
              "\\w*(Element|Event|Context\\w*|Observer|Worker|Socket|Reader)|Document|Window|Node|Image|Audio|FormData|URL\\w*|XMLHttpRequest|EventSource");
    }
    if (at instanceof MemberAccess access) {
      return Set.of("nativeElement", "classList").contains(access.name())
          || (!access.isOnThis() && isOfThePage(access.receiver()));
    }
    if (at instanceof Call call) {
      return call.receiver().filter(this::isOfThePage).isPresent();
    }
    Symbol symbol = Symbols.of(snapshot).resolve(at);
    return symbol instanceof Symbol.Global
        ? Set.of("document", "window", "navigator", "location", "history").contains(symbol.name())
        : symbol
            .declaredAs(Declaration.class)
            .filter(it -> it.isConst() && it.end() <= at.start())
            .flatMap(Declaration::initializer)
            .filter(this::isOfThePage)
            .isPresent();
  }

  /** Whether a variable is gone when the call in which a use runs has returned. */
  boolean livesInOneCall(Declaration variable, Node use) {
    Routine.Code home = Routine.around(variable);
    Node at = use;
    while (!Routine.around(at).equals(home)) {
      at = Routine.around(at).node();
      if (at.passedTo().filter(this::isLoop).isEmpty()) {
        return false;
      }
    }
    return home.node() instanceof FunctionLike;
  }

  /** A local variable that is only ever given new objects, or the sum that a loop starts anew. */
  private boolean isScratch(Declaration variable, Node use, int depth) {
    if (!livesInOneCall(variable, use) || Timing.within(use) != Timing.within(variable)) {
      return false;
    }
    if (variable instanceof Parameter parameter) {
      if (parameter.parent().passedTo().isEmpty()) {
        return depth < 3
            && CallGraph.of(snapshot)
                .passedByAll(parameter)
                .filter(given -> given.stream().allMatch(it -> include(it, depth + 1)))
                .isPresent();
      }
      return parameter.position() == 0
          && parameter
              .parent()
              .passedTo()
              .filter(
                  call ->
                      call.callee() instanceof MemberAccess method
                          && method.name().equals("reduce"))
              .flatMap(call -> call.argument(1))
              .filter(start -> NewObjects.include(snapshot, start))
              .isPresent();
    }
    List<Node> values = valuesOf(variable);
    return variable.is(Kind.VARIABLE_DECLARATION)
        && !values.isEmpty()
        && values.stream().allMatch(value -> isNothing(value) || include(value, depth + 1));
  }

  /**
   * A field or a variable that no view reads, that makes its own objects and hands them to none.
   */
  private boolean isPrivateStore(Declaration holder) {
    if (!(holder.is(Kind.PROPERTY_DECLARATION) || holder.is(Kind.VARIABLE_DECLARATION))
        || !holder.decorators().isEmpty()
        || (holder.owner().isEmpty() && Routine.around(holder).node() instanceof FunctionLike)) {
      return false;
    }
    List<Node> values = valuesOf(holder);
    return !values.isEmpty()
        && values.stream().allMatch(it -> isNothing(it) || isOwnCollection(it.unwrapped()))
        && CallGraph.of(snapshot).usesOf(holder).stream()
            .allMatch(
                use -> use.isInTest() || (use.syntax() instanceof Node node && staysPut(node)))
        && !Audience.of(snapshot).of(holder).exist();
  }

  private boolean isOwnCollection(Node value) {
    return value instanceof ObjectLiteral
        || value instanceof ArrayLiteral
        || (NewObjects.include(snapshot, value)
            && value instanceof Call call
            && Callees.of(snapshot).of(call) instanceof Callee.Library library
            && Set.of(Api.GLOBAL, Api.ANY).contains(library.api().module()));
  }

  private boolean staysPut(Node use) {
    Node around = use.wrapped().parent();
    return use.isWritten()
        || use.accessedBy().isPresent()
        || around.is(Kind.IF_STATEMENT)
        || around.is(Kind.FOR_OF_STATEMENT)
        || around.is(Kind.FOR_IN_STATEMENT)
        || around.is(Kind.PREFIX_UNARY_EXPRESSION)
        || around.is(Kind.SPREAD_ELEMENT)
        || use.passedTo()
            .filter(call -> Callees.of(snapshot).of(call).has(Returns.NEW))
            .isPresent();
  }

  private static boolean isNothing(Node value) {
    return value.is(Kind.NULL_KEYWORD) || value.text().equals("undefined");
  }

  /** What a holder starts with, and all that is assigned to it. */
  private List<Node> valuesOf(Declaration holder) {
    return Stream.concat(
            holder.initializer().stream(),
            CallGraph.of(snapshot).usesOf(holder).stream()
                .filter(use -> use.isWrite() && !use.isInTest())
                .map(
                    use ->
                        use.syntax() instanceof Node node
                                && node.wrapped().parent() instanceof Binary assignment
                            ? assignment.right()
                            : holder))
        .toList();
  }
}
