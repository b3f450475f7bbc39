package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Checking;
import dev.ngshift.engine.library.Facts;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.model.bundles.CompiledComponents;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.stream.Stream;

/** Sorts the directives, components and pipes that a template uses. */
record UsedDirectives(Survey survey, Template template) {
  void search() {
    Snapshot snapshot = survey.snapshot;
    TemplateScope scope = Scopes.of(snapshot).of(template.component());
    boolean usesNothing =
        template.elements().isEmpty() && TemplateScope.pipeNames(template.document()).isEmpty();
    for (Located entry : scope.unknown().stream().limit(usesNothing ? 0 : 1).toList()) {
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
        steered(used);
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

  /** Angular's own directives mark the view when code calls them; others' are not known to. */
  private void steered(Declarable used) {
    Snapshot snapshot = survey.snapshot;
    if (apiOf(used).module().startsWith("@angular/")) {
      return;
    }
    Types types = Types.of(snapshot);
    Hierarchy.of(snapshot).lineage(survey.owner.declaration()).stream()
        .flatMap(type -> type.properties().stream())
        .filter(
            field ->
                Stream.of(types.declared(field), types.called(types.declared(field), List.of()))
                    .anyMatch(
                        it ->
                            it.nonNull() instanceof Type.Named named
                                && named.symbol() instanceof Symbol.Imported
                                && named.symbol().name().equals(used.name())))
        .flatMap(field -> MemberUses.of(snapshot).of(field).stream())
        .flatMap(
            use ->
                use.syntax() instanceof Node node && survey.checks.isInside(node)
                    ? node.calledBy().<Node>map(it -> it).orElse(node).accessedBy().stream()
                    : Stream.empty())
        .filter(
            member ->
                member.isWritten()
                    || member
                        .calledBy()
                        .filter(call -> UnusedValues.include(snapshot, call))
                        .isPresent())
        .forEach(
            member ->
                survey.changes(
                    Change.Deed.CHANGES_IN_PLACE,
                    new MemberUse.InCode(member, true),
                    used.name(),
                    true));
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
