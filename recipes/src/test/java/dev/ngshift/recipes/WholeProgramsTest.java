package dev.ngshift.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.recipes.controlflow.ControlFlow;
import dev.ngshift.recipes.guards.FunctionalGuards;
import dev.ngshift.recipes.inject.Inject;
import dev.ngshift.recipes.inputs.SignalInputs;
import org.junit.jupiter.api.Test;

/** A fix has to suit every file and every tsconfig of the workspace. */
class WholeProgramsTest {
  private static final String DIAL =
      """
      --- dial.ts
      import { Directive, ElementRef, Input } from '@angular/core';
      @Directive({ selector: '[dial]' })
      export class Dial {
        @Input() angle = 0;
        constructor(readonly host: ElementRef) {}
      }
      """;

  @Test
  void anUnresolvedImportBlocksWhatItMayUse() {
    RecipeTester.of(new Inject(), new SignalInputs())
        .run(
            DIAL
                + """
                --- use.ts
                import { Dial } from '~/controls';
                export const angle = new Dial(null!).angle;
                """)
        .isUnchanged()
        .hasReasons(CommonReason.UNRESOLVED_REFERENCE, CommonReason.UNREAD_FILE);
  }

  @Test
  void aReadInJsxIsNotEdited() {
    RecipeTester.of(new SignalInputs())
        .refuses(
            DIAL
                + """
                --- view.tsx
                import { Dial } from './dial';
                export const view = (dial: Dial) => <p>{dial.angle}</p>;
                """,
            CommonReason.READ_ONLY_FILE);
  }

  @Test
  void anImportOfATypeSaysSoWhereImportsAreKeptAsWritten() {
    assertThat(
            RecipeTester.of(new FunctionalGuards())
                .run(
                    """
                    --- tsconfig.json
                    {"compilerOptions": {"strict": true, "verbatimModuleSyntax": true}}
                    --- routes.ts
                    import { Injectable } from '@angular/core';
                    import type { CanMatch, Routes } from '@angular/router';
                    @Injectable({ providedIn: 'root' })
                    export class Open implements CanMatch {
                      canMatch() {
                        return true;
                      }
                    }
                    export const routes: Routes = [{ path: '', canMatch: [Open], children: [] }];
                    """)
                .text("routes.ts"))
        .containsPattern("import type \\{[^}]*CanMatchFn");
  }

  @Test
  void aTokenThatIsAugmentedThroughABarrelKeepsItsType() {
    assertThat(
            RecipeTester.of(new Inject())
                .run(
                    """
                    --- flags.ts
                    export abstract class Flags {}
                    --- index.ts
                    export { Flags } from './flags';
                    --- user.ts
                    import { Injectable } from '@angular/core';
                    import { Flags } from './index';
                    declare module './index' {
                      interface Flags { dark?: boolean }
                    }
                    @Injectable()
                    export class User {
                      constructor(readonly flags: Flags) {}
                    }
                    """)
                .text("user.ts"))
        .contains("inject(Flags) as Flags");
  }

  @Test
  void aLoopSuitsTheLaxerOfTwoPrograms() {
    assertThat(
            RecipeTester.of(new ControlFlow())
                .run(
                    """
                    --- angular.json
                    {"projects": {"kit": {"root": "", "architect": {
                      "build": {"options": {"tsConfig": "tsconfig.json"}},
                      "demo": {"options": {"tsConfig": "tsconfig.demo.json"}}}}}}
                    --- tsconfig.demo.json
                    {"files": ["demo.ts"], "angularCompilerOptions": {"fullTemplateTypeCheck": true}}
                    --- demo.ts
                    export * from './list';
                    --- list.ts
                    import { NgFor } from '@angular/common';
                    import { Component } from '@angular/core';
                    @Component({ selector: 'x-list', imports: [NgFor], template: '<b *ngFor="let url of urls">{{ url.host }}</b>' })
                    export class List { urls: Pick<URL, 'host'>[] = []; }
                    """)
                .text("list.ts"))
        .contains("@for (url of $any(urls);");
  }

  @Test
  void withoutStrictTemplatesAStreamBehindAnOptionalChainHasNoType() {
    assertThat(
            RecipeTester.of(new ControlFlow())
                .run(
                    """
                    --- tsconfig.json
                    {"angularCompilerOptions": {"fullTemplateTypeCheck": true}}
                    --- feed.ts
                    import { CommonModule } from '@angular/common';
                    import { Component } from '@angular/core';
                    class Source {
                      tags: Promise<string[]> = Promise.resolve([]);
                      top: Promise<{ title: string }> = Promise.resolve({ title: '' });
                    }
                    @Component({ selector: 'x-feed', imports: [CommonModule], template: `
                      <b *ngFor="let tag of source?.tags | async">{{ tag }}</b>
                      <p *ngIf="source?.top | async as top">{{ top.title }}</p>` })
                    export class Feed { source?: Source; }
                    """)
                .text("feed.ts"))
        .contains("of $any(source?.tags | async);", "@if ($any(source?.top | async); as top)");
  }
}
