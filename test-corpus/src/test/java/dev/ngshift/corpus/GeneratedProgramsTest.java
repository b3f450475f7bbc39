package dev.ngshift.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Generated programs do the same before and after a migration, and a wrong one is caught. */
class GeneratedProgramsTest {
  private static final int PROGRAMS = 150;
  private static final List<String> RUNS = List.of("all", "modern", "modern,zoneless");

  private static Execution hunt(String... options) {
    Stream<String> ngshift =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:+UseParallelGC",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName());
    return Toolchain.LEGACY_SHOP.node(
        "test-corpus/src/main/js/generator/main.mjs",
        Stream.concat(ngshift.map("--ngshift="::concat), Stream.of(options))
            .toArray(String[]::new));
  }

  private static List<MatchResult> matches(String pattern, Execution hunt) {
    return Pattern.compile(pattern).matcher(hunt.output()).results().toList();
  }

  private static int number(MatchResult match, int group) {
    return Integer.parseInt(match.group(group));
  }

  @Test
  void aFixedSetBehavesAsBeforeAndMostOfItIsConverted() {
    Execution hunt =
        hunt(
            Stream.concat(
                    Stream.of("--seed=1", "--count=" + PROGRAMS, "--shrink=0"),
                    RUNS.stream().map("--recipe="::concat))
                .toArray(String[]::new));

    System.out.print(hunt.output());
    assertThat(hunt.status()).as(hunt::output).isZero();
    assertThat(matches("\\d+ programs, (\\d+) changed", hunt))
        .hasSameSizeAs(RUNS)
        .allSatisfy(run -> assertThat(number(run, 1)).isGreaterThan(PROGRAMS * 9 / 10));
    assertThat(number(matches("zoneless: .* (\\d+) without zone.js", hunt).get(0), 1))
        .isGreaterThan(PROGRAMS * 3 / 4);
    assertThat(matches("\\S+ +(\\d+) of (\\d+) safe", hunt))
        .isNotEmpty()
        .allSatisfy(
            recipe ->
                assertThat(number(recipe, 1))
                    .as(recipe.group())
                    .isGreaterThan(number(recipe, 2) / 10));
  }

  @Test
  void wrongMigrationsAreCaughtAndTheirProgramsShrunk(@TempDir Path scratch) throws IOException {
    Path recipes =
        Files.writeString(
            scratch.resolve("wrong.yml"),
            """
            type: ngshift/v1/recipe
            name: slower
            recipeList:
              - replace-code: {pattern: 'setTimeout($WORK, 10)', with: 'setTimeout($WORK, 20)'}
            ---
            type: ngshift/v1/recipe
            name: misspelt
            recipeList:
              - replace-code: {pattern: '$IT.unsubscribe()', with: '$IT.unsubscribed()'}
            """);
    String[] wrong = {"--seed=1", "--count=20", "--with=--recipe-path=" + recipes};

    Execution whole =
        hunt(
            with(
                wrong,
                "--recipe=slower",
                "--recipe=misspelt",
                "--shrink=0",
                "--out=" + scratch.resolve("whole")));
    Execution shrunk =
        hunt(with(wrong, "--recipe=slower", "--shrink=1", "--out=" + scratch.resolve("shrunk")));

    assertThat(whole.status()).as(whole::output).isOne();
    assertThat(whole.output())
        .contains("under slower: behaves differently", "under misspelt: does not compile");
    String file =
        matches("FAULT at seed (\\d+) under slower", shrunk).get(0).group(1) + "-slower.before";
    String program = Files.readString(scratch.resolve("shrunk").resolve(file));
    assertThat(program).contains("setTimeout(");
    assertThat(program.length())
        .isLessThan(Files.readString(scratch.resolve("whole").resolve(file)).length() * 3 / 4);
  }

  private static String[] with(String[] options, String... more) {
    return Stream.concat(Stream.of(options), Stream.of(more)).toArray(String[]::new);
  }
}
