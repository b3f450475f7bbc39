package dev.ngshift.recipes.unusedimports;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Cuts the {@code imports} of standalone components down to what their templates use. */
public final class UnusedImports implements Recipe {
  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "unused-imports",
              "Cuts a component's imports down to what its template uses",
              """
      Removes the directives, pipes and modules that a standalone component's template does not use,
      and entries that are listed twice. `CommonModule` gives way to the members that are used.

      An unused module that provides services or runs code is a `review` fix. Entries in a shared
      constant, and those of a library that is not installed, are left alone.
      """)
          .needing(14, 0)
          .withReasons(UnusedImportReason.values())
          .withExamples(
              new Example(
                  """
      import { CommonModule } from '@angular/common';
      import { Component } from '@angular/core';
      import { RouterLink } from '@angular/router';

      @Component({
        selector: 'app-stamp',
        imports: [CommonModule, RouterLink],
        template: `<time>{{ now | date }}</time>`,
      })
      export class Stamp {
        now = new Date();
      }
      """,
                  """
      import { DatePipe } from '@angular/common';
      import { Component } from '@angular/core';

      @Component({
        selector: 'app-stamp',
        imports: [DatePipe],
        template: `<time>{{ now | date }}</time>`,
      })
      export class Stamp {
        now = new Date();
      }
      """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    return Finding.all(
        Templates.of(snapshot).all(),
        template ->
            imports(template)
                .map(array -> new ImportList(snapshot, template).findings(array))
                .orElse(List.of()));
  }

  private static Optional<ArrayLiteral> imports(Template template) {
    return template
        .component()
        .ownMetadata()
        .flatMap(metadata -> metadata.value("imports"))
        .flatMap(value -> value.unwrapped().as(ArrayLiteral.class))
        .filter(array -> !array.elements().isEmpty());
  }

  @Override
  public List<Node> modernSites(Snapshot snapshot) {
    Set<Span> legacy =
        find(snapshot, Options.DEFAULTS).stream()
            .map(finding -> finding.site().span())
            .collect(Collectors.toSet());
    return Templates.of(snapshot).all().stream()
        .flatMap(template -> imports(template).stream())
        .flatMap(array -> array.elements().stream())
        .filter(element -> !legacy.contains(element.span()))
        .toList();
  }
}
