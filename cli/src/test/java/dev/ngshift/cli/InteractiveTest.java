package dev.ngshift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InteractiveTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "y n y, AC, 3",
    "n a, BC, 2",
    "y q, A, 2",
    "y d, A, 2",
    "y, A, 2",
    "what ? Y no yes, AC, 5",
    "q, '', 1"
  })
  void appliesWhatWasAccepted(String answers, String converted, int questions) throws IOException {
    Sandbox app = new Sandbox(folder).withDirectives("A", "B", "C");
    Sandbox.Ran ran =
        app.answering(answers.replace(" ", "\r\n"), "apply", "-r", "host-metadata", "--interactive")
            .ok();
    for (String name : List.of("A", "B", "C")) {
      assertThat(app.read("src/" + name.toLowerCase(Locale.ROOT) + ".ts"))
          .isEqualTo(converted.contains(name) ? Sandbox.converted(name) : Sandbox.directive(name));
    }
    assertThat(ran.err().lines().filter(line -> line.startsWith("Apply this fix")))
        .hasSize(questions);
  }

  @Test
  void showsTheDiffSafetyAndReasonBesideACleanReport() throws IOException {
    Sandbox app = new Sandbox(folder);
    app.write("src/a.ts", Sandbox.directive("A").replace("false;", "false; // \u001B[2J"));
    Sandbox.Ran ran =
        app.answering("n\n", "apply", "-r", "host-metadata", "-i", "--format", "json").ok();
    assertThat(ran.err())
        .contains("src/a.ts\n@@", "+  host: {", "safe host-metadata [proven] src/a.ts:7:3")
        .doesNotContain("\u001B");
    assertThat(ran.json().path("files")).isEmpty();
  }

  @Test
  void refusingAFixDropsThoseThatDependOnIt() throws IOException {
    Sandbox app = new Sandbox(folder);
    // Host entries keep their order, so each fix requires the one before it.
    String source =
        Sandbox.directive("A")
            .replace("HostBinding }", "HostListener }")
            .replace(
                "@HostBinding('class.open') open = false;",
                "@HostListener('keydown.enter') one() {}\n  @HostListener('keydown') two() {}");
    app.write("src/a.ts", source);
    Sandbox.Ran ran = app.answering("n\ny\n", "apply", "-r", "host-metadata", "-i").ok();
    assertThat(ran.err()).containsOnlyOnce("Apply this fix");
    assertThat(app.read("src/a.ts")).isEqualTo(source);
  }

  @Test
  void verificationDoesNotAskAgain() throws IOException {
    Sandbox app = new Sandbox(folder).withDirectives("A", "B", "C");
    Sandbox.Ran ran =
        app.answering(
                "y\ny\nn\ny\n",
                "apply",
                "-r",
                "host-metadata",
                "-i",
                "--verify-with",
                "grep -q HostBinding src/a.ts",
                "--format",
                "json")
            .ok();
    assertThat(ran.json().path("files").toString()).isEqualTo("[\"src/b.ts\"]");
  }
}
