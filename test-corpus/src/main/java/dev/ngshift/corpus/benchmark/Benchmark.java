package dev.ngshift.corpus.benchmark;

import dev.ngshift.corpus.Checkout;
import dev.ngshift.corpus.Execution;
import dev.ngshift.corpus.Sample;
import dev.ngshift.corpus.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command behind {@code test-corpus/benchmark}. */
@Command(
    name = "benchmark",
    sortOptions = false,
    showDefaultValues = true,
    description =
        "Times ngshift plan, cold, warm and with one file changed, against Angular's own migrations (standalone in its three modes, control-flow, inject). All runs are on copies.")
public final class Benchmark implements Callable<Integer> {
  @Parameters(
      paramLabel = "WORKSPACE",
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description =
          "A directory, or one of the samples: nebular, legacy-shop. With shapes, it times generated workspaces at two sizes.")
  private String workspace = "";

  @Option(names = "--runs", paramLabel = "N", description = "How often to time each scenario.")
  private int runs = 3;

  @Option(
      names = {"-r", "--recipe"},
      paramLabel = "NAMES",
      description = "Our recipes or set.")
  private String recipes = "core";

  @Option(
      names = "--also",
      paramLabel = "NAMES",
      description = "Also time a warm run of these recipes or this set. Repeatable.")
  private List<String> otherRecipes = new ArrayList<>();

  @Option(
      names = "--against",
      paramLabel = "LAUNCHER",
      description =
          "Also time a warm run of another build of ngshift, such as a release. Repeatable.")
  private List<Path> otherBuilds = new ArrayList<>();

  @Option(
      names = "--copies",
      paramLabel = "N",
      description =
          "Also time a warm run, with a heap of 4 GB, on one workspace that holds N copies of the projects.")
  private int copies = 1;

  @Option(
      names = "--peer-runs",
      paramLabel = "N",
      description = "Time Angular's migrations in at most so many of the runs; 0 leaves them out.")
  private int peerRuns = 3;

  @Option(
      names = "--peer-migration",
      paramLabel = "'NAME [OPTIONS]'",
      description =
          "Time nothing: apply this migration of Angular's to a copy, and keep the copy. Repeatable.")
  private @Nullable List<String> migrations;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private final Results results = new Results();

  private Benchmark() {}

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Benchmark())
            .setExecutionExceptionHandler(
                (fault, line, parsed) -> {
                  line.getErr().println("benchmark: " + fault.getMessage());
                  return 1;
                })
            .execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    if (runs < 1 || copies < 1) {
      throw new IllegalArgumentException("--runs and --copies must be at least 1");
    }
    Path scratch = Files.createTempDirectory("ngshift-benchmark").toRealPath();
    try {
      if (workspace.equals("shapes")) {
        measureShapes(scratch);
        return 0;
      }
      Subject subject = new Subject(original(scratch), 1);
      if (migrations == null) {
        measure(subject, scratch);
      } else {
        Path kept = subject.layOut(Files.createTempDirectory("ngshift-peer").toRealPath());
        System.err.println("The copy is " + kept);
        migrations.forEach(
            migration ->
                System.out.print(
                    Execution.of(Peer.command(kept, migration), process -> {}).orThrow()));
      }
    } finally {
      Trees.delete(scratch);
    }
    return 0;
  }

  private Path original(Path scratch) throws IOException {
    if (Files.isDirectory(Path.of(workspace))) {
      return Path.of(workspace).toRealPath();
    }
    Sample sample =
        Map.of("nebular", Sample.NEBULAR, "legacy-shop", Sample.LEGACY_SHOP).get(workspace);
    if (sample == null) {
      throw new IllegalArgumentException(workspace + " is neither a directory nor a sample");
    }
    return sample.copyTo(scratch.resolve("sample"));
  }

  private void measure(Subject subject, Path scratch) throws IOException {
    Path ours = subject.layOut(scratch.resolve("ours"));
    List<Path> scripts = Subject.scripts(ours);
    if (scripts.isEmpty()) {
      throw new IllegalArgumentException(workspace + " holds no TypeScript");
    }
    Path edited =
        scripts.stream()
            .filter(file -> file.toString().endsWith(".component.ts"))
            .findFirst()
            .orElse(scripts.get(0));
    byte[] unedited = Files.readAllBytes(edited);
    Path cache = scratch.resolve("cache");
    ProcessBuilder plan = plan(ours, recipes, cache);
    ProcessBuilder many =
        copies == 1
            ? null
            : plan(
                new Subject(subject.original(), copies).layOut(scratch.resolve("many")),
                recipes,
                cache);
    // The scenarios take turns, so that a busy spell of the machine does not fall on one alone.
    for (int run = 0; run < runs; run++) {
      Trees.delete(cache);
      note("Cold", Measurement.of(plan));
      note(Results.WARM, Measurement.of(plan));
      // Code of a form that no workspace has, so that the cache cannot know it.
      Subject.append(
          edited, "export const edited = (a: number) => [a ^ (a >>> 1), ~a % 3, void a];");
      note("One file changed", Measurement.of(plan));
      Files.write(edited, unedited);
      for (String other : otherRecipes) {
        note("Warm, " + other, warm(plan(ours, other, cache)));
      }
      for (Path launcher : otherBuilds) {
        ProcessBuilder other =
            plan(ours, recipes, scratch.resolve("cache-" + otherBuilds.indexOf(launcher)));
        other.command().set(0, launcher.toAbsolutePath().toString());
        note("Warm, " + launcher, warm(other));
      }
      if (many != null) {
        many.environment().put("NGSHIFT_OPTS", "-Xmx4g");
        note("Warm, " + copies + " copies", Measurement.of(many));
      }
      if (run < peerRuns) {
        note(Results.PEER, Peer.migrate(subject.layOut(scratch.resolve("peer"))));
        Trees.delete(scratch.resolve("peer"));
      }
    }
    System.out.printf(
        "%s: %d TypeScript files, --recipe %s, runs: %d, cores: %d, Java %s%n%n%s",
        workspace,
        scripts.size(),
        recipes,
        runs,
        Runtime.getRuntime().availableProcessors(),
        Runtime.version().feature(),
        results.table());
  }

  /** Other recipes read other libraries and write other code, which the cache must learn first. */
  private static Measurement warm(ProcessBuilder plan) {
    Measurement.of(plan);
    return Measurement.of(plan);
  }

  private void measureShapes(Path scratch) throws IOException {
    System.out.printf(
        "| Shape | Size | Time | Ten times the size | Ratio |%n|---|--:|--:|--:|--:|%n");
    for (Shape shape : Shape.values()) {
      Path cache = scratch.resolve("cache");
      double small =
          warm(plan(shape.layOut(scratch.resolve(shape + "-1"), shape.size), recipes, cache))
              .seconds();
      double large =
          warm(plan(shape.layOut(scratch.resolve(shape + "-10"), shape.size * 10), recipes, cache))
              .seconds();
      System.out.printf(
          Locale.ROOT,
          "| %s | %d | %.1f s | %.1f s | %.1f |%n",
          shape.name().toLowerCase(Locale.ROOT).replace('_', ' '),
          shape.size,
          small,
          large,
          large / small);
    }
  }

  private static ProcessBuilder plan(Path workspace, String recipes, Path cache) {
    return new ProcessBuilder(
        Checkout.resolve("cli/ngshift").toString(),
        "plan",
        workspace.toString(),
        "--recipe",
        recipes,
        "--cache-dir",
        cache.toString());
  }

  private void note(String scenario, Measurement run) {
    System.err.printf(Locale.ROOT, "%s: %.2f s%n", scenario, run.seconds());
    results.add(scenario, run);
  }
}
