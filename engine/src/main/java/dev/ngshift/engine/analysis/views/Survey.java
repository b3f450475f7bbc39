package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Facts;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.ChangeDetection;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Declaration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Gathers a {@link ShownView}. */
final class Survey {
  final Snapshot snapshot;
  final AngularClass owner;
  final OwnChecks checks;
  final Set<String> names = new LinkedHashSet<>();
  private final ShownView.Part part;
  private final Map<Object, Change> changes = new LinkedHashMap<>();
  private final Set<BlindSpot> blindSpots = new LinkedHashSet<>();
  private final Set<ShownView.Part> below = new LinkedHashSet<>();

  Survey(Snapshot snapshot, ShownView.Part part) {
    this.snapshot = snapshot;
    this.part = part;
    this.owner = part.type();
    this.checks = new OwnChecks(snapshot, owner, part.isTemplate());
  }

  ShownView result() {
    return new ShownView(
        part,
        List.copyOf(changes.values()),
        List.copyOf(blindSpots),
        List.copyOf(below),
        Collections.unmodifiableSet(names));
  }

  void blind(BlindSpot.Sort sort, Located place, String subject) {
    blindSpots.add(new BlindSpot(sort, place.span(), subject));
  }

  void blind(BlindSpot.Sort sort, Located place) {
    blind(sort, place, place.text());
  }

  /**
   * Notes an assignment to a field.
   *
   * @param own present if the instance that makes it has the field, and its checks reach this view
   */
  void assigns(Declaration field, MemberUse write, Optional<OwnChecks> own) {
    add(Change.Deed.SETS_FIELD, write, field.name(), Optional.of(field), own);
  }

  /**
   * Notes any other change, and tells whether it can go unnoticed.
   *
   * @param own whether no other instance shows what it changes
   */
  boolean changes(Change.Deed deed, MemberUse use, String subject, boolean own) {
    return add(deed, use, subject, Optional.empty(), Optional.of(checks).filter(it -> own));
  }

  private boolean add(
      Change.Deed deed,
      MemberUse use,
      String subject,
      Optional<Declaration> field,
      Optional<OwnChecks> own) {
    if (use instanceof MemberUse.Unread) {
      blind(BlindSpot.Sort.UNREAD_FILE, use, use.file().path());
      return true;
    }
    return !changes
        .computeIfAbsent(
            List.of(use.span(), field, use.certain(), own.isPresent()),
            key ->
                new Change(
                    deed,
                    use,
                    subject,
                    field,
                    own.orElse(checks).silentStarts(use, own.isPresent())))
        .silent()
        .isEmpty();
  }

  /** Notes a directive, component or pipe of the workspace that the view holds. */
  void holds(AngularClass child) {
    below.add(new ShownView.Part(child, false));
    if (child.sort() == AngularClass.Sort.COMPONENT
        && ChangeDetection.of(snapshot, child) != ChangeDetection.ON_PUSH) {
      below.add(new ShownView.Part(child, true));
    }
  }

  Facts about(Api api) {
    return Catalogue.of(snapshot.workspace()).about(api);
  }
}
