package dev.ngshift.recipes.standalone.leftovers;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Access;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.recipes.standalone.dissolution.DissolutionWriter;
import dev.ngshift.recipes.standalone.dissolution.Dissolutions;
import dev.ngshift.recipes.standalone.dissolution.Merger;
import dev.ngshift.recipes.standalone.verdicts.Step;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Removes the modules that no other step can, by writing each out where it is imported: in a call
 * of {@code importProvidersFrom}, or in a module that stays.
 */
public final class Leftovers {
  private final Snapshot snapshot;
  private final Predicate<ClassDeclaration> stays;
  private final Map<ClassDeclaration, Finding> findings = new LinkedHashMap<>();

  /** The files that a fix of this pass has taken. The others wait for the next. */
  private final Set<Script> taken = new HashSet<>();

  /** The predicate says which modules have no fix so far. */
  public Leftovers(Snapshot snapshot, Predicate<ClassDeclaration> stays) {
    this.snapshot = snapshot;
    this.stays = stays;
  }

  public Map<ClassDeclaration, Finding> findings(List<AngularClass> modules) {
    References.of(snapshot).uses("@angular/core", "importProvidersFrom").stream()
        .flatMap(use -> use.calledBy().stream())
        .filter(call -> !call.isInTest() && call.parent() instanceof ArrayLiteral && isFree(call))
        .forEach(this::openArguments);
    for (AngularClass host : modules) {
      if (mayGo(host.declaration())) {
        Merger.into(snapshot, host, this::mayGo)
            .ifPresent(
                merger -> add(host.declaration(), merger.modules(), host.name(), merger::write));
      }
    }
    return findings;
  }

  private boolean isFree(Node place) {
    return !taken.contains(place.script())
        && place.file().access() == Access.EDITABLE
        && !ModuleEffects.isSwappedAtBuild(snapshot, place.file().path());
  }

  private boolean mayGo(ClassDeclaration module) {
    return stays.test(module) && isFree(module);
  }

  private void openArguments(Call call) {
    new Dissolutions(snapshot, this::mayGo, specifier -> false)
        .ofArguments(call)
        .filter(any -> call.arguments().stream().noneMatch(this::isConstantList))
        .ifPresent(
            dissolution ->
                add(
                    call,
                    dissolution.modules,
                    FilePaths.name(call.file().path()),
                    edits -> {
                      new DissolutionWriter(
                              snapshot, edits, dissolution, call, List.of(), it -> false)
                          .providers()
                          .forEach(text -> edits.addBefore(call, text));
                      edits.remove(call);
                    }));
  }

  /** Such a list would be left behind, with the names of the modules in it. */
  private boolean isConstantList(Node argument) {
    return !Constants.of(snapshot).flatten(argument).stream().allMatch(argument::contains);
  }

  private void add(Node host, List<AngularClass> modules, String where, Consumer<Edits> script) {
    Fix fix = Step.LEFTOVERS.fix(script);
    taken.add(host.script());
    for (AngularClass module : modules) {
      taken.add(module.declaration().script());
      findings.put(
          module.declaration(),
          Finding.safe(Site.of(module.declaration()), "Is written out in " + where + ".", fix)
              .needing(15, 0));
    }
  }
}
