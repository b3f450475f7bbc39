package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Checking;
import dev.ngshift.engine.library.Facts;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.model.bundles.CompiledComponents;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.SelectorTarget;

/** Sorts the directives, components and pipes that a template uses. */
record UsedDirectives(Survey survey, Template template) {
  void search() {
    Snapshot snapshot = survey.snapshot;
    TemplateScope scope = Scopes.of(snapshot).of(template.component());
    for (Located entry : scope.unknown().stream().limit(1).toList()) {
      if (entry.contains(template.component())) {
        survey.blind(
            BlindSpot.Sort.DYNAMIC_CONTENT, entry, "a template whose directives are not known");
      } else {
        survey.blind(BlindSpot.Sort.MISSING_LIBRARY, entry, template.component().name());
      }
    }
    for (Declarable used : scope.usedBy(template.document())) {
      if (!used.isFromLibrary()) {
        AngularClasses.of(snapshot).get(used.declaration()).ifPresent(survey::holds);
      } else if (!used.isPipe()) {
        ofLibrary(used);
      }
    }
  }

  private void ofLibrary(Declarable used) {
    Facts facts = survey.about(apiOf(used));
    if (facts.has(Checking.OUTLET)) {
      survey.blind(BlindSpot.Sort.DYNAMIC_CONTENT, placeOf(used), "a " + used.name());
    } else if (!facts.has(Checking.MARKS)
        && !CompiledComponents.needsNoEagerCheck(survey.snapshot, used.declaration())) {
      survey.blind(BlindSpot.Sort.LIBRARY_DIRECTIVE, placeOf(used), used.name());
    }
  }

  /** A library's class under its bare package, whichever entry point exports it. */
  static Api apiOf(Declarable used) {
    String path = used.declaration().script().path();
    String module = path.substring(path.lastIndexOf("node_modules/") + "node_modules/".length());
    return new Api(Libraries.packageName(module), "", used.name());
  }

  private Located placeOf(Declarable used) {
    return template.elements().stream()
        .filter(
            element -> SelectorTarget.allOf(element).stream().anyMatch(used.selector()::matches))
        .findFirst()
        .<Located>map(Element::nameSpan)
        .orElse(template);
  }
}
