package dev.ngshift.engine.model.injectors;

import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.workspace.Workspace;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds what a library's module does to an injector. Declaration files do not say, so it is read
 * from the compiled bundle.
 */
final class LibraryEffects {
  /** Their plain modules bring directives and nothing else. */
  private static final Set<String> INERT =
      Set.of("@angular/core", "@angular/common", "@angular/forms", "@angular/router");

  /**
   * Their manuals tell standalone components to import their modules, whose providers are only
   * defaults.
   */
  private static final Set<String> MADE_TO_REPEAT = Set.of("@angular/cdk", "@angular/material");

  private final Snapshot snapshot;

  LibraryEffects(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  List<Effect> ofImporting(ClassDeclaration type) {
    if (type.member("ɵmod").isEmpty() && type.member("ɵcmp").isEmpty()) {
      return List.of();
    }
    Set<Effect> effects = new LinkedHashSet<>();
    ImportPaths.of(snapshot)
        .to("", type)
        .ifPresentOrElse(
            path ->
                collect(new Bundle.Export(path.module(), path.name()), effects, new HashSet<>()),
            () -> effects.add(unknown(type.name())));
    return List.copyOf(effects);
  }

  private void collect(Bundle.Export export, Set<Effect> effects, Set<Bundle.Export> seen) {
    if (INERT.contains(export.module()) || !seen.add(export)) {
      return;
    }
    Bundle bundle = Bundle.of(snapshot, export.module()).orElse(null);
    if (bundle == null) {
      effects.add(unknown(export.name()));
    } else {
      collect(bundle, bundle.localName(export.name()), effects, seen);
    }
  }

  private void collect(Bundle bundle, String name, Set<Effect> effects, Set<Bundle.Export> seen) {
    Bundle.Compiled compiled = bundle.compiled(name).orElse(null);
    if (compiled == null) {
      bundle
          .origin(name)
          .ifPresentOrElse(
              origin -> collect(origin, effects, seen), () -> effects.add(unknown(name)));
      return;
    }
    if (!seen.add(new Bundle.Export(bundle.path(), "class " + name))) {
      return;
    }
    compiled.imports().forEach(imported -> collect(bundle, imported, effects, seen));
    String id = bundle.path() + "#" + name;
    boolean tolerant = MADE_TO_REPEAT.contains(bundle.packageName());
    if (compiled.constructs()) {
      effects.add(
          new Effect(
              Effect.Sort.CONSTRUCTOR,
              id,
              name,
              tolerant,
              !tolerant && new Idempotence(snapshot, bundle).onlyStores(name, compiled),
              Optional.empty(),
              Set.of()));
    }
    if (!compiled.providers().isEmpty() || compiled.providesMore()) {
      effects.add(
          new Effect(
              Effect.Sort.PROVIDERS,
              id,
              name,
              tolerant && compiled.tokens().stream().noneMatch(this::isNamedInWorkspace),
              tolerant
                  ? compiled.tokens().stream().allMatch(token -> mayHaveTwo(bundle, token))
                  : hasOnlyFixedValues(bundle, compiled),
              Optional.empty(),
              compiled.tokens()));
    }
    if (compiled.addsRoutes()) {
      effects.add(new Effect(Effect.Sort.ROUTES, id, name));
    }
  }

  private boolean hasOnlyFixedValues(Bundle bundle, Bundle.Compiled module) {
    return !module.providesMore()
        && new Idempotence(snapshot, bundle)
            .fixedValues(module)
            .filter(tokens -> tokens.stream().allMatch(token -> usesInProgram(token).isEmpty()))
            .isPresent();
  }

  /**
   * Whether the program is indifferent to a second provider of a token: it does not replace the
   * first, and shares no state through it.
   */
  private boolean mayHaveTwo(Bundle bundle, String token) {
    List<Identifier> uses = usesInProgram(token);
    if (uses.isEmpty() || bundle.count("new SkipSelf(), " + token + "]") > 0) {
      return true;
    }
    Optional<Bundle.Export> origin = bundle.origin(token);
    return uses.stream().noneMatch(this::providesInEnvironment)
        && (origin.isEmpty() ? Optional.of(bundle) : Bundle.of(snapshot, origin.get().module()))
            .filter(
                home ->
                    new Idempotence(snapshot, home)
                        .sharesNoState(origin.map(it -> home.localName(it.name())).orElse(token)))
            .isPresent();
  }

  private List<Identifier> usesInProgram(String token) {
    return snapshot.scriptsMentioning(token).stream()
        .filter(script -> !Workspace.isTest(script.path()))
        .flatMap(script -> script.identifiers(token).stream())
        .toList();
  }

  /** What a component provides comes before any module's, and so cannot be hidden by one. */
  private boolean providesInEnvironment(Identifier use) {
    return use.parent() instanceof Declaration key
        && key.name().equals("provide")
        && use.ancestor(Decorator.class)
            .flatMap(decorator -> decorator.parent().as(ClassDeclaration.class))
            .flatMap(AngularClasses.of(snapshot)::get)
            .filter(AngularClass::hasHost)
            .isEmpty();
  }

  boolean mayContain(String module, String code, Set<String> seen) {
    return seen.add(module)
        && Bundle.of(snapshot, module)
            .map(
                bundle ->
                    bundle.count(code) > 0
                        || bundle.parts().stream().anyMatch(part -> mayContain(part, code, seen)))
            .orElse(true);
  }

  private boolean isNamedInWorkspace(String token) {
    return !snapshot.scriptsMentioning(token).isEmpty();
  }

  private static Effect unknown(String name) {
    return new Effect(Effect.Sort.UNKNOWN, name, name);
  }
}
