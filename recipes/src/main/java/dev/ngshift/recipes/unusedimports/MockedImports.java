package dev.ngshift.recipes.unusedimports;

import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.recipes.shared.specs.TestSetup;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds where ng-mocks would mock {@code AsyncPipe} and the like. It mocks all that a mocked class
 * imports, for the whole test, but leaves {@code CommonModule} and its members real if it meets the
 * module.
 */
record MockedImports(Snapshot snapshot) {
  private static final Set<String> MOCKERS =
      Set.of(
          "MockBuilder",
          "MockComponent",
          "MockComponents",
          "MockDeclaration",
          "MockDeclarations",
          "MockModule");

  /** Where a spec without {@code CommonModule} mocks the component, or a class that imports it. */
  Optional<Call> mockOf(ClassDeclaration component) {

    if (MOCKERS.stream().allMatch(name -> snapshot.scriptsMentioning(name).isEmpty())) {
      return Optional.empty();
    }
    return Closure.of(List.of(component), this::importers).stream()
        .flatMap(type -> References.of(snapshot).uses(type).stream())
        .filter(use -> use.script().mentions("CommonModule").isEmpty())
        .flatMap(use -> use.passedTo().stream())
        .filter(this::mocks)
        .filter(call -> !TestSetup.of(snapshot, call.script().path()).keepsCommonModule())
        .findFirst();
  }

  private List<ClassDeclaration> importers(ClassDeclaration type) {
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

  /** {@code MockBuilder} mocks the imports even of the class that it keeps. */
  private boolean mocks(Call call) {
    Symbol callee = Symbols.of(snapshot).resolve(call.callee());
    return (callee.isFrom("ng-mocks") && MOCKERS.contains(callee.name()))
        || (call.methodName().equals("mock") && !call.script().mentions("MockBuilder").isEmpty());
  }
}
