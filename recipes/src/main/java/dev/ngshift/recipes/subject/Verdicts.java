package dev.ngshift.recipes.subject;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.ChangeDetection;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.recipes.shared.signals.SignalReason;
import dev.ngshift.recipes.shared.signals.Translations;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
      Obstacle obstacle = subject.obstacle.get();
      return partly(subject, site)
          .orElseGet(() -> Finding.manual(site, obstacle.reason()))
          .blockedBy(obstacle.place());
    }
    List<Holder> holders = graph.connected(subject);
    if (!fixes.containsKey(subject)) {
      Fix shared = Fix.of(edits -> new Conversion(snapshot, holders, edits).apply());
      holders.forEach(holder -> fixes.put(holder, shared));
    }
    Fix fix = Objects.requireNonNull(fixes.get(subject));
    List<Holder> exported =
        holders.stream().filter(it -> PublicApi.of(snapshot).exposesMember(it.member())).toList();
    String breaks =
        exported.isEmpty()
            ? ""
            : " A library exports "
                + exported.stream()
                    .map(it -> Site.nameOf(it.member()))
                    .collect(Collectors.joining(", "))
                + ", whose type changes.";
    return firstOf(
            holders.stream().filter(Holder::isSubject).flatMap(it -> doubts(it, site, fix)),
            exported.isEmpty() ? List.of() : List.of(CommonReason.LIBRARY_API))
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

  private Optional<Finding> partly(Holder subject, Site site) {
    if (!subject.keptForSubscribers) {
      return Optional.empty();
    }
    SignalBeside beside = new SignalBeside(snapshot, subject);
    Fix fix = Fix.of(beside::apply);
    return Optional.of(beside)
        .filter(SignalBeside::isPossible)
        .map(
            it ->
                firstOf(inViews(subject, it.displays(), site, fix), List.of())
                    .orElseGet(
                        () ->
                            Finding.safe(
                                site,
                                subject.member().name()
                                    + " is partly converted: it stays for its subscribers, and templates read a signal beside it.",
                                fix)));
  }

  private static Optional<Finding> firstOf(Stream<Finding> doubts, List<Reason> more) {
    List<Finding> all = doubts.toList();
    List<Reason> reasons = Stream.concat(all.stream().map(Finding::reason), more.stream()).toList();
    return all.stream().findFirst().map(first -> first.alsoFor(reasons));
  }

  /** What a reviewer must look at in one of a fix's subjects. */
  private Stream<Finding> doubts(Holder subject, Site site, Fix fix) {
    List<Finding> doubts = new ArrayList<>();
    if (subject.staysStream()) {
      doubts.add(
          Finding.review(site, SubjectReason.SUBSCRIBERS_REMAIN, fix)
              .because(
                  subject.member().name()
                      + " becomes a signal with a toObservable bridge. Its subscribers wait anyway, or only show a result,"
                      + " but they hear of a value at the next change detection, and only of the last of several.")
              .blockedBy(new Subscribers(snapshot, subject).places()));
    }
    List<Use> whileRendering = new StateAccess(snapshot, subject).writesWhileRendering();
    if (!whileRendering.isEmpty()) {
      doubts.add(
          Finding.review(site, SubjectReason.SUBJECT_WRITTEN_WHILE_RENDERING, fix)
              .blockedBy(whileRendering));
    }
    staleReader(subject)
        .ifPresent(
            read ->
                doubts.add(
                    Finding.review(site, SubjectReason.POLLING_VIEW_REFRESHES_SOONER, fix)
                        .blockedBy(read)));
    return Stream.concat(doubts.stream(), inViews(subject, subject.shown(), site, fix));
  }

  private Optional<Use> staleReader(Holder subject) {
    return subject.throughAliases(Use.Sort.READ).stream()
        .filter(
            read ->
                read.use() instanceof MemberUse.InTemplate bound
                    && !bound.isInTest()
                    && !bound.binding().isHandler()
                    && !new Term(bound).isOnSelf()
                    && ChangeDetection.of(snapshot, bound.owner()) != ChangeDetection.EAGER
                    && subject.shown().stream()
                        .noneMatch(
                            it ->
                                it.use() instanceof MemberUse.InTemplate piped
                                    && piped.owner() == bound.owner()))
        .findFirst();
  }

  private Stream<Finding> inViews(Holder subject, List<Use> shown, Site site, Fix fix) {
    return Stream.concat(
        new Marking(snapshot, subject.throughAliases(Use.Sort.WRITE), shown)
                .ofAncestor()
                .map(
                    place ->
                        Finding.review(site, SubjectReason.SUBJECT_MARKS_ANCESTOR, fix)
                            .blockedBy(place))
                .stream(),
        Stream.concat(shown.stream(), subject.throughAliases(Use.Sort.READ).stream())
            .map(Use::use)
            .filter(new Translations(snapshot)::areLostAt)
            .map(use -> Finding.review(site, SignalReason.MESSAGE_ID_CHANGES, fix).blockedBy(use)));
  }
}
