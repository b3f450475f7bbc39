package dev.ngshift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleasedFilesTest {
  private static final String JAR =
      Path.of("src/test/resources/released/0.1.0/acme.jar").toAbsolutePath().toString();

  @Test
  void aRecipeThatWasCompiledAgainstTheFirstReleaseStillRuns(@TempDir Path folder)
      throws IOException {
    Sandbox box = new Sandbox(folder);
    String page =
        """
        import { Component } from '@angular/core';
        @Component({ selector: 'x-search', template: '<input%s>' })
        export class Search {}
        @Component({ selector: 'x-login', template: '<input autofocus>' })
        export class Login {}
        export class AdminLogin extends Login {}
        """;
    box.write("app.ts", page.formatted(" autofocus"));

    assertThat(box.run("test", "--recipe-path", JAR).ok().out()).contains("1 passed, 0 failed");
    assertThat(
            box.run("apply", "--recipe-path", JAR, "-r", "acme.no-autofocus", "--format", "json")
                .ok()
                .verdicts())
        .hasSize(2)
        .contains("x-login extended");
    assertThat(box.read("app.ts")).isEqualTo(page.formatted(""));
  }

  @Test
  void aConfigurationAndABaselineOfTheFirstReleaseStillOpen(@TempDir Path folder)
      throws IOException {
    Sandbox box = new Sandbox(folder).withDirectives("A", "B");
    box.write(
        "ngshift.yml", Files.readString(Path.of("src/test/resources/released/ngshift-1.yml")));
    box.write(
        "ngshift-baseline.json",
        Files.readString(Path.of("src/test/resources/released/baseline-1.json")));
    box.run("check", "--fail-on-stale").ok();
    assertThat(box.withDirectives("C").run("check").status()).isOne();
  }
}
