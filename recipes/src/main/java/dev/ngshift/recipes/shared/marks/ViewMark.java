package dev.ngshift.recipes.shared.marks;

import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.views.UnusedValues;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The call of {@code markForCheck} that goes with some changes in one function of a component or
 * directive. It comes last where it can, first where the function returns in between, and once for
 * each stretch between two {@code await}s.
 */
public final class ViewMark {
  private final Snapshot snapshot;
  private final FunctionLike function;
  private final List<Node> changes;
  private final List<Node> pauses;
  private final boolean early;

  private ViewMark(Snapshot snapshot, FunctionLike function, List<Node> changes, boolean early) {
    this.early = early;
    this.snapshot = snapshot;
    this.function = function;
    this.changes = changes;
    this.pauses =
        new Routine.Code(function)
            .ownNodes().stream()
                .filter(
                    it ->
                        it.is(Kind.AWAIT_EXPRESSION)
                            || it.is(Kind.YIELD_EXPRESSION)
                            || it.role() == Role.AWAIT_MODIFIER)
                .toList();
  }

  /**
   * The mark for a function.
   *
   * @param changes whole assignments or calls, which stand in the function itself and not in one
   *     within it
   */
  public static ViewMark in(Snapshot snapshot, FunctionLike function, List<Node> changes) {
    return new ViewMark(snapshot, function, List.copyOf(changes), false);
  }

  /** The mark that comes just before some calls, which check the views that are marked. */
  public static ViewMark before(Snapshot snapshot, FunctionLike function, List<Node> calls) {
    return new ViewMark(snapshot, function, List.copyOf(calls), true);
  }

  /**
   * What rules the mark out: a function without the directive's {@code this} or without a place for
   * the call, or an instance that is made without a view.
   */
  public Optional<Node> obstacle() {
    return hasPlace() && owner().isPresent()
        ? new Detector(snapshot, owner().get()).instanceWithoutView()
        : Optional.of(function);
  }

  /** Whether the function has a place for a call that goes with every change. */
  public boolean hasPlace() {
    boolean fits =
        body().is(Kind.BLOCK)
            ? pauses.isEmpty() || changes.stream().allMatch(it -> placeFor(it).isPresent())
            : pauses.isEmpty() || UnusedValues.include(snapshot, body());
    return fits && !function.is(Kind.CONSTRUCTOR);
  }

  /** States the edits, which needs Angular 14 and no {@link #obstacle}. */
  public void applyTo(Edits edits) {
    applyTo(edits, new Detector(snapshot, owner().orElseThrow()).use(edits) + ".markForCheck()");
  }

  /**
   * States the edits for another call that notifies, which needs only that it {@link #hasPlace}.
   */
  public void applyTo(Edits edits, String notification) {
    Layout layout = edits.layout(function);
    String call = notification + layout.semicolon();
    if (!body().is(Kind.BLOCK)) {
      Node inner = body().is(Kind.PARENTHESIZED_EXPRESSION) ? body().get(Role.EXPRESSION) : body();
      String code = Indentation.dedent(inner) + layout.semicolon();
      String lines =
          UnusedValues.include(snapshot, body())
              ? early ? call + "\n" + code : code + "\n" + call
              : call + "\nreturn " + code;
      String block =
          " {" + Indentation.indent("\n" + commentsAround(inner) + lines, layout.indent()) + "\n}";
      edits.replace(
          function.file().span(body().fullStart(), body().end()),
          Indentation.indent(block, function.file().indentAt(function.start())));
      return;
    }
    if (function.statements().isEmpty()) {
      edits.addFirst(body(), call);
      return;
    }
    List<Optional<Place>> places = changes.stream().map(this::placeFor).distinct().toList();
    if (pauses.isEmpty() && (places.size() > 1 || places.get(0).isEmpty())) {
      add(edits, new Place(function.statements().get(0), false), call);
      return;
    }
    places.stream().flatMap(Optional::stream).forEach(place -> add(edits, place, call));
  }

  /** Statements on one line need a semicolon between them, even in a file that has none. */
  private static void add(Edits edits, Place place, String call) {
    Node statement = place.statement();
    boolean bare = !call.endsWith(";") && !statement.parent().text().contains("\n");
    if (bare && place.after()) {
      edits.suffix(
          statement,
          (statement.text().endsWith(";") ? " " : "; ")
              + call
              + (statement.text().endsWith(";") ? ";" : ""));
    } else if (bare) {
      edits.prefix(statement, call + "; ");
    } else if (place.after()) {
      edits.addAfter(statement, call);
    } else {
      edits.addBefore(statement, call);
    }
  }

  private String commentsAround(Node inner) {
    return Stream.concat(
            Comments.between(inner.file(), body().fullStart(), inner.start()).stream(),
            Comments.between(inner.file(), inner.end(), body().end()).stream())
        .map(comment -> comment.text() + "\n")
        .collect(Collectors.joining());
  }

  private Node body() {
    return function.body().orElseThrow();
  }

  /** The class whose instance is {@code this} in the function. */
  public Optional<ClassDeclaration> owner() {
    return body()
        .thisOwner()
        .flatMap(it -> it.as(Declaration.class))
        .filter(it -> !it.isStatic())
        .flatMap(Declaration::owner);
  }

  private record Place(Node statement, boolean after) {}

  /** The last statement that is sure to follow a change in its turn, or else the change's own. */
  private Optional<Place> placeFor(Node change) {
    Deque<Node> around = new ArrayDeque<>();
    for (Node at = change; at != function; at = at.parent()) {
      if (at.role() == Role.STATEMENTS) {
        around.push(at);
      }
    }
    for (Node statement : early ? List.<Node>of() : around) {
      boolean repeats =
          change
              .ancestor(at -> statement.contains(at) && at.child(Role.STATEMENT).isPresent())
              .isPresent();
      if (exitsOf(statement)
          .noneMatch(
              exit ->
                  repeats
                      || exit.end() > change.end()
                      || (exit.contains(change) && exit != change))) {
        return Optional.of(
            new Place(
                statement.parent().children(Role.STATEMENTS).stream()
                    .filter(it -> it.start() > statement.start())
                    .takeWhile(it -> exitsOf(it).findAny().isEmpty())
                    .reduce(statement, (first, next) -> next),
                true));
      }
    }
    return Optional.ofNullable(around.peekLast())
        .filter(
            own ->
                pauses.stream()
                    .noneMatch(
                        it -> own.contains(it) && it.end() <= change.end() && !it.contains(change)))
        .map(own -> new Place(own, false));
  }

  /** Where a statement waits, or keeps the next one from running. */
  private Stream<Node> exitsOf(Node statement) {
    return statement.descendants().stream()
        .filter(
            it ->
                pauses.contains(it)
                    || (leaves(it, statement) && Routine.around(it).node() == function));
  }

  private static boolean leaves(Node jump, Node statement) {
    return switch (jump.kind()) {
      case RETURN_STATEMENT, THROW_STATEMENT -> true;
      case BREAK_STATEMENT, CONTINUE_STATEMENT ->
          jump.child(Role.LABEL).isPresent()
              || jump.ancestor(
                      at ->
                          at.child(Role.STATEMENT).isPresent()
                              || (jump.is(Kind.BREAK_STATEMENT) && at.is(Kind.SWITCH_STATEMENT)))
                  .filter(statement::contains)
                  .isEmpty();
      default -> false;
    };
  }
}
