package dev.ngshift.recipes.inputs;

import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Callback;
import dev.ngshift.engine.library.Hosts;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Code that copies values onto a component that it has just created, by their keys, as a dialog
 * service does. Where each key that any caller gives is an input, it can call {@code setInput}.
 *
 * @param write {@code ref.instance[key] = value} or {@code Object.assign(ref.instance, values)}
 */
record KeyedWrite(Node write, Node ref) {
  /** The write that an instance, an access by key or a call is part of, if it can be converted. */
  static Optional<KeyedWrite> at(Snapshot snapshot, Node place) {
    return snapshot
        .shared(Known.class, it -> new Known())
        .writes
        .computeIfAbsent(
            place
                .ancestor(
                    at ->
                        at.role() == Role.STATEMENTS
                            || at.role() == Role.BODY
                            || at.role() == Role.STATEMENT)
                .filter(it -> !(place instanceof Call))
                .map(it -> it.is(Kind.EXPRESSION_STATEMENT) ? it.get(Role.EXPRESSION) : it)
                .orElse(place)
                .unwrapped(),
            write -> of(snapshot, write))
        .filter(
            it -> it.write == place || it.ref.parent().contains(place) || place.contains(it.ref));
  }

  private static final class Known {
    final Map<Node, Optional<KeyedWrite>> writes = new HashMap<>();
  }

  private static Optional<KeyedWrite> of(Snapshot snapshot, Node write) {
    Node instance = null;
    Optional<Node> values = Optional.empty();
    if (write instanceof Binary assignment
        && assignment.operator() == Kind.EQUALS_TOKEN
        && assignment.left() instanceof MemberAccess target
        && target.key() instanceof Identifier key
        && target.isIndexed()) {
      instance = target.receiver();
      values = objectListing(snapshot, key);
    } else if (write instanceof Call call
        && call.parent().is(Kind.EXPRESSION_STATEMENT)
        && call.arguments().size() == 2
        && Callees.of(snapshot).of(call).is(Api.GLOBAL, "Object", "assign")) {
      instance = call.arguments().get(0);
      values = call.argument(1);
    }
    if (instance == null
        || !(instance.unwrapped() instanceof MemberAccess held && held.name().equals("instance"))
        || write.isInTest()) {
      return Optional.empty();
    }
    Optional<Node> created =
        creationOf(snapshot, held.receiver().unwrapped(), write).flatMap(call -> call.argument(0));
    return created.isPresent()
            && values.isPresent()
            && new GivenKeys(snapshot).areInputs(created.get(), values.get())
        ? Optional.of(new KeyedWrite(write, held.receiver()))
        : Optional.empty();
  }

  /**
   * The call that has made a reference earlier in the same turn, so that no view is marked anew.
   */
  private static Optional<Call> creationOf(Snapshot snapshot, Node ref, Node write) {
    Node code = write;
    while (Routine.around(code)
        .node()
        .passedTo()
        .filter(it -> Callees.of(snapshot).of(it).has(Callback.NOW))
        .isPresent()) {
      code = Routine.around(code).node();
    }
    Node start = code;
    return Routine.around(start).ownNodes().stream()
        .flatMap(it -> it.as(Call.class).stream())
        .filter(
            call -> call.end() <= start.start() && Callees.of(snapshot).of(call).has(Hosts.CREATES))
        .filter(call -> call.wrapped().parent().children().get(0).text().equals(ref.text()))
        .reduce((earlier, later) -> later)
        .filter(
            call ->
                Timing.within(call) == Timing.within(start)
                    && Types.of(snapshot).typeOf(call).is("@angular/core", "ComponentRef"));
  }

  /** The object whose keys a variable goes through, in a loop or in {@code forEach}. */
  private static Optional<Node> objectListing(Snapshot snapshot, Identifier key) {
    Node variable = LexicalScopes.declarationOf(key).map(Node::parent).orElse(key);
    boolean ofEntry =
        variable.parent().is(Kind.ARRAY_BINDING_PATTERN)
            && variable.parent().children().get(0) == variable;
    Node item = ofEntry ? variable.parent().parent() : variable;
    Node loop = item.parent().parent();
    if (loop.is(Kind.FOR_IN_STATEMENT)) {
      return loop.child(Role.EXPRESSION);
    }
    Optional<Node> list =
        item instanceof Parameter parameter && parameter.position() == 0
            ? item.parent()
                .passedTo()
                .filter(it -> Callees.of(snapshot).of(it).is(Api.GLOBAL, "Array", "forEach"))
                .flatMap(Call::receiver)
            : loop.child(Role.EXPRESSION).filter(it -> loop.is(Kind.FOR_OF_STATEMENT));
    return list.flatMap(it -> it.unwrapped().as(Call.class))
        .filter(
            call ->
                Callees.of(snapshot)
                    .of(call)
                    .is(Api.GLOBAL, "Object", ofEntry ? "entries" : "keys"))
        .flatMap(call -> call.argument(0));
  }

  void state(Edits edits) {
    if (write instanceof Binary assignment) {
      String key = ((MemberAccess) assignment.left()).key().text();
      edits.replace(
          write.file().span(write.start(), assignment.right().start()),
          ref.text() + ".setInput(" + key + ", ");
      DecoratedField.closeAfter(edits, assignment, ")");
      return;
    }
    Node values = ((Call) write).arguments().get(1);
    if (values instanceof ObjectLiteral object
        && Comments.inside(write).isEmpty()
        && !object.properties().isEmpty()) {
      String between =
          edits.layout(write).semicolon() + "\n" + write.file().indentAt(write.start());
      edits.replace(
          write,
          object.properties().stream()
              .map(
                  it ->
                      ref.text()
                          + ".setInput("
                          + edits.layout(write).string(it.name())
                          + ", "
                          + it.initializer().orElseThrow().text()
                          + ")")
              .collect(Collectors.joining(between)));
      return;
    }
    String key = Identifiers.firstFree(List.of("key", "name"), ref.text()::startsWith);
    boolean tight = values instanceof Identifier || values instanceof MemberAccess;
    edits
        .replace(write.file().span(write.start(), values.start()), "Object.entries(")
        .replace(
            write.file().span(values.end(), write.end()),
            (tight ? " ?? {}" : "")
                + ").forEach((["
                + key
                + ", value]) => "
                + ref.text()
                + ".setInput("
                + key
                + ", value))");
  }
}
