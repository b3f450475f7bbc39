package dev.ngshift.engine.recipe;

import dev.ngshift.engine.model.Snapshot;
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

  BlockUse(RecipeInfo owner, BuildingBlock block, YamlValue settings) {
    settings.withKeys(
        Stream.concat(block.keys().stream(), Stream.of("message", "safety")).toList());
    this.info =
        owner.withReasons(
            Stream.concat(block.info().reasons().stream(), Stream.of(DeclaredReason.values()))
                .toArray(Reason[]::new));
    this.search = block.configure(settings);
    this.message = settings.find("message").map(value -> value.text().strip());
    List<String> labels = Stream.of(Safety.values()).map(Safety::label).toList();
    this.safety =
        settings
            .find("safety")
            .map(value -> Safety.values()[labels.indexOf(value.oneOf(labels))])
            .orElse(Safety.SAFE);
  }

  @Override
  public RecipeInfo info() {
    return info;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    return search.apply(snapshot).stream().map(this::asDeclared).toList();
  }

  /** The author's word can make a finding less safe, never more, and does not hide an obstacle. */
  private Finding asDeclared(Finding finding) {
    if (finding.safety() != Safety.SAFE && finding.reason() != DeclaredReason.DECLARED_MANUAL) {
      Finding worded =
          finding.saying(message.map(text -> text + " ").orElse("") + finding.message());
      return safety == Safety.MANUAL
          ? Finding.manual(finding.site(), finding.reason())
              .saying(worded.message())
              .blockedBy(finding.blockers())
          : worded;
    }
    Finding judged =
        safety == Safety.MANUAL || finding.fix().isEmpty()
            ? Finding.manual(finding.site(), DeclaredReason.DECLARED_MANUAL)
            : safety == Safety.REVIEW
                ? Finding.review(
                    finding.site(), DeclaredReason.DECLARED_FOR_REVIEW, finding.fix().get())
                : finding;
    return judged.saying(message.orElse(finding.message()));
  }
}
