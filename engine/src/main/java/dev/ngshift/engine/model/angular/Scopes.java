package dev.ngshift.engine.model.angular;

import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Computes which directives and pipes each template can use, as Angular's compiler does. */
public final class Scopes {
  private static final TemplateScope NOTHING = new TemplateScope(List.of(), List.of());

  private final Snapshot snapshot;
  private final Declarables declarables;
  private final Map<ClassDeclaration, Optional<NgModule>> modules = new HashMap<>();
  private final Map<ClassDeclaration, TemplateScope> exported = new HashMap<>();
  private final Map<ClassDeclaration, TemplateScope> compilation = new HashMap<>();
  private @Nullable Map<ClassDeclaration, List<NgModule>> declaring;

  private Scopes(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.declarables = Declarables.of(snapshot);
  }

  public static Scopes of(Snapshot snapshot) {
    return snapshot.shared(Scopes.class, Scopes::new);
  }

  /** A class as an NgModule, if it is one. */
  public Optional<NgModule> module(ClassDeclaration type) {
    Optional<NgModule> known = modules.get(type);
    if (known == null && homeOf(type) != this) {
      return homeOf(type).module(type);
    } else if (known == null) {
      modules.put(type, Optional.empty()); // Reading a list may ask for other modules, or this one.
      known =
          Libraries.holds(type.script())
              ? CompiledMetadata.of(type, "ɵmod")
                  .map(
                      it ->
                          new NgModule(
                              type,
                              compiled(it.elements(1)),
                              compiled(it.elements(2)),
                              compiled(it.elements(3))))
              : AngularClasses.of(snapshot)
                  .get(type)
                  .filter(it -> it.sort() == AngularClass.Sort.MODULE)
                  .map(
                      it ->
                          new NgModule(
                              type,
                              list(it, "declarations"),
                              list(it, "imports"),
                              list(it, "exports")));
      modules.put(type, known);
    }
    return known;
  }

  /**
   * The classes under a key of a decorator's metadata. Metadata that cannot be read gives an
   * unresolved entry.
   */
  public ClassList list(AngularClass type, String key) {
    Optional<Node> unreadable =
        type.decorator()
            .argument(0)
            .filter(argument -> type.metadata().filter(ObjectLiteral::isPlain).isEmpty());
    return type.value(key)
        .map(array -> ClassList.read(snapshot, array))
        .orElseGet(
            () ->
                new ClassList(
                    unreadable
                        .map(argument -> new ClassList.Entry(argument, Optional.empty(), false))
                        .stream()
                        .toList()));
  }

  private Scopes homeOf(ClassDeclaration type) {
    return of(snapshot.answeringFor(type.script()));
  }

  private ClassList compiled(List<Node> types) {
    return new ClassList(
        types.stream()
            .map(type -> new ClassList.Entry(type, Symbols.of(snapshot).classOf(type), false))
            .toList());
  }

  /**
   * The workspace's modules that declare a class. A valid program has one, but specs and other
   * projects may add theirs.
   */
  public List<NgModule> declaring(ClassDeclaration type) {
    if (declaring == null) {
      Map<ClassDeclaration, List<NgModule>> found = new HashMap<>();
      for (AngularClass owner : AngularClasses.of(snapshot).all(AngularClass.Sort.MODULE)) {
        NgModule module = module(owner.declaration()).orElseThrow();
        new LinkedHashSet<>(module.declarations().types())
            .forEach(
                declared -> found.computeIfAbsent(declared, key -> new ArrayList<>(1)).add(module));
      }
      declaring = found;
    }
    return Collections.unmodifiableList(declaring.getOrDefault(type, List.of()));
  }

  /**
   * What importing a class brings into scope: a module's exports, transitively, or the directive or
   * pipe itself.
   */
  public TemplateScope exportedBy(ClassDeclaration type) {
    TemplateScope known = exported.get(type);
    if (known == null && homeOf(type) != this) {
      known = homeOf(type).exportedBy(type);
      exported.put(type, known);
    } else if (known == null) {
      exported.put(type, NOTHING); // Ends a cycle of exports.
      known =
          module(type)
              .map(module -> broughtBy(module.exports()))
              .or(() -> declarables.get(type).map(it -> new TemplateScope(List.of(it), List.of())))
              .orElseGet(() -> new TemplateScope(List.of(), List.of(type)));
      exported.put(type, known);
    }
    return known;
  }

  /** What the entries of a list bring into scope. */
  public TemplateScope broughtBy(ClassList list) {
    return TemplateScope.concat(
        list.entries().stream()
            .map(
                entry ->
                    entry
                        .type()
                        .map(this::exportedBy)
                        .orElseGet(() -> new TemplateScope(List.of(), List.of(entry))))
            .toList());
  }

  /** The scope of a module's declarations: what it imports, then what it declares. */
  public TemplateScope inside(NgModule module) {
    return compilation.computeIfAbsent(
        module.declaration(),
        key ->
            TemplateScope.concat(
                List.of(broughtBy(module.imports()), broughtBy(module.declarations()))));
  }

  /**
   * The scope of a component's template. For one that is neither standalone nor declared by a
   * module, such as a spec's host, the component itself is the scope's unknown entry.
   */
  public TemplateScope of(AngularClass component) {
    if (AngularClasses.of(snapshot).isStandalone(component)) {
      return compilation.computeIfAbsent(
          component.declaration(),
          type ->
              TemplateScope.concat(
                  List.of(exportedBy(type), broughtBy(list(component, "imports")))));
    }
    List<NgModule> owners = declaring(component.declaration());
    return owners.isEmpty()
        ? new TemplateScope(List.of(), List.of(component))
        : TemplateScope.concat(owners.stream().map(this::inside).toList());
  }

  /**
   * The directives that match an element; where the scope is not fully known, also any of the
   * workspace's that would.
   */
  public List<Declarable> possiblyMatching(AngularClass component, SelectorTarget target) {
    TemplateScope scope = of(component);
    return scope.unknown().isEmpty()
        ? scope.matching(target)
        : Stream.concat(
                scope.matching(target).stream(),
                declarables.ofWorkspace().matching(target).stream())
            .distinct()
            .toList();
  }
}
