package dev.ngshift.recipes.controlflow;

import java.util.List;
import org.junit.jupiter.api.Test;

class WarningListenersTest {
  private static final String LOOP = "<p *ngFor=\"let x of xs\"></p>";
  private static final String COUNTING =
      "const spy = sinon.stub(console, 'warn'); render(App); expect(spy).to.have.been.calledOnce;";
  private static final Fixture APP =
      Fixture.STRICT.metadata("selector: 'x-app', imports: [CommonModule]");

  private static Fixture spec(String code) {
    return APP.with(
        it -> it.withFiles("--- app.spec.ts\nimport { App } from './app';\n" + code + "\n"));
  }

  @Test
  void aSpecThatCountsWarningsMakesALoopAReviewFix() {
    for (String code :
        List.of(
            COUNTING,
            "spyOn(console, 'warn'); render(App); expect(console.warn).not.toHaveBeenCalled();",
            "let spy; beforeEach(() => { spy = jest.spyOn(window.console, 'warn').mockImplementation(); }); render(App); expect(spy.mock.calls).toEqual([]);",
            "console.warn = (text) => { throw new Error(text); }; render(App);",
            "@Component({ imports: [App], template: '<x-app />' }) class Host {} import { Component } from '@angular/core';"
                + COUNTING.replace("App", "Host"))) {
      spec(code).refuses(LOOP, FlowReason.SPEC_HEARS_LOOP_WARNINGS);
    }
  }

  @Test
  void oneThatSilencesThemOrLooksForItsOwnDoesNot() {
    for (String code :
        List.of(
            "spyOn(console, 'warn'); render(App);",
            "const spy = jest.spyOn(console, 'warn'); render(App); expect(spy).toHaveBeenCalledWith('late'); spy.mockRestore();",
            COUNTING.replace("render(App)", "render(Other); MockComponent(App)"))) {
      spec(code).gives(LOOP, "@for");
    }
  }

  @Test
  void aSetUpThatFailsOnWarningsCountsForEveryComponentWithASpec() {
    String setUp =
        "--- setup.ts\nimport failOnConsole from 'jest-fail-on-console';\nfailOnConsole(%s);\n";
    spec("render(App);")
        .with(it -> it.withFiles(setUp.formatted("")))
        .refuses(LOOP, FlowReason.SPEC_HEARS_LOOP_WARNINGS);
    spec("render(App);")
        .with(it -> it.withFiles(setUp.formatted("{ shouldFailOnWarn: false }")))
        .gives(LOOP, "@for");
    APP.with(it -> it.withFiles(setUp.formatted(""))).gives(LOOP, "@for");
  }

  @Test
  void keysThatAreSureToDifferGiveNoWarningAndNorDoesAngular17() {
    spec(COUNTING)
        .members("key(i: number) { return i; }")
        .gives("<p *ngFor=\"let x of xs; trackBy: key\"></p>", "@for");
    spec(COUNTING).gives("<p *ngFor=\"let x of [1, 2]\"></p>", "@for");
    spec(COUNTING)
        .refuses("<p *ngFor=\"let x of [1, 1]\"></p>", FlowReason.SPEC_HEARS_LOOP_WARNINGS);
    spec(COUNTING).angular("17.3.12").gives(LOOP, "@for");
  }
}
