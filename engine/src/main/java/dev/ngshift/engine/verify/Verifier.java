package dev.ngshift.engine.verify;

import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.run.Selection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Checks and formats results with the workspace's own tools. With none asked for, it does nothing.
 */
public final class Verifier implements AutoCloseable {
  /**
   * Which tools to run.
   *
   * @param compile whether to run the workspace's Angular compiler
   * @param commands shell commands that must end with status 0
   * @param timeout for each run of a tool
   */
  public record Tools(
      boolean compile,
      List<String> commands,
      Optional<String> formatter,
      Duration timeout,
      Map<String, String> environment) {}

  private final Tools tools;
  private final Scratch scratch;
  private final Optional<CompilerCheck> compiler;
  private final List<CommandCheck> commands;
  private final Optional<Formatting> formatting;

  /** Fails if the compiler is missing. Nothing is copied or run yet. */
  public Verifier(Snapshot before, Tools tools, Consumer<String> progress) {
    this.tools = tools;
    Scratch copy = new Scratch(before.workspace().root(), tools.environment(), tools.timeout());
    this.scratch = copy;
    this.compiler =
        tools.compile()
            ? Optional.of(new CompilerCheck(before.workspace(), copy, progress))
            : Optional.empty();
    this.commands =
        tools.commands().stream()
            .map(command -> new CommandCheck(command, copy, progress))
            .toList();
    this.formatting = tools.formatter().map(command -> new Formatting(command, before, copy));
  }

  /** Fails if a command does not pass on the unchanged code. */
  public void requireSoundStart() {
    commands.forEach(CommandCheck::requirePassOnUnchangedCode);
  }

  /** What checks the results, for reports; empty if nothing does. */
  public Optional<String> description() {
    return Stream.concat(compiler.stream().map(check -> "ngc"), tools.commands().stream())
        .reduce((first, second) -> first + " and " + second);
  }

  /**
   * A result that passes every check, formatted. Fixes that fail are withdrawn, and their findings
   * are manual.
   *
   * @param first what {@code run} gives for the selection
   */
  public Result settle(Result first, Selection selection, Function<Selection, Result> run) {
    requireSoundStart();
    // The compiler sees unformatted code, so that its positions can be traced through the edits.
    Result result =
        new Trial(selection, run, changes -> faults(changes, () -> format(changes))).settle(first);
    if (formatting.isEmpty()) {
      return result;
    }
    List<FileChange> formatted = format(result.changes());
    for (Fault fault : faults(formatted)) {
      throw new VerificationException(
          "--format-with: the formatted code fails verification: " + fault.quote());
    }
    return new Result(
        result.before(),
        result.after(),
        result.recipes(),
        result.findings(),
        result.steps(),
        formatted,
        result.problems());
  }

  /** What the checks hold against exactly these changes. */
  public List<Fault> faults(List<FileChange> changes) {
    return faults(changes, () -> changes);
  }

  private List<Fault> faults(List<FileChange> forCompiler, Supplier<List<FileChange>> forCommands) {
    List<Fault> faults = compiler.map(check -> check.faults(forCompiler)).orElse(List.of());
    for (int i = 0; faults.isEmpty() && i < commands.size(); i++) {
      faults = commands.get(i).faults(forCommands.get());
    }
    return faults;
  }

  /** The changes as the formatter leaves them. */
  public List<FileChange> format(List<FileChange> changes) {
    return formatting.map(formatter -> formatter.format(changes)).orElse(changes);
  }

  /** What a person should know of a settled result, one sentence each. */
  public List<String> notes(Result result) {
    List<String> notes = new ArrayList<>();
    int earlier = compiler.map(CompilerCheck::earlierErrors).orElse(0);
    if (earlier > 0) {
      notes.add("errors that ngc reports before any change, which do not count: " + earlier);
    }
    result.findings().stream()
        .filter(finding -> finding.reason() == CommonReason.FAILED_VERIFICATION)
        .forEach(
            finding ->
                notes.add(
                    finding.position()
                        + ": withdrew a fix of "
                        + finding.recipe()
                        + ". "
                        + finding.message()));
    result.changes().stream()
        .flatMap(change -> change.after().stream())
        .filter(file -> formatting.isPresent() && !Formatting.suits(file))
        .forEach(file -> notes.add(file.path() + ": not formatted, as it is not UTF-8"));
    return notes;
  }

  @Override
  public void close() {
    scratch.close();
  }
}
