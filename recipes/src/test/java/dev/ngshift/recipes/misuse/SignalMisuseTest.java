package dev.ngshift.recipes.misuse;

import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SignalMisuseTest {
  private static Outcome run(String template, String code) {
    return RecipeTester.of(new SignalMisuse())
        .run(
            """
            import { Component, Signal, effect, input, signal } from '@angular/core';
            @Component({ selector: 'x-dial', template: '' })
            export class Dial { value = input<Signal<boolean>>(); }
            @Component({ imports: [Dial], template: `%s` })
            export class Panel {
              open = signal(false);
              shut = signal(true);
              tags = signal({ all: ['a'] });
              constructor() { %s }
            }
            """
                .formatted(template, code));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
      {{ open }}                      → §§
      @if (shut() && open) { a }      → §§
      <p [class.on]="open"></p>       → §§
      §§                              → if (!this.open) return;
      §§                              → console.log(`is ${this.open}`);
      """)
  void aSignalThatStandsForItsValueIsReported(String template, String code) {
    run(template, code).hasReasons(Misuse.SIGNAL_NOT_CALLED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "this.tags().all.push('b');",
        "this.tags().all = [];",
        "this.tags.update((it) => { it.all.pop(); return it; });"
      })
  void aChangeInPlaceIsReported(String code) {
    run("", code).hasReasons(Misuse.SIGNAL_VALUE_CHANGED_IN_PLACE);
  }

  @Test
  void anEffectThatOnlyCopiesIsReported() {
    run("", "effect(() => this.shut.set(!this.open()));")
        .hasReasons(Misuse.EFFECT_ONLY_COPIES_STATE);
  }

  @Test
  void rightUsesAreNot() {
    run(
            "<x-dial [value]=\"open\" /> {{ open() }}",
            """
            const either = Math.random() > 0.5 ? this.open : this.shut;
            if (either === this.open) this.tags.update((it) => ({ all: [...it.all].sort() }));
            effect(() => { localStorage.setItem('open', String(this.open())); this.shut.set(false); });""")
        .hasReasons();
  }
}
