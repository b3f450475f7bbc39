package dev.ngshift.engine.model.injectors;

import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.bundles.Bundle;
import dev.ngshift.engine.model.bundles.CompiledClass;
import dev.ngshift.engine.model.bundles.Definition;
import dev.ngshift.engine.model.bundles.Provision;
import dev.ngshift.engine.typescript.ClassDeclaration;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Finds what a library's module does to an injector. Declaration files do not say, so it is read
 * from the compiled bundle.
 */
record LibraryEffects(Snapshot snapshot) {
  List<ModuleEffect> ofImporting(ClassDeclaration type) {
    if (type.member("ɵmod").isEmpty() && type.member("ɵcmp").isEmpty()) {
      return List.of();
    }
    Set<ModuleEffect> effects = new LinkedHashSet<>();
    Symbol.Imported path = ImportPaths.of(snapshot).to("", type).orElse(null);
    if (path == null) {
      effects.add(unknown(type.name()));
    } else if (!Bundle.isKnown(snapshot, path.module())) {
      collect(
          Bundle.find(snapshot, new Bundle.Export(path.module(), path.name())),
          path.name(),
          effects,
          new HashSet<>());
    }
    return List.copyOf(effects);
  }

  private void collect(
      Optional<Definition> type, String name, Set<ModuleEffect> effects, Set<Definition> seen) {
    CompiledClass compiled = type.flatMap(Definition::compiled).orElse(null);
    if (compiled == null) {
      effects.add(unknown(name));
    } else if (seen.add(compiled.definition())) {
      Bundle bundle = compiled.definition().bundle();
      for (String imported : compiled.imports()) {
        if (bundle.origin(imported).filter(it -> Bundle.isKnown(snapshot, it.module())).isEmpty()) {
          collect(bundle.resolve(snapshot, imported), imported, effects, seen);
        }
      }
      addOwn(compiled, effects);
    }
  }

  private void addOwn(CompiledClass module, Set<ModuleEffect> effects) {
    boolean intended = Provisions.of(snapshot).areMeantToRepeat(module);
    if (module.constructs()) {
      effects.add(effect(ModuleEffect.Sort.CONSTRUCTOR, module, intended, Set.of()));
    }
    List<Provision> provisions = module.provisions(snapshot);
    Set<String> tokens =
        provisions.stream()
            .filter(provision -> !provision.isUnknown())
            .map(Provision::name)
            .collect(Collectors.toCollection(TreeSet::new));
    if (!module.providers().isEmpty() || !provisions.isEmpty()) {
      boolean unnamed =
          tokens.stream().allMatch(token -> snapshot.scriptsMentioning(token).isEmpty());
      effects.add(effect(ModuleEffect.Sort.PROVIDERS, module, intended && unnamed, tokens));
    }
    if (tokens.contains(Provisions.ROUTES)) {
      effects.add(effect(ModuleEffect.Sort.ROUTES, module, false, Set.of()));
    }
  }

  private static ModuleEffect effect(
      ModuleEffect.Sort sort, CompiledClass module, boolean repeatable, Set<String> tokens) {
    Definition type = module.definition();
    return new ModuleEffect(
        sort,
        type.bundle().path() + "#" + type.name(),
        type.name(),
        repeatable,
        Optional.empty(),
        Optional.of(module),
        tokens);
  }

  boolean mayContain(String module, String code, Set<String> seen) {
    return seen.add(module)
        && Bundle.of(snapshot, module)
            .map(
                bundle ->
                    bundle.contains(code)
                        || bundle.parts().stream().anyMatch(part -> mayContain(part, code, seen)))
            .orElse(true);
  }

  private static ModuleEffect unknown(String name) {
    return new ModuleEffect(ModuleEffect.Sort.UNKNOWN, name, name, Optional.empty());
  }
}
