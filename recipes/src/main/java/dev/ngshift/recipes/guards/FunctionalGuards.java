package dev.ngshift.recipes.guards;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns guard and resolver classes into functions. */
public final class FunctionalGuards implements Recipe {
  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "functional-guards",
              "Turns guard and resolver classes into functions",
              """
      Each method that the router calls becomes a function, which injects its dependencies first, so
      that callbacks can still use them. Other methods, and getters, become functions beside it or inside it. Routes,
      imports and barrels follow, and the class leaves every `providers` list. A spec that gets the class
      from `TestBed` and calls it now calls the function in `TestBed.runInInjectionContext`.

      A guard that injects another only to call it now calls that one's function. Fields that outlive a
      navigation move into a small service of the root, and static fields become variables of the file.

      A class stays if its state cannot move, if it is part of a hierarchy, or if other code injects or replaces it.
      Where the injector of a route provides a dependency again, the fix is for review: the function
      would get that instance.
      """)
          .needing(14, 2)
          .withReasons(GuardReason.values())
          .withExamples(
              new Example(
                  """
      import { Injectable } from '@angular/core';
      import { CanActivate, Router, Routes } from '@angular/router';
      import { Session } from './session';

      @Injectable({ providedIn: 'root' })
      export class StaffGuard implements CanActivate {
        constructor(private session: Session, private router: Router) {}

        canActivate() {
          return this.session.isStaff || this.router.parseUrl('/');
        }
      }

      export const routes: Routes = [{ path: 'stock', canActivate: [StaffGuard], children: [] }];
      """,
                  """
      import { inject } from '@angular/core';
      import { CanActivateFn, Router, Routes } from '@angular/router';
      import { Session } from './session';

      export const staffGuard: CanActivateFn = () => {
        const session = inject(Session);
        const router = inject(Router);

        return session.isStaff || router.parseUrl('/');
      };

      export const routes: Routes = [{ path: 'stock', canActivate: [staffGuard], children: [] }];
      """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    Set<ClassDeclaration> candidates =
        Stream.of(Hook.values())
            .flatMap(
                hook ->
                    snapshot.scriptsMentioning(hook.method).stream()
                        .flatMap(script -> script.classes().stream())
                        .filter(type -> type.member(hook.method).isPresent()))
            .flatMap(type -> Hierarchy.of(snapshot).withDescendants(type).stream())
            .collect(Collectors.toSet());
    return Finding.all(
        snapshot.classes().stream()
            .filter(type -> candidates.contains(type) && !type.isInTest())
            .toList(),
        type -> new GuardClass(snapshot, type).findings());
  }

  @Override
  public List<Node> modernSites(Snapshot snapshot) {
    return Stream.of(Hook.values())
        .flatMap(
            hook -> References.of(snapshot).uses(Hook.ROUTER, hook.interfaceName() + "Fn").stream())
        .filter(use -> use.parent().role() == Role.TYPE && !use.isInTest())
        .toList();
  }
}
