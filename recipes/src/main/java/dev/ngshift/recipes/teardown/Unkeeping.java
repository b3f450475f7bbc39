package dev.ngshift.recipes.teardown;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.Footprint;
import dev.ngshift.engine.analysis.streams.Pipeline;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.edit.Rewrite;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.Outdent;
import dev.ngshift.recipes.shared.destruction.DestroyOperator;
import dev.ngshift.recipes.shared.destruction.DropEmptiedMethod;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The edits that give a field's subscriptions their operator, and take the field away. */
final class Unkeeping {
  private final Snapshot snapshot;
  private final Keeper keeper;
  private final Edits edits;

  private final Outdent outdent;

  Unkeeping(Snapshot snapshot, Keeper keeper, Edits edits) {
    this.snapshot = snapshot;
    this.keeper = keeper;
    this.edits = edits;
    this.outdent = new Outdent(snapshot, edits);
  }

  static ClassDeclaration hostOf(Call subscribe) {
    return (ClassDeclaration) subscribe.thisOwner().orElseThrow().parent();
  }

  /**
   * Whether a field's initialiser can start the constructor instead, as nothing runs in between.
   */
  static boolean canMove(Snapshot snapshot, Keeper keeper) {
    Declaration field = keeper.field();
    ClassDeclaration type = field.owner().orElseThrow();
    Footprint subscribing = Effects.of(snapshot).ofCode(field.initializer().orElseThrow());
    return !keeper.otherUses.isEmpty()
        || (type.extended().isEmpty()
            && type.members().stream()
                .filter(
                    it ->
                        it.start() > field.start()
                            && it.is(Kind.PROPERTY_DECLARATION)
                            && !it.isStatic())
                .allMatch(
                    later ->
                        subscribing
                                .first(touch -> touch.state().equals(Optional.of(later)))
                                .isEmpty()
                            && later
                                .initializer()
                                .filter(
                                    value ->
                                        Effects.of(snapshot)
                                            .ofInitializing(value)
                                            .firstChange()
                                            .isPresent())
                                .isEmpty()));
  }

  void apply(DestroyOperator operator) {
    boolean stays = !keeper.otherUses.isEmpty();
    Call moved = null;
    for (Entry entry : stays ? List.<Entry>of() : keeper.entries) {
      if (entry.whole() == keeper.field()) {
        moved = (Call) entry.values().get(0);
        moveToConstructor(moved, operator);
      } else {
        unwrap(entry);
      }
    }
    for (Call subscribe : keeper.subscriptions()) {
      if (subscribe != moved && !isStopped(subscribe)) {
        operator.append(
            subscribe,
            hostOf(subscribe),
            edits,
            offset -> outdent.indentAt(subscribe.file(), offset),
            edits::replace);
      }
    }
    outdent.finish();
    keeper.releases.forEach(edits::removeWithComments);
    if (!stays) {
      keeper.resets.forEach(reset -> removeStatement(reset.parent()));
      edits.removeWithComments(keeper.field());
    }
    for (Node release : keeper.releases) {
      FunctionLike method = release.ancestor(FunctionLike.class).orElseThrow();
      edits.then(DropEmptiedMethod.of(method));
    }
    keeper.resets.stream()
        .flatMap(reset -> reset.ancestor(FunctionLike.class).stream())
        .filter(method -> !stays && method.is(Kind.METHOD_DECLARATION))
        .forEach(method -> edits.then(DropEmptiedMethod.of(method)));
  }

  private void removeStatement(Node statement) {
    if (statement.role() == Role.STATEMENTS) {
      edits.remove(statement);
    } else {
      edits.replace(statement, "{}");
    }
  }

  private boolean isStopped(Call subscribe) {
    List<Node> operators = Pipeline.endingAt(subscribe.receiver().orElseThrow()).operators();
    return !operators.isEmpty()
        && operators.get(operators.size() - 1) instanceof Call last
        && last.arguments().isEmpty()
        && Callees.of(snapshot).of(last).is(DestroyOperator.INTEROP, "takeUntilDestroyed");
  }

  private void moveToConstructor(Call subscribe, DestroyOperator operator) {
    ClassDeclaration type = hostOf(subscribe);
    Layout layout = edits.layout(type);
    Rewrite text = new Rewrite(subscribe);
    operator.append(subscribe, type, edits, subscribe.file()::indentAt, text::replace);
    String statement = text.dedented() + layout.semicolon();
    // Of several, the last field goes first, and each earlier one then goes in above it.
    edits.claim(List.of(Unkeeping.class, type), keeper.field());
    Optional<Node> body = type.constructor().flatMap(FunctionLike::body);
    String constructor =
        "constructor() {" + Indentation.indent("\n" + statement, layout.indent()) + "\n}";
    if (body.isPresent()) {
      edits.addFirst(body.get(), statement);
    } else {
      edits.addBefore(
          type.members().stream()
              .filter(it -> it.is(Kind.METHOD_DECLARATION))
              .findFirst()
              .orElse(keeper.field()),
          "\n" + constructor + "\n");
    }
  }

  /** Leaves each value as a statement of its own. */
  private void unwrap(Entry entry) {
    Node whole = entry.whole();
    Declaration local = Entry.localFor(snapshot, entry.values().get(0)).orElse(null);
    if (local != null) {
      edits.remove(whole.parent());
      unwrap(local.parent(), List.of(local.initializer().orElseThrow()));
    } else {
      unwrap(whole, entry.values());
    }
  }

  private void unwrap(Node whole, List<Node> values) {
    SourceFile file = whole.file();
    values.forEach(value -> outdent.lift(value.span(), whole));
    String line = "\n" + outdent.indentAt(file, whole.start());
    String end = edits.layout(whole).semicolon();
    int from = whole.start();
    for (Node value : values) {
      Span gap = file.span(from, value.start());
      String guard = end.isEmpty() && "([`".contains(value.text().substring(0, 1)) ? ";" : "";
      outdent.replace(
          gap, (from == whole.start() ? "" : end + line) + commentsIn(whole, gap, line) + guard);
      from = value.end();
    }
    Span last = file.span(from, whole.end());
    String comments = commentsIn(whole, last, line);
    if (!comments.isEmpty()) {
      edits.prefix(whole, comments);
    }
    outdent.replace(last, "");
  }

  private static String commentsIn(Node whole, Span gap, String line) {
    return Comments.inside(whole).stream()
        .filter(gap::contains)
        .map(it -> it.text() + line)
        .collect(Collectors.joining());
  }
}
