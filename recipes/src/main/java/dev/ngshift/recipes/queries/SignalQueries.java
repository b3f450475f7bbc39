package dev.ngshift.recipes.queries;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.shared.signals.FieldFamily;
import dev.ngshift.recipes.shared.signals.FieldReason;
import java.util.List;

/** Turns view and content queries into signal queries. */
public final class SignalQueries implements Recipe {
  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "signal-queries",
              "Turns @ViewChild and its kin into signal queries",
              """
      The query keeps its locator, `read` and `descendants`, and every read becomes a call. A `!` alone does not make it
      required: that takes a reference or a child which the template always renders. Otherwise the reads that need a value get `!`.

      A list becomes a plain array, so `first`, `last`, `get` and `toArray` are rewritten. Setters, queries that are
      assigned, and lists whose `changes` are used or that are handed on stay. A signal query answers earlier, so one
      that is tested or passed on before Angular has filled the field needs review.
      """)
          .needing(17, 2)
          .withReasons(FieldReason.after(QueryReason.values()))
          .withExamples(
              new Example(
                  """
          import { Component, ElementRef, QueryList, ViewChild, ViewChildren } from '@angular/core';

          @Component({
            selector: 'app-search',
            template: '<input #box /><a #hit (click)="restart()">Again</a>',
          })
          export class Search {
            @ViewChild('box') box!: ElementRef<HTMLInputElement>;
            @ViewChildren('hit') hits!: QueryList<ElementRef>;

            restart() {
              this.hits.first.nativeElement.blur();
              this.box.nativeElement.focus();
            }
          }
          """,
                  """
          import { Component, ElementRef, viewChild, viewChildren } from '@angular/core';

          @Component({
            selector: 'app-search',
            template: '<input #box /><a #hit (click)="restart()">Again</a>',
          })
          export class Search {
            readonly box = viewChild.required<ElementRef<HTMLInputElement>>('box');
            readonly hits = viewChildren<ElementRef>('hit');

            restart() {
              this.hits()[0].nativeElement.blur();
              this.box().nativeElement.focus();
            }
          }
          """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    return FieldFamily.judge(
        snapshot,
        List.of("ViewChild", "ViewChildren", "ContentChild", "ContentChildren"),
        family -> new QueryCheck(family).verdict());
  }

  @Override
  public List<Node> modernSites(Snapshot snapshot) {
    return FieldFamily.modern(
        snapshot, "viewChild", "viewChildren", "contentChild", "contentChildren");
  }
}
