package dev.ngshift.cli.batch;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ngshift.cli.report.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What a batch did, for people and for scripts. */
public final class BatchReport {
  private static final int SCHEMA_VERSION = 1;

  private final List<Branch> branches;
  private final List<ExistingBranch> obsolete;
  private final int maxFiles;
  private final boolean dryRun;
  private final Optional<String> verifiedBy;

  BatchReport(
      List<Branch> branches,
      List<ExistingBranch> obsolete,
      int maxFiles,
      boolean dryRun,
      Optional<String> verifiedBy) {
    this.branches = branches;
    this.obsolete = obsolete;
    this.maxFiles = maxFiles;
    this.dryRun = dryRun;
    this.verifiedBy = verifiedBy;
  }

  /** A line for each branch; a dry run also lists the files. */
  public String text() {
    int width =
        Stream.concat(
                branches.stream().map(branch -> branch.name),
                obsolete.stream().map(ExistingBranch::name))
            .mapToInt(String::length)
            .max()
            .orElse(1);
    String row = "%-" + width + "s  %9s  %s\n";
    StringBuilder out = new StringBuilder();
    for (Branch branch : branches) {
      out.append(
          row.formatted(
              branch.name,
              Printable.count(branch.slice.paths().size(), "file"),
              Printable.line(String.join("; ", remarks(branch)))));
      branch.slice.paths().stream()
          .filter(path -> dryRun)
          .forEach(path -> out.append("    ").append(Printable.line(path)).append('\n'));
    }
    obsolete.forEach(
        branch ->
            out.append(
                row.formatted(
                    branch.name(),
                    "",
                    "obsolete: "
                        + (branch.merged()
                            ? "it is merged"
                            : branch.foreign()
                                ? "no slice needs it, but somebody else committed to it"
                                : "no slice needs it"))));
    long files =
        branches.stream().flatMap(branch -> branch.slice.paths().stream()).distinct().count();
    out.append(out.isEmpty() ? "" : "\n")
        .append(
            branches.isEmpty()
                ? "Nothing to change."
                : Printable.count(branches.size(), "slice")
                    + ", "
                    + Printable.count(files, "file")
                    + ".");
    verifiedBy
        .filter(tool -> branches.stream().anyMatch(Branch::isKept))
        .ifPresent(
            tool ->
                out.append(
                        branches.stream().allMatch(Branch::isKept)
                            ? " Each branch was verified with "
                            : " Each branch that ngshift keeps was verified with ")
                    .append(Printable.line(tool))
                    .append('.'));
    return out.append(dryRun ? " This was a dry run.\n" : "\n").toString();
  }

  private List<String> remarks(Branch branch) {
    List<String> remarks = new ArrayList<>();
    boolean notYet =
        dryRun && (branch.state == Branch.State.CREATED || branch.state == Branch.State.UPDATED);
    remarks.add(
        (notYet ? "would be " : "")
            + state(branch).replace('-', ' ')
            + branch.cause.map(cause -> ": " + cause).orElse(""));
    branch.parent.ifPresent(parent -> remarks.add("stacked on " + parent.name));
    if (isOversized(branch)) {
      remarks.add("over --max-files " + maxFiles + ", as its fixes depend on each other");
    }
    if (branch.pushed) {
      remarks.add("pushed");
    }
    if (branch.pullRequest.isPresent() || branch.pullRequestState.isPresent()) {
      remarks.add(
          "pull request"
              + branch.pullRequestState.map(state -> " " + state).orElse("")
              + branch.pullRequest.map(url -> ": " + url).orElse(""));
    }
    return remarks;
  }

  private boolean isOversized(Branch branch) {
    return branch.slice.paths().size() > maxFiles;
  }

  private static String state(Branch branch) {
    return branch.state.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Fields may be added; none is renamed or removed. */
  public String json() {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("schemaVersion", SCHEMA_VERSION)
            .put("dryRun", dryRun)
            .put("verified", verifiedBy.isPresent());
    ArrayNode slices = json.putArray("slices");
    for (Branch branch : branches) {
      ObjectNode slice =
          slices
              .addObject()
              .put("branch", branch.name)
              .put("group", branch.slice.group())
              .put("state", state(branch))
              .put("oversized", isOversized(branch))
              .put("pushed", branch.pushed);
      branch.cause.ifPresent(cause -> slice.put("cause", cause));
      branch.parent.ifPresent(parent -> slice.put("stackedOn", parent.name));
      branch.commit.filter(commit -> !dryRun).ifPresent(commit -> slice.put("commit", commit));
      branch.pullRequest.ifPresent(url -> slice.put("pullRequest", url));
      branch.pullRequestState.ifPresent(state -> slice.put("pullRequestState", state));
      branch.slice.paths().forEach(slice.putArray("files")::add);
    }
    obsolete.stream().map(ExistingBranch::name).forEach(json.putArray("obsolete")::add);
    return json.toPrettyString() + "\n";
  }
}
