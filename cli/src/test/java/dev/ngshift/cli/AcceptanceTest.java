package dev.ngshift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AcceptanceTest {
  private Sandbox app;

  @BeforeEach
  void workspace(@TempDir Path folder) throws IOException {
    app = new Sandbox(folder);
    page("Fresh", "rows()", "rows() { return [{}]; }");
    page("Other", "rows()", "rows() { return [{}]; }");
    page("Twins", "marks", "marks = [1, 1, 2];");
    page("Both", "marks", "marks = [1, 1, 2]; ngAfterViewInit() { this.marks.push(3); }");
  }

  private void page(String name, String list, String members) throws IOException {
    app.write(
        "src/" + name + ".ts",
        """
        import { NgFor } from '@angular/common';
        import { Component } from '@angular/core';
        @Component({ imports: [NgFor], template: '<input *ngFor="let it of %s">' })
        export class %s { %s }
        """
            .formatted(list, name, members));
  }

  private List<String> changed(String... options) throws IOException {
    String[] all =
        Stream.concat(Stream.of("-r", "control-flow", "--format", "json"), Stream.of(options))
            .toArray(String[]::new);
    return app.run("plan", all)
        .ok()
        .json()
        .path("files")
        .valueStream()
        .map(it -> it.asText().replaceAll("src/|\\.ts", ""))
        .toList();
  }

  @Test
  void aReasonTakesTheFixesThatHaveJustThatReason() throws IOException {
    assertThat(changed()).isEmpty();
    assertThat(changed("--accept", "items-made-on-each-check")).containsExactly("Fresh", "Other");
    assertThat(changed("--accept", "items-repeat")).containsExactly("Twins");
    assertThat(changed("--accept", "list-changes-after-check")).isEmpty();
    assertThat(changed("--accept", "list-changes-after-check", "--accept", "items-repeat"))
        .containsExactly("Both", "Twins");
  }

  @Test
  void aSymbolOrACauseNarrowsIt() throws IOException {
    assertThat(changed("--accept", "items-made-on-each-check:Fresh")).containsExactly("Fresh");
    assertThat(changed("--accept", "items-made-on-each-check:src/Other.ts"))
        .containsExactly("Other");
    assertThat(changed("--accept", "items-made-on-each-check:Fres")).isEmpty();
  }

  @Test
  void theConfigurationAcceptsToo() throws IOException {
    app.write("ngshift.yml", "type: ngshift/v1/config\naccept:\n  - items-repeat\n");
    assertThat(changed("--accept", "items-made-on-each-check:Other"))
        .containsExactly("Other", "Twins");
    app.write("ngshift.yml", "type: ngshift/v1/config\naccept: [items-repeet]\n");
    app.run("plan").fails(2, "ngshift.yml:2", "did you mean 'items-repeat'");
  }
}
