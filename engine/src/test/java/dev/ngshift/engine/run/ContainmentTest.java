package dev.ngshift.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Problem;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What keeps a recipe from doing harm: ignore comments, and the engine's handling of its faults.
 */
class ContainmentTest {
  /**
   * Turns each string or attribute that starts with "old" into one with "new", and fails on some.
   */
  private static final class Renew implements Recipe {
    @Override
    public RecipeInfo info() {
      return RecipeInfo.of("old-to-new", "", "");
    }

    @Override
    public List<Finding> find(Snapshot snapshot, Options options) {
      Stream<Located> strings =
          snapshot.scripts().stream()
              .flatMap(script -> script.root().descendants(StringLiteral.class).stream())
              .filter(string -> string.value().startsWith("old"))
              .map(Located.class::cast);
      Stream<Located> attributes =
          Templates.of(snapshot).distinct().stream()
              .flatMap(template -> template.elements().stream())
              .flatMap(element -> element.attributes().stream())
              .filter(attribute -> attribute.text().startsWith("old"))
              .map(Located.class::cast);
      if (!snapshot.scriptsMentioning("crashEverywhere").isEmpty()) {
        throw new IllegalStateException("boom");
      }
      return Finding.each(Stream.concat(strings, attributes).toList(), Renew::judge);
    }

    private static Finding judge(Located place) {
      String text = place.text();
      if (text.contains("crash-in-search")) {
        throw new IllegalStateException("boom");
      }
      return Finding.safe(
          Site.of(place, text),
          "",
          Fix.of(
              edits -> {
                if (text.contains("crash-in-fix")) {
                  throw new IllegalStateException("boom");
                }
                edits.replace(place, text.contains("spoil") ? "((" : text.replace("old", "new"));
              }));
    }
  }

  private static final RecipeTester TESTER = RecipeTester.of(new Renew());

  /** In the source, "old1" is to convert and "old0" is to stay. */
  private static void check(String source) {
    TESTER.converts(source, source.replace("old1", "new1"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "// ngshift-ignore",
        "/* ngshift-ignore */",
        "/**\n * ngshift-ignore\n */",
        "// ngshift-ignore old-to-new",
        "// ngshift-ignore [other-one, old-to-new]",
        "// ngshift-ignore: old-to-new -- it is loaded by name",
        "// ngshift-ignore -- other-one did this",
        "// ngshift-ignore because it is loaded by name",
        "// ngshift-ignore all",
        "// ngshift-ignore\n// and another comment\n"
      })
  void aCommentProtectsJustTheNextStatement(String comment) {
    check(
        comment
            + "\nconst a = ['old0', () => 'old0'];\nconst b = 'old1';\n"
            + comment
            + "\nconst c = 'old0';\n"
            + comment
            + "\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "// ngshift-ignore other-one",
        "// ngshift-ignore other-one -- not old-to-new",
        "// ngshift-ignored",
        "// see ngshift-ignore",
        "const text = '// ngshift-ignore';"
      })
  void otherCommentsProtectNothing(String comment) {
    check(comment + "\nconst a = 'old1';\n");
  }

  @Test
  void theNextNodeMayBeAMemberAnElementOrWhatADecoratorDecorates() {
    check(
        """
        class A {
          // ngshift-ignore
          @Some('old0') a = 'old0';
          b = ['old1', /* ngshift-ignore */ 'old0', 'old1'];
          @Some('old0')
          // ngshift-ignore
          c = 'old0';
          // ngshift-ignore
        }
        @Some('old0')
        // ngshift-ignore
        class B {
          a = 'old0';
        }
        const after = 'old1';
        """);
  }

  @Test
  void theHtmlFormProtectsTheNextElementWithItsChildren() {
    String markup =
        "<!--ngshift-ignore--> <p old0><b old0></b></p><p old1><!-- ngshift-ignore old-to-new --></p><!-- ngshift-ignore other-one --><p old1></p>";
    String component =
        "import { Component } from '@angular/core';\n@Component({ %s })\nexport class A {}\n";
    check(component.formatted("template: `" + markup + "`"));
    TESTER
        .withFiles("--- a.ts\n" + component.formatted("templateUrl: './a.html'"))
        .converts(
            "--- a.html\n" + markup + "\n", "--- a.html\n" + markup.replace("old1", "new1") + "\n");
  }

  @Test
  void anIgnoredSiteIsNotReported() {
    TESTER.refuses("// ngshift-ignore\nconst a = 'old';\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"crash-in-search", "crash-in-fix", "spoil"})
  void aFaultCostsOnlyItsOwnFix(String fault) {
    String source = "const a = ['old1', 'old " + fault + "', 'old1'];\n";
    TESTER
        .expectingFaults()
        .converts(source, source.replace("old1", "new1"))
        .hasReasons(CommonReason.RECIPE_FAILED);
  }

  @Test
  void aRecipeThatFailsAsAWholeIsAProblem() {
    assertThat(
            TESTER
                .expectingFaults()
                .run("const crashEverywhere = 'old';\n")
                .isUnchanged()
                .problems())
        .singleElement()
        .extracting(Problem::message)
        .asString()
        .contains("old-to-new", "boom");
  }
}
