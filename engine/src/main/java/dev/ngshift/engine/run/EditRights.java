package dev.ngshift.engine.run;

import dev.ngshift.engine.edit.EditPlan;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Access;
import dev.ngshift.engine.source.Encoding;
import dev.ngshift.engine.source.Problem;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Decides which sites a run reports, and which places it must not edit. */
final class EditRights {
  private final Set<String> problemFiles;

  EditRights(List<Problem> problems) {
    this.problemFiles = problems.stream().map(Problem::file).collect(Collectors.toSet());
  }

  boolean reports(Snapshot snapshot, String recipe, Site site) {
    return obstacleAt(snapshot, recipe, site.span())
        .filter(obstacle -> obstacle.reason() != CommonReason.UNREAD_FILE)
        .isEmpty();
  }

  Optional<Candidate.Verdict> obstacleAt(Snapshot snapshot, String recipe, Span place) {
    return obstacleIn(place.file(), List.of(place))
        .or(
            () ->
                IgnoreComments.protecting(snapshot, recipe, place)
                    .map(
                        comment ->
                            blocked(
                                CommonReason.IGNORED_CODE,
                                CommonReason.IGNORED_CODE.summary(),
                                List.of(comment))));
  }

  Optional<Candidate.Verdict> obstacleTo(Snapshot snapshot, String recipe, EditPlan plan) {
    for (String path : plan.paths()) {
      SourceFile file =
          snapshot
              .file(path)
              .orElseGet(
                  () ->
                      new SourceFile(path, "", Encoding.UTF_8, snapshot.workspace().access(path)));
      List<Span> places = plan.placesIn(file);
      Optional<Candidate.Verdict> obstacle =
          obstacleIn(file, places.stream().limit(1).toList())
              .or(
                  () ->
                      places.stream()
                          .flatMap(place -> obstacleAt(snapshot, recipe, place).stream())
                          .findFirst());
      if (obstacle.isPresent()) {
        return obstacle;
      }
    }
    return Optional.empty();
  }

  private Optional<Candidate.Verdict> obstacleIn(SourceFile file, List<Span> places) {
    if (file.access() == Access.EDITABLE && !problemFiles.contains(file.path())) {
      return Optional.empty();
    }
    String start = "The fix needs an edit in " + file.path() + ", which ";
    return Optional.of(
        switch (file.access()) {
          case OUT_OF_SCOPE ->
              blocked(
                  CommonReason.OUTSIDE_SCOPE, start + "is outside the scope of this run.", places);
          case GENERATED ->
              blocked(CommonReason.READ_ONLY_FILE, start + "is generated or ignored.", places);
          case OTHER_LANGUAGE ->
              blocked(CommonReason.READ_ONLY_FILE, start + "is JavaScript or JSX.", places);
          case EXTERNAL ->
              blocked(
                  CommonReason.READ_ONLY_FILE,
                  start + "is a link, or outside the workspace.",
                  places);
          case EDITABLE -> blocked(CommonReason.UNREAD_FILE, start + "has a syntax error.", places);
        });
  }

  private static Candidate.Verdict blocked(Reason reason, String sentence, List<Span> places) {
    return new Candidate.Verdict(Safety.MANUAL, reason, sentence, places);
  }
}
