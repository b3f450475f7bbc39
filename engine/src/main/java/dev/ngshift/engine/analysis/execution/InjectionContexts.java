package dev.ngshift.engine.analysis.execution;

import dev.ngshift.engine.analysis.objects.Instantiations;
import dev.ngshift.engine.analysis.uses.CallTargets;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Where {@code inject()} works, and with it every function of Angular that calls it. */
public final class InjectionContexts {
  private static final Set<String> FACTORY_KEYS = Set.of("useFactory", "factory");

  private final Snapshot snapshot;
  private final Hierarchy hierarchy;

  private final Set<ClassDeclaration> open = new HashSet<>();

  private InjectionContexts(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.hierarchy = Hierarchy.of(snapshot);
  }

  public static InjectionContexts of(Snapshot snapshot) {
    return snapshot.shared(InjectionContexts.class, InjectionContexts::new);
  }

  /**
   * Whether a node is certain to be evaluated in an injection context: directly in a provider's
   * factory, in a function given to {@code runInInjectionContext}, or in the constructor or a field
   * of a class that is only created in one. A callback inside any of these is not.
   */
  public boolean contain(Node place) {
    Node routine = Routine.around(place).node();
    if (routine.is(Kind.CONSTRUCTOR) || routine.is(Kind.PROPERTY_DECLARATION)) {
      return !routine.has(Kind.STATIC_KEYWORD)
          && routine.parent() instanceof ClassDeclaration type
          && surround(type);
    }
    return Timing.within(place) == Timing.NOW && (isFactory(routine) || isRunInContext(routine));
  }

  /**
   * Whether every instance of a class is created in an injection context, so that its fields may
   * call {@code inject()}.
   */
  public boolean surround(ClassDeclaration type) {
    if (!open.add(type)) {
      return false;
    }
    try {
      return (isCreatedByAngular(type) || !constructionsOf(type).isEmpty())
          && constructionsOutside(type).isEmpty();
    } finally {
      open.remove(type);
    }
  }

  /**
   * Whether a class is one of Angular's, and can be given one more field that calls {@code
   * inject()}.
   */
  public boolean isInjectable(ClassDeclaration type) {
    return isCreatedByAngular(type) && surround(type);
  }

  /** Whether a class, or one that extends it, has one of Angular's class decorators. */
  public boolean isCreatedByAngular(ClassDeclaration type) {
    return hierarchy.withDescendants(type).stream()
        .anyMatch(at -> AngularClasses.of(snapshot).get(at).isPresent());
  }

  /** Each {@code new} of a class or of one that extends it, in specs too. */
  public List<Call> constructionsOf(ClassDeclaration type) {
    return hierarchy.withDescendants(type).stream()
        .flatMap(at -> Instantiations.of(snapshot).of(at).stream())
        .distinct()
        .toList();
  }

  /** The constructions at which a field that calls {@code inject()} may throw. */
  public List<Call> constructionsOutside(ClassDeclaration type) {
    return constructionsOf(type).stream().filter(call -> !contain(call)).toList();
  }

  /** Whether a function is the factory of a provider or a token, and is used for nothing else. */
  public boolean isFactory(Node function) {
    if (!(function instanceof FunctionLike declared)) {
      return false;
    }
    if (isUnderFactoryKey(function)) {
      return true;
    }
    List<Node> uses =
        CallTargets.holderOf(declared)
            .filter(holder -> holder.is(Kind.FUNCTION_DECLARATION) || holder.isConst())
            .map(References.of(snapshot)::uses)
            .orElse(List.of());
    return !uses.isEmpty() && uses.stream().allMatch(this::isUnderFactoryKey);
  }

  boolean isUnderFactoryKey(Node value) {
    Node entry = value.is(Kind.METHOD_DECLARATION) ? value : value.wrapped().parent();
    return entry instanceof Declaration property
        && FACTORY_KEYS.contains(property.name())
        && entry.parent() instanceof ObjectLiteral object
        && (object.property("provide").isPresent()
            || object
                .passedTo()
                .filter(call -> Symbols.of(snapshot).resolve(call.callee()).isFrom("@angular/core"))
                .isPresent());
  }

  private boolean isRunInContext(Node function) {
    return function
        .passedTo()
        .filter(
            call ->
                call.methodName().equals("runInInjectionContext")
                    || Symbols.of(snapshot).resolve(call.callee()).isCore("runInInjectionContext"))
        .isPresent();
  }
}
