package dev.ngshift.recipes.shared.signals;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.recipes.inputs.SignalInputs;
import org.junit.jupiter.api.Test;

class TranslationsTest {
  private static final RecipeTester TESTER = RecipeTester.of(new SignalInputs());
  private static final String SHA1 = "8a9b667094bb4de662bff2b17ab8df9599ef3455";
  private static final String DECIMAL = "3771704108176831903";
  private static final String HELLO = "<p i18n>Hello {{ name }}</p>";

  private static Outcome run(RecipeTester tester, String template) {
    return tester.run(
        """
        import { Component, Input } from '@angular/core';
        @Component({ selector: 'x-a', template: '%s' })
        export class A {
          @Input() name = '';
        }
        """
            .formatted(template));
  }

  private static RecipeTester with(String file, String text) {
    return TESTER.withFiles("--- " + file + "\n" + text + "\n");
  }

  @Test
  void aMessageKeepsTheIdThatItsTranslationHas() {
    assertThat(run(with("fr.xlf", "<trans-unit id='" + SHA1 + "'/>"), HELLO).text())
        .contains("<p i18n=\"@@" + SHA1 + "\">Hello {{ name() }}</p>");
    assertThat(
            run(
                    with("fr.xtb", "<translation id='" + DECIMAL + "'/>"),
                    HELLO.replace("i18n", "i18n=\"A greeting\""))
                .text())
        .contains("i18n=\"A greeting@@" + DECIMAL + "\"");
  }

  @Test
  void anIdThatDoesNotDependOnTheSourceIsLeftAlone() {
    String locales =
        "--- angular.json\n{\"projects\": {\"a\": {\"i18n\": {\"locales\": {\"fr\": \"fr.json\"}}}}}\n";
    assertThat(run(TESTER, HELLO).text()).contains("<p i18n>Hello {{ name() }}");
    assertThat(
            run(with("fr.json", "{\"4606963464835766483\": \"\"}").withFiles(locales), HELLO)
                .text())
        .contains("<p i18n>Hello {{ name() }}");
    assertThat(run(with("fr.xlf", ""), HELLO.replace("i18n", "i18n=\"@@hi\"")).text())
        .contains("\"@@hi\">Hello {{ name() }}");
    run(TESTER.withFiles(locales), HELLO).hasReasons(SignalReason.MESSAGE_ID_CHANGES);
  }

  @Test
  void anIcuMessageAmongOtherTextCannotKeepItsId() {
    String template = "<p i18n=\"@@who\">It is {name, select, ada {her} other {them}}</p>";
    run(with("fr.xlf", "<trans-unit id='0fdd487176eb01b92de2dfb8b939c9fcf2665b2e'/>"), template)
        .isUnchanged()
        .hasReasons(SignalReason.MESSAGE_ID_CHANGES);
    run(with("fr.xlf", "<trans-unit id='" + SHA1 + "'/>"), template).hasReasons();
  }
}
