package dev.ngshift.recipes.inputs;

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

/** Turns {@code @Input} fields into signal inputs. */
public final class SignalInputs implements Recipe {
  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "signal-inputs",
              "Turns @Input fields into input()",
              """
      The field keeps its type, default, alias and transform. Every read becomes a call: in classes, templates, `host`
      and specs, with a local, an `@if` alias or `!` where the code relied on narrowing, and inside `untracked` where an effect would
      start to notice it. A spec's `component.x = value` and anyone's `ref.instance.x = value` become `setInput`. So does
      a service that copies values onto a new instance by key, if each key that any caller gives is an input.

      An input is `input.required` if it was declared so, or if it has `!` and every instance provably gets it before
      it is read. A spec that renders without it sets it to `undefined`. Any other input with `!` becomes
      `input<T>(undefined!)`, which keeps its type and never throws.

      A setter that only stores its value, as it is or through a function, becomes an input with that transform, and
      its getter and field go. Setters that derive other fields are for `derived-state`, and other accessors stay.

      An input becomes `model()` if its own class assigns it, or the code that has just opened it in a dialog. Inputs that
      only other code assigns, or that are assigned during rendering, stay. A field with `@HostBinding` converts once
      `host-metadata` has moved that.

      A translated message whose legacy id is a hash of its source is given that id, so that it keeps its translations.
      """)
          .needing(17, 1)
          .withReasons(FieldReason.after(InputReason.values()))
          .withExamples(
              new Example(
                  """
          import { Component, Input } from '@angular/core';

          @Component({
            selector: 'app-badge',
            template: '{{ label }}: {{ shown() }}',
          })
          export class Badge {
            @Input({ required: true }) label!: string;
            @Input('value') count = 0;

            shown() {
              return Math.min(this.count, 99);
            }
          }
          """,
                  """
          import { Component, input } from '@angular/core';

          @Component({
            selector: 'app-badge',
            template: '{{ label() }}: {{ shown() }}',
          })
          export class Badge {
            readonly label = input.required<string>();
            readonly count = input(0, { alias: 'value' });

            shown() {
              return Math.min(this.count(), 99);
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
        snapshot, List.of("Input"), family -> new InputCheck(family).verdict());
  }

  @Override
  public List<Node> modernSites(Snapshot snapshot) {
    return FieldFamily.modern(snapshot, "input", "model");
  }
}
