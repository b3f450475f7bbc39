package dev.ngshift.recipes.host;

import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.HostEntry;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Moves {@code @HostBinding} and {@code @HostListener} into the decorator's {@code host} object.
 */
public final class HostMetadata implements Recipe {
  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "host-metadata",
              "Moves @HostBinding and @HostListener into the host object",
              """
      Each decorator becomes one entry, in source order, after the entries that are there. A bound
      member stays a binding, and a listener stays the plain call with the decorator's own arguments,
      so a result of `false` still cancels the event.

      Where Angular type-checks host bindings and did not check the decorator, a private member
      becomes `protected`.
      """)
          .withReasons(HostReason.values())
          .withExamples(
              new Example(
                  """
      import { Directive, HostBinding, HostListener } from '@angular/core';

      @Directive({
        selector: '[appFold]',
      })
      export class Fold {
        @HostBinding('class.open') open = false;

        @HostListener('click', ['$event'])
        toggle(event: MouseEvent) {
          this.open = !event.altKey;
        }
      }
      """,
                  """
      import { Directive } from '@angular/core';

      @Directive({
        selector: '[appFold]',
        host: {
          '[class.open]': 'open',
          '(click)': 'toggle($event)',
        },
      })
      export class Fold {
        open = false;

        toggle(event: MouseEvent) {
          this.open = !event.altKey;
        }
      }
      """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    References references = References.of(snapshot);
    Set<Script> scripts =
        Stream.of("HostBinding", "HostListener")
            .flatMap(name -> references.uses("@angular/core", name).stream())
            .map(Node::script)
            .collect(Collectors.toSet());
    return Finding.all(
        snapshot.classes().stream().filter(type -> scripts.contains(type.script())).toList(),
        type -> new HostClass(snapshot, type).findings());
  }

  @Override
  public List<HostEntry> modernSites(Snapshot snapshot) {
    return AngularClasses.of(snapshot).all().stream()
        .flatMap(type -> HostEntry.allOf(snapshot, type).stream())
        .filter(entry -> !entry.isStatic())
        .toList();
  }
}
