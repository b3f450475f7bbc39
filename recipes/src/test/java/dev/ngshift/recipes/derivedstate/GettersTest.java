package dev.ngshift.recipes.derivedstate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.api.Test;

class GettersTest {
  private static final RecipeTester TESTER = RecipeTester.of(new DerivedState());

  private static String cart(String template, String members) {
    return """
        import { Component, effect, signal } from '@angular/core';
        interface Line { price: number }
        @Component({ selector: 'x-cart', template: `%s` })
        export class Cart {
          readonly lines = signal<Line[]>([{ price: 1 }]);
          %s
        }
        """
        .formatted(template, members);
  }

  private static final String SUM =
      "get sum(): number { return this.lines().reduce((sum, line) => sum + line.price, 0); }";

  @Test
  void aGetterOverSignalsBecomesAComputedAmongTheFields() {
    TESTER.converts(
        """
        import { Injectable, signal } from '@angular/core';
        @Injectable({ providedIn: 'root' })
        export class Trip {
          readonly days = signal(1);

          describe() {
            return this.long ? 'long' : `${this.hours} hours`;
          }

          /** From door to door. */
          get hours(): number {
            return this.days() * 24;
          }

          private get long() {
            const limit = 100;
            return this.hours > limit;
          }
        }
        """,
        """
        import { computed, Injectable, signal } from '@angular/core';
        @Injectable({ providedIn: 'root' })
        export class Trip {
          readonly days = signal(1);

          /** From door to door. */
          readonly hours = computed(() => this.days() * 24);

          private readonly long = computed(() => {
            const limit = 100;
            return this.hours() > limit;
          });

          describe() {
            return this.long() ? 'long' : `${this.hours()} hours`;
          }
        }
        """);
  }

  @Test
  void whatLiesInASignalMustNotChangeInPlace() {
    assertThat(
            TESTER
                .run(
                    cart(
                        "{{ sum }}",
                        SUM + " add() { this.lines.update((all) => [...all, { price: 2 }]); }"))
                .hasReasons()
                .text())
        .contains("{{ sum() }}");
    TESTER.refuses(
        cart("{{ sum }}", SUM + " add() { this.lines().push({ price: 2 }); }"),
        DerivedReason.SOURCE_CHANGES_IN_PLACE);
    TESTER.refuses(
        cart(
            "{{ sum }} @for (line of lines(); track line) { <a (click)='line.price = 0'></a> }",
            SUM),
        DerivedReason.SOURCE_CHANGES_IN_PLACE);
  }

  @Test
  void plainStateTheClockAndSideEffectsKeepAGetter() {
    TESTER.refuses(
        cart(
            "",
            "rate = 1; raise() { this.rate++; } get due() { return this.lines().length * this.rate; }"),
        DerivedReason.DEPENDS_ON_PLAIN_STATE);
    TESTER.refuses(
        cart("", "get due() { return this.lines().length * Date.now(); }"),
        DerivedReason.DEPENDS_ON_PLAIN_STATE);
    TESTER.refuses(
        cart("", "get due() { console.log('asked'); return this.lines().length; }"),
        DerivedReason.DOES_MORE_THAN_DERIVE);
  }

  @Test
  void aGetterThatReadsNoSignalIsNoSite() {
    assertThat(TESTER.run(cart("", "get name() { return 'cart'; }")).findings()).isEmpty();
  }

  @Test
  void aNewObjectIsSharedOnlyIfNobodyChangesIt() {
    String cheap = "get cheap() { return this.lines().filter((line) => line.price < 5); }";
    TESTER.run(cart("@for (line of cheap; track line) { {{ line.price }} }", cheap)).hasReasons();
    TESTER.refuses(
        cart("", cheap + " last() { return this.cheap.pop()?.price; }"),
        DerivedReason.RESULT_IS_SHARED);
  }

  @Test
  void anEffectWouldRunLessOften() {
    TESTER.refuses(
        cart("", SUM + " constructor() { effect(() => console.log(this.sum)); }"),
        DerivedReason.READERS_RUN_LESS_OFTEN);
  }

  @Test
  void anOverriddenGetterStays() {
    TESTER.refuses(
        cart("", SUM) + "export class Free extends Cart { override get sum() { return 0; } }\n",
        DerivedReason.MEMBER_CANNOT_BE_DERIVED);
  }
}
