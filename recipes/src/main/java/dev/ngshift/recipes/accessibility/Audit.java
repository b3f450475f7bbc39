package dev.ngshift.recipes.accessibility;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import java.util.List;
import java.util.stream.Stream;

/** A recipe that looks at each element of each page. */
interface Audit extends Recipe {
  /** What is wrong with one element. */
  Stream<Finding> inspect(Tag tag);

  @Override
  default List<Finding> find(Snapshot snapshot, Options options) {
    return Finding.all(
        Page.allIn(snapshot), page -> page.tags().stream().flatMap(this::inspect).toList());
  }

  /** A finding without a fix, if a condition holds. */
  static Stream<Finding> when(boolean condition, Tag tag, Barrier barrier) {
    return condition ? Stream.of(Finding.manual(tag.site(barrier), barrier)) : Stream.of();
  }

  /** An example whose one component has this template before and after. */
  static Example example(String before, String after) {
    return new Example(
        "--- card.html\n"
            + before
            + "--- card.ts\n"
            + """
        import { Component } from '@angular/core';

        @Component({ selector: 'app-card', templateUrl: './card.html' })
        export class Card {}
        """,
        "--- card.html\n" + after);
  }
}
