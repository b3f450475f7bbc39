package dev.ngshift.recipes.standalone.dissolution;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.ClassList;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.model.injectors.ModuleEffect;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.standalone.edits.TidyLists;
import dev.ngshift.recipes.standalone.pruning.ModuleChecks;
import dev.ngshift.recipes.standalone.pruning.StaticAlias;
import dev.ngshift.recipes.standalone.scopes.ComponentTemplates;
import dev.ngshift.recipes.standalone.scopes.Holder;
import dev.ngshift.recipes.standalone.scopes.Holders;
import dev.ngshift.recipes.standalone.scopes.TemplateImports;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Writes modules out in the one module that imports them and stays: their imports in their place,
 * and their providers before its own.
 */
public final class Merger {
  private final Snapshot snapshot;
  private final Holder host;
  private final Dissolution dissolution;
  private final Map<Holder.Listing, List<ProviderItem>> parts = new LinkedHashMap<>();

  private Merger(Snapshot snapshot, AngularClass host, Set<ClassDeclaration> merged) {
    this.snapshot = snapshot;
    this.host = Holders.of(snapshot).of(host);
    this.dissolution =
        new Dissolution(
            snapshot,
            Dissolution.Target.LIST,
            new Style(false, false, Style.Calls.IN_PLACE),
            Set.of(),
            it -> false);
    for (Holder.Listing listing : this.host.list("imports")) {
      ClassDeclaration type = listing.entry().type().orElse(null);
      if (type != null && merged.contains(type)) {
        List<ProviderItem> items =
            dissolution.open(AngularClasses.of(snapshot).get(type).orElseThrow());
        parts.put(listing, items);
        dissolution.items.addAll(items);
      } else if (type != null && Symbols.of(snapshot).classOf(listing.leaf()).isPresent()) {
        dissolution.pass(type);
      }
    }
  }

  /** The largest that can be proven, of the modules that a predicate accepts. */
  public static Optional<Merger> into(
      Snapshot snapshot, AngularClass host, Predicate<ClassDeclaration> mayGo) {
    Holder holder = Holders.of(snapshot).of(host);
    if (holder.isForTests()
        || host.ownMetadata().isEmpty()
        || !holder.isPlain()
        || !snapshot.version().atLeast(15, 0)
        || host.value("providers").filter(list -> !(list instanceof ArrayLiteral)).isPresent()
        || ModuleEffects.isSwappedAtBuild(snapshot, host.file().path())) {
      return Optional.empty();
    }
    List<ClassDeclaration> candidates =
        new ArrayList<>(
            holder.list("imports").stream()
                .filter(
                    listing ->
                        !listing.entry().withProviders()
                            && listing.leaf().parent() instanceof ArrayLiteral)
                .flatMap(listing -> listing.entry().type().stream())
                .filter(type -> mayGo.test(type) && isOnlyFor(snapshot, holder, type))
                .toList());
    // A later module has fewer to overtake.
    Collections.reverse(candidates);
    Set<ClassDeclaration> merged = new HashSet<>();
    Merger best = null;
    for (ClassDeclaration candidate : candidates) {
      merged.add(candidate);
      Merger merger = new Merger(snapshot, host, merged);
      if (merger.holds()) {
        best = merger;
      } else {
        merged.remove(candidate);
      }
    }
    return Optional.ofNullable(best);
  }

  private static boolean isOnlyFor(Snapshot snapshot, Holder host, ClassDeclaration type) {
    ModuleChecks checks = ModuleChecks.of(snapshot);
    return !Libraries.holds(type.script())
        && AngularClasses.of(snapshot)
            .get(type)
            .filter(module -> module.sort() == AngularClass.Sort.MODULE)
            .filter(
                module ->
                    checks.uses(module).stream().filter(use -> !use.isInTest()).count()
                        == 1 + aliasesOf(snapshot, module).count())
            .flatMap(
                module ->
                    checks.importersToOpenIn(
                        module,
                        specifier ->
                            type.script() == host.anchor().script()
                                && specifier.parent() instanceof Call,
                        true))
            .filter(Set.of(host.anchor())::equals)
            .isPresent()
        && (!host.types("exports").contains(type)
            || Scopes.of(snapshot).exportedBy(type).members().isEmpty());
  }

  private static Stream<StaticAlias> aliasesOf(Snapshot snapshot, AngularClass module) {
    return ModuleChecks.of(snapshot).uses(module).stream()
        .flatMap(use -> StaticAlias.at(snapshot, module, use).stream());
  }

  public List<AngularClass> modules() {
    return dissolution.modules;
  }

  private Stream<ClassList.Entry> entriesFor(Holder.Listing listing) {
    List<ProviderItem> items = parts.get(listing);
    return items == null
        ? Stream.of(listing.entry())
        : Stream.concat(
            imported(items).flatMap(item -> item.entries().stream()),
            passedOn(listing).stream()
                .map(type -> new ClassList.Entry(listing.leaf(), Optional.of(type), false)));
  }

  /**
   * What a merged module exports that the host's templates use, and that its imports do not list.
   */
  private List<ClassDeclaration> passedOn(Holder.Listing listing) {
    Scopes scopes = Scopes.of(snapshot);
    List<Declarable> used =
        TemplateImports.used(
            host.scope(), ComponentTemplates.compiledIn(snapshot, host).orElse(List.of()));
    List<ClassDeclaration> listed =
        imported(parts.getOrDefault(listing, List.of()))
            .flatMap(item -> new ClassList(item.entries()).types().stream())
            .toList();
    return listing.entry().type().flatMap(scopes::module).orElseThrow().exports().types().stream()
        .filter(
            type ->
                !listed.contains(type)
                    && !Collections.disjoint(scopes.exportedBy(type).members(), used))
        .filter(type -> TemplateImports.canName(snapshot, host.anchor(), type))
        .toList();
  }

  private static Stream<ProviderItem.Imported> imported(List<ProviderItem> items) {
    return items.stream()
        .filter(ProviderItem.Imported.class::isInstance)
        .map(ProviderItem.Imported.class::cast);
  }

  private List<ProviderItem> providers() {
    return dissolution.items.stream()
        .filter(item -> !(item instanceof ProviderItem.Imported))
        .toList();
  }

  private boolean holds() {
    ModuleEffects effects = ModuleEffects.of(snapshot);
    AngularClass module =
        AngularClasses.of(snapshot).get((ClassDeclaration) host.anchor()).orElseThrow();
    DissolutionProof proof = new DissolutionProof(snapshot, dissolution, host.anchor());
    List<ClassList.Entry> imports =
        host.list("imports").stream().flatMap(this::entriesFor).toList();
    Stream<ClassList.Entry> exports =
        host.list("exports").stream()
            .filter(listing -> parts.keySet().stream().noneMatch(it -> it.leaf() == listing.leaf()))
            .map(Holder.Listing::entry);
    List<ModuleEffect> after =
        new ArrayList<>(effects.ofImporting(Stream.concat(imports.stream(), exports).toList()));
    List<ModuleEffect> own = effects.own(module);
    own.stream().filter(it -> it.is(ModuleEffect.Sort.CONSTRUCTOR)).forEach(after::add);
    providers().forEach(item -> after.addAll(proof.effectsOf(item)));
    own.stream().filter(it -> !it.is(ModuleEffect.Sort.CONSTRUCTOR)).forEach(after::add);
    return parts.keySet().stream()
            .allMatch(part -> part.isInline() || entriesFor(part).findAny().isEmpty())
        && proof.isWritable()
        && proof.isSame(effects.ofImporting(module.declaration()), after)
        && keepsScope(imports);
  }

  private boolean keepsScope(List<ClassList.Entry> imports) {
    TemplateScope after =
        host.scopeOf(
            Stream.concat(
                    imports.stream(), host.list("declarations").stream().map(Holder.Listing::entry))
                .toList());
    return host.types("exports").stream()
            .flatMap(type -> Declarables.of(snapshot).get(type).stream())
            .allMatch(after.members()::contains)
        && ComponentTemplates.compiledIn(snapshot, host)
            .filter(
                templates ->
                    templates.isEmpty()
                        || (after.unknown().size() == host.scope().unknown().size()
                            && templates.stream()
                                .allMatch(
                                    it ->
                                        TemplateImports.difference(it, host.scope(), after)
                                            .isEmpty())))
            .isPresent();
  }

  public void write(Edits edits) {
    DissolutionWriter writer =
        new DissolutionWriter(snapshot, edits, dissolution, host.anchor(), List.of(), it -> false);
    parts.forEach(
        (listing, items) -> {
          imported(items)
              .flatMap(item -> writer.arguments(item).stream())
              .forEach(text -> edits.addBefore(listing.leaf(), text));
          passedOn(listing)
              .forEach(
                  type ->
                      edits.addBefore(
                          listing.leaf(),
                          TemplateImports.name(snapshot, edits, listing.leaf(), type)));
          edits.remove(listing.leaf());
        });
    modules().stream()
        .flatMap(module -> aliasesOf(snapshot, module))
        .forEach(alias -> alias.write(snapshot, edits));
    Optional<Node> first = host.parts("providers").stream().findFirst();
    providers().stream()
        .flatMap(item -> writer.entries(item).stream())
        .forEach(
            text ->
                first.ifPresentOrElse(
                    own -> edits.addBefore(own, text),
                    () -> edits.addToArray(host.metadata(), "providers", text)));
    edits.then(new TidyLists(host.file().path()));
  }
}
