package dev.ngshift.recipes.outputs;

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

/** Turns {@code @Output} emitters into {@code output()}. */
public final class SignalOutputs implements Recipe {
  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "signal-outputs",
              "Turns @Output emitters into output()",
              """
      The output keeps its type and alias, and `next` becomes `emit`. The new `emit` wants its argument: where a call
      has none or may pass `undefined`, the type is widened if every listener allows that, and the value gets `!` if not.
      A stream that only templates listen to becomes `outputFromObservable`.

      Code that pipes the emitter gets `outputToObservable`, for review. Emitters that are asynchronous, asked whether
      anyone listens, replaced or handed on stay. From Angular 20, an emit after destruction logs a warning.
      """)
          .needing(17, 3)
          .withReasons(FieldReason.after(OutputReason.values()))
          .withExamples(
              new Example(
                  """
          import { Component, EventEmitter, Output } from '@angular/core';

          @Component({
            selector: 'app-rating',
            template: '<button (click)="rated.next(5)" (blur)="left.emit()">Five</button>',
          })
          export class Rating {
            @Output('rate') rated = new EventEmitter<number>();
            @Output() left = new EventEmitter();
          }
          """,
                  """
          import { Component, output } from '@angular/core';

          @Component({
            selector: 'app-rating',
            template: '<button (click)="rated.emit(5)" (blur)="left.emit()">Five</button>',
          })
          export class Rating {
            readonly rated = output<number>({ alias: 'rate' });
            readonly left = output();
          }
          """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    return FieldFamily.judge(
        snapshot, List.of("Output"), family -> new OutputCheck(family).verdict());
  }

  @Override
  public List<Node> modernSites(Snapshot snapshot) {
    return FieldFamily.modern(snapshot, "output");
  }
}
