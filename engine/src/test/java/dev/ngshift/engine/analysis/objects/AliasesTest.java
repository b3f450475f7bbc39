package dev.ngshift.engine.analysis.objects;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.analysis.objects.trail.Aliases;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class AliasesTest {
  private static final String PROGRAM =
      """
      import { Component } from '@angular/core';
      %s
      @Component({ selector: 'x-a', template: '' })
      export class A {
        private held = %s;
        show() { return !this.held%s; }
        act() { %s; }
      }
      """;

  /** Follows what {@code show} reads. */
  private static void follow(
      String imports, String value, String part, String act, Consumer<Aliases> test) {
    RecipeTester.of(List.of())
        .inspect(
            PROGRAM.formatted(imports, value, part, act),
            snapshot -> {
              FunctionLike show =
                  (FunctionLike)
                      snapshot.script("app.ts").orElseThrow().mentions("show").get(0).parent();
              test.accept(
                  Aliases.of(
                      snapshot, Term.of(show.soleResult().orElseThrow().get(Role.OPERAND)), false));
            });
  }

  private static void isChanged(String imports, String act) {
    follow(imports, "{ n: 1 }", "", act, it -> assertThat(it.mutations()).hasSize(1));
  }

  @Test
  void aLibraryChangesItsArgumentUnderAnyName() {
    isChanged("import { assignWith } from 'lodash';", "assignWith(this.held, {})");
    isChanged("import { merge as blend } from 'lodash-es';", "blend(this.held, {})");
    isChanged("import put from 'lodash/set';", "put(this.held, 'n', 2)");
    isChanged("import * as lo from 'lodash';", "lo.setWith(this.held, 'n', 2)");
  }

  @Test
  void whatTheCatalogueLacksLosesTheTrail() {
    follow(
        "import _ from 'lodash';",
        "{ n: 1 }",
        "",
        "_.chain(this.held).set('n', 2).value()",
        it -> assertThat(it.unknown()).isPresent());
  }

  @Test
  void aFunctionThatKeepsNothingLeavesItProvedUnchanged() {
    follow(
        "import { isEqual } from 'lodash';",
        "{ n: 1 }",
        "",
        "isEqual(this.held, {})",
        it -> assertThat(it.mayChange()).isFalse());
  }

  @Test
  void theWorkspacesOwnMethodIsNoChangeByItsName() {
    follow(
        "class Sum { add(n: number) { return n; } }",
        "new Sum()",
        "",
        "this.held.add(1)",
        it -> assertThat(it.mutations()).isEmpty());
  }

  @Test
  void theControlsOfAFormArrayChangeWithIt() {
    follow(
        "import { FormArray, FormControl } from '@angular/forms';",
        "new FormArray<FormControl>([])",
        ".controls",
        "this.held.removeAt(0)",
        it -> assertThat(it.mutations()).hasSize(1));
  }

  @Test
  void onlyWhatTheCatalogueCallsNewIsNew() {
    RecipeTester.of(List.of())
        .inspect(
            """
            import { Cache } from 'some-cache';
            const kept = {};
            class Store { static from() { return kept; } parse() { return kept; } }
            export const values = [Store.from(), new Store().parse(), Cache.from(1), Array.from([1]), JSON.parse(''), [1].slice().sort()];
            """,
            snapshot -> {
              Node list =
                  snapshot
                      .script("app.ts")
                      .orElseThrow()
                      .mentions("values")
                      .get(0)
                      .parent()
                      .get(Role.INITIALIZER);
              assertThat(list.children().stream().map(it -> NewObjects.include(snapshot, it)))
                  .containsExactly(false, false, false, true, true, true);
            });
  }
}
