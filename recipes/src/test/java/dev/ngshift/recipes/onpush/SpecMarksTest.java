package dev.ngshift.recipes.onpush;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpecMarksTest {
  private static final String MARK =
      "fixture.componentRef.injector.get(ChangeDetectorRef).markForCheck();";

  private static Outcome run(String test) {
    return RecipeTester.of(new OnPush())
        .run(
            """
            import { Component, Injectable, Input, inject } from '@angular/core';
            @Injectable({ providedIn: 'root' })
            export class Rights {
              allow() { return true; }
            }
            @Component({ selector: 'x-card', template: '<a (click)="add()">{{ n }} {{ row.name }} {{ rights.allow() }}</a>' })
            export class Card {
              @Input() row = { name: '' };
              rights = inject(Rights);
              n = 0;
              add() { this.n++; }
            }
            --- app.spec.ts
            import { ComponentFixture, TestBed } from '@angular/core/testing';
            import { Card, Rights } from './app';
            describe('Card', () => {
              let fixture: ComponentFixture<Card>;
              let card: Card;
              beforeEach(() => {
                fixture = TestBed.createComponent(Card);
                card = fixture.componentInstance;
                fixture.detectChanges();
              });
              it('shows', () => {
                %s
              });
            });
            """
                .formatted(test))
        .hasReasons();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "card.n = 1;",
        "card.add(); card.n = 2;",
        "card.row.name = 'a';",
        "spyOn(TestBed.inject(Rights), 'allow').and.returnValue(false);"
      })
  void aChangeBetweenTwoChecksMarksTheView(String steps) {
    assertThat(run(steps + "\n    fixture.detectChanges();").text("app.spec.ts"))
        .containsOnlyOnce(MARK)
        .containsIgnoringWhitespaces(steps + MARK + "fixture.detectChanges();");
  }

  @Test
  void aChangeThatNoCheckFollowsIsLeftAlone() {
    assertThat(run("card.n = 1;").changed()).containsOnlyKeys("app.ts");
  }
}
