package dev.ngshift.engine.analysis.objects.trail;

import dev.ngshift.engine.analysis.objects.Packages;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Collects the steps that follow from one. */
final class Trail {
  /** Many objects go the same ways. */
  private record Known(Map<Step, List<Step>> next) {}

  final Snapshot snapshot;
  private final List<Step> steps = new ArrayList<>(2);

  private Trail(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  static List<Step> after(Snapshot snapshot, Step step) {
    return snapshot
        .shared(Known.class, it -> new Known(new HashMap<>()))
        .next()
        .computeIfAbsent(step, it -> collect(snapshot, it));
  }

  private static List<Step> collect(Snapshot snapshot, Step step) {
    Trail trail = new Trail(snapshot);
    if (step instanceof Step.From from) {
      trail
          .fitted(from.term(), from.nesting())
          .ifPresent(it -> new Origins(trail).of(from.term(), it));
    } else if (step instanceof Step.Onward onward) {
      trail
          .fitted(onward.term(), onward.nesting())
          .ifPresent(it -> new Destinations(trail).of(onward.term(), it));
    } else if (step instanceof Step.Filled filled) {
      new Holders(trail).sourcesOf(filled.holder(), filled.nesting());
    } else if (step instanceof Step.Kept kept) {
      new Holders(trail).readsOf(kept.holder(), kept.nesting());
    }
    return List.copyOf(trail.steps);
  }

  /** The nesting as far as an expression's type allows it; empty if no object can lie there. */
  private Optional<Nesting> fitted(Term term, Nesting nesting) {
    Type type = term.type(snapshot).nonNull();
    if (!type.isNullish()
        && type.alternatives().stream().allMatch(Type.Primitive.class::isInstance)) {
      return Optional.empty();
    }
    if (!Packages.delivers(snapshot, type) || nesting.startsWith(Nesting.DELIVERED)) {
      return Optional.of(nesting);
    }
    return Optional.of(nesting.readFrom(Nesting.DELIVERED))
        .filter(it -> nesting.isEmpty() && nesting.deep());
  }

  void from(Term term, Nesting nesting) {
    steps.add(new Step.From(term, nesting));
  }

  void from(Node node, Nesting nesting) {
    from(Term.of(node), nesting);
  }

  void onward(Term term, Nesting nesting) {
    steps.add(new Step.Onward(term, nesting));
  }

  void onward(Node node, Nesting nesting) {
    onward(Term.of(node), nesting);
  }

  void filled(Declaration holder, Nesting nesting) {
    steps.add(new Step.Filled(holder, nesting));
  }

  void kept(Declaration holder, Nesting nesting) {
    steps.add(new Step.Kept(holder, nesting));
  }

  void add(Step step) {
    steps.add(step);
  }

  /** Other instances can get the object here, unless it is only being put here. */
  void shared(Nesting nesting) {
    if (nesting.isSought()) {
      add(Step.Mark.SHARED);
    }
  }

  void loose(Located place) {
    addOutsideSpecs(place, Step.Mark.LOOSE);
    addOutsideSpecs(place, new Step.Carried(place.span()));
  }

  void unknown(Located place) {
    addOutsideSpecs(place, new Step.Unknown(place.span()));
  }

  /** The object passes through a call or a value that a library makes. */
  void throughLibrary(Term term) {
    if (Packages.onlyCarries(snapshot, term)) {
      loose(term);
    } else {
      unknown(term);
    }
  }

  /** A loop over a map gives pairs, which are not followed. */
  void iterated(Term list, Nesting nesting) {
    if (nesting.startsWith(Nesting.MAPPED)
        || (list.type(snapshot).nonNull() instanceof Type.Named named
            && named.symbol().name().endsWith("Map"))) {
      unknown(list);
    }
  }

  private void addOutsideSpecs(Located place, Step step) {
    if (!place.isInTest()) {
      add(step);
    }
  }
}
