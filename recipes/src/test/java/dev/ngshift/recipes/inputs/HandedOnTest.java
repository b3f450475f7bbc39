package dev.ngshift.recipes.inputs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.recipes.shared.signals.FieldReason;
import org.junit.jupiter.api.Test;

/** Inputs of components that a router, a template or a dialog hands to other code. */
class HandedOnTest {
  private static final RecipeTester TESTER = RecipeTester.of(new SignalInputs());
  private static final String PAGE =
      """
      --- page.ts
      import { Component, Input } from '@angular/core';
      @Component({ selector: 'x-page', template: '{{ title }}' })
      export class Page {
        @Input() title = '';
        plain = 0;
      }
      """;
  private static final String ROUTES =
      """
      --- routes.ts
      import { Routes } from '@angular/router';
      import { Page } from './page';
      export const routes: Routes = [{ path: '', component: Page }];
      """;

  private static Outcome withShell(String listener, String members) {
    return TESTER.run(
        PAGE
            + ROUTES
            + """
            --- shell.ts
            import { Component, ViewChild } from '@angular/core';
            import { RouterOutlet } from '@angular/router';
            export interface Titled { title: string }
            @Component({ selector: 'x-shell', imports: [RouterOutlet], template: '<router-outlet (activate)="%s" />' })
            export class Shell { %s }
            """
                .formatted(listener, members));
  }

  @Test
  void anOutletHandsItsPagesToTheShell() {
    withShell("fill($event)", "fill(page: any) { page.title = 'a'; }")
        .hasReasons(CommonReason.UNRESOLVED_REFERENCE);
    withShell("page = $event", "page?: Titled;").hasReasons(FieldReason.FIELD_IN_CONTRACT);
    withShell("fill($event)", "fill(page: any) { Object.assign(page, history.state); }")
        .hasReasons(InputReason.INSTANCE_LEAVES_ITS_TYPE);
    withShell(
            "fill()",
            "@ViewChild(RouterOutlet) outlet!: RouterOutlet; fill() { (this.outlet.component as any).title = 'a'; }")
        .isUnchanged();
  }

  @Test
  void aShellThatAsksForOtherMembersIsNoObstacle() {
    withShell("fill($event)", "fill(page: any) { if (page.plain) page.plain++; }").hasReasons();
  }

  @Test
  void aGuardGetsThePageThatIsLeft() {
    TESTER.refuses(
        PAGE
            + ROUTES.replace("component: Page", "component: Page, canDeactivate: [saved]")
            + """
            import { saved } from './saved';
            --- saved.ts
            export const saved = (page: any) => !page.title;
            """,
        CommonReason.UNRESOLVED_REFERENCE);
  }

  @Test
  void aContextIsReadByKey() {
    TESTER.refuses(
        """
        import { NgTemplateOutlet } from '@angular/common';
        import { Component, Input } from '@angular/core';
        @Component({
          selector: 'x-card',
          imports: [NgTemplateOutlet],
          template: '<ng-template #t let-shown="title">{{ shown }}</ng-template><ng-container [ngTemplateOutlet]="t" [ngTemplateOutletContext]="this" />',
        })
        export class Card { @Input() title = ''; }
        """,
        FieldReason.FIELD_TAKEN_BY_KEY);
  }

  @Test
  void anEscapeIsFollowedToWhatIsDoneThere() {
    String program =
        """
        import { Component, Input } from '@angular/core';
        function tell(note: any) { %s; }
        @Component({ selector: 'x-card', template: '' })
        export class Card {
          @Input() title = '';
          send() { tell({ from: this }); }
        }
        """;
    TESTER.run(program.formatted("note.from.send()")).hasReasons();
    TESTER.refuses(
        program.formatted("alert(JSON.stringify(note))"), InputReason.INSTANCE_LEAVES_ITS_TYPE);
  }

  private static Outcome withService(String copy, String values) {
    return TESTER.run(
        PAGE
            + """
            --- popups.ts
            import { Type, ViewContainerRef } from '@angular/core';
            export class Popups {
              constructor(private slot: ViewContainerRef) {}
              show(type: Type<any>, options: { values?: Record<string, unknown> }) {
                const { values = {} } = options;
                const ref = this.slot.createComponent(type);
                %s
              }
            }
            --- use.ts
            import { Page } from './page';
            import { Popups } from './popups';
            export const use = (popups: Popups) => popups.show(Page, { values: { %s } });
            """
                .formatted(copy, values));
  }

  @Test
  void aServiceThatSetsOnlyInputsByKeyCallsSetInput() {
    assertThat(
            withService("for (const key in values) ref.instance[key] = values[key];", "title: 'a'")
                .hasReasons()
                .text("popups.ts"))
        .contains("ref.setInput(key, values[key]);");
    assertThat(
            withService("Object.assign(ref.instance, values);", "title: 'a'")
                .hasReasons()
                .text("popups.ts"))
        .contains(
            "Object.entries(values ?? {}).forEach(([key, value]) => ref.setInput(key, value));");
  }

  @Test
  void aKeyThatIsNoInputKeepsTheServiceAsItIs() {
    withService("Object.assign(ref.instance, values);", "title: 'a', plain: 1")
        .isUnchanged()
        .hasReasons(InputReason.INPUT_SET_BY_NAME);
  }

  private static final String OPENER =
      """
      --- opener.ts
      import { NgbModal, NgbModalRef } from '@ng-bootstrap/ng-bootstrap';
      import { Page } from './page';
      export class Opener {
        ref?: NgbModalRef;
        constructor(private modals: NgbModal) {}
        open() {
          this.ref = this.modals.open(Page);
          this.ref.componentInstance.title = 'a';
        }
      }
      """;

  @Test
  void anInputThatIsSetOnADialogJustOpenedBecomesAModel() {
    Outcome outcome = TESTER.run(PAGE + OPENER).hasReasons();
    assertThat(outcome.text("page.ts")).contains("readonly title = model('');");
    assertThat(outcome.text("opener.ts")).contains("this.ref.componentInstance.title.set('a');");
  }

  @Test
  void aDialogsReferenceMayGetToAFileThatDoesNotNameTheClass() {
    TESTER.refuses(
        PAGE
            + OPENER
            + """
            --- far.ts
            import { NgbModalRef } from '@ng-bootstrap/ng-bootstrap';
            export function rename(ref: NgbModalRef) { ref.componentInstance.title = 'b'; }
            """,
        CommonReason.UNRESOLVED_REFERENCE);
  }

  @Test
  void anInstanceThatATemplateEmitsIsFollowedToItsListeners() {
    String program =
        """
        import { Component, EventEmitter, Input, Output } from '@angular/core';
        @Component({ selector: 'x-card', template: '<a (click)="gone.emit(this)"></a>' })
        export class Card { @Input() title = ''; @Output() gone = new EventEmitter(); }
        @Component({ selector: 'x-deck', imports: [Card], template: '<x-card (gone)="%s" />' })
        export class Deck { count = 0; log(card: unknown) { alert(JSON.stringify(card)); } }
        """;
    TESTER.run(program.formatted("count = 0")).hasReasons();
    TESTER.refuses(program.formatted("log($event)"), InputReason.INSTANCE_LEAVES_ITS_TYPE);
  }
}
