package dev.ngshift.engine.recipe;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.workspace.AngularVersion;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a recipe says of one site.
 *
 * @param message what was found; for review and manual, what is the matter and what to do
 * @param blockers the code that stands in the way, or that a reviewer should look at
 * @param needs the oldest Angular on which this fix works, if that is newer than the recipe's
 * @param furtherReasons the other doubts about a fix for review, which a team must accept as well
 */
@Released
public record Finding(
    Site site,
    Safety safety,
    Reason reason,
    String message,
    Optional<Fix> fix,
    List<Span> blockers,
    AngularVersion needs,
    List<Reason> furtherReasons) {
  public Finding(
      Site site,
      Safety safety,
      Reason reason,
      String message,
      Optional<Fix> fix,
      List<Span> blockers,
      AngularVersion needs) {
    this(site, safety, reason, message, fix, blockers, needs, List.of());
  }

  public static Finding safe(Site site, String message, Fix fix) {
    return new Finding(
        site,
        Safety.SAFE,
        CommonReason.PROVEN,
        message,
        Optional.of(fix),
        List.of(),
        AngularVersion.ANY);
  }

  public static Finding review(Site site, Reason reason, Fix fix) {
    return new Finding(
        site,
        Safety.REVIEW,
        reason,
        reason.summary() + " " + reason.advice(),
        Optional.of(fix),
        List.of(),
        AngularVersion.ANY);
  }

  public static Finding manual(Site site, Reason reason) {
    return new Finding(
        site,
        Safety.MANUAL,
        reason,
        reason.summary() + " " + reason.advice(),
        Optional.empty(),
        List.of(),
        AngularVersion.ANY);
  }

  /**
   * Says what is the matter in this very case, in place of the reason's summary. The advice follows
   * it.
   */
  public Finding because(String sentence) {
    return saying(sentence + " " + reason.advice());
  }

  /** Sets the whole message. */
  public Finding saying(String text) {
    return new Finding(site, safety, reason, text, fix, blockers, needs, furtherReasons);
  }

  /**
   * Names all reasons for review, so that accepting the one that is shown does not hide the rest.
   */
  public Finding alsoFor(Collection<? extends Reason> reasons) {
    return new Finding(
        site,
        safety,
        reason,
        message,
        fix,
        blockers,
        needs,
        Stream.concat(furtherReasons.stream(), reasons.stream()).distinct().toList());
  }

  public Finding blockedBy(Located place) {
    return blockedBy(List.of(place));
  }

  public Finding blockedBy(Collection<? extends Located> places) {
    return new Finding(
        site,
        safety,
        reason,
        message,
        fix,
        Stream.concat(blockers.stream(), places.stream().map(Located::span)).toList(),
        needs,
        furtherReasons);
  }

  /** On an older Angular the engine reports this site as {@code needs-newer-angular}. */
  public Finding needing(int major, int minor) {
    return new Finding(
        site,
        safety,
        reason,
        message,
        fix,
        blockers,
        AngularVersion.of(major, minor),
        furtherReasons);
  }

  /**
   * Judges each item by itself, so that a fault in a recipe costs only the item that it failed on.
   */
  public static <T extends Located> List<Finding> each(
      Collection<T> items, Function<T, Finding> judge) {
    return all(items, item -> List.of(judge.apply(item)));
  }

  /** As {@link #each}, for items that hold any number of sites. */
  public static <T extends Located> List<Finding> all(
      Collection<T> items, Function<T, List<Finding>> judge) {
    List<Finding> findings = new ArrayList<>();
    for (T item : items) {
      try {
        findings.addAll(judge.apply(item));
      } catch (RuntimeException | StackOverflowError e) {
        findings.add(
            manual(Site.of(item, FilePaths.name(item.file().path())), CommonReason.RECIPE_FAILED)
                .because(describe(e)));
      }
    }
    return findings;
  }

  /** One sentence on a fault in a recipe, with the place in its code. */
  public static String describe(Throwable fault) {
    String place =
        Stream.of(fault.getStackTrace())
            .filter(frame -> !frame.getClassName().startsWith("java."))
            .limit(3)
            .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
            .collect(Collectors.joining(", "));
    return "The recipe failed: "
        + Objects.requireNonNullElse(fault.getMessage(), fault.getClass().getSimpleName())
        + " ("
        + place
        + ").";
  }
}
