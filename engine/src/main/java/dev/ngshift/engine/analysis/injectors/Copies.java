package dev.ngshift.engine.analysis.injectors;

import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Copy;
import dev.ngshift.engine.model.Applications;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.ClassList;
import dev.ngshift.engine.model.bundles.CompiledClass;
import dev.ngshift.engine.model.bundles.Definition;
import dev.ngshift.engine.model.bundles.Provision;
import dev.ngshift.engine.model.injectors.EnvironmentInjector;
import dev.ngshift.engine.model.injectors.EnvironmentInjectors;
import dev.ngshift.engine.model.injectors.ModuleEffect;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.model.injectors.Provisions;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says whether the program could tell if an injector below the first did a module's work again, as
 * that of a routed standalone component does for all that it imports.
 */
public final class Copies {
  private final Snapshot snapshot;
  private final Provisions provisions;
  private final Map<ModuleEffect, Boolean> noticed = new HashMap<>();
  private final Map<Script, Set<ModuleEffect>> roots = new HashMap<>();
  private final Map<EnvironmentInjector, List<ModuleEffect>> surelyDone = new HashMap<>();
  private @Nullable List<Provision> inProgram;

  private Copies(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.provisions = Provisions.of(snapshot);
  }

  public static Copies of(Snapshot snapshot) {
    return snapshot.shared(Copies.class, Copies::new);
  }

  /** Whether a component's own injector with an effect could be told from one without. */
  public boolean notices(ModuleEffect effect) {
    return !effect.repeatable() && noticed.computeIfAbsent(effect, key -> !isInert(key));
  }

  private boolean isInert(ModuleEffect effect) {
    CompiledClass library = effect.library().orElse(null);
    return switch (effect.sort()) {
      case UNKNOWN -> false;
      // The router asks only the root's injector, and those of the modules that it loads.
      case ROUTES -> true;
      case CONSTRUCTOR ->
          library != null
              ? new CompiledConstructor(snapshot, library).isRepeatable()
              : effect
                  .code()
                  .flatMap(code -> code.as(ClassDeclaration.class))
                  .filter(type -> new WorkspaceConstructor(snapshot, type).isRepeatable())
                  .isPresent();
      case PROVIDERS ->
          library != null
              ? provisions.of(effect).stream().allMatch(it -> isInert(it, library))
              : effect.code().filter(this::goUnnoticed).isPresent();
    };
  }

  private boolean goUnnoticed(Node providers) {
    return Constants.of(snapshot).flatten(providers).stream()
        .allMatch(
            provider ->
                TokenRequests.of(snapshot).goesUnnoticed(provider)
                    || provisions.in(provider).stream().allMatch(this::isNeverRead));
  }

  private boolean isNeverRead(Provision provision) {
    Catalogue catalogue = Catalogue.of(snapshot.workspace());
    return provision.isMulti()
        && catalogue.about(Api.exported("@angular/core", provision.name())).has(Copy.NEVER_READ);
  }

  private boolean isInert(Provision provision, CompiledClass module) {
    if (isNeverRead(provision) || provision.form() == Provision.Form.INHERITED) {
      return true;
    }
    boolean intended = provisions.areMeantToRepeat(module);
    if (provision.isUnknown() || provision.isMulti()) {
      return intended && usesInProgram(provision).isEmpty();
    }
    if (!intended
        && usesInProgram(provision).isEmpty()
        && provision.service().filter(this::isNeverInjected).isPresent()) {
      return true;
    }
    return (provision.form() == Provision.Form.VALUE
            || (intended && (provision.service().isEmpty() || usesInProgram(provision).isEmpty()))
            || provision
                .service()
                .filter(it -> Statelessness.sharesNoState(snapshot, it))
                .isPresent())
        && !isReplaced(provision);
  }

  /** Whether neither its library nor one that builds on that asks for a service. */
  private boolean isNeverInjected(Definition service) {
    String home = service.bundle().packageName();
    Libraries libraries = Libraries.of(snapshot);
    ModuleEffects effects = ModuleEffects.of(snapshot);
    List<String> requests =
        Stream.of("token: %s ", "token: %s,", ".%s ", ".%s,", "inject(%s", "get(%s", "deps: [%s")
            .map(request -> request.replace("%s", service.name()))
            .toList();
    return snapshot.scripts().stream()
        .flatMap(script -> script.imports().stream())
        .map(ImportDeclaration::module)
        .distinct()
        .filter(
            module ->
                Libraries.packageName(module).equals(home)
                    || libraries
                        .folderOf(Libraries.packageName(module))
                        .filter(
                            folder ->
                                !module.startsWith(".")
                                    && libraries.manifest(folder).findValue(home) != null)
                        .isPresent())
        .noneMatch(
            module -> requests.stream().anyMatch(it -> effects.libraryMayContain(module, it)));
  }

  private List<Identifier> usesInProgram(Provision provision) {
    return snapshot.scriptsMentioning(provision.name()).stream()
        .filter(script -> !script.isInTest())
        .flatMap(script -> script.identifiers(provision.name()).stream())
        .toList();
  }

  /** Whether an injector has another provider of the token, which the copy would hide. */
  private boolean isReplaced(Provision provision) {
    return usesInProgram(provision).stream().anyMatch(this::providesInEnvironment)
        || inProgram().stream().anyMatch(provision::rivals);
  }

  /** What a component provides comes before any module's, and so cannot be hidden by one. */
  private boolean providesInEnvironment(Identifier use) {
    return Placements.keyOf(use).equals("provide")
        && use.ancestor(Decorator.class)
            .flatMap(decorator -> decorator.parent().as(ClassDeclaration.class))
            .flatMap(AngularClasses.of(snapshot)::get)
            .filter(AngularClass::hasHost)
            .isEmpty();
  }

  private List<Provision> inProgram() {
    if (inProgram == null) {
      inProgram = givenTo(EnvironmentInjectors.of(snapshot).outsideTests());
    }
    return inProgram;
  }

  /** All that some injectors provide. */
  public List<Provision> givenTo(List<EnvironmentInjector> injectors) {
    List<EnvironmentInjector.Entry> entries =
        injectors.stream().flatMap(injector -> injector.entries().stream()).distinct().toList();
    return Stream.concat(
            entries.stream()
                .filter(entry -> entry.part() == EnvironmentInjector.Part.PROVIDER)
                .flatMap(entry -> provisions.in(entry.node()).stream()),
            ofLibraries(entries.stream()).flatMap(effect -> provisions.of(effect).stream()))
        .distinct()
        .toList();
  }

  private Stream<ModuleEffect> ofLibraries(Stream<EnvironmentInjector.Entry> entries) {
    return ModuleEffects.of(snapshot)
        .ofImporting(
            entries
                .filter(entry -> entry.part() == EnvironmentInjector.Part.FOREIGN_MODULE)
                .flatMap(entry -> ClassList.read(snapshot, entry.node()).entries().stream())
                .toList())
        .stream();
  }

  /**
   * Whether an injector with some effects does nothing by one of them that the root injector has
   * not done. A constructor must not be given anything that this injector provides.
   */
  public boolean repeatsRoot(ModuleEffect effect, List<ModuleEffect> all, Script file) {
    if (!effect.repeatable() && (!effect.is(ModuleEffect.Sort.CONSTRUCTOR) || notices(effect))) {
      return false;
    }
    Set<String> named =
        Lexical.names(
            effect
                .library()
                .map(
                    module ->
                        String.join(" ", module.dependencies()).replace('.', ' ')
                            + module.definition().source())
                .or(() -> effect.code().map(Node::text))
                .orElse(""));
    return (effect.repeatable()
            || all.stream()
                .flatMap(other -> provisions.of(other).stream())
                .noneMatch(provision -> provision.isUnknown() || named.contains(provision.name())))
        && roots.computeIfAbsent(file, this::atRoot).contains(effect);
  }

  /** The effects that the root injector has, in every application that may load a file. */
  private Set<ModuleEffect> atRoot(Script file) {
    Set<ModuleEffect> common = null;
    for (EnvironmentInjector root : EnvironmentInjectors.of(snapshot).roots()) {
      if (Applications.of(snapshot).mayRunWith(root.anchor().script(), file)) {
        Set<ModuleEffect> own = new HashSet<>(surelyDone.computeIfAbsent(root, this::surelyDoneBy));
        if (common != null) {
          own.retainAll(common);
        }
        common = own;
      }
    }
    return common == null ? Set.of() : common;
  }

  /** A module that is imported under a condition has only such entries. */
  private List<ModuleEffect> surelyDoneBy(EnvironmentInjector root) {
    return Stream.concat(
            ofLibraries(root.entries().stream().filter(entry -> !entry.conditional())),
            root.modules().stream()
                .flatMap(type -> AngularClasses.of(snapshot).get(type).stream())
                .filter(module -> isSureIn(root, module))
                .flatMap(module -> ModuleEffects.of(snapshot).own(module).stream()))
        .toList();
  }

  private static boolean isSureIn(EnvironmentInjector root, AngularClass module) {
    int position = module.metadata().map(root::positionOf).orElse(-1);
    return position >= 0 && !root.entries().get(position).conditional();
  }
}
