package dev.ngshift.engine.analysis.objects.trail;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.library.Moves;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import java.util.List;
import java.util.Optional;

/**
 * Carries an object from {@code dialog.open(Component, { data })} to where that component injects
 * it.
 */
record DialogData(Trail trail) {
  /**
   * Whether a parameter or a call of {@code inject} asks for the data of one of Angular's dialogs.
   */
  static boolean isRequest(Snapshot snapshot, Node request) {
    return request.descendants(Identifier.class).stream()
        .filter(it -> it.name().endsWith("DIALOG_DATA"))
        .anyMatch(
            it ->
                Symbols.of(snapshot).resolve(it) instanceof Symbol.Imported token
                    && token.module().startsWith("@angular/"));
  }

  void sourcesOf(Node request, Nesting nesting) {
    Snapshot snapshot = trail.snapshot;
    List<ClassDeclaration> dialogs =
        request
            .ancestor(ClassDeclaration.class)
            .map(Hierarchy.of(snapshot)::withDescendants)
            .orElse(List.of());
    List<Node> uses =
        dialogs.stream()
            .flatMap(it -> References.of(snapshot).uses(it).stream())
            .filter(it -> !it.isInTest())
            .toList();
    List<Call> openings =
        uses.stream()
            .flatMap(it -> it.passedTo().stream())
            .filter(it -> openedBy(Term.of(it)).isPresent())
            .toList();
    openings.forEach(
        call -> call.argument(1).ifPresent(config -> trail.from(config, nesting.readFrom("data"))));
    if (openings.isEmpty()
        || dialogs.stream().anyMatch(it -> !DirectiveUses.of(snapshot).of(it).isEmpty())) {
      trail.loose(request);
    }
    dialogs.stream()
        .flatMap(it -> Escapes.of(snapshot).of(it).stream())
        .filter(place -> openings.stream().noneMatch(call -> call.contains(place)))
        .forEach(trail::loose);
  }

  /**
   * Follows an argument if it is the configuration of a dialog that injects its data, and tells
   * whether it is.
   */
  boolean takes(Term call, int position, Nesting nesting) {
    List<Node> requests =
        openedBy(call).filter(it -> position == 1).stream()
            .flatMap(it -> Hierarchy.of(trail.snapshot).lineage(it).stream())
            .flatMap(it -> it.descendants().stream())
            .filter(
                it ->
                    (it instanceof Parameter
                            || Symbols.of(trail.snapshot)
                                .callTo(it, "@angular/core", "inject")
                                .isPresent())
                        && isRequest(trail.snapshot, it))
            .toList();
    for (Nesting inData : nesting.take("data")) {
      requests.forEach(
          it -> {
            if (it instanceof Parameter parameter) {
              trail.kept(parameter, inData);
            } else {
              trail.onward(it, inData);
            }
          });
    }
    return !requests.isEmpty();
  }

  private Optional<ClassDeclaration> openedBy(Term call) {
    return call.syntax() instanceof Call open && call.runs(trail.snapshot).has(Moves.TO_DIALOG)
        ? open.argument(0)
            .flatMap(
                it -> Symbols.of(trail.snapshot).resolve(it).declaredAs(ClassDeclaration.class))
        : Optional.empty();
  }
}
