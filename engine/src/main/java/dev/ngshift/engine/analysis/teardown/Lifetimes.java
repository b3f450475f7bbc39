package dev.ngshift.engine.analysis.teardown;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Which classes can have instances that are destroyed in one go, between the first hook and {@code
 * DestroyRef}.
 */
public final class Lifetimes {
  private static final Object INJECTOR = "an environment injector";

  /** Which views hold a pipe is not looked up. */
  private static final Object ANY_VIEW = "any view";

  private final Snapshot snapshot;
  private final Map<ClassDeclaration, List<ClassDeclaration>> providers = new HashMap<>();

  private final Map<ClassDeclaration, List<Object>> known = new HashMap<>();

  private Lifetimes(Snapshot snapshot) {
    this.snapshot = snapshot;
    for (AngularClass directive : AngularClasses.of(snapshot).all()) {
      if (directive.hasHost()) {
        Stream.of("providers", "viewProviders", "hostDirectives")
            .flatMap(key -> directive.value(key).stream())
            .flatMap(list -> Constants.of(snapshot).flatten(list).stream())
            .map(
                entry ->
                    entry instanceof ObjectLiteral provider
                        ? provider
                            .value("useClass")
                            .or(() -> provider.value("directive"))
                            .orElse(entry)
                        : entry)
            .flatMap(
                entry ->
                    Symbols.of(snapshot).resolve(entry).declaredAs(ClassDeclaration.class).stream())
            .forEach(
                service ->
                    providers
                        .computeIfAbsent(service, key -> new ArrayList<>())
                        .add(directive.declaration()));
      }
    }
  }

  public static Lifetimes of(Snapshot snapshot) {
    return snapshot.shared(Lifetimes.class, Lifetimes::new);
  }

  /** The components and directives that list a class among their providers or host directives. */
  public List<ClassDeclaration> providing(ClassDeclaration service) {
    return providers.getOrDefault(service, List.of());
  }

  /** Whether a class is a service that only the end of the application destroys. */
  public boolean isSingleton(ClassDeclaration type) {
    return providing(type).isEmpty()
        && AngularClasses.of(snapshot)
            .get(type)
            .filter(AngularClasses.of(snapshot)::providesItself)
            .isPresent();
  }

  /**
   * Whether an instance of one class can be destroyed together with another instance, of the same
   * class or not.
   */
  public boolean endTogether(ClassDeclaration one, ClassDeclaration other) {
    List<Object> places = places(one);
    Set<Object> distinct = new HashSet<>(places);
    return one == other
        ? distinct.size() < places.size() || distinct.contains(ANY_VIEW)
        : livesIn(other, distinct);
  }

  private boolean livesIn(ClassDeclaration type, Set<Object> others) {
    return others.contains(ANY_VIEW)
        || places(type).stream()
            .anyMatch(place -> place.equals(ANY_VIEW) || others.contains(place));
  }

  /**
   * One entry for each instance: its view, the directive on whose element it lives, or the
   * injector.
   */
  private List<Object> places(ClassDeclaration type) {
    return known.computeIfAbsent(type, this::findPlaces);
  }

  private List<Object> findPlaces(ClassDeclaration type) {
    if (AngularClasses.of(snapshot)
        .get(type)
        .filter(it -> it.sort() == AngularClass.Sort.PIPE)
        .isPresent()) {
      return List.of(ANY_VIEW);
    }
    boolean isDirective =
        AngularClasses.of(snapshot).get(type).filter(AngularClass::hasHost).isPresent();
    List<Object> places = new ArrayList<>();
    for (ClassDeclaration directive :
        Stream.concat(Stream.of(type).filter(it -> isDirective), providing(type).stream())
            .toList()) {
      places.add(directive);
      DirectiveUses.of(snapshot).of(directive).stream()
          .filter(
              use -> Templates.of(snapshot).sharing(use.template()).get(0).equals(use.template()))
          .forEach(use -> places.add(use.view()));
    }
    return places.isEmpty() ? List.of(INJECTOR) : places;
  }
}
