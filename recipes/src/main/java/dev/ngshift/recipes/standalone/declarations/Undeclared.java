package dev.ngshift.recipes.standalone.declarations;

import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.Set;

/**
 * A class that no module declares. Its template has no directives, as a standalone one without
 * imports.
 */
record Undeclared(Snapshot snapshot, AngularClass type) {
  private static final Set<String> USING_KEYS =
      Set.of("component", "providers", "provide", "useClass");

  /**
   * Whether it is in use as it is, nobody can declare it unseen, and its template is plain HTML.
   */
  boolean needsNoScope() {
    List<Node> ends = new Placements(snapshot).of(type.declaration());
    return !PublicApi.of(snapshot).exposes(type.declaration())
        && ends.stream().anyMatch(end -> !end.isInTest())
        && ends.stream().allMatch(this::onlyUses)
        && (type.sort() != AngularClass.Sort.COMPONENT
            || Templates.of(snapshot)
                .get(type)
                .map(Template::document)
                .filter(Undeclared::isPlain)
                .isPresent());
  }

  private boolean onlyUses(Node end) {
    return USING_KEYS.contains(Placements.keyOf(end))
        || end.calledBy().isPresent()
        || end.passedTo()
            .map(Callees.of(snapshot)::of)
            .filter(
                callee ->
                    callee instanceof Callee.Library library
                        && library.api().module().startsWith("@angular/"))
            .isPresent();
  }

  private static boolean isPlain(Document template) {
    return TemplateScope.pipeNames(template).isEmpty()
        && template.elements().stream()
            .noneMatch(
                element ->
                    element.structural().isPresent()
                        || element.isTemplate()
                        || (element.name().contains("-") && !element.name().startsWith("ng-")));
  }
}
