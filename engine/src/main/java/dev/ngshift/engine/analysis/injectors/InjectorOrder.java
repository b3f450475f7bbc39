package dev.ngshift.engine.analysis.injectors;

import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Copy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.bundles.Provision;
import dev.ngshift.engine.model.injectors.ModuleEffect;
import dev.ngshift.engine.model.injectors.Provisions;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/**
 * Says whether two sequences of effects leave an injector the same. Two effects may change places
 * unless they provide one token, both add routes, or both run code.
 */
public record InjectorOrder(Snapshot snapshot) {
  /** The first has each effect once, as Angular walks a module; the second may repeat some. */
  public boolean isSame(List<ModuleEffect> before, List<ModuleEffect> after) {
    // An injector creates a module once, at its first place, and the last provider of a token wins.
    Map<ModuleEffect, Integer> places = new HashMap<>();
    for (int i = 0; i < after.size(); i++) {
      ModuleEffect effect = after.get(i);
      if (!places.containsKey(effect)) {
        places.put(effect, i);
      } else if (!effect.is(ModuleEffect.Sort.CONSTRUCTOR)) {
        if (addsUp(effect)) {
          return false;
        }
        places.put(effect, i);
      }
    }
    if (!places.keySet().equals(new HashSet<>(before))) {
      return false;
    }
    int[] moved = before.stream().mapToInt(effect -> places.getOrDefault(effect, 0)).toArray();
    for (int i = 0; i < moved.length; i++) {
      for (int j = i + 1; j < moved.length; j++) {
        if (moved[i] > moved[j] && !commute(before.get(i), before.get(j))) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean addsUp(ModuleEffect effect) {
    return effect.is(ModuleEffect.Sort.ROUTES)
        || (!effect.repeatable()
            && provisions(effect).stream().anyMatch(it -> it.isMulti() || it.isUnknown()));
  }

  private List<Provision> provisions(ModuleEffect effect) {
    return Provisions.of(snapshot).of(effect);
  }

  /** Whether the order of two effects makes no difference. */
  public boolean commute(ModuleEffect one, ModuleEffect other) {
    if (one.is(ModuleEffect.Sort.ROUTES) || other.is(ModuleEffect.Sort.ROUTES)) {
      return one.sort() != other.sort();
    }
    List<Provision> others = provisions(other);
    if (provisions(one).stream()
        .anyMatch(it -> others.stream().anyMatch(it::rivals) && !isUnordered(it))) {
      return false;
    }
    boolean unknown =
        provisions(one).contains(Provision.UNKNOWN) || others.contains(Provision.UNKNOWN);
    return one.repeatable() || other.repeatable() || !(unknown || (runs(one) && runs(other)));
  }

  private boolean isUnordered(Provision provision) {
    return Catalogue.of(snapshot.workspace()).about(provision.token()).has(Copy.UNORDERED);
  }

  private boolean runs(ModuleEffect effect) {
    return effect.is(ModuleEffect.Sort.CONSTRUCTOR)
        || provisions(effect).stream().anyMatch(it -> it.name().equals("ENVIRONMENT_INITIALIZER"));
  }
}
