package dev.ngshift.recipes.controlflow;

import static dev.ngshift.recipes.controlflow.Fixture.STRICT;

import dev.ngshift.engine.recipe.CommonReason;
import org.junit.jupiter.api.Test;

class ProjectionTest {
  private static final Fixture CARD =
      STRICT.beside(
          "@Component({ standalone: true, selector: 'x-card', template: '<ng-content select=\"h1, [top]\" /><ng-content />' }) class Card {}",
          "Card");

  private static String inCard(String content) {
    return "<x-card>" + content + "</x-card>";
  }

  @Test
  void anOnlyElementChoosesTheSameSlot() {
    CARD.converts(inCard("<p top *ngIf=\"a\"></p>"), inCard("@if (a) { <p top></p> }"));
  }

  @Test
  void whatAContainerHidFromTheSlotsStaysHidden() {
    CARD.converts(
        inCard("<ng-container *ngIf=\"a\"><h1></h1></ng-container>"),
        inCard("<ng-container> @if (a) { <h1></h1> } </ng-container>"));
    CARD.converts(
        inCard("<ng-container *ngIf=\"a\"><p></p></ng-container>"), inCard("@if (a) { <p></p> }"));
  }

  @Test
  void anElseBranchFollowsItsCondition() {
    CARD.gives(
        inCard("<p top *ngIf=\"a; else e\"></p><ng-template #e><p></p></ng-template>"),
        "<ng-container ngProjectAs=\"[top]\"> @if (a)");
  }

  @Test
  void theRootOfABlockGoesOnChoosingItsSlot() {
    CARD.gives(
        inCard("@if (a) {<h1 *ngFor=\"let x of xs\"></h1>}"),
        "@if (a) {<ng-container ngProjectAs=\"h1\"> @for");
  }

  @Test
  void casesChooseTheirSlotsOnlyFromAngular18() {
    String template = "<x-card [ngSwitch]=\"1\"><h1 *ngSwitchCase=\"1\"></h1></x-card>";
    CARD.gives(template, "@switch (1)");
    CARD.angular("17.1.0").gives(template, "@if (1 === 1) { <h1></h1> }");
  }

  @Test
  void unknownSlotsBlockOnlyWhatCouldChangeItsSlot() {
    Fixture unknown = STRICT.beside("import { Kit } from 'kit';", "Kit");
    unknown.gives(inCard("<h1 *ngIf=\"a\"></h1>"), "<x-card>@if (a)");
    unknown.gives(
        inCard("<ng-container *ngIf=\"a\"><h1></h1></ng-container>"), "<ng-container> @if (a)");
    unknown.refuses(
        inCard("<h1 *ngIf=\"a; else e\"></h1><ng-template #e>b</ng-template>"),
        CommonReason.LIBRARY_NOT_INSTALLED);
  }
}
