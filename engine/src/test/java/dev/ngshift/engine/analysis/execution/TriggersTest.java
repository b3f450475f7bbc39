package dev.ngshift.engine.analysis.execution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.Declaration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class TriggersTest {
  private static final String HEAD =
      """
      import { Component, HostListener, Input, NgZone, ViewChild, computed, effect, untracked } from '@angular/core';
      import { Subject, timer } from 'rxjs';
      import { Chart } from 'charts';
      declare const Later: any;
      """;

  /** What a question finds for the one use of {@code size} in a component's members. */
  private static <T> T ask(String template, String members, Function<Asked, T> question) {
    List<T> answer = new ArrayList<>();
    RecipeTester.of()
        .inspect(
            HEAD
                + "@Component({ selector: 'x-box', template: `%s` })\nexport class Box {\n  size = 0;\n%s\n}\n"
                    .formatted(template, members),
            snapshot -> {
              Declaration size =
                  snapshot
                      .script("app.ts")
                      .orElseThrow()
                      .classes()
                      .get(0)
                      .member("size")
                      .orElseThrow();
              answer.add(
                  question.apply(
                      new Asked(Triggers.of(snapshot), MemberUses.of(snapshot).of(size).get(0))));
            });
    return answer.get(0);
  }

  private record Asked(Triggers triggers, MemberUse use) {}

  private static List<Cause> causes(String template, String members) {
    return ask(
        template, members, it -> it.triggers().of(it.use()).stream().map(Trigger::cause).toList());
  }

  private static List<Cause> causes(String members) {
    return causes("", members);
  }

  private static List<Cause> causesInHook(String statements) {
    return causes("ngOnInit() { " + statements + " }");
  }

  @Test
  void angularStartsHooksSettersAndListeners() {
    assertThat(causes("constructor() { this.size = 1; }")).containsExactly(Cause.CONSTRUCTION);
    assertThat(causesInHook("this.size = 1;")).containsExactly(Cause.HOOK);
    assertThat(causes("@Input() set a(v: number) { this.size = v; }")).containsExactly(Cause.INPUT);
    assertThat(causes("@ViewChild('a') set a(v: number) { this.size = v; }"))
        .containsExactly(Cause.QUERY);
    assertThat(causes("@HostListener('click') a() { this.size = 1; }"))
        .containsExactly(Cause.LISTENER);
    assertThat(causes("writeValue(v: number) { this.size = v; }")).containsExactly(Cause.CONTRACT);
    assertThat(causes("<a (click)=\"a()\">{{ a() }}</a>", "a() { this.size = 1; }"))
        .containsExactlyInAnyOrder(Cause.LISTENER, Cause.RENDER);
    assertThat(causes("<a [(v)]=\"size\"></a>", "")).containsExactly(Cause.LISTENER);
  }

  @Test
  void aCallbackThatRunsLaterBeginsATurnOfItsOwn() {
    assertThat(causesInHook("setTimeout(() => this.size++);")).containsExactly(Cause.TIMER);
    assertThat(causesInHook("fetch('').then(() => this.size++);")).containsExactly(Cause.PROMISE);
    assertThat(causesInHook("window.onresize = () => this.size++;"))
        .containsExactly(Cause.NATIVE_LISTENER);
    assertThat(causesInHook("[1].forEach(() => this.size++);")).containsExactly(Cause.HOOK);
    assertThat(causesInHook("timer(1).forEach(() => this.size++);"))
        .contains(Cause.LIBRARY_CALLBACK);
    assertThat(causesInHook("timer(1).subscribe(() => this.size++);")).contains(Cause.EMISSION);
    assertThat(causesInHook("new Chart({ on: { zoom: () => this.size++ } });"))
        .containsExactly(Cause.LIBRARY_CALLBACK, Cause.HOOK);
  }

  @Test
  void whatFollowsAnAwaitHasLeftItsCaller() {
    assertThat(causes("async ngOnInit() { this.size = await Later; }"))
        .containsExactly(Cause.AWAIT);
    assertThat(causes("async ngOnInit() { if (Later) await Later; this.size = 1; }"))
        .containsExactly(Cause.AWAIT, Cause.HOOK);
  }

  @Test
  void aFunctionIsFollowedThroughFieldsAndParameters() {
    assertThat(
            causes(
                """
                private grow() { this.size++; }
                private bound = this.grow.bind(this);
                ngOnInit() { window.addEventListener('a', this.bound); }
                ngOnDestroy() { window.removeEventListener('a', this.bound); }
                """))
        .containsExactly(Cause.NATIVE_LISTENER);
    assertThat(
            causes(
                "ngOnInit() { this.soon(() => this.size++); } private soon(f: () => void) { setTimeout(f); }"))
        .containsExactly(Cause.TIMER);
  }

  @Test
  void aFunctionIsFollowedIntoTheInputThatItIsBoundTo() {
    assertThat(
            causes(
                "<x-box [done]=\"grow.bind(this)\" />",
                "@Input() done!: () => void; grow() { this.size++; } ngOnInit() { setTimeout(this.done); }"))
        .containsExactly(Cause.TIMER);
  }

  @Test
  void aMethodThatCallsItsParameterAtOnceDoesNotMixItsCallers() {
    assertThat(
            causes(
                """
                ngOnInit() { this.twice(() => this.size++); setTimeout(() => this.twice(() => {})); }
                private twice(f: () => void) { f(); f(); }
                """))
        .containsExactly(Cause.HOOK);
  }

  @Test
  void whatCannotBeFollowedIsUnknown() {
    assertThat(causes("<a (click)=\"a()\"></a>", "@Later(200) a() { this.size = 1; }"))
        .containsExactly(Cause.UNKNOWN, Cause.LISTENER);
    assertThat(causes("items = [{ run: () => this.size++ }];")).contains(Cause.UNKNOWN);
    assertThat(causes("<a [pick]=\"a\"></a>", "a = () => this.size++;")).contains(Cause.UNKNOWN);
    assertThat(causes("a() { this.size++; } b(key: 'a') { this[key](); }")).contains(Cause.UNKNOWN);
    assertThat(causes("private a() { this.size++; }")).isEmpty();
  }

  @Test
  void aTriggerHasItsPathAndItsOutermostCallback() {
    Trigger trigger =
        ask(
            "",
            "ngOnInit() { setTimeout(() => this.a()); } private a() { this.size++; }",
            it -> it.triggers().of(it.use()).get(0));
    assertThat(trigger.path())
        .map(step -> step.site().text())
        .containsExactly("this.a", "this.size");
    assertThat(trigger.callback().orElseThrow().text()).isEqualTo("() => this.a()");
    assertThat(trigger.onOneInstance()).isTrue();
  }

  @Test
  void aHookOfAnotherInstanceIsToldApart() {
    List<Trigger> triggers =
        ask(
            "",
            "other!: Box; ngOnInit() { this.a(); this.other.a(); } private a() { this.size++; }",
            it -> it.triggers().of(it.use()));
    assertThat(triggers).map(Trigger::onOneInstance).containsExactly(true, false);
    assertThat(triggers).map(Trigger::hook).containsOnly("ngOnInit");
  }

  @Test
  void trackingGoesThroughAnEmissionAndEndsAtUntracked() {
    Function<Asked, Boolean> tracked = it -> it.triggers().isTracked(it.use());
    assertThat(ask("", "a = computed(() => this.size);", tracked)).isTrue();
    assertThat(ask("", "a = computed(() => untracked(() => this.size));", tracked)).isFalse();
    assertThat(
            ask(
                "",
                "s = new Subject<void>(); a = effect(() => this.s.next()); b = this.s.subscribe(() => this.size);",
                tracked))
        .isTrue();
  }
}
