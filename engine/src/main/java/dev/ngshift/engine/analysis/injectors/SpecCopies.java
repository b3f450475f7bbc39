package dev.ngshift.engine.analysis.injectors;

import dev.ngshift.engine.analysis.specs.Specs;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.bundles.Provision;
import dev.ngshift.engine.model.injectors.EnvironmentInjectors;
import dev.ngshift.engine.model.injectors.ModuleEffect;
import dev.ngshift.engine.model.injectors.Provisions;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Says whether a spec that creates a component could tell that it has its own copy of a module. */
public final class SpecCopies {
  private final Snapshot snapshot;
  private final Copies copies;
  private final Map<ModuleEffect, Set<Script>> naming = new HashMap<>();

  public SpecCopies(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.copies = Copies.of(snapshot);
  }

  /** Whether any spec could. */
  public boolean mayMatter(ModuleEffect effect) {
    return copies.notices(effect) || !specsNaming(effect).isEmpty();
  }

  /**
   * It can if it names one of the tokens, provides one in another way, or reaches past the
   * component for a service, which may hold the test module's copy.
   */
  public boolean notices(Script spec, ModuleEffect effect) {
    if (specsNaming(effect).contains(spec)) {
      return true;
    } else if (!copies.notices(effect)) {
      return false;
    }
    List<Provision> own = Provisions.of(snapshot).of(effect);
    List<Provision> given = copies.givenTo(EnvironmentInjectors.of(snapshot).in(spec));
    return (own.contains(Provision.UNKNOWN) || given.contains(Provision.UNKNOWN))
        ? !given.isEmpty() || !spec.mentions("overrideProvider").isEmpty()
        : own.stream().anyMatch(provision -> given.stream().anyMatch(provision::rivals))
            || !Specs.of(snapshot).spec(spec).calls(Testing.INJECTS).isEmpty();
  }

  /** The specs that name a token of an effect, themselves or in a helper. */
  private Set<Script> specsNaming(ModuleEffect effect) {
    return naming.computeIfAbsent(
        effect,
        key ->
            filesLeadingTo(
                snapshot,
                Provisions.of(snapshot).of(effect).stream()
                    .filter(provision -> !provision.isUnknown())
                    .flatMap(provision -> snapshot.scriptsMentioning(provision.name()).stream())
                    .filter(Script::isInTest)
                    .toList()));
  }

  /** Some files, with all that import them, directly or not. */
  public static Set<Script> filesLeadingTo(Snapshot snapshot, List<Script> files) {
    return Closure.of(
        files,
        file -> LoadOrder.of(snapshot).specifiersOf(file).stream().map(Node::script).toList());
  }
}
