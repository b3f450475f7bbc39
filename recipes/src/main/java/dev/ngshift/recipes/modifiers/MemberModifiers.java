package dev.ngshift.recipes.modifiers;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Adds {@code readonly} and {@code protected} as Angular's style guide has them. */
public final class MemberModifiers implements Recipe {
  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "member-modifiers",
              "Makes injected and signal members readonly, and those of the template protected",
              """
      A member that holds a dependency, a signal, an input, an output or a query becomes `readonly`,
      unless code, a spec or a template assigns to it.

      A public member of a component or directive becomes `protected` if its own template or host
      bindings use it and nothing outside the class does, specs included. Inputs, outputs, and members
      of a base class or an interface stay public.
      """)
          .withReasons(ModifierReason.values())
          .withExamples(
              new Example(
                  """
      import { Component, inject, signal } from '@angular/core';
      import { Cart } from './cart';

      @Component({ selector: 'app-add', template: '<button (click)="add()">Add {{ count() }}</button>' })
      export class Add {
        private cart = inject(Cart);
        count = signal(1);

        add() {
          this.cart.add(this.count());
        }
      }
      """,
                  """
      import { Component, inject, signal } from '@angular/core';
      import { Cart } from './cart';

      @Component({ selector: 'app-add', template: '<button (click)="add()">Add {{ count() }}</button>' })
      export class Add {
        private readonly cart = inject(Cart);
        protected readonly count = signal(1);

        protected add() {
          this.cart.add(this.count());
        }
      }
      """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    return Finding.all(
        members(snapshot).toList(),
        member -> {
          Optional<AngularClass> host =
              member
                  .owner()
                  .flatMap(AngularClasses.of(snapshot)::get)
                  .filter(AngularClass::hasHost);
          return Stream.concat(
                  host
                      .flatMap(owner -> new ProtectedMember(snapshot, owner, member).finding())
                      .stream(),
                  new ReadonlyMember(snapshot, member).finding().stream())
              .toList();
        });
  }

  @Override
  public List<Declaration> modernSites(Snapshot snapshot) {
    return members(snapshot)
        .filter(
            member ->
                member.has(Kind.READONLY_KEYWORD)
                    && MemberSorts.isInjectedOrSignal(snapshot, member))
        .toList();
  }

  private static Stream<Declaration> members(Snapshot snapshot) {
    return snapshot.classes().stream()
        .filter(type -> !type.isInTest())
        .flatMap(type -> type.properties().stream());
  }
}
