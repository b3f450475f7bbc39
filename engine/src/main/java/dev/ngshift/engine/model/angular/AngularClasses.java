package dev.ngshift.engine.model.angular;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the workspace's components, directives, pipes, modules and services. */
@Released
public final class AngularClasses {
  private static final Map<String, AngularClass.Sort> SORTS =
      Map.of(
          "Component",
          AngularClass.Sort.COMPONENT,
          "Directive",
          AngularClass.Sort.DIRECTIVE,
          "Pipe",
          AngularClass.Sort.PIPE,
          "NgModule",
          AngularClass.Sort.MODULE,
          "Service",
          AngularClass.Sort.INJECTABLE,
          "Injectable",
          AngularClass.Sort.INJECTABLE);

  private final Snapshot snapshot;
  private final Map<ClassDeclaration, Optional<AngularClass>> known = new HashMap<>();
  private final Map<AngularClass.Sort, List<AngularClass>> bySort =
      new EnumMap<>(AngularClass.Sort.class);
  private @Nullable List<AngularClass> all;

  private AngularClasses(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  public static AngularClasses of(Snapshot snapshot) {
    return snapshot.shared(AngularClasses.class, AngularClasses::new);
  }

  /** All of them, in the order of the source. */
  public List<AngularClass> all() {
    if (all == null) {
      all = snapshot.classes().stream().map(this::get).flatMap(Optional::stream).toList();
    }
    return all;
  }

  public List<AngularClass> all(AngularClass.Sort sort) {
    return bySort.computeIfAbsent(
        sort, key -> all().stream().filter(type -> type.sort() == sort).toList());
  }

  /**
   * What a class is to Angular. Where {@code @Injectable} stands beside another decorator, the
   * other counts.
   */
  public Optional<AngularClass> get(ClassDeclaration type) {
    return known.computeIfAbsent(type, this::read);
  }

  private Optional<AngularClass> read(ClassDeclaration type) {
    AngularClass found = null;
    for (Decorator decorator : type.decorators()) {
      Symbol symbol = Symbols.of(snapshot).resolve(decorator);
      AngularClass.Sort sort = symbol.isFrom("@angular/core") ? SORTS.get(symbol.name()) : null;
      if (sort != null && (found == null || found.sort() == AngularClass.Sort.INJECTABLE)) {
        found =
            new AngularClass(
                type,
                sort,
                decorator,
                decorator
                    .argument(0)
                    .map(Constants.of(snapshot)::follow)
                    .flatMap(value -> value.as(ObjectLiteral.class)));
      }
    }
    return Optional.ofNullable(found);
  }

  /** Whether a component, directive or pipe is standalone, which from Angular 19 is the default. */
  public boolean isStandalone(AngularClass type) {
    return type.value("standalone")
        .flatMap(Constants.of(snapshot)::bool)
        .orElse(snapshot.version().atLeast(19, 0));
  }

  /**
   * Whether a class has {@code @Service}, which takes neither a scope nor constructor parameters.
   */
  public boolean isService(AngularClass type) {
    return Symbols.of(snapshot).resolve(type.decorator()).isCore("Service");
  }

  /** Whether a class can be injected without being listed among any providers. */
  public boolean providesItself(AngularClass type) {
    return isService(type)
        ? type.value("autoProvided").flatMap(Constants.of(snapshot)::bool).orElse(true)
        : type.value("providedIn").isPresent();
  }
}
