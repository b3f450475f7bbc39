package dev.ngshift.engine.analysis.specs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpecTest {
  private static final String FILES =
      """
      --- page.ts
      import { Component, NgModule } from '@angular/core';
      import { RouterModule } from '@angular/router';
      @Component({ selector: 'app-page', template: '', standalone: false })
      export class Page { box: unknown; measure() { return this.box; } }
      @NgModule({ declarations: [Page] })
      export class PageModule {}
      --- helpers.ts
      import { ComponentFixture } from '@angular/core/testing';
      export function settle(it: ComponentFixture<unknown>) { it.detectChanges(); }
      --- page.spec.ts
      import { ComponentFixture, TestBed, fakeAsync, tick } from '@angular/core/testing';
      import { render } from '@testing-library/angular';
      import { createComponentFactory } from '@ngneat/spectator';
      import { settle } from './helpers';
      import { Page } from './page';
      let fixture: ComponentFixture<Page>;
      declare const HERE: unknown, ready: boolean;
      describe('page', () => {
        beforeEach(() => { fixture = TestBed.createComponent(Page); });
        %s
      });
      """;

  private static void at(String code, BiConsumer<Spec, Node> check) {
    RecipeTester.of()
        .inspect(
            FILES.formatted(code),
            snapshot -> {
              Script script = snapshot.script("page.spec.ts").orElseThrow();
              check.accept(Specs.of(snapshot).spec(script), script.identifiers("HERE").get(1));
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      it('a', () => { fixture.detectChanges(); HERE; });                                   → false
      it('a', () => { HERE; }); beforeEach(() => settle(fixture));                         → false
      const look = () => HERE; it.only('a', () => { settle(fixture); look(); });           → false
      function go() { fixture.detectChanges(); } test.each([1])('a', () => { go(); HERE; }); → false
      it('a', () => { HERE; fixture.detectChanges(); });                                   → true
      it('a', () => { if (ready) { fixture.detectChanges(); } HERE; });                    → true
      function go() { fixture.detectChanges(); } it('a', () => { HERE; go(); });           → true
      const look = () => HERE; it('a', () => { settle(fixture); look(); }); it('b', look); → true
      describe('b', () => { beforeEach(() => settle(fixture)); }); it('a', () => { HERE; }); → true
      it('a', () => { settle(fixture); fixture = TestBed.createComponent(Page); HERE; });  → true
      """)
  void codeIsUncheckedUnlessACheckAlwaysComesBetweenTheCreationAndIt(String code, boolean is) {
    at(code, (spec, place) -> assertThat(spec.mayBeUnchecked(place)).isEqualTo(is));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      it('a', () => { settle(fixture); HERE; fixture.detectChanges(); });                 → true
      beforeEach(() => { settle(fixture); HERE; }); it('a', () => settle(fixture));       → true
      it('a', () => { for (const n of [1, 2]) { HERE; settle(fixture); } });              → true
      it('a', fakeAsync(() => { fixture.autoDetectChanges(); HERE; }));                   → true
      it('a', async () => { await render(Page); HERE; });                                 → true
      const make = createComponentFactory(Page); it('a', () => { const s = make(); HERE; s.detectChanges(); }); → true
      it('a', () => { HERE; fixture.detectChanges(); });                                  → false
      it('a', () => { fixture.detectChanges(); HERE; }); it('b', () => settle(fixture));  → false
      """)
  void aChangeIsLookedAtOnlyBetweenTwoChecks(String code, boolean is) {
    at(code, (spec, place) -> assertThat(spec.mayCheckAround(place)).isEqualTo(is));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      expect(fixture.nativeElement.querySelector('a').textContent.trim()).toBe('') → false
      fixture.nativeElement.querySelector('a').click()                             → true
      fixture.nativeElement.querySelector('a').togglePopover()                     → true
      settle(fixture)                                                              → true
      """)
  void aCallMayRaiseAnEventUnlessItIsKnownNotTo(String code, boolean is) {
    at("HERE; " + code, (spec, place) -> assertThat(spec.mayAct()).isEqualTo(is));
  }

  @Test
  void aCallThatMayMeanAMethodCountsAsReachingIt() {
    RecipeTester.of()
        .inspect(
            FILES.formatted(
                "it('a', () => { const loose: any = [fixture][0]['compo' + 'nentInstance']; loose.measure(); });"),
            snapshot -> {
              Declaration box =
                  snapshot
                      .script("page.ts")
                      .orElseThrow()
                      .classes()
                      .get(0)
                      .member("box")
                      .orElseThrow();
              assertThat(
                      Specs.of(snapshot)
                          .reachingUnchecked(MemberUses.of(snapshot).of(box).get(0))
                          .map(Node::text))
                  .contains("loose.measure");
            });
  }
}
