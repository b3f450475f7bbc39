package dev.ngshift.engine.model.injectors;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.ClassList;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.workspace.Project;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What importing a module or a standalone component does to an injector, in the order in which
 * Angular does it.
 */
public final class ModuleEffects {
  private final Snapshot snapshot;
  private final Scopes scopes;
  private final LibraryEffects libraries;
  private final Map<ClassDeclaration, List<ModuleEffect>> known = new HashMap<>();

  private final Map<ClassDeclaration, List<ClassList.Entry>> walked = new HashMap<>();

  private @Nullable Set<Symbol> hosts;

  private ModuleEffects(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.scopes = Scopes.of(snapshot);
    this.libraries = new LibraryEffects(snapshot);
  }

  public static ModuleEffects of(Snapshot snapshot) {
    return snapshot.shared(ModuleEffects.class, ModuleEffects::new);
  }

  /**
   * All that comes with a class. A module that is reached twice counts where it is reached first.
   */
  public List<ModuleEffect> ofImporting(ClassDeclaration type) {
    List<ModuleEffect> cached = known.get(type);
    if (cached != null) {
      return cached;
    }
    Set<ModuleEffect> effects = new LinkedHashSet<>();
    collect(type, effects, new HashSet<>());
    List<ModuleEffect> all = List.copyOf(effects);
    known.put(type, all);
    return all;
  }

  /**
   * All that comes with the entries of one list: first each module, then the providers that calls
   * such as {@code forRoot()} add.
   */
  public List<ModuleEffect> ofImporting(List<ClassList.Entry> entries) {
    Set<ModuleEffect> effects = new LinkedHashSet<>();
    collect(entries, effects, new HashSet<>());
    return List.copyOf(effects);
  }

  private void collect(
      List<ClassList.Entry> entries, Set<ModuleEffect> effects, Set<ClassDeclaration> seen) {
    for (ClassList.Entry entry : entries) {
      entry
          .type()
          .ifPresentOrElse(
              type -> collect(type, effects, seen),
              () ->
                  effects.add(
                      new ModuleEffect(
                          ModuleEffect.Sort.UNKNOWN,
                          entry.span().toString(),
                          entry.text(),
                          Optional.empty())));
    }
    entries.stream()
        .filter(ClassList.Entry::withProviders)
        .forEach(entry -> effects.addAll(addedBy(entry)));
  }

  private void collect(
      ClassDeclaration type, Set<ModuleEffect> effects, Set<ClassDeclaration> seen) {
    if (!seen.add(type)) {
      return;
    }
    if (Libraries.holds(type.script())) {
      effects.addAll(known.computeIfAbsent(type, libraries::ofImporting));
    } else if (known.containsKey(type)) {
      effects.addAll(known.get(type));
    } else {
      AngularClasses.of(snapshot)
          .get(type)
          .ifPresent(
              owner -> {
                collect(injectorImports(owner), effects, seen);
                effects.addAll(own(owner));
              });
    }
  }

  /**
   * The entries that an injector walks for a class: what it imports, and for a module also what it
   * exports.
   */
  public List<ClassList.Entry> injectorImports(AngularClass type) {
    return walked.computeIfAbsent(type.declaration(), key -> readImports(type));
  }

  private List<ClassList.Entry> readImports(AngularClass type) {
    return scopes
        .module(type.declaration())
        .map(
            module ->
                Stream.concat(
                        module.imports().entries().stream(), module.exports().entries().stream())
                    .toList())
        .orElseGet(
            () ->
                type.value("imports").isPresent()
                    ? scopes.list(type, "imports").entries()
                    : List.of());
  }

  /** What a call such as {@code forRoot()} adds to its module. */
  public List<ModuleEffect> addedBy(ClassList.Entry entry) {
    Node call = entry.expression();
    String module = entry.type().map(ClassDeclaration::name).orElse(entry.text());
    return ofProviders(call, module).stream()
        .filter(effect -> effect.is(ModuleEffect.Sort.ROUTES) || !addsOnlyRoutes(call))
        .toList();
  }

  private boolean addsOnlyRoutes(Node call) {
    return RouteTables.routerModuleCall(snapshot, call)
        .filter(it -> !RouteTables.isForRoot(it))
        .isPresent();
  }

  /** What some providers of the workspace do. The name is that of their module. */
  public List<ModuleEffect> ofProviders(Node providers, String module) {
    return Stream.of(ModuleEffect.Sort.PROVIDERS, ModuleEffect.Sort.ROUTES)
        .filter(
            sort ->
                sort == ModuleEffect.Sort.PROVIDERS
                    || Provisions.of(snapshot).mayAddRoutes(providers))
        .map(
            sort ->
                new ModuleEffect(
                    sort,
                    providers.file().path() + "@" + providers.start(),
                    module,
                    Optional.of(providers)))
        .toList();
  }

  /** The modules that a call of {@code importProvidersFrom} is given. */
  public List<ClassList.Entry> argumentsOf(Call call) {
    return call.arguments().stream()
        .flatMap(argument -> ClassList.read(snapshot, argument).entries().stream())
        .toList();
  }

  /** What a module of the workspace does itself, apart from its imports. */
  public List<ModuleEffect> own(AngularClass module) {
    if (module.sort() != AngularClass.Sort.MODULE) {
      return List.of();
    }
    ClassDeclaration type = module.declaration();
    String id = module.span().toString();
    List<ModuleEffect> effects = new ArrayList<>();
    if (type.extended().isPresent() || type.members().stream().anyMatch(ModuleEffects::runs)) {
      effects.add(
          new ModuleEffect(ModuleEffect.Sort.CONSTRUCTOR, id, module.name(), Optional.of(type)));
    }
    module
        .value("providers")
        .filter(list -> !Constants.of(snapshot).flatten(list).isEmpty())
        .ifPresent(list -> effects.addAll(ofProviders(list, module.name())));
    if (providesUnlisted(type)) {
      effects.add(
          new ModuleEffect(ModuleEffect.Sort.PROVIDERS, id, module.name(), Optional.empty()));
    }
    if (isSwappedAtBuild(snapshot, module.file().path())) {
      effects.add(new ModuleEffect(ModuleEffect.Sort.UNKNOWN, id, module.name(), Optional.empty()));
    }
    return effects;
  }

  private static boolean runs(Declaration member) {
    if (member instanceof FunctionLike function) {
      return member.is(Kind.CONSTRUCTOR)
          ? !function.parameters().isEmpty() || !function.statements().isEmpty()
          : member.name().equals("ngOnDestroy");
    }
    return !member.isStatic() && member.initializer().isPresent();
  }

  /** A module also provides the services that name it, and itself to those who ask for it. */
  private boolean providesUnlisted(ClassDeclaration module) {
    return isProvidedIn(module)
        || References.of(snapshot).uses(module).stream()
            .anyMatch(use -> !module.contains(use) && !use.isInTest() && isRequest(use));
  }

  private boolean isRequest(Node token) {
    return token
            .ancestor(at -> at instanceof Parameter && at.parent().is(Kind.CONSTRUCTOR))
            .isPresent()
        || token
            .passedTo()
            .filter(
                call ->
                    call.methodName().equals("get")
                        || Symbols.of(snapshot).resolve(call.callee()).isCore("inject"))
            .isPresent();
  }

  private boolean isProvidedIn(ClassDeclaration module) {
    if (hosts == null) {
      hosts =
          snapshot.scriptsMentioning("providedIn").stream()
              .flatMap(script -> script.identifiers("providedIn").stream())
              .filter(key -> key.parent().is(Kind.PROPERTY_ASSIGNMENT))
              .flatMap(
                  key -> key.parent().get(Role.INITIALIZER).descendants(Identifier.class).stream())
              .map(Symbols.of(snapshot)::resolve)
              .collect(Collectors.toSet());
    }
    return hosts.contains(new Symbol.Declared(module));
  }

  /**
   * Whether some text occurs in the compiled code of a package's entry point; true also if that
   * cannot be read.
   */
  public boolean libraryMayContain(String module, String code) {
    return snapshot
        .workspace()
        .memo()
        .get(
            List.of(ModuleEffects.class, module, code),
            () -> libraries.mayContain(module, code, new HashSet<>()));
  }

  /**
   * Whether a build configuration puts another file in a file's place, or this one in another's.
   */
  public static boolean isSwappedAtBuild(Snapshot snapshot, String path) {
    return snapshot.workspace().projects().stream()
        .map(Project::replacements)
        .anyMatch(
            swaps ->
                swaps.containsKey(path)
                    || swaps.values().stream().anyMatch(files -> files.contains(path)));
  }
}
