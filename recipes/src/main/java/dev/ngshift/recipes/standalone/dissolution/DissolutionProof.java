package dev.ngshift.recipes.standalone.dissolution;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.injectors.ModuleEffect;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.standalone.edits.Transplant;
import dev.ngshift.recipes.standalone.scopes.TemplateImports;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Shows that a dissolution can be written down, and that an injector would then do the same things
 * in the same order.
 */
final class DissolutionProof {
  private final Snapshot snapshot;
  private final ModuleEffects effects;
  private final Dissolution dissolution;
  private final List<ProviderItem> items;
  private final boolean application;

  DissolutionProof(Snapshot snapshot, Dissolution dissolution, boolean application) {
    this.snapshot = snapshot;
    this.effects = ModuleEffects.of(snapshot);
    this.dissolution = dissolution;
    this.items = dissolution.items;
    this.application = application;
  }

  boolean holds() {
    return isWritable() && keepsEffects();
  }

  private boolean isWritable() {
    Node place = dissolution.root().declaration();
    return dissolution.copied().stream()
            .allMatch(
                expression ->
                    expression.script() == place.script() || Transplant.isPortable(expression))
        && items.stream()
            .filter(ProviderItem.Imported.class::isInstance)
            .flatMap(item -> ((ProviderItem.Imported) item).arguments().stream())
            .filter(argument -> Dissolution.isByClass(snapshot, argument))
            .map(argument -> argument.get(0).type().orElseThrow())
            .allMatch(
                type ->
                    Scopes.of(snapshot).module(type).isPresent()
                        && TemplateImports.canName(snapshot, place, type));
  }

  private boolean keepsEffects() {
    List<ModuleEffect> after = new ArrayList<>();
    List<ModuleEffect> table =
        dissolution.routes.stream()
            .flatMap(part -> effects.addedBy(part.entry()).stream())
            .filter(effect -> effect.sort() == ModuleEffect.Sort.ROUTES)
            .toList();
    for (ProviderItem item : items) {
      if (item instanceof ProviderItem.Imported imported) {
        after.addAll(effects.ofImporting(imported.entries()));
      } else if (item instanceof ProviderItem.Replaced replaced) {
        effects.ofImporting(replaced.module()).stream()
            .filter(effect -> !isBrowserModule(effect))
            .forEach(after::add);
      } else if (item instanceof ProviderItem.Router router) {
        if (RouterFeatures.overridesEarlier(items.subList(0, items.indexOf(item)))) {
          return false;
        }
        effects.addedBy(router.entry()).stream()
            .filter(effect -> effect.sort() == ModuleEffect.Sort.PROVIDERS)
            .forEach(after::add);
        after.addAll(table);
      } else if (item instanceof ProviderItem.Own own) {
        after.addAll(effects.own(own.module()));
      }
    }
    // Only a loaded module's own injector is asked for routes, so a route's providers cannot add
    // any.
    if (!application
        && (after.stream().anyMatch(effect -> effect.sort() == ModuleEffect.Sort.ROUTES)
            || !after.addAll(table))) {
      return false;
    }
    // bootstrapApplication brings what BrowserModule did.
    boolean implied = application && after.stream().noneMatch(DissolutionProof::isBrowserModule);
    Set<ModuleEffect> guards =
        dissolution.modules.stream()
            .flatMap(module -> effects.own(module).stream())
            .filter(effect -> effect.sort() == ModuleEffect.Sort.CONSTRUCTOR)
            .collect(Collectors.toSet());
    Predicate<ModuleEffect> counts =
        effect ->
            !effect.repeatable()
                && !guards.contains(effect)
                && !(implied && isBrowserModule(effect));
    List<ModuleEffect> before = effects.ofImporting(dissolution.root().declaration());
    return Stream.of(
            ModuleEffect.Sort.PROVIDERS, ModuleEffect.Sort.CONSTRUCTOR, ModuleEffect.Sort.ROUTES)
        .allMatch(sort -> sequence(before, sort, counts).equals(sequence(after, sort, counts)));
  }

  private static List<ModuleEffect> sequence(
      List<ModuleEffect> all, ModuleEffect.Sort sort, Predicate<ModuleEffect> counts) {
    return all.stream()
        .filter(
            effect ->
                effect.sort() == sort
                    || (effect.sort() == ModuleEffect.Sort.UNKNOWN
                        && sort == ModuleEffect.Sort.PROVIDERS))
        .filter(counts)
        .toList();
  }

  private static boolean isBrowserModule(ModuleEffect effect) {
    return effect.module().equals("BrowserModule");
  }
}
