package dev.ngshift.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.cli.Sandbox;
import dev.ngshift.cli.Schemas;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApplicationVerdictTest {
  private static final String ROOT =
      """
      import { Component, NgZone, inject } from '@angular/core';

      @Component({ selector: 'app-root', template: '' })
      export class Root {
        private zone = inject(NgZone);
        %s
      }
      """;

  private Sandbox box;

  @BeforeEach
  void workspace(@TempDir Path folder) throws IOException {
    box = new Sandbox(folder);
    box.write(
        "main.ts",
        """
        import { provideZoneChangeDetection } from '@angular/core';
        import { bootstrapApplication } from '@angular/platform-browser';
        import { Root } from './root';

        bootstrapApplication(Root, { providers: [provideZoneChangeDetection()] });
        """);
    box.write("root.ts", ROOT.formatted("busy = this.zone.isStable;"));
  }

  private String plan(String format) {
    return box.run("plan", "--recipe", "zoneless", "--format", format).out();
  }

  @Test
  void eachFormatNamesTheApplicationAndItsBlockersByFile() throws IOException {
    assertThat(plan("text"))
        .contains(
            "Root (main.ts): It is not ready to drop zone.js. 1 blocker in 1 file:\n     1  root.ts (uses-zone)\n");
    assertThat(plan("json")).contains("\"verdict\": \"blocked\"");
    assertThat(Schemas.faults(Path.of("../docs/report.schema.json"), plan("json"))).isEmpty();
    assertThat(plan("html")).contains("It is not ready to drop zone.js.");
  }

  @Test
  void theVerdictIsOnTheCodeAsTheRunLeavesIt() throws IOException {
    box.write("root.ts", ROOT.formatted(""));
    assertThat(plan("text")).contains("Root (main.ts): It is zoneless.\n");
  }

  @Test
  void checkKeepsNewBlockersOut() throws IOException {
    box.run("check", "--recipe", "zoneless", "--write-baseline");
    assertThat(box.run("check", "--recipe", "zoneless").status()).isZero();
    box.write(
        "root.ts", ROOT.formatted("busy = this.zone.isStable;\n  errors = this.zone.onError;"));
    Sandbox.Ran ran = box.run("check", "--recipe", "zoneless");
    assertThat(ran.status()).isOne();
    assertThat(ran.out()).contains("uses-zone", "1 new finding");
  }
}
