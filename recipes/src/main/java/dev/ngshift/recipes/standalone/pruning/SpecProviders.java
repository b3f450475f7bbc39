package dev.ngshift.recipes.standalone.pruning;

import dev.ngshift.engine.analysis.injectors.InjectorOrder;
import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.injectors.ModuleEffect;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.standalone.scopes.Holder;
import dev.ngshift.recipes.standalone.scopes.Holders;
import dev.ngshift.recipes.standalone.verdicts.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A spec that imports a module for its providers, and can list them itself instead. */
public record SpecProviders(Holder testBed, Inlining inlining) {

  /** Empty unless the use is such an import. */
  public static Optional<SpecProviders> of(Snapshot snapshot, AngularClass module, Node use) {
    Node list = use.wrapped().parent();
    Holder testBed =
        Holders.of(snapshot)
            .holding(list)
            .filter(
                holder ->
                    holder.sort() == Holder.Sort.TEST_BED
                        && Placements.keyOf(list).equals("imports")
                        && holder.outer().isEmpty()
                        && holder
                            .value("providers")
                            .filter(value -> !(value instanceof ArrayLiteral))
                            .isEmpty())
            .orElse(null);
    ModuleEffects effects = ModuleEffects.of(snapshot);
    Node providers = module.value("providers").orElse(null);
    if (testBed == null
        || providers == null
        || Constants.of(snapshot).flatten(providers).isEmpty()
        || use.accessedBy().isPresent()
        || new ModuleBody(snapshot, module.declaration()).hasCode()
        || !effects.own(module).containsAll(effects.ofImporting(module.declaration()))
        || !ImportPaths.of(snapshot).inSameUnit(use.file().path(), module.file().path())) {
      return Optional.empty();
    }
    // The providers will now come after those of every other import.
    List<ModuleEffect> overtaken =
        effects
            .ofImporting(testBed.list("imports").stream().map(Holder.Listing::entry).toList())
            .stream()
            .dropWhile(effect -> !effects.own(module).contains(effect))
            .filter(
                effect ->
                    !effects.own(module).contains(effect)
                        && effect.sort() != ModuleEffect.Sort.CONSTRUCTOR)
            .toList();
    InjectorOrder order = new InjectorOrder(snapshot);
    boolean commutes =
        overtaken.stream()
            .allMatch(
                other -> effects.own(module).stream().allMatch(own -> order.commute(own, other)));
    Verdict verdict = new Verdict();
    verdict.requireEditable(use);
    Inlining inlining =
        new Inlining(
            snapshot,
            module.declaration(),
            use.wrapped(),
            type -> type == module.declaration(),
            verdict);
    return commutes && verdict.isSafe()
        ? Optional.of(new SpecProviders(testBed, inlining))
        : Optional.empty();
  }

  /** The function gives the name of the constant with the providers, for use at a place. */
  public void write(Edits edits, Function<Node, String> constant) {
    inlining.write(edits);
    String spread = "..." + constant.apply(testBed.metadata());
    testBed
        .value("providers")
        .ifPresentOrElse(
            own -> edits.addFirst(own, spread),
            () -> edits.addToArray(testBed.metadata(), "providers", spread));
  }
}
