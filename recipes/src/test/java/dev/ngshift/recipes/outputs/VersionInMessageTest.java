package dev.ngshift.recipes.outputs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VersionInMessageTest {
  @ParameterizedTest
  @CsvSource({"19.2, true", "20.0, false"})
  void aFindingSpeaksOfAVersionOnlyIfTheWorkspaceIsThatOld(String version, boolean warns) {
    String message =
        RecipeTester.of(new SignalOutputs())
            .angular(version)
            .refuses(
                """
                import { Component, EventEmitter, Output } from '@angular/core';
                @Component({ selector: 'app-bell', template: '' })
                export class Bell {
                  @Output() rung = new EventEmitter<void>();
                  ngOnInit() { setTimeout(() => this.rung.emit(), 1000); }
                  watch() { this.rung.subscribe(() => {}); }
                }
                """,
                OutputReason.EMITS_AFTER_DESTRUCTION)
            .findings()
            .get(0)
            .message();
    assertThat(message.contains("before Angular 20")).isEqualTo(warns);
  }
}
