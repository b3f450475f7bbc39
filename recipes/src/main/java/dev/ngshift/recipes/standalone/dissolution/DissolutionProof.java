package dev.ngshift.recipes.standalone.dissolution;

import dev.ngshift.engine.analysis.injectors.InjectorOrder;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.ClassList;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.injectors.ModuleEffect;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.standalone.edits.Transplant;
import dev.ngshift.recipes.standalone.scopes.TemplateImports;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Shows that a dissolution can be written down, and that an injector would then do the same things
 * in the same order.
 *
 * @param place where the providers are written
 */
record DissolutionProof(Snapshot snapshot, Dissolution dissolution, Node place) {
  /** Whether it holds for the items, in place of some effects. */
  boolean holds(List<ModuleEffect> before) {
    return isWritable() && effectsOfItems().filter(after -> isSame(before, after)).isPresent();
  }

  boolean isWritable() {
    return dissolution.copied().stream()
            .allMatch(
                expression ->
                    expression.script() == place.script() || Transplant.isPortable(expression))
        && dissolution.items.stream()
            .filter(ProviderItem.Imported.class::isInstance)
            .flatMap(item -> ((ProviderItem.Imported) item).arguments().stream())
            .allMatch(this::canBeListed);
  }

  private boolean canBeListed(List<ClassList.Entry> argument) {
    List<ClassDeclaration> types = new ClassList(argument).types();
    return dissolution.modules.stream().map(AngularClass::declaration).noneMatch(types::contains)
        && (!Dissolution.isByClass(snapshot, argument)
            || (Scopes.of(snapshot).module(types.get(0)).isPresent()
                && TemplateImports.canName(snapshot, place, types.get(0))));
  }

  private Optional<List<ModuleEffect>> effectsOfItems() {
    ModuleEffects effects = ModuleEffects.of(snapshot);
    List<ProviderItem> items = dissolution.items;
    List<ModuleEffect> after = new ArrayList<>();
    List<ModuleEffect> table =
        dissolution.routes.stream()
            .flatMap(part -> effects.addedBy(part.entry()).stream())
            .filter(effect -> effect.is(ModuleEffect.Sort.ROUTES))
            .toList();
    for (ProviderItem item : items) {
      if (item instanceof ProviderItem.Router router) {
        if (RouterFeatures.overrides(snapshot, after, place)) {
          return Optional.empty();
        }
        effects.addedBy(router.entry()).stream()
            .filter(effect -> effect.is(ModuleEffect.Sort.PROVIDERS))
            .forEach(after::add);
        after.addAll(table);
      } else {
        after.addAll(effectsOf(item));
      }
    }
    // Only a loaded module's own injector is asked for routes, so a route's providers cannot add
    // any.
    boolean lost =
        dissolution.target == Dissolution.Target.ROUTE
            && (after.stream().anyMatch(effect -> effect.is(ModuleEffect.Sort.ROUTES))
                || !after.addAll(table));
    return lost ? Optional.empty() : Optional.of(after);
  }

  List<ModuleEffect> effectsOf(ProviderItem item) {
    ModuleEffects effects = ModuleEffects.of(snapshot);
    if (item instanceof ProviderItem.Imported imported) {
      return effects.ofImporting(imported.entries());
    } else if (item instanceof ProviderItem.Replaced replaced) {
      return effects.ofImporting(replaced.module()).stream()
          .filter(effect -> !isBrowserModule(effect))
          .toList();
    } else if (item instanceof ProviderItem.Setup setup) {
      return constructorOf(setup.module()).toList();
    }
    return item instanceof ProviderItem.Own own ? own.effects() : List.of();
  }

  private Stream<ModuleEffect> constructorOf(AngularClass module) {
    return ModuleEffects.of(snapshot).own(module).stream()
        .filter(effect -> effect.is(ModuleEffect.Sort.CONSTRUCTOR));
  }

  boolean isSame(List<ModuleEffect> before, List<ModuleEffect> after) {
    Set<ModuleEffect> gone = new HashSet<>(dissolution.spared);
    // A guard against a second import goes with its module.
    dissolution.modules.stream().flatMap(this::constructorOf).forEach(gone::add);
    // bootstrapApplication brings what BrowserModule did.
    if (dissolution.target == Dissolution.Target.APPLICATION) {
      before.stream().filter(DissolutionProof::isBrowserModule).forEach(gone::add);
    }
    after.forEach(gone::remove);
    return new InjectorOrder(snapshot)
        .isSame(before.stream().filter(effect -> !gone.contains(effect)).toList(), after);
  }

  private static boolean isBrowserModule(ModuleEffect effect) {
    return effect.module().equals("BrowserModule");
  }
}
