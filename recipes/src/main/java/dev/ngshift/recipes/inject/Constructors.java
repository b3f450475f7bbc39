package dev.ngshift.recipes.inject;

import dev.ngshift.engine.analysis.objects.Instantiations;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.UnreadFiles;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.recipes.shared.specs.SpecConstruction;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Decides which constructors can give up their injected parameters. A base can only if all below it
 * go along.
 */
final class Constructors {
  private final Snapshot snapshot;
  private final Hierarchy hierarchy;
  private final Map<ClassDeclaration, Optional<InjectingConstructor>> known = new HashMap<>();
  private final Map<ClassDeclaration, Optional<Objection>> obstacles = new HashMap<>();

  Constructors(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.hierarchy = Hierarchy.of(snapshot);
  }

  /** A class's own constructor. */
  Optional<InjectingConstructor> of(ClassDeclaration type) {
    Optional<InjectingConstructor> found = known.putIfAbsent(type, Optional.empty());
    if (found == null) {
      found =
          type.constructor()
              .filter(function -> function.body().isPresent())
              .map(function -> read(type, function));
      known.put(type, found);
    }
    return found;
  }

  /** Without a decorator, a parameter is injected only if a subclass hands it a dependency. */
  private InjectingConstructor read(ClassDeclaration type, FunctionLike function) {
    boolean decorated = AngularClasses.of(snapshot).get(type).isPresent();
    Map<Parameter, Dependency> dependencies = new LinkedHashMap<>();
    for (Parameter parameter : function.parameters()) {
      if (decorated
          || (isSpecsOwn(type) && isPassedOn(parameter))
          || callers(type).stream()
              .filter(caller -> !isSpecsOwn(caller.type()))
              .anyMatch(
                  caller ->
                      caller
                          .argumentFor(parameter)
                          .flatMap(argument -> caller.passedBy(snapshot, argument))
                          .isPresent())) {
        Dependency.of(snapshot, parameter)
            .ifPresent(dependency -> dependencies.put(parameter, dependency));
      }
    }
    return new InjectingConstructor(type, function, dependencies);
  }

  /** Whether it is handed to {@code super()} for a parameter that the base would inject. */
  private boolean isPassedOn(Parameter parameter) {
    FunctionLike base =
        parameter
            .ancestor(ClassDeclaration.class)
            .flatMap(this::baseWithConstructor)
            .flatMap(ClassDeclaration::constructor)
            .orElse(null);
    return base != null
        && InjectingConstructor.uses(parameter).stream()
            .anyMatch(
                use ->
                    use.passedTo()
                        .filter(call -> call.callee().is(Kind.SUPER_KEYWORD))
                        .map(call -> call.arguments().indexOf(use.wrapped()))
                        .filter(at -> at < base.parameters().size())
                        .flatMap(at -> Dependency.of(snapshot, base.parameters().get(at)))
                        .isPresent());
  }

  /** The constructors whose {@code super()} calls that of a class. */
  private List<InjectingConstructor> callers(ClassDeclaration type) {
    return Closure.<ClassDeclaration>of(
            List.of(type),
            at -> at == type || at.constructor().isEmpty() ? hierarchy.subclasses(at) : List.of())
        .stream()
        .filter(subclass -> subclass != type)
        .flatMap(subclass -> of(subclass).stream())
        .toList();
  }

  private Optional<ClassDeclaration> baseWithConstructor(ClassDeclaration type) {
    return hierarchy.lineage(type).stream()
        .skip(1)
        .filter(base -> base.constructor().isPresent())
        .findFirst();
  }

  /** The constructor that a class's {@code super()} calls, if that gives up parameters. */
  Optional<InjectingConstructor> convertedBase(ClassDeclaration type) {
    return baseWithConstructor(type).filter(this::isConverted).flatMap(this::of);
  }

  boolean isConverted(ClassDeclaration type) {
    return of(type).filter(InjectingConstructor::injects).isPresent() && obstacle(type).isEmpty();
  }

  /** The highest class that is converted together with one that is. */
  ClassDeclaration top(ClassDeclaration type) {
    return hierarchy.lineage(type).stream()
        .filter(this::isConverted)
        .reduce(type, (lower, higher) -> higher);
  }

  /** Why neither a class nor its bases can call {@code inject()}. */
  Optional<Objection> obstacle(ClassDeclaration type) {
    Optional<Objection> found = obstacles.putIfAbsent(type, Optional.empty());
    if (found == null) {
      Optional<InjectingConstructor> own = of(type).filter(InjectingConstructor::injects);
      found =
          builtByHand(type).stream()
              .filter(
                  construction -> !construction.isPossible() || isNested(construction.call(), type))
              .findFirst()
              .map(it -> new Objection(InjectReason.CONSTRUCTED_BY_HAND, it.call()))
              .or(() -> Constructions.of(snapshot).of(type))
              .or(
                  () ->
                      UnreadFiles.of(snapshot)
                          .mention(type.name())
                          .map(place -> new Objection(CommonReason.UNREAD_FILE, place)))
              .or(
                  () ->
                      own.flatMap(
                          constructor -> new ConstructorChecks(snapshot, constructor).obstacle()))
              .or(() -> own.flatMap(this::otherValue))
              .or(
                  () ->
                      hierarchy.subclasses(type).stream()
                          .flatMap(
                              subclass ->
                                  obstacle(subclass).map(it -> inherited(subclass, it)).stream())
                          .findFirst());
      obstacles.put(type, found);
    }
    return found;
  }

  /** Each {@code new} of this very class, as it will be once its constructor is converted. */
  List<SpecConstruction> builtByHand(ClassDeclaration type) {
    Map<Parameter, Dependency> injected =
        hierarchy.lineage(type).stream()
            .flatMap(at -> of(at).stream())
            .findFirst()
            .map(InjectingConstructor::dependencies)
            .orElse(Map.of());
    return Instantiations.of(snapshot).of(type).stream()
        .map(call -> new SpecConstruction(snapshot, call, injected))
        .toList();
  }

  /** One fix cannot both move an argument and change it. */
  private boolean isNested(Call construction, ClassDeclaration type) {
    List<ClassDeclaration> lineage = hierarchy.lineage(type);
    return construction.descendants(Call.class).stream()
        .filter(inner -> inner != construction && inner.isNew())
        .flatMap(inner -> Symbols.of(snapshot).classOf(inner.callee()).stream())
        .anyMatch(inner -> hierarchy.lineage(inner).stream().anyMatch(lineage::contains));
  }

  /** A spec's subclass, which only that spec builds, goes along with its base. */
  boolean isSpecsOwn(ClassDeclaration type) {
    return type.isInTest()
        && hierarchy.base(type).isPresent()
        && hierarchy.subclasses(type).isEmpty()
        && AngularClasses.of(snapshot).get(type).isEmpty();
  }

  private static Objection inherited(ClassDeclaration subclass, Objection objection) {
    return objection.reason() instanceof CommonReason
            || objection.reason() == InjectReason.SUBCLASS_KEEPS_CONSTRUCTOR
        ? objection
        : new Objection(
            InjectReason.SUBCLASS_KEEPS_CONSTRUCTOR,
            objection.place(),
            "The subclass " + subclass.name() + " cannot go along. " + objection.detail());
  }

  private Optional<Objection> otherValue(InjectingConstructor base) {
    for (InjectingConstructor caller : callers(base.type())) {
      for (Map.Entry<Parameter, Dependency> wanted : base.dependencies().entrySet()) {
        Optional<Node> argument = caller.argumentFor(wanted.getKey());
        Optional<String> fallback =
            argument
                .flatMap(caller::localNamedBy)
                .filter(Parameter.class::isInstance)
                .flatMap(Declaration::initializer)
                .map(Node::text);
        if (argument
                .flatMap(it -> caller.passedBy(snapshot, it))
                .filter(given -> given.isSameAs(snapshot, wanted.getValue()))
                .isEmpty()
            || (fallback.isPresent()
                && !fallback.equals(wanted.getKey().initializer().map(Node::text)))) {
          return Optional.of(
              new Objection(
                  InjectReason.SUBCLASS_PASSES_OTHER_VALUE,
                  argument.orElse(caller.function()),
                  caller.type().name()
                      + " does not pass as '"
                      + wanted.getKey().name()
                      + "' what "
                      + base.type().name()
                      + " would inject for itself."));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Whether a class without a constructor of its own would be given no arguments. Angular hands it
   * those of its nearest decorated base.
   */
  boolean inheritsNoParameters(ClassDeclaration type, Set<FunctionLike> removed) {
    List<ClassDeclaration> lineage = hierarchy.lineageWithLibraries(type);
    return lineage.get(lineage.size() - 1).extended().isEmpty()
        && lineage.stream()
            .skip(1)
            .allMatch(base -> !staysProtected(base, removed) && endsWithoutParameters(base));
  }

  private static boolean staysProtected(ClassDeclaration base, Set<FunctionLike> removed) {
    return base.constructor()
        .filter(it -> it.has(Kind.PROTECTED_KEYWORD) && !removed.contains(it))
        .isPresent();
  }

  private boolean endsWithoutParameters(ClassDeclaration base) {
    long parameters =
        base.members().stream()
            .filter(member -> member.is(Kind.CONSTRUCTOR))
            .mapToLong(member -> member.children(Parameter.class).size())
            .sum();
    return parameters == 0
        || (!Libraries.holds(base.script())
            && isConverted(base)
            && of(base).orElseThrow().dependencies().size() == parameters);
  }
}
