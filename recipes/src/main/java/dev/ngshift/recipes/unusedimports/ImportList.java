package dev.ngshift.recipes.unusedimports;

import dev.ngshift.engine.analysis.specs.Mocks;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.SpecTemplates;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.ClassList;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.model.injectors.ModuleEffect;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.shared.lists.ListRemoval;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The {@code imports} of one standalone component, held against its template. */
final class ImportList {
  private final Snapshot snapshot;
  private final Template template;
  private final AngularClass component;
  private final Scopes scopes;
  private final List<ClassList.Entry> entries;
  private final List<Declarable> used;

  ImportList(Snapshot snapshot, Template template) {
    this.snapshot = snapshot;
    this.template = template;
    this.component = template.component();
    this.scopes = Scopes.of(snapshot);
    this.entries = scopes.list(component, "imports").entries();
    this.used = scopes.of(component).usedBy(template.document());
  }

  /**
   * Only what is written in the array itself is judged: a constant or a spread may serve other
   * components too.
   */
  List<Finding> findings(ArrayLiteral array) {
    return Finding.all(
        array.elements(),
        element -> {
          List<ClassList.Entry> own =
              entries.stream().filter(entry -> entry.expression() == element).toList();
          return own.size() == 1 && !own.get(0).withProviders()
              ? own.get(0).type().flatMap(type -> judge(own.get(0), type)).stream().toList()
              : List.of();
        });
  }

  private Optional<Finding> judge(ClassList.Entry entry, ClassDeclaration type) {
    Node element = entry.expression();
    Site site = Site.of(element, component.name() + ".imports " + type.name());
    TemplateScope brought = scopes.exportedBy(type);
    if (!brought.unknown().isEmpty()
        || brought.members().stream().anyMatch(ImportList::hasUnreadableName)) {
      return Optional.empty();
    } else if (entries.subList(0, entries.indexOf(entry)).stream()
        .anyMatch(earlier -> earlier.type().equals(entry.type()))) {
      return Optional.of(Finding.safe(site, type.name() + " is listed twice.", removal(element)));
    }
    List<Declarable> needed = used.stream().filter(brought.members()::contains).toList();
    if (needed.isEmpty()) {
      return Optional.of(unused(site, entry, type));
    }
    return Symbols.of(snapshot).is(element, "@angular/common", "CommonModule")
        ? Optional.of(narrowed(site, entry, needed))
        : Optional.empty();
  }

  /** Nothing can be said of the uses of a directive whose selector is computed. */
  private static boolean hasUnreadableName(Declarable declarable) {
    return !declarable.isFromLibrary()
        && (declarable.isPipe()
            ? declarable.pipeName().isEmpty()
            : declarable.selector().alternatives().isEmpty());
  }

  private Fix removal(Node element) {
    return Fix.of(edits -> ListRemoval.remove(snapshot, element, edits));
  }

  private Finding unused(Site site, ClassList.Entry entry, ClassDeclaration type) {
    Fix fix = removal(entry.expression());
    // The compiler already leaves unused components out, with what they import. It keeps every
    // module.
    Optional<ModuleEffect> effect =
        scopes
            .module(type)
            .flatMap(module -> ModuleEffects.of(snapshot).ofImporting(type).stream().findFirst());
    return effect
        .map(
            it ->
                Finding.review(site, UnusedImportReason.UNUSED_MODULE_HAS_EFFECTS, fix)
                    .because(
                        "The template uses nothing of "
                            + type.name()
                            + ", but importing it also brings "
                            + it.describe()
                            + "."))
        .orElseGet(
            () -> unlessReplaced(site, "The template does not use " + type.name() + ".", fix));
  }

  /**
   * The module's members take its place, so that they keep their rank among the directives and
   * pipes.
   */
  private Finding narrowed(Site site, ClassList.Entry module, List<Declarable> needed) {
    Node element = module.expression();
    List<String> names =
        needed.stream()
            .filter(
                member ->
                    entries.stream()
                        .noneMatch(entry -> entry.type().orElse(null) == member.declaration()))
            .map(
                member ->
                    member.name().equals("NgForOf") && snapshot.version().atLeast(15, 0)
                        ? "NgFor"
                        : member.name())
            .toList();
    Fix fix =
        Fix.of(
            edits -> {
              names.forEach(
                  name -> edits.addBefore(element, edits.use(element, "@angular/common", name)));
              edits.remove(element);
            });
    Optional<Call> mock = Mocks.of(snapshot).ofCommonImports(component.declaration());
    if (mock.isPresent()) {
      return Finding.review(site, UnusedImportReason.COMMON_MEMBERS_WOULD_BE_MOCKED, fix)
          .blockedBy(mock.get())
          .needing(14, 1);
    }
    return unlessReplaced(
            site,
            "The template uses only "
                + needed.stream().map(Declarable::name).collect(Collectors.joining(", "))
                + " of CommonModule.",
            fix)
        .needing(14, 1);
  }

  private Finding unlessReplaced(Site site, String message, Fix fix) {
    return !new SpecTemplates(snapshot).of(template.component().declaration()).isEmpty()
        ? Finding.review(site, UnusedImportReason.TEMPLATE_REPLACED_IN_SPEC, fix)
        : Finding.safe(site, message, fix);
  }
}
