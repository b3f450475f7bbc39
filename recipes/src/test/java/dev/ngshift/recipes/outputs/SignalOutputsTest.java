package dev.ngshift.recipes.outputs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import java.util.List;
import org.junit.jupiter.api.Test;

class SignalOutputsTest {
  private static final RecipeTester RECIPE = RecipeTester.of(new SignalOutputs());
  private static final String PICKED = "@Output() picked = new EventEmitter<string>();\n";

  private static String picker(String members) {
    return "import { Component, EventEmitter, Output } from '@angular/core';\nimport { Subject, map } from 'rxjs';\n@Component({ selector: 'x-picker', template: '' })\nexport class Picker {\n"
        + members.indent(2)
        + "}\n";
  }

  private static String page(String parameter) {
    return "@Component({ imports: [Picker], template: '<x-picker (picked)=\"take($event)\" />' })\nclass Page { take("
        + parameter
        + ") {} }\n";
  }

  private static String safe(String source) {
    return RECIPE.run(source).hasReasons().text();
  }

  @Test
  void aMissingValueWidensTheTypeOnlyIfEveryListenerAllowsIt() {
    String source = picker(PICKED + "clear() { this.picked.emit(); }");
    assertThat(safe(source + page("day?: string")))
        .contains("output<string | undefined>()", "emit(undefined)");
    assertThat(safe(source + page("day: string"))).contains("output<string>()", "emit(undefined!)");
  }

  @Test
  void anEmitThatIsCheckedOnASpyGetsItsArgument() {
    assertThat(
            RECIPE
                .run(
                    "--- app.ts\n"
                        + picker(PICKED)
                        + "--- app.spec.ts\nimport { Picker } from './app';\nit('', (picker: Picker) => { const seen = spy(picker.picked); verify(seen.emit()).never(); });\n")
                .text("app.spec.ts"))
        .containsPattern("seen.emit\\(undefined!?\\)");
  }

  @Test
  void onlyAValueThatMayBeUndefinedIsAsserted() {
    assertThat(
            safe(
                picker(
                        PICKED
                            + "pick(sure: string, maybe?: string, box?: { day: string }) { this.picked.emit(sure); this.picked.emit(maybe); this.picked.next(box?.day); }")
                    + page("day: string")))
        .contains("emit(sure);", "emit(maybe!);", "emit(box?.day!);");
  }

  @Test
  void anUntypedEmitterIsVoidOnlyIfNobodyLooksAtItsValue() {
    String source =
        picker("@Output() picked = new EventEmitter();\npick() { this.picked.emit(); }");
    assertThat(safe(source)).contains("picked = output();", "emit()");
    assertThat(safe(source + page("day: string"))).contains("output<any>()", "emit(undefined)");
  }

  @Test
  void aStreamThatOnlyTemplatesListenToIsWrapped() {
    String source =
        "private source = new Subject<string>();\n@Output('pick') picked = this.source.pipe(map(String));\n";
    assertThat(safe(picker(source)))
        .contains(
            "readonly picked = outputFromObservable(this.source.pipe(map(String)), { alias: 'pick' });");
    RECIPE.refuses(picker(source + "copy = this.picked;"), OutputReason.OUTPUT_IS_NO_PLAIN_EMITTER);
  }

  @Test
  void plainSubscribersAndSpiesOnEmitGoOnWorking() {
    assertThat(
            safe(
                picker(PICKED + "ngOnDestroy() {\n  console.log();\n  this.picked.complete();\n}")
                    + "--- app.spec.ts\nimport { Picker } from './app';\nlet picker: Picker;\nspyOn(picker.picked, 'emit');\npicker.picked.subscribe((day) => day);\nexpect(picker.picked.emit);\n"))
        .contains("output<string>()")
        .doesNotContain("complete");
  }

  @Test
  void pipingNeedsReview() {
    String source =
        picker(PICKED + "days = this.picked.pipe(map(String));\nall = this.picked.asObservable();");
    RECIPE.refuses(source, OutputReason.OUTPUT_STREAM_COMPLETES);
    assertThat(RECIPE.includingReview().run(source).text())
        .contains(
            "outputToObservable(this.picked).pipe(", "all = outputToObservable(this.picked);");
  }

  @Test
  void outputsThatAreMergedAreStreamsToo() {
    String source =
        "import { merge } from 'rxjs';\n"
            + picker(PICKED)
            + "const any = (all: Picker[]) => merge(...all.map((picker) => picker.picked));\n";
    assertThat(
            RECIPE
                .includingReview()
                .run(source)
                .hasReasons(OutputReason.OUTPUT_STREAM_COMPLETES)
                .text())
        .contains("(picker) => outputToObservable(picker.picked)));");
  }

  @Test
  void aLateEmitMattersWhereItThrowsOrHasASubscriber() {
    String late = PICKED + "pick() { setTimeout(() => this.picked.emit('a')); }\n";
    assertThat(safe(picker(late))).contains("output<string>()");
    RECIPE.angular("18.2.0").refuses(picker(late), OutputReason.EMITS_AFTER_DESTRUCTION);
    RECIPE.refuses(
        picker(late + "watch() { this.picked.subscribe(() => {}); }"),
        OutputReason.EMITS_AFTER_DESTRUCTION);
  }

  @Test
  void aListenerMustTakeWhatIsEmitted() {
    String watch = PICKED + "ngOnInit() { this.picked.subscribe((day: %s) => day); }";
    RECIPE.refuses(picker(watch.formatted("number")), OutputReason.LISTENER_HAS_OTHER_TYPE);
    for (String type : List.of("string", "string | null", "any")) {
      assertThat(safe(picker(watch.formatted(type)))).contains("output<string>()");
    }
  }

  @Test
  void aSpecExpectsTheArgumentThatTheCallsGain() {
    assertThat(
            RECIPE
                .run(
                    picker(
                            "@Output() picked = new EventEmitter<any>();\npick() { this.picked.emit(); this.picked.emit(1); }")
                        + "--- app.spec.ts\nimport { Picker } from './app';\nlet picker: Picker;\nexpect(picker.picked.emit).toHaveBeenCalledWith();\n")
                .hasReasons()
                .text("app.spec.ts"))
        .contains("toHaveBeenCalledWith(undefined);");
  }

  @Test
  void whatOutputLacksKeepsTheEmitter() {
    RECIPE.refuses(
        picker("@Output() picked = new EventEmitter<string>(true);"),
        OutputReason.EMITTER_IS_ASYNCHRONOUS);
    for (String use :
        List.of(
            "this.picked.observed",
            "this.picked.emit(...source)",
            "this.picked.complete()",
            "source.subscribe(this.picked)",
            "this.picked = source")) {
      RECIPE.refuses(
          picker(PICKED + "use(source: any) { " + use + "; }"),
          OutputReason.EMITTER_USED_AS_SUBJECT);
    }
  }
}
