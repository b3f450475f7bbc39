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
      .editorconfig|[*]~MAX_LINE_LENGTH=70~[*.{js,ts}]~Max_Line_Length = 95~; max_line_length = 1|95
      .editorconfig|[*]~max_line_length = 70~[src/**.ts]~max_line_length = off|120
      .prettierrc|{"overrides": [{"files": "*.html", "options": {"printWidth": 60}}], "printWidth": 110}|110
      .prettierrc|printWidth: 110~overrides:~  - files: ['*.ts']~    options:~      printWidth: 70~semi: true|70
      .prettierrc|{"overrides": [{"files": "e2e/*.ts", "options": {"printWidth": 60}}]}|80
      .prettierrc.js|// printWidth: 20~export default { printWidth: 90 };|90
      .prettierrc|"house-style"~--- node_modules/house-style/index.json~{"printWidth": 130}|130
      .prettierrc.cjs|module.exports = { ...require('@acme/style'), semi: false };~--- node_modules/@acme/style/package.json~{"main": "lib/p.js"}~--- node_modules/@acme/style/lib/p.js~module.exports = { printWidth: 105 };|105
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
      .prettierrc|{"bracketSpacing": false, "singleQuote": false, "semi": false}|{"a"}
      .eslintrc.json|{"rules": {"object-curly-spacing": ["error", "never"], "quotes": [2, "double"]}}|{"a"};
      notes.txt|none|{ 'a' };
      """)
  void writtenSettingsOutrankTheHabitsOfAFile(String file, String text, String expected) {
    RecipeTester.of()
        .inspect(
            "--- app.ts\nimport { b } from 'rxjs';\n--- " + file + "\n" + text + "\n",
            snapshot -> {
              Layout layout = Layout.of(snapshot, snapshot.file("app.ts").orElseThrow());
              assertThat(layout.braces(layout.string("a")) + layout.semicolon())
                  .isEqualTo(expected);
            });
  }
}
