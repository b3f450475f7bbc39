package dev.ngshift.recipes.standalone.scopes;

import dev.ngshift.engine.analysis.effects.LoadEffects;
import dev.ngshift.engine.model.ComputedImports;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.ClassList;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.injectors.ModuleEffect;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Says which imports of a module do more than bring things into the scope of templates. */
public final class ModuleNeeds {
  private final Snapshot snapshot;
  private final Map<ClassDeclaration, Boolean> anchors = new HashMap<>();

  private final Map<ClassDeclaration, List<ClassDeclaration>> children = new HashMap<>();

  private ModuleNeeds(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  public static ModuleNeeds of(Snapshot snapshot) {
    return snapshot.shared(ModuleNeeds.class, ModuleNeeds::new);
  }

  /** Whether an import matters even where no template uses it. */
  public boolean mustStayImported(ClassDeclaration type) {
    return !ModuleEffects.of(snapshot).ofImporting(type).isEmpty() || mustBeLoaded(type);
  }

  /**
   * A module that nothing imports is not compiled or run, and then neither gives its declarations
   * their scope nor has its file's effects.
   */
  public boolean mustBeLoaded(ClassDeclaration type) {
    Boolean known = anchors.get(type);
    if (known == null) {
      anchors.put(type, false); // Ends a cycle.
      known =
          !Libraries.holds(type.script())
              && Scopes.of(snapshot)
                  .module(type)
                  .filter(
                      module ->
                          !module.declarations().entries().isEmpty()
                              || LoadEffects.of(snapshot).first(type.script()).isPresent()
                              || children(type).stream().anyMatch(it -> needsListing(type, it))
                              || children(type).stream().anyMatch(this::mustBeLoaded))
                  .isPresent();
      anchors.put(type, known);
    }
    return known;
  }

  /**
   * Whether a directive is listed for the sake of its file: a computed import needs that in the
   * program, or it does something as it loads and nothing else names the class.
   */
  public boolean needsListing(ClassDeclaration module, ClassDeclaration listed) {
    Script file = listed.script();
    return file != module.script()
        && AngularClasses.of(snapshot).get(listed).filter(AngularClass::isDeclarable).isPresent()
        && !Libraries.holds(file)
        && (ComputedImports.of(snapshot).to(file).isPresent()
            || (References.of(snapshot).uses(listed).stream()
                    .allMatch(
                        use ->
                            use.script() == file
                                || use.script() == module.script()
                                || use.isInTest()
                                || use.isInType())
                && LoadEffects.of(snapshot).first(file).isPresent()));
  }

  /**
   * Whether all that an import adds is the defaults of a library's directives. A standalone
   * component that uses those brings them along, and no other has them in scope.
   */
  public boolean servesOnlyTemplates(ClassDeclaration module, List<ModuleEffect> added) {
    List<Declarable> members = Scopes.of(snapshot).exportedBy(module).members();
    return !members.isEmpty()
        && added.stream().allMatch(it -> it.repeatable() && it.is(ModuleEffect.Sort.PROVIDERS))
        && Holders.of(snapshot).declaring().stream()
            .filter(holder -> !holder.isForTests() && holder.value("bootstrap").isEmpty())
            .noneMatch(
                holder ->
                    !holder.list("declarations").isEmpty() && holder.modules().contains(module));
  }

  /** Whether a module of the workspace does nothing but list other classes. */
  public boolean onlyPassesOn(ClassDeclaration type) {
    ModuleEffects effects = ModuleEffects.of(snapshot);
    return !mustBeLoaded(type)
        && AngularClasses.of(snapshot)
            .get(type)
            .filter(module -> effects.own(module).isEmpty())
            .filter(
                module ->
                    effects.injectorImports(module).stream()
                        .allMatch(
                            entry ->
                                !entry.withProviders()
                                    && Symbols.of(snapshot)
                                        .classOf(entry.expression())
                                        .isPresent()))
            .isPresent();
  }

  /** What an injector walks for a class of the workspace. */
  public List<ClassDeclaration> children(ClassDeclaration type) {
    return children.computeIfAbsent(
        type,
        key ->
            Libraries.holds(type.script())
                ? List.of()
                : AngularClasses.of(snapshot)
                    .get(type)
                    .map(ModuleEffects.of(snapshot)::injectorImports)
                    .map(entries -> new ClassList(entries).types())
                    .orElse(List.of()));
  }

  /** Adds a class to a set with all that comes with it. */
  public void reach(ClassDeclaration type, Set<ClassDeclaration> reached) {
    if (reached.add(type)) {
      children(type).forEach(child -> reach(child, reached));
    }
  }

  /**
   * The modules that must be imported in the place of some classes, in order. The predicate says
   * which to look into rather than keep; standalone components are always looked into.
   */
  public List<ClassDeclaration> keepers(
      List<ClassDeclaration> types,
      Predicate<ClassDeclaration> opens,
      Set<ClassDeclaration> reached) {
    List<ClassDeclaration> keepers = new ArrayList<>();
    for (ClassDeclaration type : types) {
      boolean transparent =
          !Libraries.holds(type.script())
              && (opens.test(type) || Scopes.of(snapshot).module(type).isEmpty());
      if (reached.contains(type) || !mustStayImported(type)) {
        continue;
      }
      if (transparent) {
        reached.add(type);
        keepers.addAll(keepers(children(type), opens, reached));
      } else {
        reach(type, reached);
        keepers.add(type);
      }
    }
    return keepers;
  }
}
