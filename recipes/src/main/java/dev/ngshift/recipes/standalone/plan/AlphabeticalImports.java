package dev.ngshift.recipes.standalone.plan;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.typescript.ClassDeclaration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Sorts a component's imports by name, as far as their order makes no difference to its templates
 * or its injector.
 */
public record AlphabeticalImports(Snapshot snapshot, List<Document> templates) {
  public List<ClassDeclaration> sort(List<ClassDeclaration> imports) {
    if (imports.size() < 2) {
      return imports;
    }
    List<List<ClassDeclaration>> chains = fixedOrders(imports);
    List<ClassDeclaration> open = new ArrayList<>(imports);
    open.sort(Comparator.comparing(ClassDeclaration::name, ImportPlaces.ALPHABET));
    List<ClassDeclaration> sorted = new ArrayList<>();
    while (!open.isEmpty()) {
      ClassDeclaration next =
          open.stream()
              .filter(
                  type ->
                      chains.stream()
                          .allMatch(
                              chain ->
                                  sorted.containsAll(
                                      chain.subList(0, Math.max(0, chain.indexOf(type))))))
              .findFirst()
              .orElseThrow();
      open.remove(next);
      sorted.add(next);
    }
    return sorted;
  }

  /** The groups of imports that must each keep their order. */
  private List<List<ClassDeclaration>> fixedOrders(List<ClassDeclaration> imports) {
    Scopes scopes = Scopes.of(snapshot);
    List<Declarable> members =
        TemplateScope.concat(imports.stream().map(scopes::exportedBy).toList()).members();
    Stream<Predicate<ClassDeclaration>> meeting =
        DirectiveOrder.meetings(members, () -> DirectiveOrder.targetsOf(templates)).stream()
            .map(group -> type -> !Collections.disjoint(scopes.exportedBy(type).members(), group));
    Predicate<ClassDeclaration> provides =
        type ->
            ModuleEffects.of(snapshot).ofImporting(type).stream()
                .anyMatch(effect -> !effect.repeatable());
    return Stream.concat(meeting, Stream.of(provides))
        .map(test -> imports.stream().filter(test).toList())
        .toList();
  }
}
