package dev.ngshift.recipes.zoneless;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.zone.ServerWaits;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.marks.CoreField;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Has the server wait for a timer or a promise, by a task that ends when that does. */
record PendingWork(Snapshot snapshot, ServerWaits.Wait work) {
  Finding finding() {
    Node place = work.place();
    Site site =
        Site.of(
            place instanceof Call call
                ? call.callee().as(MemberAccess.class).map(MemberAccess::key).orElse(call.callee())
                : place,
            Site.nameOf(place) + " on the server");
    Optional<ClassDeclaration> owner =
        place
            .thisOwner()
            .flatMap(it -> it.as(Declaration.class))
            .filter(it -> !it.isStatic())
            .flatMap(Declaration::owner)
            .filter(InjectionContexts.of(snapshot)::isInjectable);
    Optional<BiConsumer<Edits, String>> edit =
        work.cause() == Cause.TIMER ? besideTimer((Call) place) : Optional.of(onPromise(place));
    if (owner.isEmpty() || edit.isEmpty()) {
      return Finding.manual(site, ZonelessReason.SERVER_WOULD_NOT_WAIT);
    }
    CoreField tasks =
        new CoreField(
            snapshot, owner.get(), "PendingTasks", List.of("pendingTasks", "angularTasks"));
    return Finding.safe(
            site,
            "The server waits for this only through zone.js. It now holds a pending task.",
            Fix.of(edits -> edit.get().accept(edits, tasks.use(edits) + ".add()")))
        .needing(19, 0);
  }

  /** A second timer with the same delay ends the task, whatever becomes of the first. */
  private Optional<BiConsumer<Edits, String>> besideTimer(Call timer) {
    Node statement = timer.parent();
    Optional<Node> delay = timer.argument(1);
    if (!statement.is(Kind.EXPRESSION_STATEMENT)
        || statement.role() != Role.STATEMENTS
        || delay.flatMap(it -> Effects.of(snapshot).ofCode(it).firstChange()).isPresent()) {
      return Optional.empty();
    }
    return Optional.of(
        (edits, task) ->
            edits.addAfter(
                statement,
                timer.callee().text()
                    + "("
                    + task
                    + delay.map(it -> ", " + it.text()).orElse("")
                    + ")"
                    + edits.layout(timer).semicolon()));
  }

  private BiConsumer<Edits, String> onPromise(Node place) {
    Node promise = work.cause() == Cause.PROMISE ? endOfChain((Call) place) : place;
    boolean plain =
        !promise.isOptionalChain() && (work.cause() == Cause.PROMISE || isPromise(promise));
    return (edits, task) -> {
      if (!plain) {
        edits.prefix(promise, "Promise.resolve(");
      }
      edits.suffix(promise, (plain ? "" : ")") + ".finally(" + task + ")");
    };
  }

  private Node endOfChain(Call link) {
    return link.accessedBy()
        .flatMap(Node::calledBy)
        .filter(next -> Callees.of(snapshot).of(next).has(Cause.PROMISE))
        .map(this::endOfChain)
        .orElse(link);
  }

  private boolean isPromise(Node awaited) {
    return (awaited instanceof Call
            || awaited instanceof MemberAccess
            || awaited instanceof Identifier)
        && Types.of(snapshot).typeOf(awaited) instanceof Type.Named named
        && named.symbol().equals(new Symbol.Global("Promise"));
  }
}
