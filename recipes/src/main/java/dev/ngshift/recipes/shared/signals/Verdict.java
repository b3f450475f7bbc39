package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import java.util.List;
import java.util.Optional;

/** What a recipe says of a {@link FieldFamily}, for each of its fields. */
public interface Verdict {
  Finding at(Site site);

  static Verdict manual(Reason reason, Located blocker) {
    return site -> Finding.manual(site, reason).blockedBy(blocker);
  }

  /** A refusal that points at the first of some places, if there is one. */
  static Optional<Verdict> refusal(Reason reason, List<? extends Located> blockers) {
    return blockers.stream().findFirst().map(blocker -> manual(reason, blocker));
  }

  /** A fix for review, if there is a place that puts it in doubt. */
  static Optional<Verdict> doubt(Reason reason, Fix fix, Optional<? extends Located> cause) {
    return cause.map(place -> site -> Finding.review(site, reason, fix).blockedBy(place));
  }

  /** The first of some verdicts for review, which names the reasons of the others too. */
  static Optional<Verdict> anyOf(List<Optional<Verdict>> doubts) {
    List<Verdict> all = doubts.stream().flatMap(Optional::stream).toList();
    return all.stream()
        .findFirst()
        .map(
            first ->
                site ->
                    all.stream()
                        .skip(1)
                        .map(it -> it.at(site))
                        .reduce(
                            first.at(site),
                            (shown, other) ->
                                shown
                                    .alsoFor(List.of(other.reason()))
                                    .alsoFor(other.furtherReasons())));
  }

  /** The same, on an Angular version that has what the fix writes. */
  default Verdict needing(int major, int minor) {
    return site -> at(site).needing(major, minor);
  }
}
