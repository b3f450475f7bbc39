package dev.ngshift.recipes.shared.specs;

import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.recipes.destroy.TakeUntilDestroyed;
import dev.ngshift.recipes.inject.Inject;
import dev.ngshift.recipes.outputs.SignalOutputs;
import dev.ngshift.recipes.subject.SubjectToSignal;
import org.junit.jupiter.api.Test;

class SpiedClassesTest {
  private static String spied(String members) {
    return """
        --- clock.ts
        import { Directive, ElementRef, EventEmitter, Input, Output, ViewChild } from '@angular/core';
        import { BehaviorSubject, Subject, interval, takeUntil } from 'rxjs';
        @Directive()
        export class Clock { %s }
        @Directive()
        export class Alarm extends Clock {}
        --- clock.spec.ts
        import { TestBed } from '@angular/core/testing';
        import { spy } from 'ts-mockito';
        import { Alarm } from './clock';
        spy(TestBed.inject(Alarm));
        """
        .formatted(members);
  }

  private static void waitsOnlyForTheSpy(Recipe recipe, String members) {
    RecipeTester.of(recipe).refuses(spied(members), CommonReason.SPY_REPLACES_FIELD);
    RecipeTester.of(recipe)
        .run(spied(members).replace("spy(TestBed.inject(Alarm))", "spy(console)"))
        .hasReasons();
  }

  @Test
  void injectedFields() {
    waitsOnlyForTheSpy(new Inject(), "constructor(private host: ElementRef) {}");
  }

  @Test
  void aMockMattersOnlyForTheFieldsThatItStubs() {
    String code =
        spied("constructor(public host: ElementRef) {} zone = '';")
            .replace("{ spy }", "{ mock, when }")
            .replace("spy(TestBed.inject(Alarm))", "const alarm = mock(Alarm);\nwhen(alarm.host)");
    RecipeTester.of(new Inject()).refuses(code, CommonReason.SPY_REPLACES_FIELD);
    RecipeTester.of(new Inject()).run(code.replace("alarm.host", "alarm.zone")).hasReasons();
  }

  @Test
  void outputs() {
    waitsOnlyForTheSpy(new SignalOutputs(), "@Output() rang = new EventEmitter<void>();");
  }

  @Test
  void destroyRefs() {
    waitsOnlyForTheSpy(
        new TakeUntilDestroyed(),
        """
        private stop = new Subject<void>();
        ngOnInit() { interval(1).pipe(takeUntil(this.stop)).subscribe(); }
        ngOnDestroy() { this.stop.next(); }
        """);
  }

  @Test
  void signals() {
    waitsOnlyForTheSpy(
        new SubjectToSignal(),
        "private hour = new BehaviorSubject(0); tick() { this.hour.next(this.hour.value + 1); }");
  }
}
