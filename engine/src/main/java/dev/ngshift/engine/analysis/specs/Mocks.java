package dev.ngshift.engine.analysis.specs;

import dev.ngshift.engine.analysis.objects.ClassFlow;
import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.ImportReach;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.workspace.AngularVersion;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The classes and members that ng-mocks and ts-mockito replace, or look into, in some spec. */
public final class Mocks {
  private static final String NG_MOCKS = "ng-mocks";

  private final Snapshot snapshot;
  private final Specs specs;
  private final Map<Node, Call> spied = new LinkedHashMap<>();
  private @Nullable Map<ClassDeclaration, Node> kept;

  private Mocks(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.specs = Specs.of(snapshot);
    callsTo("ts-mockito", "spy")
        .forEach(
            spy ->
                spy.argument(0)
                    .flatMap(value -> Types.of(snapshot).typeOf(value).instanceOf())
                    .map(Hierarchy.of(snapshot)::lineage)
                    .orElse(List.of())
                    .forEach(type -> spied.putIfAbsent(type, spy)));
    callsTo("ts-mockito", "when")
        .forEach(when -> stubbedField(when).ifPresent(field -> spied.putIfAbsent(field, when)));
  }

  public static Mocks of(Snapshot snapshot) {
    return snapshot.shared(Mocks.class, Mocks::new);
  }

  private Stream<Call> callsTo(String module, String name) {
    return References.of(snapshot).uses(module, name).stream()
        .flatMap(use -> use.calledBy().stream());
  }

  /** The field in {@code when(mocked.field)}, or the constructor whose parameter declares it. */
  private Optional<Node> stubbedField(Call when) {
    return when.argument(0)
        .flatMap(value -> value.as(MemberAccess.class))
        .flatMap(
            access ->
                Types.of(snapshot)
                    .typeOf(access.receiver())
                    .instanceOf()
                    .flatMap(type -> Hierarchy.of(snapshot).member(type, access.name())))
        .map(field -> field.is(Kind.PARAMETER) ? field.parent() : field);
  }

  /**
   * Where ts-mockito would take a field at a place for a method, if a call initialised it. Its
   * {@code spy} searches a class's compiled text for functions and puts stubs in their place. So
   * does its {@code mock}, which matters where a spec stubs that field.
   */
  public Optional<Call> stubbingFieldsAt(Located place) {
    return spied.entrySet().stream()
        .filter(spy -> spy.getKey().contains(place))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /**
   * Where a {@code MockBuilder} keeps a class, if it is so old that it finds the services to mock
   * by constructor parameters. {@code MockComponent} and its like never run the real constructor.
   */
  public Optional<Node> readingConstructorOf(ClassDeclaration type) {
    if (kept == null) {
      Map<ClassDeclaration, Node> found = new HashMap<>();
      if (snapshot.workspace().versionOf(NG_MOCKS).filter(it -> it.atLeast(14, 17)).isEmpty()) {
        callsTo(NG_MOCKS, "MockBuilder")
            .flatMap(builder -> specs.spec(builder.script()).calls(Testing.KEEPS).stream())
            .forEach(call -> call.argument(0).ifPresent(list -> keep(list, call, found)));
      }
      kept = found;
    }
    return Optional.ofNullable(kept.get(type));
  }

  /** A module that is kept keeps all that it lists. */
  private void keep(Node list, Call place, Map<ClassDeclaration, Node> found) {
    for (ClassDeclaration type : ClassFlow.into(snapshot, list)) {
      Node name = place.callee() instanceof MemberAccess method ? method.key() : place.callee();
      if (found.putIfAbsent(type, name) == null) {
        AngularClasses.of(snapshot)
            .get(type)
            .filter(it -> it.sort() == AngularClass.Sort.MODULE)
            .flatMap(AngularClass::metadata)
            .ifPresent(metadata -> keep(metadata, place, found));
      }
    }
  }

  /** Where a spec that loads a file has ng-mocks replace the providers that modules list. */
  public Optional<Node> ofModulesIn(List<Script> files) {
    return Stream.of("MockModule", "MockBuilder")
        .flatMap(name -> References.of(snapshot).uses(NG_MOCKS, name).stream())
        .filter(
            use -> files.stream().anyMatch(it -> ImportReach.of(snapshot).leads(use.script(), it)))
        .findFirst();
  }

  /**
   * Where ng-mocks would mock {@code AsyncPipe} and the like, if a component imported them. It
   * mocks all that a mocked class imports, for the whole test, but leaves the members of {@code
   * CommonModule} real if it meets that module.
   */
  public Optional<Call> ofCommonImports(ClassDeclaration component) {
    if (!areUsed()) {
      return Optional.empty();
    }
    return Closure.of(List.of(component), this::importers).stream()
        .flatMap(type -> References.of(snapshot).uses(type).stream())
        .filter(use -> use.script().mentions("CommonModule").isEmpty())
        .flatMap(use -> use.passedTo().stream())
        .filter(call -> specs.does(call, Testing.MOCKS_IMPORTS))
        .filter(call -> !TestSetup.of(snapshot, call.script().path()).keepsCommonModule())
        .findFirst();
  }

  /** Where ng-mocks may mock a class, if it is so old that a mock throws on a signal query. */
  public Optional<Call> failingOnSignalQueries(ClassDeclaration type) {
    return snapshot
            .workspace()
            .versionOf(NG_MOCKS)
            .filter(it -> it.atLeast(new AngularVersion(14, 15, 1)))
            .isPresent()
        ? Optional.empty()
        : replacing(type).findFirst();
  }

  /**
   * The calls of ng-mocks after which a template may get a mock for a class: they mock it or a
   * module that has it, or keep only a component that uses it.
   */
  public Stream<Call> replacing(ClassDeclaration type) {
    if (!areUsed()) {
      return Stream.empty();
    }
    List<ClassDeclaration> own = Hierarchy.of(snapshot).withDescendants(type);
    Predicate<ClassDeclaration> passesOn =
        it -> own.contains(it) || Scopes.of(snapshot).module(it).isPresent();
    return Closure.<ClassDeclaration>of(own, it -> passesOn.test(it) ? importers(it) : List.of())
        .stream()
        .flatMap(
            listed ->
                callsOn(listed)
                    .filter(
                        call ->
                            specs.does(call, Testing.KEEPS)
                                ? !own.contains(listed)
                                : passesOn.test(listed) && specs.does(call, Testing.MOCKS)))
        .filter(
            call ->
                own.stream()
                    .flatMap(this::callsOn)
                    .noneMatch(
                        other ->
                            other.script() == call.script() && specs.does(other, Testing.KEEPS)));
  }

  /** The calls of specs that are given a class, also in a list or by way of a constant. */
  private Stream<Call> callsOn(ClassDeclaration type) {
    return References.of(snapshot).uses(type).stream()
        .filter(Node::isInTest)
        .flatMap(use -> new Placements(snapshot).holders(use).stream())
        .flatMap(holder -> holder.as(Call.class).stream());
  }

  private boolean areUsed() {
    return Stream.of(
            "Builder",
            "Component",
            "Components",
            "Declaration",
            "Declarations",
            "Directive",
            "Directives",
            "Module")
        .anyMatch(name -> !snapshot.scriptsMentioning("Mock" + name).isEmpty());
  }

  List<ClassDeclaration> importers(ClassDeclaration type) {
    return References.of(snapshot).uses(type).stream()
        .flatMap(
            use ->
                use
                    .ancestor(ClassDeclaration.class)
                    .flatMap(AngularClasses.of(snapshot)::get)
                    .stream()
                    .filter(owner -> owner.decorator().contains(use)))
        .map(AngularClass::declaration)
        .toList();
  }
}
