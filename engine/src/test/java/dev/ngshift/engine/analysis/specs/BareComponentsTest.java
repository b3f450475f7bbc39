package dev.ngshift.engine.analysis.specs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.ClassDeclaration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BareComponentsTest {
  private static final String FILES =
      """
      --- page.ts
      import { Component } from '@angular/core';
      @Component({ selector: 'app-page', template: '', standalone: false })
      export class Page {}
      --- page.module.ts
      import { NgModule } from '@angular/core';
      import { Page } from './page';
      @NgModule({ declarations: [Page] })
      export class PageModule {}
      --- routes.ts
      import { Component } from '@angular/core';
      import { Page } from './page';
      export const routes = [{ path: 'page', component: Page }];
      @Component({ selector: 'app-shell', template: '<a routerLink="page"></a><router-outlet />' })
      export class Shell {}
      --- page.spec.ts
      import { TestBed } from '@angular/core/testing';
      import { By } from '@angular/platform-browser';
      import { provideRouter } from '@angular/router';
      import { MockComponent } from 'ng-mocks';
      import { Sheets } from 'sheets';
      import { %s } from './%s';
      it('works', () => { %s; });
      """;

  private static void check(String files, boolean bare) {
    RecipeTester.of()
        .inspect(
            files,
            snapshot -> {
              ClassDeclaration page = snapshot.script("page.ts").orElseThrow().classes().get(0);
              assertThat(BareComponents.of(snapshot).placesOf(page).findAny().isPresent())
                  .isEqualTo(bare);
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      TestBed.createComponent(Page)                                                        → true
      TestBed.inject(Sheets).present(Page)                                                 → true
      new Page(); TestBed.createComponent(Page)                                            → true
      TestBed.configureTestingModule({ declarations: [Page] }).createComponent(Page)       → false
      TestBed.configureTestingModule({ declarations: [MockComponent(Page)] })              → false
      expect(TestBed.inject(Sheets).present).toHaveBeenCalledWith(Page, By.directive(Page)) → false
      """)
  void aComponentIsBareUnlessSomethingIsKnownToDeclareIt(String code, boolean bare) {
    check(FILES.formatted("Page", "page", code), bare);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      TestBed.createComponent(Shell).nativeElement.querySelector('a').click() → true
      TestBed.createComponent(Shell).detectChanges()                          → false
      """)
  void aLinkNavigatesToo(String code, boolean bare) {
    check(
        FILES.formatted(
            "Shell, routes",
            "routes",
            "TestBed.configureTestingModule({ providers: [provideRouter(routes)] }); " + code),
        bare);
  }
}
