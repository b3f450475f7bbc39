package dev.ngshift.recipes.standalone.declarations;

import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.Element;
import dev.ngshift.recipes.standalone.plan.Conversion;
import dev.ngshift.recipes.standalone.scopes.Holder;
import dev.ngshift.recipes.standalone.verdicts.StandaloneReason;
import java.util.List;

/** Gives a component those schemas of its module that its template needs. */
final class Schemas {
  private Schemas() {}

  static void plan(Conversion plan, Holder home, List<Document> documents) {
    List<Element> elements =
        documents.stream().flatMap(document -> document.elements().stream()).toList();
    for (String schema : home.schemas()) {
      if (schema.isEmpty()) {
        plan.verdict.manual(
            StandaloneReason.COMPUTED_MODULE_LIST,
            "The schemas of " + home.name() + " could not be read.",
            home);
      } else if (elements.stream().anyMatch(element -> needs(schema, element, home.scope()))) {
        plan.schemas.add(schema);
      }
    }
  }

  /**
   * Whether an element may be unknown, or bind a property that is, in a way that a schema allows.
   */
  private static boolean needs(String schema, Element element, TemplateScope scope) {
    boolean dashed = element.localName().contains("-") && !element.localName().startsWith("ng-");
    if (!dashed && !schema.equals("NO_ERRORS_SCHEMA")) {
      return false;
    }
    List<Declarable> matches = scope.matching(element);
    boolean unknown =
        dashed
            ? matches.stream().noneMatch(Declarable::isComponent)
            : !element.localName().startsWith("ng-");
    return unknown
        || (element.structural().isPresent() && schema.equals("NO_ERRORS_SCHEMA"))
        || element.attributes().stream()
            .filter(
                attribute ->
                    attribute.form() == Attribute.Form.PROPERTY
                        || attribute.form() == Attribute.Form.TWO_WAY
                        || attribute.isInterpolated())
            .anyMatch(
                binding ->
                    !binding.key().contains(".")
                        && matches.stream()
                            .noneMatch(match -> match.inputs().containsKey(binding.key())));
  }
}
