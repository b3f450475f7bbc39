package dev.ngshift.recipes.selfclosing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.api.Test;

class SelfClosingTagsTest {
  private static final RecipeTester RECIPE = RecipeTester.of(new SelfClosingTags());

  private static String component(String metadata, String template) {
    return "import { Component } from '@angular/core';\n@Component({ templateUrl: './app.html', "
        + metadata
        + " })\nexport class App {}\n--- app.html\n"
        + template;
  }

  private static void converts(String before, String after) {
    RECIPE.converts(component("", before), "--- app.html\n" + after);
  }

  @Test
  void theSlashGoesWhereTheBracketWas() {
    converts(
        "<x-a b=c></x-a>\n<x-a\n  b\n></x-a>\n<x-a b>\n</x-a\n>\n",
        "<x-a b=c />\n<x-a\n  b\n/>\n<x-a b />\n");
  }

  @Test
  void theFilesOwnSpacingIsFollowed() {
    converts("<br/><x-a></x-a>", "<br/><x-a/>");
  }

  @Test
  void standardElementsAndThoseWithContentStay() {
    RECIPE.refuses(
        component(
            "",
            "<DIV></DIV><svg:g></svg:g><x-a><!-- later --></x-a><x-a>&nbsp;</x-a><pre><x-a> </x-a></pre>"));
    RECIPE.refuses(component("preserveWhitespaces: true", "<x-a> </x-a>"));
  }

  @Test
  void preservedWhitespaceGoesWhereNoSlotTakesIt() {
    String source =
        """
        import { Component } from '@angular/core';
        @Component({ selector: 'x-a', template: '<ng-content select="b" />' })
        export class A {}
        @Component({ selector: 'x-b', template: '<ng-content />' })
        export class B {}
        @Component({ templateUrl: './app.html', imports: [A, B], preserveWhitespaces: true })
        export class App {}
        --- app.html
        <x-a> </x-a><x-b> </x-b>""";
    assertThat(RECIPE.run(source).text("app.html")).isEqualTo("<x-a /><x-b> </x-b>");
  }

  @Test
  void blanksInATranslatedMessageCountTowardsItsId() {
    RECIPE.refuses(
        component("", "<p i18n>a <x-a> </x-a></p>"),
        SelfClosingReason.BLANKS_IN_TRANSLATED_MESSAGE);
    converts("<p i18n>a <x-a></x-a></p>", "<p i18n>a <x-a /></p>");
  }

  @Test
  void itNeedsAngular15Point1() {
    RECIPE
        .angular("15.0.0")
        .refuses(component("", "<x-a></x-a>"), CommonReason.NEEDS_NEWER_ANGULAR);
  }
}
