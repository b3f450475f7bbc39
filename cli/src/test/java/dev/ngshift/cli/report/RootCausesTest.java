package dev.ngshift.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ngshift.cli.Sandbox;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RootCausesTest {
  private static final String PART =
      """
      import { Component, Input } from '@angular/core';
      %s
      @Component({ selector: 'x-%s', imports: [%s], template: '%s' })
      export class %s { %s }
      """;
  private Sandbox app;

  @BeforeEach
  void workspace(@TempDir Path folder) throws IOException {
    app = new Sandbox(folder);
    app.write(
        "src/clock.ts",
        PART.formatted(
            "",
            "clock",
            "",
            "{{ now }}",
            "Clock",
            "now = 0; constructor() { setInterval(() => this.now++); }"));
    app.write(
        "src/bar.ts",
        PART.formatted(
            "import { Clock } from './clock';", "bar", "Clock", "<x-clock></x-clock>", "Bar", ""));
    app.write(
        "src/page.ts",
        PART.formatted(
            "import { Bar } from './bar';", "page", "Bar", "<x-bar></x-bar>", "Page", ""));
    app.write(
        "src/note.ts", PART.formatted("", "note", "", "{{ text }}", "Note", "@Input() text = '';"));
  }

  @Test
  void whatHoldsOthersBackThroughAChainIsOneRow() throws IOException {
    JsonNode causes =
        app.run("plan", "-r", "on-push", "--format", "json").ok().json().path("causes");
    assertThat(causes).hasSize(1);
    assertThat(
            List.of(
                causes.at("/0/name").asText(),
                causes.at("/0/frees").asInt(),
                causes.at("/0/holds/on-push").asInt()))
        .containsExactly("src/clock.ts", 3, 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "markdown"})
  void aReportLeadsWithWhereTheCodeStandsAndCountsCosmeticSitesApart(String format) {
    assertThat(
            app.run("plan", "-r", "on-push,signal-inputs,self-closing-tags", "--format", format)
                .ok()
                .out()
                .replaceAll("[ |]+", " "))
        .containsSubsequence(
            "OnPush 0 of 4 1 of 4",
            "Signal inputs and queries 0 of 1 1 of 1",
            "Root causes",
            "Recipe")
        .contains("5 sites: 2 safe", "Apart from these, 2 cosmetic.");
  }

  @Test
  void theNextCommandRunsTheWorkspacesFormatter() throws IOException {
    app.write(".prettierrc", "{}");
    app.write(
        "package.json",
        "{\"dependencies\": {\"@angular/core\": \"21.2.0\", \"prettier\": \"3.0.0\"}}");
    assertThat(app.run("plan", "-r", "on-push").ok().out())
        .contains("--format-with 'npx prettier --write'");
  }
}
