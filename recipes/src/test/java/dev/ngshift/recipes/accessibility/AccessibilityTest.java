package dev.ngshift.recipes.accessibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessibilityTest {
  private static final RecipeTester AUDITS =
      RecipeTester.of(
              new AccessibleNames(),
              new FormErrors(),
              new KeyboardAccess(),
              new ValidAria(),
              new FocusManagement(),
              new AriaWidgets())
          .withFiles(
              """
      --- node_modules/kit/index.d.ts
      export declare class KitMenuItem { static ɵdir: D<KitMenuItem, "[kitItem]", never, {"aria-tone": "aria-tone"}, {}, never, never, true>; }
      --- card.ts
      import { Component, Directive, HostBinding, HostListener } from '@angular/core';
      import { RouterLink } from '@angular/router';
      import { KitMenuItem } from 'kit';
      @Directive({ selector: '[press]', host: { role: 'button', '[attr.aria-label]': 'label' } })
      export class Press { @HostBinding('tabindex') index = 0; @HostListener('keydown.enter') enter() {} }
      @Component({ imports: [Press, RouterLink, KitMenuItem], templateUrl: './card.html' })
      export class Card {}
      """);

  private static List<String> reasons(Outcome outcome) {
    return outcome.findings().stream().map(finding -> finding.reason().code()).toList();
  }

  /** Each row has markup with a barrier, and like markup without it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
      image-without-alt § <img src="a.png"> § <img src="a.png" alt=""><img [attr.alt]="a"><img role="presentation">
      control-without-name § <button><mat-icon>close</mat-icon></button> § <button press><mat-icon>close</mat-icon></button><button><ng-content /></button>
      control-without-name § <a routerLink="/"><img alt=""></a> § <a routerLink="/"><img alt="Home"></a><a href="/" [title]="t"></a>
      field-without-label § <label for="b">B</label><input id="a"> § <label for="a">A</label><input id="a"><label>B <select></select></label><input type="hidden">
      field-without-label § <mat-form-field><input></mat-form-field> § <mat-form-field><mat-label>A</mat-label><input></mat-form-field>
      decorative-icon-exposed § <p><i class="fa fa-star"></i> Top</p> § <p><i class="fa fa-star" title="Top"></i> 5</p><p><i class="fa fa-star"></i></p>
      error-not-announced § <input title="a" ngModel #a>@if (a.errors) {<p>Bad</p>} § <input title="a" ngModel #a><div aria-live="polite"><p *ngIf="a.errors">Bad</p></div><p *ngIf="!a.invalid">Good</p>
      invalid-state-not-exposed § <input title="a" ngModel aria-describedby="e"><p id="e" *ngIf="a.invalid">Bad</p> § <input title="a" ngModel aria-describedby="e" [attr.aria-invalid]="x"><p id="e" *ngIf="a.invalid">Bad</p>
      click-without-keyboard § <div (click)="go()">Go</div> § <div press (click)="go()">Go</div><div kitItem (click)="go()">Go</div><div (click)="$event.stopPropagation()">x</div>
      click-without-keyboard § <span routerLink="/">Go</span> § <a routerLink="/">Go</a><div class="backdrop" (click)="close()"></div>
      nested-click-target § <a href="/">Go <button>More</button></a> § <a href="/">Go</a><button>More</button>
      positive-tabindex § <button [tabindex]="2">Go</button> § <button tabindex="0">Go</button><button tabindex="-1">Go</button>
      focusable-but-hidden § <p aria-hidden="true"><a href="/">Go</a></p> § <p aria-hidden="true"><a href="/" tabindex="-1">Go</a><b>x</b></p>
      unknown-role § <p role="buton"></p> § <p role="doc-tip note"></p><p [attr.role]="r"></p>
      unknown-aria-attribute § <p [attr.aria-labeledby]="a"></p> § <p [attr.aria-labelledby]="a"></p><p kitItem aria-tone="x"></p>
      bad-aria-value § <p aria-live="loud"></p> § <p aria-live="polite" aria-level="2" aria-relevant="text removals"></p>
      missing-aria-state § <p role="switch"></p> § <p role="switch" [attr.aria-checked]="on"></p><input title="a" type="checkbox" role="switch">
      redundant-role § <button role="button">Go</button> § <button role="tab">Go</button><ul role="list"></ul>
      native-element-would-do § <div role="navigation"></div> § <div role="search"></div>
      dialog-without-name § <dialog></dialog> § <dialog aria-labelledby="h"></dialog>
      dialog-without-name § <div mat-dialog-content></div> § <h2 mat-dialog-title>A</h2><div mat-dialog-content></div>
      dialog-without-focus-trap § <div role="dialog" title="A"></div> § <div role="dialog" title="A" cdkTrapFocus></div>
      hand-made-widget § <ul role="listbox"></ul> § <ul role="listbox" kitItem></ul><ul class="tabs"><a routerLink="/">A</a></ul>
      """)
  void aBarrierIsReportedAndItsLookAlikeIsNot(String reason, String bad, String good) {
    Outcome outcome = AUDITS.run("--- card.html\n" + bad).isUnchanged();
    assertThat(reasons(outcome)).containsExactly(reason);
    assertThat(outcome.findings().get(0).message()).contains("WCAG 2.2");
    assertThat(AUDITS.run("--- card.html\n" + good).findings()).isEmpty();
  }

  @Test
  void anAriaBindingGetsItsPrefixOnlyWhereAngularNeedsIt() {
    String page = "--- card.html\n<p [aria-label]=\"a\" aria-level=\"{{ n }}\"></p>\n";
    AUDITS
        .angular("20.1")
        .includingReview()
        .converts(
            page, "--- card.html\n<p [attr.aria-label]=\"a\" attr.aria-level=\"{{ n }}\"></p>\n");
    assertThat(AUDITS.angular("20.2").run(page).findings()).isEmpty();
  }

  @Test
  void noButtonIsMadeWithoutANameOrFromAHandlerThatReadsTheMouse() {
    assertThat(
            AUDITS
                .includingReview()
                .run(
                    "--- card.html\n<span (click)=\"go()\"></span><b (click)=\"go()\">a</b><div (click)=\"at($event.clientX)\">a</div>")
                .findings())
        .extracting(ReportedFinding::safety)
        .containsExactly(Safety.MANUAL, Safety.MANUAL, Safety.MANUAL);
  }

  @Test
  void routesNeedATitleUnlessTheyInheritOneOrTheApplicationSetsIt() {
    String routes =
        """
        import { Routes } from '@angular/router';
        export const routes: Routes = [{ path: 'a', component: A }, { path: 'b', title: 'B', children: [{ path: '', component: B }] }, { path: '', redirectTo: 'a' }];
        """;
    RecipeTester audit = RecipeTester.of(new FocusManagement());
    audit.refuses(routes, Barrier.ROUTE_WITHOUT_TITLE);
    audit.refuses(routes + "title.setTitle('Shop');\n");
  }

  @Test
  void aFocusMonitorMustBeStopped() {
    String start =
        "import { FocusMonitor } from '@angular/cdk/a11y';\nclass A { constructor(private focus: FocusMonitor) { focus.monitor(x); }\n";
    RecipeTester.of(new FocusManagement()).refuses(start + "}", Barrier.FOCUS_MONITOR_NOT_STOPPED);
    RecipeTester.of(new FocusManagement())
        .refuses(start + "ngOnDestroy() { this.focus.stopMonitoring(x); } }");
  }

  @Test
  void angularJsTemplatesAreAuditedWithWhatNgAriaAdds() {
    RecipeTester audits =
        RecipeTester.of(
                new AccessibleNames(), new FormErrors(), new KeyboardAccess(), new ValidAria())
            .angular("1.8")
            .expectingFaults();
    String page =
        """
        --- list.html
        <div data-ng-click="pick(item)">{{ ::item.name | limitTo:5 }}</div>
        <div role="checkbox" ng-model="done" tabindex="0"></div>
        <input ng-model="q" ng-disabled="busy"><p ng-show="form.q.$invalid">Too short</p>
        <img ng-attr-alt="{{ a }}">
        """;
    assertThat(reasons(audits.run(page + "--- app.js\nangular.module('app', []);\n")))
        .containsExactly(
            "click-without-keyboard",
            "missing-aria-state",
            "field-without-label",
            "error-not-announced");
    assertThat(reasons(audits.run(page + "--- app.js\nangular.module('app', ['ngAria']);\n")))
        .containsExactly("field-without-label", "error-not-announced");
  }
}
