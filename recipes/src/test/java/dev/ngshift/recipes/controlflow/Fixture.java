package dev.ngshift.recipes.controlflow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import java.util.function.UnaryOperator;

/** A component around a template, for the tests of this package. */
record Fixture(RecipeTester tester, String code, String metadata, String members) {
  static final Fixture STRICT =
      new Fixture(RecipeTester.of(new ControlFlow()), "", "imports: [CommonModule]", "");
  static final Fixture LOOSE = STRICT.options("\"fullTemplateTypeCheck\": true");

  Fixture with(UnaryOperator<RecipeTester> change) {
    return new Fixture(change.apply(tester), code, metadata, members);
  }

  Fixture angular(String version) {
    return with(it -> it.angular(version));
  }

  Fixture options(String angularOptions) {
    return with(
        it ->
            it.withFiles(
                "--- tsconfig.json\n{\"angularCompilerOptions\": {" + angularOptions + "}}\n"));
  }

  /** Adds code before the component, and classes to its imports. */
  Fixture beside(String declarations, String imports) {
    return new Fixture(tester, declarations, "imports: [CommonModule, " + imports + "]", members);
  }

  Fixture metadata(String text) {
    return new Fixture(tester, code, text, members);
  }

  Fixture members(String text) {
    return new Fixture(tester, code, metadata, text);
  }

  Outcome run(String template) {
    return tester.run(
        """
        import { CommonModule, NgForOf, NgIf, NgSwitch } from '@angular/common';
        import { ChangeDetectorRef, Component, ContentChild, Directive, Input, TemplateRef, TrackByFunction, ViewChild, inject } from '@angular/core';
        %s
        @Component({ standalone: true, templateUrl: './app.html', %s })
        export class App { %s }
        --- app.html
        %s"""
            .formatted(code, metadata, members, template));
  }

  void converts(String before, String after) {
    assertThat(run(before).hasReasons().text("app.html")).isEqualTo(after);
  }

  void gives(String before, String... parts) {
    assertThat(run(before).hasReasons().text("app.html")).contains(parts);
  }

  void refuses(String template, Reason... reasons) {
    run(template).isUnchanged().hasReasons(reasons);
  }
}
