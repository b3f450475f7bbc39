package dev.ngshift.engine.analysis.uses;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.testing.RecipeTester;
import java.util.List;
import org.junit.jupiter.api.Test;

class MemberUsesTest {
  private static final String DIAL =
      """
      --- dial.ts
      import { Component } from '@angular/core';
      @Component({ selector: 'x-dial', host: { '[title]': 'level' }, template: '{{ level }} <i *ngFor="let level of all">{{ level }} {{ this.level }}</i>' })
      export class Dial { level = 0; }
      """;

  /**
   * Each use outside the class's own file: its text, with ? if it is not certain and = if it
   * writes.
   */
  private static void assertUses(String files, String... expected) {
    RecipeTester.of()
        .expectingFaults()
        .inspect(
            DIAL + files,
            snapshot -> {
              List<MemberUse> uses =
                  MemberUses.of(snapshot)
                      .of(
                          snapshot
                              .script("dial.ts")
                              .orElseThrow()
                              .classes()
                              .get(0)
                              .member("level")
                              .orElseThrow());
              assertThat(uses)
                  .filteredOn(use -> use.file().path().equals("dial.ts"))
                  .extracting(Located::text)
                  .containsExactlyInAnyOrder("level", "level", "this.level");
              assertThat(uses)
                  .filteredOn(use -> !use.file().path().equals("dial.ts"))
                  .extracting(
                      use -> use.text() + (use.certain() ? "" : "?") + (use.isWrite() ? "=" : ""))
                  .containsExactly(expected);
            });
  }

  @Test
  void usesAreFoundByTypeAndLookAlikesAreNot() {
    assertUses(
        """
        --- a.ts
        import { inject, QueryList } from '@angular/core';
        import { TestBed } from '@angular/core/testing';
        import { Dial } from './dial';
        class Lake { level = 1; }
        class Holder<T> { held!: T; }
        class Panel extends Holder<Dial> {
          dials!: QueryList<Dial>;
          run(lake: Lake, event: Event) {
            this.held.level++;
            this.dials.forEach((dial) => dial['level']);
            const { level } = inject(Dial);
            (TestBed.createComponent(Dial).componentInstance as any).level = lake.level + event.target.level;
          }
        }
        """,
        "this.held.level=",
        "dial['level']",
        "level",
        "(TestBed.createComponent(Dial).componentInstance as any).level=");
  }

  @Test
  void aTemplateReferenceReachesTheComponentsMembers() {
    assertUses(
        """
        --- a.ts
        import { Component } from '@angular/core';
        import { Dial } from './dial';
        @Component({ imports: [Dial], template: '<x-dial #d (click)="d.level = box.level" /><input #box>' })
        class Panel {}
        """,
        "d.level=");
  }

  @Test
  void anUntypedAccessCountsOnlyWhereAnInstanceCanGet() {
    String untyped = "--- far.ts\nexport function read(it: any) { return it.level; }\n";
    assertUses(untyped);
    assertUses(
        untyped + "--- a.ts\nimport { Dial } from './dial';\ndialogs.open(Dial);\n", "it.level?");
  }

  @Test
  void aFileThatNeverNamesTheClassCanStillGetAnInstance() {
    String far = "--- far.spec.ts\nimport { make } from './make.spec';\nmake().level;\n";
    assertUses(
        far
            + "--- make.spec.ts\nimport { Dial } from './dial';\nexport const make = (): Dial => build();\n",
        "make().level");
    assertUses(
        "--- far.spec.ts\nfixture.debugElement.query(By.css('x-dial')).componentInstance.level = 1;\n",
        "fixture.debugElement.query(By.css('x-dial')).componentInstance.level?=");
  }

  @Test
  void aSpecsUntypedVariableHoldsWhatItIsGiven() {
    String spec =
        """
      --- a.spec.ts
      import { ComponentFixture, TestBed } from '@angular/core/testing';
      import { Dial } from './dial';
      class Lake { level = 1; }
      let fixture: ComponentFixture<any>;
      let shown: any;
      %s
      """;
    String dial = "fixture = TestBed.createComponent(Dial);";
    String lake = "fixture = TestBed.createComponent(Lake);";
    String read = "fixture.componentInstance.level";
    assertUses(
        spec.formatted(
            "beforeEach(() => { "
                + dial
                + " shown = fixture.debugElement.componentInstance; }); it('', () => shown.level);"),
        "shown.level");
    assertUses(
        spec.formatted(
            "it('', () => { " + dial + read + " = 1; }); it('', () => { " + lake + read + "; });"),
        read + "=");
    assertUses(
        spec.formatted(
            "beforeEach(() => { "
                + dial
                + " }); it('', () => { if (wet) { "
                + lake
                + " } "
                + read
                + "; });"),
        read + "?");
    assertUses(
        spec.formatted(
            "function flood() { "
                + lake
                + " } it('', () => { "
                + dial
                + " flood(); "
                + read
                + "; });"),
        read + "?");
    assertUses(
        spec.formatted("it('', () => { " + dial + " fixture = other(); " + read + "; });"),
        read + "?");
  }

  @Test
  void spiesAndFilesThatDoNotParseMayUseIt() {
    assertUses(
        "--- a.ts\nimport { Dial } from './dial';\nspyOn(new Dial(), 'level');\nlog('level');\n--- b.ts\nlevel ((\n",
        "'level'?=",
        "level?=");
  }
}
