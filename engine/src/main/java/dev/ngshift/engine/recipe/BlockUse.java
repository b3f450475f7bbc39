package dev.ngshift.engine.recipe;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.workspace.AngularVersion;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** One use of a building block, which reports under the name of the recipe that lists it. */
final class BlockUse implements Recipe {
  private final RecipeInfo info;
  private final Function<Snapshot, List<Finding>> search;
  private final Optional<String> message;
  private final Safety safety;
  private final Optional<Reason> reason;
  private final Optional<AngularVersion> needs;
  private final Optional<Precondition> when;
  private final Optional<BreakingChange> breakingChange;

  /**
   * The names without which the search is skipped. A team's step runs anyway, to show its faults.
   */
  private final List<String> names;

  BlockUse(DeclaredRecipe owner, BuildingBlock block, YamlValue settings) {
    settings.withKeys(
        Stream.concat(block.keys().stream(), BuildingBlock.commonKeys().stream()).toList());
    Function<String, Optional<YamlValue>> common =
        key -> settings.find(key).filter(value -> !block.keys().contains(key));
    List<Reason> authored = owner.info().reasons();
    this.info =
        owner
            .info()
            .withReasons(
                Stream.of(authored, block.info().reasons(), List.of(DeclaredReason.values()))
                    .flatMap(List::stream)
                    .toArray(Reason[]::new));
    this.search = block.configure(settings);
    this.names = owner.builtIn ? block.names(settings) : List.of();
    this.message = settings.find("message").map(value -> value.text().strip());
    List<String> labels = Stream.of(Safety.values()).map(Safety::label).toList();
    this.safety =
        settings
            .find("safety")
            .map(value -> Safety.values()[labels.indexOf(value.oneOf(labels))])
            .orElse(Safety.SAFE);
    this.reason = common.apply("reason").map(code -> among(authored, code));
    this.needs = common.apply("needs").map(VersionRange::single);
    this.when = common.apply("when").map(Precondition::of);
    this.breakingChange = common.apply("upgrade").map(BreakingChange::of);
  }

  private static Reason among(List<Reason> reasons, YamlValue code) {
    return reasons.stream()
        .filter(reason -> reason.code().equals(code.text()))
        .findFirst()
        .orElseThrow(
            () ->
                code.fault(
                    "the recipe's reasons have no '"
                        + code.text()
                        + "'"
                        + Suggestions.didYouMean(
                            code.text(), reasons.stream().map(Reason::code).toList())));
  }

  @Override
  public RecipeInfo info() {
    return info;
  }

  @Override
  public Optional<BreakingChange> breakingChange() {
    return breakingChange;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    if (!mayHaveSites(snapshot)) {
      return List.of();
    }
    List<Finding> findings =
        search.apply(snapshot).stream()
            .map(this::asDeclared)
            .map(found -> needs.map(it -> found.needing(it.major(), it.minor())).orElse(found))
            .toList();
    return when.map(guard -> new GuardedRecipe(this, guard).admit(snapshot, findings))
        .orElse(findings);
  }

  private boolean mayHaveSites(Snapshot snapshot) {
    return names.stream()
        .max(Comparator.comparingInt(String::length))
        .map(
            longest ->
                snapshot.scriptsMentioning(longest).stream()
                    .anyMatch(
                        script ->
                            names.stream().noneMatch(name -> script.mentions(name).isEmpty())))
        .orElse(true);
  }

  /** The author's word can make a finding less safe, never more, and does not hide an obstacle. */
  private Finding asDeclared(Finding finding) {
    Reason forReview = reason.orElse(DeclaredReason.DECLARED_FOR_REVIEW);
    if (finding.safety() != Safety.SAFE && !(finding.reason() instanceof DeclaredReason)) {
      Finding worded =
          finding.saying(message.map(text -> text + " ").orElse("") + finding.message());
      return safety == Safety.MANUAL
          ? Finding.manual(finding.site(), finding.reason())
              .saying(worded.message())
              .blockedBy(finding.blockers())
          : worded.alsoFor(safety == Safety.REVIEW ? reason.stream().toList() : List.of());
    }
    if (safety == Safety.SAFE && finding.safety() == Safety.SAFE) {
      return finding.saying(message.orElse(finding.message()));
    }
    Finding judged =
        safety == Safety.MANUAL || finding.fix().isEmpty()
            ? Finding.manual(finding.site(), reason.orElse(DeclaredReason.DECLARED_MANUAL))
            : Finding.review(finding.site(), forReview, finding.fix().get());
    return judged
        .saying(message.orElse(reason.isPresent() ? judged.message() : finding.message()))
        .blockedBy(finding.blockers());
  }
}
