package dev.ngshift.cli;

import dev.ngshift.cli.report.Format;
import dev.ngshift.cli.report.Report;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.workspace.UsageException;
import dev.ngshift.engine.write.Ownership;
import dev.ngshift.engine.write.WriteException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that choose the reports and where they go. */
final class OutputOptions {
  private static final String STANDARD_OUTPUT = "-";

  @Spec(Spec.Target.MIXEE)
  @Nullable CommandSpec command;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (default), json, patch, html, markdown, sarif or github. Repeatable.")
  List<String> formats = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where the --format before it goes. Repeatable. Default: standard output.")
  List<String> files = new ArrayList<>();

  @Option(
      names = {"-v", "--verbose"},
      description = "List every finding in the text report.")
  boolean verbose;

  private record Output(Format format, String file) {}

  /** Fails early on what would only fail after the run. */
  void validate() {
    Set<Object> taken = new HashSet<>();
    for (Output output : outputs()) {
      boolean standard = output.file().equals(STANDARD_OUTPUT);
      if (!taken.add(standard ? STANDARD_OUTPUT : writable(output.file()))) {
        throw new UsageException(
            standard
                ? "--format: only one report can go to standard output; give the others an --out"
                : "--out: " + output.file() + " is given twice");
      }
    }
  }

  /** Fails if a report would replace a file of the source, or one of some others. */
  void spare(Snapshot snapshot, Path... others) {
    for (Output output : outputs()) {
      if (!output.file().equals(STANDARD_OUTPUT)) {
        Path file = writable(output.file());
        if (Inputs.include(snapshot, file)
            || Stream.of(others)
                .anyMatch(other -> Inputs.isSame(other.toAbsolutePath().normalize(), file))) {
          throw new UsageException(
              "--out: " + output.file() + " is read by this run; give the report another name");
        }
      }
    }
  }

  private static Path writable(String file) {
    Path path;
    try {
      path = Path.of(file).toAbsolutePath().normalize();
    } catch (InvalidPathException e) {
      throw new UsageException("--out: '" + file + "' is not a file name", e);
    }
    if (Files.isDirectory(path)) {
      throw new UsageException("--out: " + file + " is a folder");
    }
    Path nearest =
        Stream.iterate(path, Objects::nonNull, Path::getParent)
            .filter(Files::exists)
            .findFirst()
            .orElse(path);
    if (!Files.isWritable(nearest) || !(nearest.equals(path) || Files.isDirectory(nearest))) {
      throw new UsageException("--out: cannot write " + file);
    }
    return path;
  }

  private List<Output> outputs() {
    if (formats.isEmpty()) {
      return (files.isEmpty() ? List.of(STANDARD_OUTPUT) : files)
          .stream().map(file -> new Output(Format.ofFile(file), file)).toList();
    }
    List<String> targets = files.size() == formats.size() ? files : filesByPosition();
    return IntStream.range(0, formats.size())
        .mapToObj(i -> new Output(Format.named(formats.get(i)), targets.get(i)))
        .toList();
  }

  /** For each format, the file that follows it on the command line. */
  private List<String> filesByPosition() {
    List<String> targets = new ArrayList<>();
    Iterator<String> next = files.iterator();
    boolean open = false;
    for (OptionSpec option :
        Objects.requireNonNull(command).commandLine().getParseResult().matchedOptions()) {
      if (option.longestName().equals("--format")) {
        targets.add(STANDARD_OUTPUT);
        open = true;
      } else if (option.longestName().equals("--out")) {
        if (!open) {
          throw new UsageException(
              "--out: " + next.next() + " has no --format of its own before it");
        }
        targets.set(targets.size() - 1, next.next());
        open = false;
      }
    }
    return targets;
  }

  /** Writes the reports. */
  void write(Console console, Report report) {
    for (Output output : outputs()) {
      try {
        // Made whole first, so that a failure leaves an earlier report as it was.
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        output.format().write(report, verbose, content);
        if (output.file().equals(STANDARD_OUTPUT)) {
          content.writeTo(console.out());
        } else {
          save(Path.of(output.file()).toAbsolutePath(), content.toByteArray());
        }
      } catch (IOException e) {
        throw new UsageException(
            "--out: cannot write " + output.file() + ": " + WriteException.reason(e), e);
      }
    }
  }

  /** It may be a device, a pipe, or a file that CI holds open, so it is written in place. */
  private static void save(Path file, byte[] content) throws IOException {
    boolean created = !Files.exists(file, LinkOption.NOFOLLOW_LINKS);
    Ownership.createFolders(Objects.requireNonNull(file.getParent()));
    try {
      Files.write(file, content);
    } catch (IOException e) {
      if (created) {
        Files.deleteIfExists(file);
      }
      throw e;
    }
    if (created) {
      Ownership.giveToFolderOwner(file);
    }
  }
}
