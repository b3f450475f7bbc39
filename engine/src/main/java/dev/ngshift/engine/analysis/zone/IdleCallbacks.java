package dev.ngshift.engine.analysis.zone;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.Touch;
import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** The callbacks that matter for the check which follows them, whatever they do themselves. */
final class IdleCallbacks {
  private final Snapshot snapshot;
  private final Map<ClassDeclaration, Boolean> known = new HashMap<>();

  IdleCallbacks(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** An empty timer, and any callback of a class whose view reads the clock or the page. */
  boolean include(FunctionLike function) {
    Call receiver = function.passedTo().orElse(null);
    if (receiver == null || function.isAsync() || new HiddenObjects(snapshot).isLoop(receiver)) {
      return false;
    }
    boolean empty =
        function
            .body()
            .filter(
                body ->
                    body.children().isEmpty()
                        && !(body instanceof Identifier name && !name.name().equals("undefined")))
            .isPresent();
    return (empty && Callees.of(snapshot).of(receiver).has(Cause.TIMER))
        || (Streams.of(snapshot)
                .callback(function)
                .filter(it -> !Streams.of(snapshot).is(receiver, StreamMethod.SUBSCRIBE))
                .isEmpty()
            && ViewTrees.homeOf(function)
                .filter(type -> known.computeIfAbsent(type, this::showsOutside))
                .isPresent());
  }

  private boolean showsOutside(ClassDeclaration type) {
    return !new ViewTrees(snapshot).isOnPush(type)
        && Hierarchy.of(snapshot).relatives(type).stream()
            .flatMap(it -> it.children(FunctionLike.class).stream())
            .filter(
                member ->
                    !member.is(Kind.CONSTRUCTOR) && member.body().isPresent() && isRendered(member))
            .flatMap(member -> Effects.of(snapshot).ofCalling(member).touches())
            .anyMatch(touch -> touch.is(Touch.Sort.READS_OUTSIDE) && isOfTheBrowser(touch.place()));
  }

  private boolean isRendered(FunctionLike member) {
    return !Symbols.of(snapshot).decorators(member, "HostBinding").isEmpty()
        || CallGraph.of(snapshot).callers(new Routine.Code(member)).stream()
            .anyMatch(
                link -> link.from() instanceof Routine.Bound bound && !bound.binding().isHandler());
  }

  /** A library's own state changes by its calls, which count as changes themselves. */
  private boolean isOfTheBrowser(Node read) {
    return !(read instanceof Call call
            && Callees.of(snapshot).of(call) instanceof Callee.Library library)
        || library.api().owner().isEmpty()
        || Set.of(Api.GLOBAL, Api.ANY).contains(library.api().module());
  }
}
