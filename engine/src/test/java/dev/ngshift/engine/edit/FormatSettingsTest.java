package dev.ngshift.engine.edit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatSettingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
      notes.txt|none|120
      .prettierrc|{}|80
      .prettierrc.yml|printWidth: 100|100
      prettier.config.js|module.exports = require('house-style');|120
      .editorconfig|[*]~max_line_length = 90|90
      .editorconfig|[*.md]~max_line_length = 70|120
      tslint.json|{"rules": {"max-line-length": [true, 140]}}|140
      .eslintrc.json|{"rules": {"max-len": ["error", {"code": 160}]}}|160
      .eslintrc.json|{"rules": {"max-len": "off", "complexity": ["error", 20]}}|120
      """)
  void theWidthComesFromWhicheverToolSetsIt(String file, String text, int width) {
    RecipeTester.of()
        .inspect(
            "--- app.ts\nrun();\n--- " + file + "\n" + text.replace('~', '\n') + "\n",
            snapshot ->
                assertThat(FormatSettings.of(snapshot.workspace()).width()).isEqualTo(width));
  }

  @ParameterizedTest
  @CsvSource({"'{}', 100", "'{\"printWidth\": 60}', 60"})
  void prettierWithoutAWidthOfItsOwnTakesThatOfEditorConfig(String prettier, int width) {
    RecipeTester.of()
        .withFiles(
            "--- .prettierrc\n"
                + prettier
                + "\n--- .editorconfig\n[*.md]\nmax_line_length = 40\n[*]\nmax_line_length = 100\n")
        .inspect(
            "let a;",
            snapshot ->
                assertThat(FormatSettings.of(snapshot.workspace()).width()).isEqualTo(width));
  }
}
