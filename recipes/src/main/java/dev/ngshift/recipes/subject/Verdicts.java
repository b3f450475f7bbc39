package dev.ngshift.recipes.subject;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Site;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** Words the finding of each subject. Subjects that a {@code computed} joins share one fix. */
final class Verdicts {
  private final Snapshot snapshot;
  private final StateGraph graph;
  private final Map<Holder, Fix> fixes = new HashMap<>();

  Verdicts(Snapshot snapshot, StateGraph graph) {
    this.snapshot = snapshot;
    this.graph = graph;
  }

  Finding of(Holder subject) {
    Site site = Site.of(subject.member());
    if (subject.obstacle.isPresent()) {
      return Finding.manual(site, subject.obstacle.get().reason())
          .blockedBy(subject.obstacle.get().place());
    }
    List<Holder> holders = graph.connected(subject);
    if (!fixes.containsKey(subject)) {
      Fix shared = Fix.of(edits -> new Conversion(snapshot, graph, holders, edits).apply());
      holders.forEach(holder -> fixes.put(holder, shared));
    }
    Fix fix = Objects.requireNonNull(fixes.get(subject));
    List<Holder> exported =
        holders.stream()
            .filter(
                it ->
                    (it.isSubject() || !it.staysStream())
                        && PublicApi.of(snapshot).exposesMember(it.member()))
            .toList();
    String breaks =
        exported.isEmpty()
            ? ""
            : " A library exports "
                + exported.stream()
                    .map(it -> Site.nameOf(it.member()))
                    .collect(Collectors.joining(", "))
                + ", whose type changes.";
    return holders.stream()
        .filter(Holder::isSubject)
        .flatMap(it -> doubt(it, site, fix).stream())
        .findFirst()
        .map(finding -> finding.saying(finding.message() + breaks))
        .orElseGet(
            () ->
                exported.isEmpty()
                    ? Finding.safe(
                        site,
                        subject.member().name()
                            + " is only written, read and displayed, and becomes a signal.",
                        fix)
                    : Finding.review(site, CommonReason.LIBRARY_API, fix)
                        .because(breaks.strip())
                        .blockedBy(exported));
  }

  /** What a reviewer must look at in one of a fix's subjects. */
  private Optional<Finding> doubt(Holder subject, Site site, Fix fix) {
    List<Use> whileRendering = new StateAccess(snapshot, subject).writesWhileRendering();
    if (subject.staysStream()) {
      List<Subscriber> subscribers = graph.subscribers(subject);
      String changes =
          subscribers.stream()
              .map(Subscriber::describe)
              .distinct()
              .collect(Collectors.joining("; "));
      return Optional.of(
          Finding.review(site, SubjectReason.SUBSCRIBERS_REMAIN, fix)
              .because(
                  subject.member().name()
                      + " becomes a signal with a toObservable bridge"
                      + (changes.isEmpty() ? "." : ": " + changes + ".")
                      + (whileRendering.isEmpty()
                          ? ""
                          : " "
                              + whileRendering.get(0).where()
                              + " can write to it during rendering."))
              .blockedBy(subscribers.stream().map(Subscriber::place).toList())
              .blockedBy(whileRendering));
    }
    return whileRendering.isEmpty()
        ? new Repeats(snapshot)
            .shownByAncestor(subject)
            .map(
                place ->
                    Finding.review(site, SubjectReason.SUBJECT_MARKS_ANCESTOR, fix)
                        .blockedBy(place))
        : Optional.of(
            Finding.review(site, SubjectReason.SUBJECT_WRITTEN_WHILE_RENDERING, fix)
                .blockedBy(whileRendering));
  }
}
