package dev.ngshift.recipes.standalone.declarations;

import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.UnreadFiles;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.ClassList;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Access;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.standalone.plan.AlphabeticalImports;
import dev.ngshift.recipes.standalone.plan.Conversion;
import dev.ngshift.recipes.standalone.plan.DirectiveOrder;
import dev.ngshift.recipes.standalone.scopes.ComponentTemplates;
import dev.ngshift.recipes.standalone.scopes.Holder;
import dev.ngshift.recipes.standalone.scopes.Holders;
import dev.ngshift.recipes.standalone.scopes.TemplateImports;
import dev.ngshift.recipes.standalone.specs.SpecLoads;
import dev.ngshift.recipes.standalone.specs.SpecScopes;
import dev.ngshift.recipes.standalone.verdicts.StandaloneReason;
import dev.ngshift.recipes.standalone.verdicts.Verdict;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Plans one conversion, given which others go ahead. */
final class ConversionPlanner {
  private final Snapshot snapshot;
  private final Holders holders;
  private final Set<ClassDeclaration> converting;
  private final Set<ClassDeclaration> settled;
  private final boolean bootstrapChanges;
  private final TemplateImports chooser;
  private final DirectiveOrder order;
  private final Map<ClassDeclaration, Conversion> starts = new HashMap<>();

  /** The sets are those of the caller, who changes them between calls. */
  ConversionPlanner(
      Snapshot snapshot,
      Set<ClassDeclaration> converting,
      Set<ClassDeclaration> settled,
      boolean bootstrapChanges) {
    this.snapshot = snapshot;
    this.holders = Holders.of(snapshot);
    this.converting = converting;
    this.settled = settled;
    this.bootstrapChanges = bootstrapChanges;
    this.chooser = new TemplateImports(snapshot, converting::contains);
    this.order = new DirectiveOrder(snapshot, converting::contains);
  }

  Conversion plan(AngularClass type) {
    Conversion plan = new Conversion(type);
    try {
      fill(plan);
    } catch (RuntimeException e) {
      plan.verdict.manual(CommonReason.RECIPE_FAILED, Finding.describe(e), type);
    }
    return plan;
  }

  private void fill(Conversion plan) {
    List<Holder.Listing> listings = holders.declarationsOf(plan.declaration());
    Holder home =
        listings.stream()
            .filter(listing -> !listing.mocked())
            .map(Holder.Listing::holder)
            .min(Comparator.comparing(Holder::isForTests))
            .orElse(null);
    if (home == null) {
      if (listings.isEmpty() && new Undeclared(snapshot, plan.type).needsNoScope()) {
        checkClass(plan, true);
      } else {
        plan.verdict.manual(StandaloneReason.NOT_DECLARED, plan.type);
      }
      return;
    }
    Conversion start = starts.computeIfAbsent(plan.declaration(), key -> start(plan.type, home));
    plan.verdict.include(start.verdict);
    plan.inModuleOverrides.addAll(start.inModuleOverrides);
    if (plan.verdict.isManual()) {
      return;
    }
    new DeclarationLists(snapshot)
        .plan(plan, type -> converting.contains(type) && !settled.contains(type));
    if (plan.type.sort() == AngularClass.Sort.COMPONENT) {
      planTemplate(plan, home);
    } else {
      order.plan(plan, listings);
    }
  }

  /** The part of a plan that holds whichever others go ahead. */
  private Conversion start(AngularClass type, Holder home) {
    Conversion plan = new Conversion(type);
    checkClass(plan, home.isForTests());
    checkUses(plan);
    if (home.sort() != Holder.Sort.MODULE && type.sort() == AngularClass.Sort.COMPONENT) {
      Templates.of(snapshot)
          .get(type)
          .flatMap(template -> new NewTypeChecks(snapshot, template, home.scope()).firstDoubt())
          .ifPresent(place -> plan.verdict.manual(StandaloneReason.SPEC_TEMPLATE_UNCHECKED, place));
    }
    return plan;
  }

  private void checkClass(Conversion plan, boolean inNoModule) {
    AngularClass type = plan.type;
    plan.verdict.requireEditable(type);
    if (type.ownMetadata().isEmpty()
        || type.value("standalone")
            .filter(flag -> Constants.of(snapshot).bool(flag).isEmpty())
            .isPresent()) {
      plan.verdict.manual(StandaloneReason.COMPUTED_METADATA, type.decorator());
    }
    if (ModuleEffects.isSwappedAtBuild(snapshot, type.file().path())) {
      plan.verdict.manual(StandaloneReason.SWAPPED_AT_BUILD, type);
    }
    UnreadFiles.of(snapshot)
        .mention(type.name())
        .ifPresent(
            place ->
                plan.verdict.manual(
                    CommonReason.UNREAD_FILE,
                    place.file().path()
                        + " could not be analysed, and may declare "
                        + type.name()
                        + ".",
                    place));
    if (inNoModule && !type.isInTest()) {
      holders
          .computedDeclaration()
          .ifPresent(
              listing ->
                  plan.verdict.manual(
                      StandaloneReason.COMPUTED_MODULE_LIST,
                      listing.holder().name()
                          + " has computed declarations, which may include "
                          + type.name()
                          + ".",
                      listing));
    }
  }

  private void checkUses(Conversion plan) {
    for (Node end : new Placements(snapshot).of(plan.declaration())) {
      if (!bootstrapChanges && isBootstrapped(end)) {
        plan.verdict.manual(StandaloneReason.BOOTSTRAPPED_BY_MODULE, end);
      } else if (holders.holding(end).isEmpty()) {
        new OtherDeclarations(snapshot).check(plan, end);
      }
    }
  }

  /** Whether an expression may end up, under whatever condition, in a module's bootstrap list. */
  private boolean isBootstrapped(Node expression) {
    return new Placements(snapshot)
        .holders(expression).stream()
            .flatMap(
                place ->
                    Stream.concat(
                        Stream.of(place),
                        place.ancestor(at -> at.is(Kind.PROPERTY_ASSIGNMENT)).stream()))
            .flatMap(property -> property.child(Role.INITIALIZER).stream())
            .anyMatch(
                list ->
                    Placements.keyOf(list).equals("bootstrap")
                        && holders.holding(list).isPresent());
  }

  private void planTemplate(Conversion plan, Holder home) {
    ComponentTemplates templates = new ComponentTemplates(snapshot, plan.type);
    if (templates.own().isEmpty()) {
      plan.verdict.manual(
          CommonReason.UNREAD_FILE,
          "The template of " + plan.type.name() + " could not be analysed.",
          plan.type);
      return;
    }
    List<Document> documents = home.isForTests() ? templates.all() : templates.own();
    if (home.isForTests()) {
      templates
          .computed()
          .ifPresent(
              place ->
                  plan.verdict.manual(
                      StandaloneReason.SPEC_SCOPE_DIFFERS,
                      "A spec gives " + plan.type.name() + " a template that is computed.",
                      place));
    }
    TemplateScope scope = home.scope();
    if (!scope.unknown().isEmpty()
        && documents.stream()
            .anyMatch(
                document ->
                    !document.elements().isEmpty()
                        || !TemplateScope.pipeNames(document).isEmpty())) {
      objectToUnknown(plan.verdict, home, scope.unknown().get(0));
      return;
    }
    List<Declarable> used =
        TemplateImports.used(scope, documents).stream()
            .filter(member -> member.declaration() != plan.declaration())
            .toList();
    TemplateImports.Choice choice = chooser.choose(plan.declaration(), home, used);
    if (!choice.missing().isEmpty()) {
      objectToMissing(plan, choice.missing().get(0));
      return;
    }
    if (disorder(plan, choice.imports(), documents, scope).isPresent()) {
      TemplateImports.Choice longer = chooser.chooseInOrder(plan.declaration(), home, used);
      if (longer.missing().isEmpty()
          && disorder(plan, longer.imports(), documents, scope).isEmpty()) {
        choice = longer;
      }
    }
    plan.imports.addAll(new AlphabeticalImports(snapshot, templates.all()).sort(choice.imports()));
    choice.imports().stream().filter(converting::contains).forEach(plan.needs::add);
    TemplateScope after = scopeWith(plan, plan.imports);
    disorder(plan, plan.imports, documents, scope)
        .ifPresent(
            place ->
                plan.verdict.review(
                    StandaloneReason.DIRECTIVE_ORDER,
                    "No order of imports keeps the order of the directives on an element of "
                        + plan.type.name()
                        + ".",
                    place));
    Schemas.plan(plan, home, documents);
    new SpecScopes(snapshot, chooser, converting::contains).plan(plan, home, templates, after);
    new SpecLoads(snapshot).check(plan);
  }

  private TemplateScope scopeWith(Conversion plan, List<ClassDeclaration> imports) {
    return chooser.scopeOf(Stream.concat(Stream.of(plan.declaration()), imports.stream()).toList());
  }

  private Optional<Located> disorder(
      Conversion plan,
      List<ClassDeclaration> imports,
      List<Document> documents,
      TemplateScope scope) {
    TemplateScope after = scopeWith(plan, imports);
    return documents.stream()
        .flatMap(document -> TemplateImports.difference(document, scope, after).stream())
        .findFirst();
  }

  private void objectToUnknown(Verdict verdict, Holder home, Located entry) {
    boolean unread =
        (entry instanceof ClassList.Entry listed
                && listed.expression().descendants().stream()
                    .anyMatch(
                        node ->
                            Symbols.of(snapshot).resolve(node) instanceof Symbol.Imported imported
                                && !imported.isFrom("ng-mocks")
                                && Symbols.of(snapshot).declaration(imported).isEmpty()))
            || entry.file().access() == Access.EXTERNAL;
    String name =
        entry instanceof Declaration type
            ? type.name()
            : entry instanceof Holder ? "its metadata" : Site.compact(entry.text());
    verdict.manual(
        unread ? CommonReason.LIBRARY_NOT_INSTALLED : StandaloneReason.COMPUTED_MODULE_LIST,
        "What " + home.name() + " has in scope is unknown, as " + name + " could not be read.",
        entry.file().access() == Access.EXTERNAL ? home : entry);
  }

  private void objectToMissing(Conversion plan, Declarable missing) {
    boolean stays =
        !missing.standalone()
            && !missing.isFromLibrary()
            && !converting.contains(missing.declaration());
    if (!stays
        && !TemplateImports.canLoad(
            snapshot, plan.declaration().script(), missing.declaration().script())) {
      plan.verdict.manual(
          StandaloneReason.LOAD_ORDER_CYCLE,
          "Importing "
              + missing.name()
              + " here would enter a cycle of files from a side on which it cannot load.",
          Site.of(missing.declaration()));
      return;
    }
    plan.verdict.manual(
        stays ? CommonReason.DEPENDS_ON_MANUAL : StandaloneReason.DEPENDENCY_NOT_IMPORTABLE,
        "The template uses "
            + missing.name()
            + (stays ? ", which stays in its module." : ", which cannot be imported here."),
        missing.isFromLibrary() ? plan.type : Site.of(missing.declaration()));
  }
}
