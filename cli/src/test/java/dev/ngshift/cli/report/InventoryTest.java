package dev.ngshift.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.cli.Sandbox;
import dev.ngshift.cli.Schemas;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InventoryTest {
  private Sandbox box;

  @BeforeEach
  void workspace(@TempDir Path folder) throws IOException {
    box = new Sandbox(folder);
    box.write(
        "src/config.ts",
        """
        import { afterRender } from '@angular/core';
        import { ApplicationConfig, HammerModule } from '@angular/platform-browser';
        import { provideRouter } from '@angular/router';

        export const config: ApplicationConfig = { providers: [provideRouter([])] };
        export const others = [HammerModule, afterRender];
        """);
  }

  private Sandbox.Ran plan(String target, String format) {
    return box.run(
        "plan", "--angular-version", "19.2", "--target-angular", target, "--format", format);
  }

  @Test
  void tellsWhatIsRemovedWhatConvertsTodayAndWhichDefaultsChange() {
    assertThat(plan("22", "text").ok().out())
        .containsPattern("20 +afterRender +0 +0 +1")
        .containsPattern("21 +ApplicationConfig of platform-browser +1 +0 +0")
        .containsPattern("22 +HammerModule +0 +0 +1")
        .containsPattern("(?s)Defaults that change by Angular 22.*paramsInheritanceStrategy")
        .contains("--recipe angular-renames\n");
    assertThat(plan("22", "markdown").ok().out()).contains("| 22 | HammerModule | 0 | 0 | 1 |");
  }

  @Test
  void leavesOutWhatComesAfterTheTarget() throws IOException {
    Sandbox.Ran ran = plan("20", "json").ok();
    assertThat(Schemas.faults(Path.of("../docs/report.schema.json"), ran.out())).isEmpty();
    assertThat(ran.json().get("upgrade").findValuesAsText("api")).containsExactly("afterRender");
  }

  @Test
  void theTargetIsAVersionThatIsNotBehind() {
    plan("next", "text").fails(2, "--target-angular");
    plan("17", "text").fails(2, "has Angular 19.2");
  }
}
