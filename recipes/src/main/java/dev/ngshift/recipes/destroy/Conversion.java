package dev.ngshift.recipes.destroy;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.recipes.shared.destruction.DestroyOperator;

/** The edits that replace one operator. */
record Conversion(Snapshot snapshot, Stop stop, ClassDeclaration host) {
  void state(Edits edits) {
    Stops stops = Stops.of(snapshot);
    DestroyOperator writer =
        new DestroyOperator(
            snapshot,
            type -> stops.in(type).stream().map(Stop::call).toList(),
            type -> stops.in(type).stream().flatMap(it -> it.notifier().stream()).findFirst());
    Call call = stop.call();
    String operator = writer.name(call, edits);
    String argument = writer.argument(call, host, edits);
    Call merge = stop.merge().filter(it -> it.arguments().size() > 1).orElse(null);
    if (merge == null) {
      edits
          .replace(call.callee(), operator)
          .replace(
              call.arguments().get(0).span().to(call.arguments().get(call.arguments().size() - 1)),
              argument);
    } else {
      dropFrom(merge, edits);
      String gap =
          call.file().startsLine(call.start()) ? "\n" + call.file().indentAt(call.start()) : " ";
      edits.suffix(call.wrapped(), "," + gap + operator + "(" + argument + ")");
    }
    ClassDeclaration owner = stop.notifier().flatMap(Declaration::owner).orElse(host);
    edits.then(
        new DropDeadNotifier(
            owner.script().path(),
            owner.name(),
            stop.notifier().map(Declaration::name).orElse("")));
  }

  /** Takes the signal out of a {@code merge}, which goes if one stream is left in it. */
  private void dropFrom(Call merge, Edits edits) {
    if (merge.arguments().size() > 2 || !Comments.inside(merge).isEmpty()) {
      edits.remove(stop.signal());
      return;
    }
    Call call = stop.call();
    String other = merge.arguments().get(1 - merge.arguments().indexOf(stop.signal())).text();
    if (other.contains("\n") || !Comments.inside(call).isEmpty()) {
      edits.replace(merge, other);
    } else {
      edits.replace(call.file().span(call.callee().end(), call.end()), "(" + other + ")");
    }
  }
}
