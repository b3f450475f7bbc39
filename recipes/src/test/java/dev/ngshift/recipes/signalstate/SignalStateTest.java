package dev.ngshift.recipes.signalstate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.recipes.onpush.OnPush;
import dev.ngshift.recipes.shared.signals.FieldReason;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalStateTest {
  private static final RecipeTester RECIPE = RecipeTester.of(new SignalState());
  private static final RecipeTester WITH_ON_PUSH = RecipeTester.of(new SignalState(), new OnPush());
  private static final String MARK = "this.cdr.markForCheck();";
  private static final String ON_PUSH = "changeDetection: ChangeDetectionStrategy.OnPush";

  private static String card(String template, String members) {
    return """
        import { ChangeDetectionStrategy, Component, Injectable, Input, NgZone, ViewChild, effect, inject } from '@angular/core';
        import { FormControl, FormsModule, ReactiveFormsModule } from '@angular/forms';

        @Component({ selector: 'x-card', imports: [FormsModule, ReactiveFormsModule], template: `%s` })
        export class Card {
        %s}
        """
        .formatted(template, members.indent(2));
  }

  private static String later(String statements) {
    return "\nstart() {\n  setTimeout(() => {\n"
        + statements.indent(4)
        + "  });\n}\nngOnInit() {\n  this.start();\n}";
  }

  /** The result, which must have let the component become OnPush. */
  private static String converted(String source) {
    String text = WITH_ON_PUSH.run(source).hasReasons().text();
    assertThat(text).contains(ON_PUSH);
    return text;
  }

  @Test
  void onlyTheFieldsThatChangeUnnoticedBecomeSignals() {
    assertThat(
            converted(
                card(
                    "<p (click)=\"open = true\">{{ open }} {{ label }} {{ n }}</p>",
                    "open = false;\nlabel = '';\nn = 0;\nunseen = 0;"
                        + later("this.n = 1;\nthis.unseen = 1;"))))
        .contains(
            "open = false;", "label = '';", "readonly n = signal(0);", "unseen = 0;", "{{ n() }}")
        .doesNotContain("markForCheck");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '"',
      textBlock =
          """
          it: number = 0;            → 1    → readonly it = signal(0);
          it: 'a' | 'b' = 'a';       → 'b'  → readonly it = signal<'a' | 'b'>('a');
          protected it?: string;     → 'b'  → protected readonly it = signal<string | undefined>(undefined);
          it!: string;               → 'b'  → readonly it = signal<string>(undefined!);
          it: number | null = null;  → 1    → readonly it = signal<number | null>(null);
          """)
  void theSignalHasTheTypeOfTheField(String field, String value, String signal) {
    assertThat(converted(card("{{ it }}", field + later("this.it = " + value + ";"))))
        .contains(signal);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          this.n++;                  → this.n.update((value) => value + 1);
          this.n *= 2;               → this.n.update((value) => value * 2);
          this.n -= this.n - 1;      → this.n.set(this.n() - (this.n() - 1));
          this.n ||= Date.now();     → this.n.set(this.n() || Date.now());
          const old = this.n++;      → const old = this.n(); this.n.update((value) => value + 1);
          if (--this.n < 0) return;  → this.n.update((value) => value - 1); if (this.n() < 0) return;
          this.m = this.n = 0;       → this.n.set(0); this.m = 0;
          """)
  void aWriteKeepsItsMeaning(String write, String call) {
    assertThat(converted(card("{{ n }}", "n = 0;\nm = 0;" + later(write))))
        .containsIgnoringWhitespaces(call);
  }

  @Test
  void narrowingIsKeptInCodeAndTemplate() {
    assertThat(
            converted(
                card(
                    "@if (user) { {{ user.name }} }",
                    """
                    user: { name: string } | null = null;
                    greet() {
                      if (!this.user) return '';
                      return this.user.name;
                    }"""
                        + later("this.user = { name: 'a' };\nconsole.log(this.user.name);"))))
        .contains(
            "@if (user(); as user)",
            "const user = this.user();",
            "console.log(this.user()!.name);");
  }

  @Test
  void noLocalOutlivesACallThatWritesTheField() {
    assertThat(
            converted(
                card(
                    "{{ name }}",
                    """
                    name: string | null = null;
                    rename() {
                      this.name = 'b';
                    }
                    size() {
                      if (!this.name) return 0;
                      this.rename();
                      return this.name.length;
                    }"""
                        + later("this.name = 'a';"))))
        .contains("return this.name()!.length;");
  }

  @Test
  void aListenerThatAssignedFalseStillCancelsItsEvent() {
    assertThat(
            converted(
                card(
                    "<a (click)=\"on = false\" (keyup)=\"on = !on\" (focus)=\"on = true\"></a><input [(ngModel)]=\"on\" />",
                    "on = false;" + later("this.on = true;"))))
        .contains(
            "\"on.set(false); $event.preventDefault()\"",
            "\"on.set(!on()); on()\"",
            "\"on.set(true)\"",
            "[(ngModel)]=\"on\"");
  }

  @Test
  void aBracketClosesAfterTheCallOfAnotherNewSignal() {
    assertThat(
            converted(
                card(
                    "<a (click)=\"a = b\">{{ a }}{{ b }}</a>",
                    "a = 0;\nb = 0;" + later("this.b = 1;\nthis.a = this.b;"))))
        .contains("\"a.set(b())\"", "this.a.set(this.b());");
  }

  @Test
  void aParentAndASpecFollow() {
    Outcome outcome =
        WITH_ON_PUSH.run(
            card("{{ open }}", "open = false;\nshow() {\n  this.open = true;\n}")
                + """
                @Component({ imports: [Card], template: '<x-card /><a (click)="go()"></a>' })
                export class Page {
                  @ViewChild(Card) card!: Card;
                  go() {
                    if (!this.card.open) this.card.show();
                  }
                }
                --- app.spec.ts
                import { Card } from './app';
                export function close(card: Card) {
                  card.open = false;
                }
                """);
    assertThat(outcome.hasReasons().text())
        .contains("this.open.set(true);", "if (!this.card.open())");
    assertThat(outcome.text("app.spec.ts")).contains("card.open.set(false);");
  }

  @Test
  void aServicesFieldBecomesASignalThere() {
    assertThat(
            converted(
                card("<a (click)=\"tally.add()\">{{ tally.total() }}</a>", "tally = inject(Tally);")
                    + "@Injectable() export class Tally {\n  private n = 0;\n  total() { return this.n; }\n  add() { this.n += 2; }\n}\n"))
        .contains("private readonly n = signal(0);", "return this.n();");
  }

  @Test
  void anEffectDoesNotStartToFollowTheField() {
    assertThat(
            converted(
                card(
                    "{{ n }}",
                    "n = 0;\nconstructor() {\n  effect(() => console.log(this.n));\n}"
                        + later("this.n = 1;"))))
        .contains("console.log(untracked(this.n))");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '"',
      textBlock =
          """
          {{ list.length }} → list = [1];                                                 → this.list.push(2); this.list.pop();
          {{ box.valid }}   → box = new FormControl('');                                  → this.box.reset();
          {{ n }}           → @Input() n = 0;                                             → this.n = 1;
          {{ clamp() }}     → n = 0; clamp() { if (this.n > 9) this.n = 9; return this.n; } → this.n = 10;
          {{ n }}           → n = 0; dump() { return JSON.stringify(this); }              → this.n = 1;
          {{ n }}           → n = 0;                                                      → [this.n] = [1];
          {{ twice }}       → n = 0; get twice() { return 2 * this.n; } log = effect(() => console.log(this.twice)); → this.n = 1;
          """)
  void whatNoSignalCanCarryGetsOneMark(String template, String members, String change) {
    assertThat(converted(card(template, members + later(change))))
        .containsOnlyOnce(MARK)
        .contains("private readonly cdr = inject(ChangeDetectorRef);")
        .doesNotContain("signal(");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          setTimeout(() => this.list.pop());                          → setTimeout(() => { this.list.pop(); MARK });
          Promise.resolve().then(() => this.list.pop()).then(alert);  → then(() => { MARK return this.list.pop(); })
          setTimeout(() => { if (this.list.pop()) return; alert(); }); → { MARK if (this.list.pop()) return;
          await 0; this.list.pop(); alert(); await 0; this.list.pop(); → alert(); MARK await 0; this.list.pop(); MARK
          """)
  void theMarkRunsInTheTurnOfTheChange(String code, String marked) {
    assertThat(
            converted(
                card("{{ list.length }}", "list = [1];\nasync ngOnInit() {\n  " + code + "\n}")))
        .containsIgnoringWhitespaces(marked.replace("MARK", MARK));
  }

  @Test
  void marksCanBeTurnedOff() {
    RECIPE
        .option("fallback", "none")
        .refuses(
            card("{{ list.length }}", "list = [1];" + later("this.list.pop();")),
            StateReason.SIGNAL_CANNOT_CARRY_CHANGE);
  }

  @Test
  void aClassThatIsBuiltByHandGetsNoDetector() {
    RECIPE.refuses(
        card("{{ list.length }}", "list = [1];" + later("this.list.pop();")) + "new Card();\n",
        StateReason.NO_PLACE_FOR_MARK);
  }

  @Test
  void whatWouldShowSoonerThanItDidNeedsReview() {
    RECIPE.refuses(
        card("{{ n }}", "n = 0;" + later("this.n = 1;"))
            + "@Component({ imports: [Card], template: '<x-card />', "
            + ON_PUSH
            + " })\nexport class Page {}\n",
        StateReason.VIEW_REFRESHES_SOONER);
    RECIPE.refuses(
        card(
            "{{ n }}",
            "n = 0;\nzone = inject(NgZone);\nngOnInit() {\n  this.zone.runOutsideAngular(() => setInterval(() => { this.n++; }));\n}"),
        StateReason.VIEW_REFRESHES_SOONER);
  }

  @Test
  void aWriteOutsideTheZoneMayStartInAnotherFile() {
    RECIPE.refuses(
        "import { Tally } from './tally';\n"
            + card(
                "{{ tally.n }}",
                "tally = inject(Tally);\nzone = inject(NgZone);\nngOnInit() {\n  this.zone.runOutsideAngular(() => this.tally.start());\n}")
            + """
            --- tally.ts
            import { Injectable } from '@angular/core';
            @Injectable() export class Tally {
              n = 0;
              start() { setTimeout(() => { this.n++; }); }
            }
            """,
        StateReason.VIEW_REFRESHES_SOONER);
  }

  @Test
  void aServiceThatSpecsStubNeedsReview() {
    RECIPE.refuses(
        card("<a (click)=\"tally.n = 1\">{{ tally.n }}</a>", "tally = inject(Tally);")
            + """
            @Injectable() export class Tally { n = 0; }
            --- app.spec.ts
            import { Tally } from './app';
            export const providers = [{ provide: Tally, useValue: { n: 3 } }];
            """,
        FieldReason.STAND_IN_LACKS_SIGNAL);
  }

  @Test
  void aDialogThatTheSpecOfItsOpenerStubsKeepsPlainFields() {
    String code =
        card("{{ n }}", "n = 0;" + later("this.n = 1;"))
            + """
            --- opener.ts
            import { Injectable, inject } from '@angular/core';
            import { NgbModal } from '@ng-bootstrap/ng-bootstrap';
            import { Card } from './app';
            @Injectable() export class Opener {
              modal = inject(NgbModal);
              open() {
                const dialog = this.modal.open(Card);
                dialog.componentInstance.n = 2;
              }
            }
            --- opener.spec.ts
            import { Opener } from './opener';
            export const subject = [Opener, { open: () => ({ componentInstance: {} }) }];
            """;
    assertThat(converted(code)).contains("n = 0;", MARK);
    assertThat(
            converted(
                code.replace(
                    "({ componentInstance: {} })", "new (class { componentInstance = {}; })()")))
        .contains("n = 0;", MARK);
    assertThat(converted(code.substring(0, code.indexOf("--- opener.spec.ts"))))
        .contains("n = signal(0);");
  }

  @Test
  void whatAnAssignmentHadNarrowedStillCompiles() {
    assertThat(
            converted(
                card(
                    "{{ user?.id }}",
                    "user?: { id: number };\nopen(id: number) {}"
                        + later("this.user = { id: 1 };\nthis.open(this.user?.id);"))))
        .contains("this.open(this.user()?.id!);");
    assertThat(
            converted(
                card(
                    "{{ mode }}",
                    "mode: 'a' | 'b' = 'b';\nopen(mode: 'a') {}"
                        + later("this.mode = 'a';\nthis.open(this.mode);"))))
        .contains("this.open(this.mode);", MARK);
  }
}
