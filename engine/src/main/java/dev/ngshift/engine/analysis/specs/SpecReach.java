package dev.ngshift.engine.analysis.specs;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.model.angular.HtmlElements;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Script;
import java.util.Set;

/** What a spec that creates a component by itself can make it run. */
public record SpecReach(Snapshot snapshot, Script script, ClassDeclaration component) {
  private static final Set<String> USER_EVENTS =
      Set.of("click", "dblclick", "submit", "keydown", "keyup", "keypress", "mousedown", "mouseup");

  /** Whether it can lead to a use. */
  public boolean includes(MemberUse use) {
    return use.file() == script.file()
        || Routine.around(use).stream()
            .flatMap(
                start ->
                    CallGraph.of(snapshot)
                        .reaching(
                            start,
                            link -> link.from().file() == script.file() || !link.from().isInTest())
                        .stream())
            .anyMatch(this::canStart);
  }

  private boolean canStart(Routine routine) {
    if (routine instanceof Routine.Bound bound) {
      return !isUserEvent(bound) || Specs.of(snapshot).spec(script).mayAct();
    }
    if (routine.file() == script.file()
        || !(((Routine.Code) routine).node() instanceof FunctionLike function)
        || function.is(Kind.CONSTRUCTOR)
        || !function.decorators().isEmpty()) {
      return true;
    }
    if (function.name().equals("ngOnChanges")) {
      return changesInputs();
    }
    return function.name().startsWith("ng")
        || !script.mentions(function.name()).isEmpty()
        || CallGraph.of(snapshot).callers(routine).isEmpty();
  }

  private static boolean isUserEvent(Routine.Bound routine) {
    Binding binding = routine.binding();
    return binding.isHandler()
        && binding.owner().orElse(null) instanceof Element element
        && HtmlElements.isStandard(element.localName())
        && USER_EVENTS.contains(binding.attribute().orElseThrow().key().split("\\.", -1)[0]);
  }

  /** An assignment to an input counts, as a signal input can only be set as Angular sets it. */
  private boolean changesInputs() {
    Spec spec = Specs.of(snapshot).spec(script);
    return !script.mentions("ngOnChanges").isEmpty()
        || !spec.calls(Testing.SETS_INPUT).isEmpty()
        || spec.handsOutElements()
        || DirectiveUses.of(snapshot).withDescendants(component).stream()
            .anyMatch(use -> use.file() == script.file())
        || Declarables.of(snapshot).get(component).stream()
            .flatMap(it -> it.inputs().values().stream())
            .flatMap(input -> script.mentions(input).stream())
            .anyMatch(name -> name.parent().isWritten());
  }
}
