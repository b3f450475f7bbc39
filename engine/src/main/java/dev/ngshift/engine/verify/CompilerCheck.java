package dev.ngshift.engine.verify;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.workspace.JsonFile;
import dev.ngshift.engine.workspace.TsConfig;
import dev.ngshift.engine.workspace.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs the workspace's installed Angular compiler on every build and spec tsconfig. */
final class CompilerCheck {
  private static final String DRIVER = "diagnose.cjs";
  private static final String CRASH = "ngc";

  /** One compilation: what it saw, which files it read, and what it said. */
  private record Compilation(
      Map<String, Optional<String>> texts, Set<String> inputs, List<Fault> faults) {}

  private final Workspace workspace;
  private final Scratch scratch;
  private final Consumer<String> progress;
  private final Map<String, List<Compilation>> done = new HashMap<>();
  private final Set<Fault> earlierFaults = new HashSet<>();

  CompilerCheck(Workspace workspace, Scratch scratch, Consumer<String> progress) {
    this.workspace = workspace;
    this.scratch = scratch;
    this.progress = progress;
    if (Stream.iterate(workspace.root(), Objects::nonNull, Path::getParent)
        .noneMatch(
            at -> Files.exists(at.resolve("node_modules/@angular/compiler-cli/package.json")))) {
      throw new VerificationException(
          "--verify needs the workspace's ngc, and @angular/compiler-cli is not installed; install the packages, or use --verify-with");
    }
    if (workspace.programs().isEmpty()) {
      throw new VerificationException("--verify found no tsconfig to compile; use --verify-with");
    }
  }

  /**
   * The errors that the changes bring. The unchanged code is compiled only where there are errors
   * to excuse.
   */
  List<Fault> faults(List<FileChange> changes) {
    Set<Fault> faults = new LinkedHashSet<>();
    for (TsConfig program : changes.isEmpty() ? List.<TsConfig>of() : workspace.programs()) {
      List<Fault> after = compile(program.path(), changes);
      if (!after.isEmpty()) {
        faults.addAll(Fault.newAmong(after, before(program.path())));
      }
    }
    return List.copyOf(faults);
  }

  /** How many errors the unchanged code was seen to have. */
  int earlierErrors() {
    return earlierFaults.size();
  }

  private List<Fault> before(String config) {
    List<Fault> faults = compile(config, List.of());
    for (Fault fault : faults) {
      if (fault.code().equals(CRASH)) {
        throw new VerificationException(
            "ngc cannot check " + config + " even before any change: " + fault.message());
      }
    }
    earlierFaults.addAll(faults);
    return faults;
  }

  private List<Fault> compile(String config, List<FileChange> changes) {
    Map<String, Optional<String>> texts = Scratch.texts(changes);
    List<Compilation> earlier = done.computeIfAbsent(config, key -> new ArrayList<>());
    for (Compilation compilation : earlier) {
      if (Stream.concat(texts.keySet().stream(), compilation.texts().keySet().stream())
          .noneMatch(path -> matters(path, compilation, texts))) {
        return compilation.faults();
      }
    }
    progress.accept("Compiling " + config);
    JsonNode answer = diagnose(config, scratch.show(changes));
    List<Fault> faults = answer.path("errors").valueStream().map(this::fault).toList();
    earlier.add(
        new Compilation(texts, Set.copyOf(JsonFile.strings(answer.path("inputs"))), faults));
    return faults;
  }

  /** A file that differs matters if it was read, or if it was absent and so could not be. */
  private boolean matters(String path, Compilation earlier, Map<String, Optional<String>> texts) {
    Optional<String> original = workspace.read(path).map(SourceFile::text);
    Optional<String> then = earlier.texts().getOrDefault(path, original);
    return !then.equals(texts.getOrDefault(path, original))
        && (then.isEmpty() || earlier.inputs().contains(path));
  }

  private JsonNode diagnose(String config, Subprocess programs) {
    try (TemporaryFolder folder = new TemporaryFolder();
        InputStream source =
            Objects.requireNonNull(CompilerCheck.class.getResourceAsStream(DRIVER))) {
      Path driver = Files.write(folder.path().resolve(DRIVER), source.readAllBytes());
      Path answer = folder.path().resolve("answer.json");
      Subprocess.Ended ended =
          programs.run(
              "ngc on " + config,
              List.of("node", driver.toString(), config, answer.toString()),
              "");
      if (ended.status() != 0 || !Files.exists(answer)) {
        throw new VerificationException(
            "ngc ended with status "
                + ended.status()
                + " on "
                + config
                + ": "
                + scratch.withoutPlace(ended.complaint()));
      }
      return JsonFile.read(answer, "ngc's answer");
    } catch (IOException e) {
      throw new VerificationException("cannot run ngc: " + e, e);
    }
  }

  private Fault fault(JsonNode error) {
    return new Fault(
        error.path("file").asText(),
        error.path("start").asInt(),
        error.path("end").asInt(),
        error.path("code").asText(CRASH),
        scratch.withoutPlace(error.path("message").asText()),
        error.path("source").asText(),
        error.path("line").asText());
  }
}
