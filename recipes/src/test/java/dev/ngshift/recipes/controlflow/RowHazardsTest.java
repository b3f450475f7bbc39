package dev.ngshift.recipes.controlflow;

import static dev.ngshift.recipes.controlflow.Fixture.STRICT;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowHazardsTest {
  private static final String KEYED = "<p *ngFor=\"let task of tasks; trackBy: key\"><input></p>";
  private static final String TASKS =
      "tasks: { id: number; state: string }[] = []; round = 0; close(task: { id: number; state: string }) { task.state = 'done'; this.round++; } ";
  private static final String BOARD =
      "import { Injectable } from '@angular/core'; @Injectable({ providedIn: 'root' }) export class Board { notes: string[] = []; active?: object; } ";

  private static Fixture withChild(String members) {
    return STRICT.beside(
        BOARD
            + "@Component({ selector: 'x-child', standalone: true, template: '' }) export class Child { board = inject(Board); "
            + members
            + " }",
        "Child");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "key(at: number, task: { id: number; state: string }) { return task.id + task.state; }",
        "key = (at: number, task: { id: number }) => task.id + this.round;",
        "key(at: number, task: { id: number }) { return task.id + '/' + at; }",
        "key() { return Math.random(); }"
      })
  void aKeyThatCanChangeNeedsReview(String key) {
    STRICT.members(TASKS + key).refuses(KEYED, FlowReason.KEY_CHANGES_IN_A_KEPT_ITEM);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tasks = [{ id: 1 }, { id: 2 }, { id: 1 }];",
        "tasks = [{ id: 1 }]; add() { this.tasks = [...this.tasks, { id: 0 }]; }",
        "tasks = [{ id: 1 }]; add() { this.tasks.push({ id: 0 }); }",
        "all = [{ id: 1 }]; get tasks() { return this.all.filter(Boolean); } add() { this.all = [this.all[0], ...this.all]; }"
      })
  void aKeyThatIsSeenToRepeatNeedsReview(String tasks) {
    STRICT
        .members(tasks + " key(at: number, task: { id: number }) { return task.id; }")
        .refuses(KEYED, FlowReason.ITEMS_REPEAT);
  }

  @Test
  void keysOfSeparateListsAndAPositionAsFallbackDoNotRepeat() {
    STRICT
        .members(
            "tasks = [{ id: 1 }, { id: 2 }]; reset() { this.tasks = [{ id: 1 }]; } key(at: number, task: { id: number }) { return task.id || at; }")
        .gives(KEYED, "track key($index, task)");
  }

  @Test
  void anItemThatIsTakenTwiceNeedsReview() {
    STRICT
        .members(
            "tasks = [{ id: 1 }]; add() { this.tasks = [...this.tasks.slice(-1), ...this.tasks]; }")
        .refuses("<p *ngFor=\"let task of tasks\"><input></p>", FlowReason.ITEMS_REPEAT);
  }

  @Test
  void aKeyThatNothingAssignsIsKept() {
    STRICT
        .members(TASKS + "key(at: number, task: { id: number }) { return task.id; }")
        .gives(KEYED, "track key($index, task)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "constructor() { this.board.notes.push('a'); }",
        "ngOnDestroy() { this.board.notes.pop(); }"
      })
  void aChildThatChangesTheListWithinTheCheckNeedsReview(String member) {
    withChild(member)
        .members("board = inject(Board);")
        .refuses(
            "<p *ngFor=\"let note of board.notes\"></p>@if (board) { <x-child /> }",
            FlowReason.LIST_CHANGES_AFTER_CHECK);
  }

  @Test
  void aChildThatChangesItLaterDoesNot() {
    withChild("ngOnInit() { setTimeout(() => this.board.notes.push('a')); }")
        .members("board = inject(Board);")
        .gives("<p *ngFor=\"let note of board.notes\"></p><x-child />", "track note)");
  }

  @Test
  void stateThatIsHandedFromOneViewToTheNextNeedsReview() {
    String leaves = "ngOnDestroy() { this.board.active = undefined; }";
    Fixture eager =
        withChild("constructor() { this.board.active = this; } " + leaves)
            .members("ids = [1]; mode = 1;");
    eager.refuses(
        "<x-child *ngFor=\"let id of ids\" />", FlowReason.VIEW_IS_BUILT_IN_ANOTHER_ORDER);
    eager.refuses(
        "<div [ngSwitch]=\"mode\"><x-child *ngSwitchCase=\"1\" /><x-child *ngSwitchCase=\"2\" /></div>",
        FlowReason.VIEW_IS_BUILT_IN_ANOTHER_ORDER);
    withChild("ngOnInit() { this.board.active = this; } " + leaves)
        .members("ids = [1];")
        .gives("<x-child *ngFor=\"let id of ids\" />", "track id)");
  }
}
