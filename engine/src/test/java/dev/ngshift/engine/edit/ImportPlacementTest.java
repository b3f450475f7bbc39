package dev.ngshift.engine.edit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ImportPlacementTest {
  /**
   * The text of {@code app.ts} after it has come to use some names, each given as {@code
   * module#name}.
   */
  private static String importing(String files, String... wanted) {
    List<String> result = new ArrayList<>();
    RecipeTester.of()
        .inspect(
            files.replace('~', '\n'),
            snapshot -> {
              Script script = snapshot.script("app.ts").orElseThrow();
              EditPlan plan =
                  Fix.of(
                          edits ->
                              Stream.of(wanted)
                                  .map(name -> name.split("#"))
                                  .forEach(name -> edits.use(script.root(), name[0], name[1])))
                      .plan(snapshot);
              result.add(
                  EditSet.changesOf(snapshot, plan)
                      .get(0)
                      .after()
                      .orElseThrow()
                      .text()
                      .replace('\n', '~'));
            });
    return result.get(0);
  }

  @Test
  void whereAListAllowsEitherOrderTheWorkspaceDecides() {
    String app = "--- app.ts~import { Component, OnInit } from 'core';~";
    assertThat(
            importing(app + "--- other.ts~import { Store, select } from 'store';~", "core#inject"))
        .isEqualTo("import { Component, OnInit, inject } from 'core';~");
    assertThat(
            importing(app + "--- other.ts~import { select, Store } from 'store';~", "core#inject"))
        .isEqualTo("import { Component, inject, OnInit } from 'core';~");
  }

  @Test
  void aStatementJoinsItsLikeAndNotAStray() {
    assertThat(
            importing(
                "import { A } from '@ng/a';~import { B } from '@ng/b';~~import { X } from './x';~import { C } from '@ng/c';~",
                "@ng/d#D"))
        .isEqualTo(
            "import { A } from '@ng/a';~import { B } from '@ng/b';~import { D } from '@ng/d';~~import { X } from './x';~import { C } from '@ng/c';~");
  }

  @Test
  void theFirstImportsOfTheirKindGetAParagraphWhereTheWorkspaceHasThem() {
    String app = "--- app.ts~import { A } from 'a';~~run();~--- other.ts~import { A } from 'a';~";
    assertThat(importing(app + "~import { X } from './x';~", "./y#Y", "./z#Z"))
        .isEqualTo(
            "import { A } from 'a';~~import { Y } from './y';~import { Z } from './z';~~run();~");
    assertThat(importing(app + "import { X } from './x';~", "./y#Y"))
        .isEqualTo("import { A } from 'a';~import { Y } from './y';~~run();~");
  }

  @Test
  void theFirstAliasStandsAbovePackagesWhereTheWorkspaceHasThemSo() {
    assertThat(
            importing(
                "--- tsconfig.json~{ \"compilerOptions\": { \"paths\": { \"@shop/*\": [\"./*\"] } } }~"
                    + "--- cart.ts~export class Cart {}~--- app.ts~import { A } from 'a';~"
                    + "--- other.ts~import { Cart } from '@shop/cart';~~import { A } from 'a';~",
                "@shop/cart#Cart"))
        .isEqualTo("import { Cart } from '@shop/cart';~~import { A } from 'a';~");
  }
}
