package dev.ngshift.recipes.outputs;

import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.api.Test;

class ListenerTrafficTest {
  private static Outcome run(String body, String opening) {
    return RecipeTester.of(new SignalOutputs())
        .run(
            """
            import { Component, EventEmitter, Output, ViewContainerRef, inject } from '@angular/core';
            @Component({ selector: 'x-menu', template: '<a (click)="pick()">Pick</a>' })
            export class Menu {
              @Output() done = new EventEmitter<void>();
              @Output() picked = new EventEmitter<number>();
              pick() { %s }
            }
            @Component({ selector: 'x-page', template: '' })
            export class Page {
              private slot = inject(ViewContainerRef);
              last = 0;
              ngOnInit() {
                const menu = this.slot.createComponent(Menu);
                %s
              }
            }
            """
                .formatted(body, opening));
  }

  @Test
  void anEmitAfterOneWhoseListenerDestroysTheOwnerNeedsALook() {
    String opening =
        "menu.instance.done.subscribe(() => this.slot.clear()); menu.instance.picked.subscribe((n) => { this.last = n; });";
    run("this.done.emit(); this.picked.emit(1);", opening)
        .hasReasons(OutputReason.EMITS_AFTER_DESTRUCTION);
    run("this.picked.emit(1); this.done.emit();", opening).hasReasons();
  }

  @Test
  void aListenerThatLeavesMattersOnlyIfAnotherFollows() {
    String once = "const once = menu.instance.picked.subscribe(() => once.unsubscribe());";
    run("this.picked.emit(1);", once).hasReasons();
    run("this.picked.emit(1);", once + "menu.instance.picked.subscribe((n) => { this.last = n; });")
        .hasReasons(OutputReason.LISTENERS_CHANGE_DURING_EMIT);
  }

  @Test
  void aListenerThatAddsAnotherNeedsALook() {
    run(
            "this.picked.emit(1);",
            "menu.instance.picked.subscribe(() => { menu.instance.picked.subscribe((n) => { this.last = n; }); });")
        .hasReasons(OutputReason.LISTENERS_CHANGE_DURING_EMIT);
  }
}
