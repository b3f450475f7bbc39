package dev.ngshift.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.cli.Sandbox;
import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.source.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HtmlReportTest {
  @TempDir Path folder;

  @Test
  void nothingOfTheWorkspaceBecomesMarkup() throws IOException {
    String page = Samples.text(Format.HTML, Samples.plan(Samples.mixed(folder, "app")));
    assertThat(page)
        .contains("default-src 'none'", "\\u003cimg src=x")
        .doesNotContain("<img", "http:", "https:", folder.toString());
    assertThat(page.split("</script>", -1)).hasSize(3);
  }

  @Test
  void aDiffShowsReindentedLinesAsContext() {
    FileChange change =
        new FileChange(
            "a",
            Optional.of(SourceFile.of("a", "<p x>\n  text\n</p>\n")),
            Optional.of(SourceFile.of("a", "{\n  <p>\n    text\n  </p>\n}\n")),
            List.of());
    assertThat(PatchReport.hunksBeyondIndentation(change))
        .isEqualTo("@@ -1,3 +1,5 @@\n-<p x>\n+{\n+  <p>\n     text\n   </p>\n+}\n");
  }

  @Test
  void theScriptIsTypedAndThePagePassesTheLinter() throws IOException {
    assertThat(NodeTools.run("lint", Map.of())).contains("Checked");
  }

  @Test
  void worksInABrowser() throws IOException {
    Path browser =
        NodeTools.program(
            System.getenv().getOrDefault("CHROME_BIN", "chromium"),
            "chromium-browser",
            "google-chrome");
    Sandbox large = new Sandbox(folder, "large");
    for (int i = 0; i < 400; i++) {
      large.write(
          "src/part" + i % 20 + "/file" + i + ".ts",
          "f(oldA, oldB, oldReviewA, oldManualB, oldFutureA);\n".repeat(10));
    }
    Map<String, Sandbox> pages =
        Map.of(
            "mixed",
            Samples.mixed(folder, "mixed"),
            "empty",
            new Sandbox(folder, "empty"),
            "large",
            large);
    for (Map.Entry<String, Sandbox> page : pages.entrySet()) {
      Files.write(
          folder.resolve(page.getKey() + ".html"),
          Samples.bytes(Format.HTML, Samples.plan(page.getValue())));
    }
    assertThat(
            NodeTools.run(
                "test", Map.of("CHROME_BIN", browser.toString(), "REPORTS", folder.toString())))
        .contains("# fail 0")
        .doesNotContain("# pass 0");
  }
}
