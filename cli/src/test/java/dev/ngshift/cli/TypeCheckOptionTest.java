package dev.ngshift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TypeCheckOptionTest {
  @Test
  void theCheckerUnblocksAFixThatAnUntypedAccessHeldBack(@TempDir Path folder) throws IOException {
    Sandbox workspace = new Sandbox(folder);
    workspace.write("tsconfig.json", "{\"compilerOptions\": {\"lib\": [\"es5\"]}}");
    workspace.write(
        "gauge.ts",
        """
        import { Component, Input } from '@angular/core';

        @Component({ selector: 'x-gauge', template: '{{ level }}' })
        export class Gauge {
          @Input() level = 0;
        }

        function last<T>(items: T[]) {
          return items[items.length - 1];
        }

        export function latest(gauges: Gauge[]) {
          return last(gauges).level;
        }
        """);
    assertThat(workspace.run("plan", "-r", "signal-inputs", "--format", "json").ok().verdicts())
        .containsExactly("Gauge.level unresolved-reference");
    // An instance still passes through a generic function, so the fix that is now possible needs
    // review.
    assertThat(
            workspace
                .run(
                    "apply",
                    "-r",
                    "signal-inputs",
                    "--type-check",
                    "--include-review",
                    "--format",
                    "json")
                .ok()
                .verdicts())
        .containsExactly("Gauge.level instance-leaves-its-type");
    assertThat(workspace.read("gauge.ts"))
        .contains("level = input(0);", "return last(gauges).level();");
  }
}
