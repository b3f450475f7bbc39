package dev.ngshift.engine.analysis.views;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShownViewsTest {
  private static final String HEAD =
      """
      import { Component, Input, inject, signal, untracked } from '@angular/core';
      import { AbstractControl, FormControl } from '@angular/forms';
      import { ActivatedRoute } from '@angular/router';
      import { timer } from 'rxjs';
      import { Clock, LiveSignal } from 'clocks';
      """;

  /** The silent changes and the blind spots of a component, in words. */
  private static List<String> gaps(String template, String members, String more) {
    List<String> gaps = new ArrayList<>();
    RecipeTester.of()
        .inspect(
            HEAD
                + "@Component({ selector: 'x-card', template: `%s` })\nexport class Card { %s }\n%s"
                    .formatted(template, members, more),
            snapshot -> {
              ShownViews views = ShownViews.of(snapshot);
              ShownView view = views.checkedWith(views.components(false)).get(0);
              gaps.clear();
              view.changes()
                  .forEach(
                      change ->
                          change
                              .silent()
                              .forEach(start -> gaps.add(change.subject() + " " + start.sort())));
              view.blindSpots().forEach(spot -> gaps.add(spot.sort().name()));
            });
    return gaps;
  }

  @Test
  void everyGapIsListed() {
    assertThat(
            gaps(
                "{{ a }} {{ b }} {{ c }} {{ list.length }} {{ now() }}",
                """
                a = 0; b = 0; c = 0; list = [0];
                async ngOnInit() { this.a = 1; timer(1).subscribe(() => this.a++); await 0; this.b++; this.list.pop(); }
                writeValue() { this.c++; }
                now() { return Date.now(); }
                """,
                ""))
        .containsExactlyInAnyOrder(
            "a CALLBACK", "b AWAIT", "list AWAIT", "c CALLED_FROM_OUTSIDE", "CHANGING_STATE");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '"',
      textBlock =
          """
          {{ clock.data }}         → clock = inject(Clock);                                        → FOREIGN_STATE
          {{ time() }}             → @Input() time!: LiveSignal;                                   → UNKNOWN_FUNCTION
          {{ read() }}             → n = signal(0); read() { return untracked(this.n); }           → UNTRACKED_SIGNAL
          {{ rows.length }}        → @Input() rows: AbstractControl[] = [];                        → FOREIGN_FORM
          {{ now() }}              → now = Date.now;                                               → CHANGING_STATE
          <input #box />{{ box.value }} → n = 0;                                                   → CHANGING_STATE
          {{ n }}                  → n = 0; ngOnInit() { timer(1).forEach(() => this.n++); }       → n CALLBACK
          <a (click)='add()'>{{ n }}</a> → n = 0; @later add() { this.n++; }                       → n OTHER_CODE
          """)
  void aNameProvesNothing(String template, String members, String gap) {
    assertThat(gaps(template, members, "declare const later: MethodDecorator;"))
        .containsExactly(gap);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '"',
      textBlock =
          """
          {{ route.data }}                                    → route = inject(ActivatedRoute);
          {{ min(1, 2) }}                                     → min = Math.min;
          <input #box [formControl]='name' />{{ box.value }}  → name = new FormControl('');
          """)
  void whatIsKnownNotToChangeUnseenIsNoGap(String template, String members) {
    assertThat(gaps(template, members, "")).isEmpty();
  }

  @Test
  void onlyAPageThatIsAloneMayChangeAServiceInItsListeners() {
    String template = "<a (click)=\"tally.add()\">{{ tally.n }}</a>";
    String service = "class Tally { n = 0; add() { this.n++; } }\n";
    String route = "export const routes = [{ path: 'a', component: Card }%s];\n";
    assertThat(gaps(template, "tally = inject(Tally);", service + route.formatted(""))).isEmpty();
    assertThat(
            gaps(
                template,
                "tally = inject(Tally);",
                service + route.formatted(", { path: 'b', outlet: 'side', component: Card }")))
        .containsOnly("n ELSEWHERE");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          @if (true) { <x-card /> }                  → 0
          <x-card /><x-card />                       → 1
          @for (i of [1]; track i) { <x-card /> }    → 1
          <ng-template><x-card /></ng-template>      → 1
          """)
  void whatStandsOnceInTheRootIsAloneToo(String template, int gaps) {
    String more =
        """
        import { bootstrapApplication } from '@angular/platform-browser';
        let n = 0;
        function add() { n++; }
        @Component({ imports: [Card], template: '%s' })
        class Root {}
        bootstrapApplication(Root);
        """;
    assertThat(
            gaps(
                "<a (click)='go()'>{{ shown() }}</a>",
                "go() { add(); } shown() { return n; }",
                more.formatted(template)))
        .hasSize(gaps);
  }

  @Test
  void aDialogMayBeFilledInTheTurnThatOpensIt() {
    String opener =
        """
        import { MatDialog } from '@angular/material/dialog';
        export async function ask(dialogs: MatDialog) {
          const dialog = dialogs.open(Card);
          %s
          dialog.componentInstance.title = 'Sure?';
        }
        """;
    assertThat(gaps("{{ title }}", "title = '';", opener.formatted(""))).isEmpty();
    assertThat(gaps("{{ title }}", "title = '';", opener.formatted("await 0;")))
        .containsExactly("title ELSEWHERE");
  }

  @Test
  void aSiblingStartsNothingOnItsOwnInstanceButDoesOnOurs() {
    String classes =
        """
        @Component({ template: '<a (click)="go()"></a>' })
        export class Other extends Card { @Input() card!: Card; go() { %s.add(); } }
        """;
    String members = "n = 0; add() { this.n++; }";
    assertThat(gaps("{{ n }}", members, classes.formatted("this"))).isEmpty();
    assertThat(gaps("{{ n }}", members, classes.formatted("this.card")))
        .containsExactly("n OTHER_CODE");
  }
}
