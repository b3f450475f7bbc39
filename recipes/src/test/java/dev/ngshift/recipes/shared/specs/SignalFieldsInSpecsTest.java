package dev.ngshift.recipes.shared.specs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.recipes.inputs.SignalInputs;
import dev.ngshift.recipes.outputs.SignalOutputs;
import org.junit.jupiter.api.Test;

class SignalFieldsInSpecsTest {
  private static final RecipeTester RECIPES =
      RecipeTester.of(new SignalInputs(), new SignalOutputs());
  private static final String FILES =
      """
      --- card.ts
      import { Component, EventEmitter, Input, Output } from '@angular/core';
      @Component({ selector: 'app-card', template: '' })
      export class Card {
        @Input() title = '';
        @Input() size = 1;
        @Output() closed = new EventEmitter<void>();
      }
      --- card.spec.ts
      import { TestBed } from '@angular/core/testing';
      import { Card } from './card';
      it('has no title', () => {
        const card = new Card();
        %s;
      });
      """;

  @Test
  void aSpecThatBuildsTheDirectiveGetsOneInjectionContext() {
    assertThat(
            RECIPES
                .run(FILES.formatted("expect(card.title).toBe('')"))
                .hasReasons()
                .text("card.spec.ts"))
        .contains("const card = TestBed.runInInjectionContext(() => new Card());", "card.title()");
  }

  @Test
  void anInputThatSuchASpecAssignsStaysAField() {
    assertThat(RECIPES.run(FILES.formatted("card.title = 'a'")).text("card.ts"))
        .contains("@Input() title", "size = input(1)");
  }
}
