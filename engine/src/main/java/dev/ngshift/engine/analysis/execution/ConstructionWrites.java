package dev.ngshift.engine.analysis.execution;

import dev.ngshift.engine.analysis.objects.NewObjects;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.analysis.uses.Link;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells the writes that come before an instance is first checked, and so need notify nobody. */
public record ConstructionWrites(CallGraph graph) {
  /** What forms, the router and templates call on a class that need not say that it has it. */
  private static final Set<String> CALLED_BY_ANGULAR =
      Set.of(
          "writeValue",
          "setDisabledState",
          "validate",
          "registerOnChange",
          "registerOnTouched",
          "registerOnValidatorChange",
          "resolve",
          "canActivate",
          "canActivateChild",
          "canDeactivate",
          "canMatch",
          "canLoad",
          "intercept",
          "handleError",
          "transform");

  public boolean includes(MemberUse write) {
    if (!(write instanceof MemberUse.InCode code && code.node() instanceof MemberAccess access)) {
      return false;
    }
    return access.isOnThis()
        ? Timing.within(access) == Timing.NOW && constructs(Routine.around(access))
        : NewObjects.include(graph.snapshot(), access.receiver()) || isJustCreated(access);
  }

  /**
   * Whether a routine is a constructor, or a method that only constructors lead to, on their own
   * instance.
   */
  private boolean constructs(Routine routine) {
    Set<Routine> seen = new HashSet<>(List.of(routine));
    for (Deque<Routine> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
      if (!(open.pop() instanceof Routine.Code code
          && code.node() instanceof FunctionLike function
          && function.owner().isPresent())) {
        return false;
      }
      if (!function.is(Kind.CONSTRUCTOR)) {
        List<Link> callers = function.decorators().isEmpty() ? graph.callers(code) : List.of();
        if (callers.isEmpty()
            || !callers.stream().allMatch(ConstructionWrites::isCallOnThis)
            || mayBeCalledUnseen(function)) {
          return false;
        }
        callers.stream().map(Link::from).filter(seen::add).forEach(open::add);
      }
    }
    return true;
  }

  private static boolean isCallOnThis(Link link) {
    return link.timing() == Timing.NOW
        && link.site() instanceof MemberAccess access
        && access.isOnThis();
  }

  /**
   * By Angular, by a library that knows the class under another type, or by the users of the
   * workspace's own library.
   */
  private boolean mayBeCalledUnseen(FunctionLike method) {
    if (method.isPrivate()) {
      return false;
    }
    Snapshot snapshot = graph.snapshot();
    ClassDeclaration owner = method.owner().orElseThrow();
    Escapes escapes = Escapes.of(snapshot);
    return method.name().startsWith("ng")
        || CALLED_BY_ANGULAR.contains(method.name())
        || Hierarchy.of(snapshot).foreignBase(owner).isPresent()
        || Hierarchy.of(snapshot).relatives(owner).stream()
            .flatMap(type -> type.implemented().stream())
            .anyMatch(contract -> !Symbols.of(snapshot).resolve(contract).isFrom("@angular/core"))
        || PublicApi.of(snapshot).exposesMember(method)
        || MemberUses.of(snapshot).family(method).stream()
            .anyMatch(it -> !it.decorators().isEmpty())
        || !escapes.of(owner).isEmpty()
        || !escapes.byKey(owner).isEmpty()
        || !escapes.contracts(method).isEmpty();
  }

  /**
   * {@code ref.instance.x = 1} in the turn that created the component comes before its first check.
   */
  public static boolean isJustCreated(MemberAccess write) {
    return write.receiver().unwrapped() instanceof MemberAccess instance
        && instance.name().equals("instance")
        && Routine.around(write).ownNodes().stream()
            .anyMatch(
                it ->
                    it instanceof Call call
                        && call.methodName().equals("createComponent")
                        && call.end() <= write.start()
                        && call.ancestor(at -> at.is(Kind.BLOCK))
                            .filter(block -> block.contains(write))
                            .isPresent());
  }
}
