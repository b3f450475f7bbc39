package dev.ngshift.engine.edit;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.SpecTemplates;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Takes entries out of a standalone component's {@code imports} once its template no longer uses
 * them.
 *
 * @param path the file of the component
 * @param names the exports of {@code @angular/common} to consider, such as {@code NgIf} and {@code
 *     CommonModule}
 */
public record DropUnusedTemplateImports(String path, String className, Set<String> names)
    implements FollowUp {
  /** Considers these exports of {@code @angular/common}, and {@code CommonModule}. */
  public static DropUnusedTemplateImports of(AngularClass component, String... names) {
    Set<String> all = new TreeSet<>(List.of(names));
    all.add("CommonModule");
    return new DropUnusedTemplateImports(component.file().path(), component.name(), all);
  }

  @Override
  public void plan(Snapshot snapshot, Edits edits) {
    snapshot.script(path).stream()
        .flatMap(script -> script.classes().stream())
        .filter(type -> type.name().equals(className))
        .flatMap(
            type ->
                AngularClasses.of(snapshot).get(type).flatMap(Templates.of(snapshot)::get).stream())
        .forEach(template -> drop(snapshot, template, edits));
  }

  private void drop(Snapshot snapshot, Template template, Edits edits) {
    Declaration property =
        template
            .component()
            .ownMetadata()
            .flatMap(metadata -> metadata.property("imports"))
            .orElse(null);
    if (property == null
        || !(property.initializer().orElse(null) instanceof ArrayLiteral array)
        || !new SpecTemplates(snapshot).of(template.component().declaration()).isEmpty()) {
      return;
    }
    Symbols symbols = Symbols.of(snapshot);
    List<Node> unused =
        array.elements().stream()
            .filter(
                element ->
                    symbols.resolve(element).isFrom("@angular/common")
                        && names.contains(symbols.resolve(element).name()))
            .filter(
                element ->
                    symbols
                        .classOf(element)
                        .map(Scopes.of(snapshot)::exportedBy)
                        .filter(
                            scope ->
                                scope.unknown().isEmpty()
                                    && scope.usedBy(template.document()).isEmpty())
                        .isPresent())
            .toList();
    (!unused.isEmpty() && unused.size() == array.elements().size()
            ? List.<Node>of(property)
            : unused)
        .forEach(edits::remove);
  }
}
