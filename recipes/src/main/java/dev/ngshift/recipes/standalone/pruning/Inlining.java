package dev.ngshift.recipes.standalone.pruning;

import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.ClassList;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.standalone.edits.TidyLists;
import dev.ngshift.recipes.standalone.scopes.ComponentTemplates;
import dev.ngshift.recipes.standalone.scopes.Holder;
import dev.ngshift.recipes.standalone.scopes.Holders;
import dev.ngshift.recipes.standalone.scopes.ModuleNeeds;
import dev.ngshift.recipes.standalone.scopes.TemplateImports;
import dev.ngshift.recipes.standalone.verdicts.StandaloneReason;
import dev.ngshift.recipes.standalone.verdicts.Verdict;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What takes the place of a pruned module in one array. */
final class Inlining {
  private final Snapshot snapshot;
  private final Scopes scopes;
  private final ModuleNeeds needs;
  private final ClassDeclaration module;
  private final Node element;
  private final Predicate<ClassDeclaration> pruned;
  private final Verdict verdict;
  private final Set<ClassDeclaration> exports = new LinkedHashSet<>();
  private final Set<ClassDeclaration> keepers = new LinkedHashSet<>();
  private final Set<ClassDeclaration> replacement = new LinkedHashSet<>();
  private final Map<Holder, List<ClassDeclaration>> newImports = new LinkedHashMap<>();
  private final List<Holder> holders = new ArrayList<>();

  /**
   * Looks through the other pruned modules too, which is right whether or not they go in the end.
   */
  Inlining(
      Snapshot snapshot,
      ClassDeclaration module,
      Node element,
      Predicate<ClassDeclaration> pruned,
      Verdict verdict) {
    this.snapshot = snapshot;
    this.scopes = Scopes.of(snapshot);
    this.needs = ModuleNeeds.of(snapshot);
    this.module = module;
    this.element = element;
    this.pruned = pruned;
    this.verdict = verdict;
    addExports(module, new HashSet<>());
    List<Node> lists = new Placements(snapshot).from(element);
    List<Holder> importers = holdersOf(lists, "imports");
    List<Holder> exporters = holdersOf(lists, "exports");
    if (exporters.isEmpty()) {
      importers.forEach(this::planImport);
    } else {
      replacement.addAll(exports);
      Stream.concat(importers.stream(), exporters.stream())
          .distinct()
          .forEach(holder -> planExport(holder, importers.contains(holder)));
    }
    if (lists.size() == 1) {
      dropListed(holders.get(0), Placements.keyOf(lists.get(0)));
    }
    importers.forEach(this::checkScope);
    replacement.forEach(type -> checkName(element, type));
  }

  private List<Holder> holdersOf(List<Node> lists, String key) {
    List<Holder> found =
        lists.stream()
            .filter(list -> Placements.keyOf(list).equals(key))
            .flatMap(list -> Holders.of(snapshot).holding(list).stream())
            .toList();
    holders.addAll(found);
    return found;
  }

  private void addExports(ClassDeclaration type, Set<ClassDeclaration> seen) {
    if (!pruned.test(type)) {
      exports.add(type);
    } else if (seen.add(type)) {
      scopes
          .module(type)
          .orElseThrow()
          .exports()
          .types()
          .forEach(exported -> addExports(exported, seen));
    }
  }

  private void planImport(Holder holder) {
    Set<ClassDeclaration> reached = new HashSet<>();
    before(holder, "imports").forEach(type -> needs.reach(type, reached));
    keepers.addAll(needs.keepers(List.of(module), pruned, reached));
    replacement.addAll(keepers);
    Optional<List<Document>> templates = ComponentTemplates.compiledIn(snapshot, holder);
    Set<Declarable> wanted =
        new HashSet<>(
            templates
                .map(documents -> TemplateImports.used(holder.scope(), documents))
                .orElse(List.of()));
    if (holder.mixesMocks()) {
      // ng-mocks leaves real only what the test module can reach, and mocks the rest of a
      // component's imports.
      holder.list("imports").stream()
          .filter(listing -> !listing.mocked())
          .flatMap(listing -> listing.entry().type().stream())
          .filter(type -> scopes.module(type).isEmpty())
          .flatMap(type -> needs.children(type).stream())
          .forEach(type -> wanted.addAll(scopes.exportedBy(type).members()));
    }
    // A module can export a directive only if it has it in scope.
    holder.types("exports").stream()
        .filter(type -> type == module || scopes.module(type).isEmpty())
        .flatMap(
            type ->
                type == module
                    ? exports.stream().filter(it -> scopes.module(it).isEmpty())
                    : Stream.of(type))
        .forEach(type -> wanted.addAll(scopes.exportedBy(type).members()));
    exports.stream()
        .filter(
            type ->
                templates.isEmpty()
                    || !scopes.exportedBy(type).unknown().isEmpty()
                    || scopes.exportedBy(type).members().stream().anyMatch(wanted::contains))
        .forEach(replacement::add);
    if (holder.sort() == Holder.Sort.TEST_BED) {
      // TestBed compiles, and overrides the providers of, only the components that it can reach.
      Set<ClassDeclaration> behind = new LinkedHashSet<>();
      needs.reach(module, behind);
      behind.stream()
          .filter(
              type ->
                  !Libraries.holds(type.script())
                      && !element.script().mentions(type.name()).isEmpty()
                      && Declarables.of(snapshot)
                          .get(type)
                          .filter(Declarable::standalone)
                          .isPresent())
          .forEach(replacement::add);
    }
  }

  private void planExport(Holder holder, boolean importsIt) {
    if (!importsIt && holder.types("imports").contains(module)) {
      return; // The entry among its imports sees to the rest.
    }
    Set<ClassDeclaration> reached = new HashSet<>();
    (importsIt ? before(holder, "imports") : holder.types("imports"))
        .forEach(type -> needs.reach(type, reached));
    List<ClassDeclaration> viaExports =
        needs.keepers(List.copyOf(exports), pruned, new HashSet<>(reached));
    List<ClassDeclaration> all = needs.keepers(List.of(module), pruned, reached);
    List<ClassDeclaration> added =
        Stream.concat(
                all.equals(viaExports) ? Stream.of() : all.stream(),
                exports.stream().filter(type -> scopes.module(type).isEmpty()))
            .filter(type -> !importsIt && !holder.types("imports").contains(type))
            .toList();
    if (!all.equals(viaExports)
        && (importsIt || before(holder, "exports").stream().anyMatch(needs::mustStayImported))) {
      refuse(holder, "the order of providers would change");
    } else if (!added.isEmpty()) {
      added.forEach(type -> checkName(holder.metadata(), type));
      checkScope(
          holder,
          Stream.of(
                  holder.list("imports").stream().map(Holder.Listing::entry),
                  added.stream().map(this::entry),
                  holder.list("declarations").stream().map(Holder.Listing::entry))
              .flatMap(entries -> entries)
              .toList());
      newImports.put(holder, added);
    }
  }

  private List<ClassDeclaration> before(Holder holder, String key) {
    return holder.list(key).stream()
        .takeWhile(listing -> listing.leaf() != element)
        .flatMap(listing -> listing.entry().type().stream())
        .toList();
  }

  /** What the list has anyway need not be repeated, unless its place could matter. */
  private void dropListed(Holder holder, String key) {
    Set<ClassDeclaration> plain =
        holder.list(key).stream()
            .filter(listing -> !listing.mocked() && !listing.entry().withProviders())
            .flatMap(listing -> listing.entry().type().stream())
            .collect(Collectors.toSet());
    List<ClassDeclaration> earlier = before(holder, key);
    replacement.removeIf(
        type ->
            plain.contains(type)
                && (earlier.contains(type)
                    || Declarables.of(snapshot)
                        .get(type)
                        .filter(Declarable::isComponent)
                        .isPresent()));
  }

  private ClassList.Entry entry(ClassDeclaration type) {
    return new ClassList.Entry(element, Optional.of(type), false);
  }

  private void checkScope(Holder holder) {
    checkScope(
        holder,
        holder.visible().stream()
            .flatMap(
                listing ->
                    listing.leaf() == element
                        ? replacement.stream().map(this::entry)
                        : Stream.of(listing.entry()))
            .toList());
  }

  private void checkScope(Holder holder, List<ClassList.Entry> entries) {
    Optional<List<Document>> templates = ComponentTemplates.compiledIn(snapshot, holder);
    if (templates.filter(List::isEmpty).isPresent()) {
      return;
    }
    TemplateScope after = holder.scopeOf(entries);
    boolean same =
        templates
            .map(
                documents ->
                    documents.stream()
                        .allMatch(
                            document ->
                                TemplateImports.difference(document, holder.scope(), after)
                                    .isEmpty()))
            .orElseGet(
                () ->
                    new HashSet<>(after.members()).equals(new HashSet<>(holder.scope().members())));
    if (!same) {
      refuse(holder, "a template might match other directives");
    }
  }

  private void checkName(Node place, ClassDeclaration type) {
    boolean loaded = type.script() != place.script() || type.start() < place.start();
    if (!loaded || !TemplateImports.canName(snapshot, place, type)) {
      refuse(holders.get(0), type.name() + " cannot be imported there");
    }
  }

  private void refuse(Holder holder, String why) {
    verdict.manual(
        StandaloneReason.MODULE_CANNOT_BE_INLINED,
        "If " + holder.name() + " listed what " + module.name() + " passes on, " + why + ".",
        element);
  }

  /** Whether a component would list a library's module of which its template uses nothing. */
  boolean burdensComponent() {
    return holders.stream()
        .filter(holder -> holder.sort() == Holder.Sort.COMPONENT)
        .flatMap(holder -> ComponentTemplates.compiledIn(snapshot, holder).stream())
        .anyMatch(
            templates ->
                keepers.stream()
                    .anyMatch(
                        keeper ->
                            Libraries.holds(keeper.script())
                                && TemplateImports.used(scopes.exportedBy(keeper), templates)
                                    .isEmpty()));
  }

  /** How many modules are listed only for their effects. */
  int keepers() {
    return keepers.size();
  }

  void write(Edits edits) {
    replacement.forEach(
        type -> edits.addBefore(element, TemplateImports.name(snapshot, edits, element, type)));
    edits.remove(element);
    newImports.forEach(
        (holder, types) ->
            types.forEach(
                type ->
                    edits.addToArray(
                        holder.metadata(),
                        "imports",
                        TemplateImports.name(snapshot, edits, holder.metadata(), type))));
    holders.forEach(holder -> edits.then(new TidyLists(holder.file().path())));
  }
}
