package dev.ngshift.recipes.controlflow;

import dev.ngshift.engine.analysis.objects.Mutation;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds where a component changes a list in place after its view has been checked. {@code ngFor}
 * sees that at the next check, while a block sees it in the second check of development mode, and
 * throws NG0100.
 */
record LateListChanges(Conversion conversion) {
  private static final List<String> HOOKS = List.of("ngAfterViewInit", "ngAfterViewChecked");

  Optional<Mutation> of(Expr collection) {
    CallGraph graph = CallGraph.of(conversion.snapshot);
    return HOOKS.stream()
        .flatMap(
            name ->
                Hierarchy.of(conversion.snapshot)
                    .member(conversion.template.component().declaration(), name)
                    .stream())
        .map(
            hook ->
                graph.reachedFrom(
                    new Routine.Code(hook), link -> link.certain() && link.timing() == Timing.NOW))
        .filter(routines -> routines.stream().noneMatch(LateListChanges::checksAgain))
        .flatMap(
            routines ->
                changesOf(collection)
                    .filter(
                        change ->
                            change.target() instanceof MemberUse.InCode code
                                && routines.contains(Routine.around(code.node()))
                                && Timing.within(code.node()) == Timing.NOW))
        .findFirst();
  }

  private Stream<Mutation> changesOf(Expr collection) {
    return new WrittenTypes(conversion)
        .declarationOf(collection).stream()
            .flatMap(member -> CallGraph.of(conversion.snapshot).usesOf(member).stream())
            .flatMap(
                use ->
                    use instanceof MemberUse.InCode code && code.certain()
                        ? Mutation.of(conversion.snapshot, code.node()).stream()
                        : Stream.empty());
  }

  private static boolean checksAgain(Routine routine) {
    return routine instanceof Routine.Code code
        && code.ownNodes().stream()
            .anyMatch(
                node -> node instanceof Call call && call.methodName().equals("detectChanges"));
  }
}
