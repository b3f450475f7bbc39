package dev.ngshift.corpus.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.corpus.Sample;
import dev.ngshift.corpus.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Our template parser reads the same nodes, spans, expressions, scopes and selector matches as
 * Angular's, and rejects what it rejects.
 */
class TemplateOracleTest {
  private static final Pattern INLINE_TEMPLATE =
      Pattern.compile("(?m)^\\s*template:\\s*([`'])(.*?)(?<!\\\\)\\1", Pattern.DOTALL);
  private static final Pattern SELECTOR =
      Pattern.compile("(?m)^\\s*selector:\\s*([`'])(.*?)\\1", Pattern.DOTALL);

  @TempDir Path scratch;

  @Test
  void onEveryTemplateOfNebular() throws IOException {
    TemplateOracle.Comparison result =
        compareWorkspace(Sample.NEBULAR.copyTo(scratch.resolve("nebular")), scratch);
    assertThat(result.differences()).isEmpty();
    assertThat(result.accepted()).isGreaterThan(100);
    assertThat(result.rejected()).isZero();
    assertThat(result.matches()).isGreaterThan(100);
  }

  @Test
  void onGeneratedTemplates() throws IOException {
    TemplateGenerator generator = new TemplateGenerator(1);
    TemplateOracle.Comparison result =
        TemplateOracle.compare(
            Stream.generate(generator::template).limit(1500).toList(),
            Stream.generate(generator::selector).limit(150).toList(),
            scratch);
    assertThat(result.differences()).isEmpty();
    assertThat(result.accepted()).isGreaterThan(1000);
    assertThat(result.matches()).isGreaterThan(1000);
  }

  @Test
  void onDamagedTemplates() throws IOException {
    TemplateGenerator generator = new TemplateGenerator(1);
    TemplateOracle.Comparison result =
        TemplateOracle.compare(
            Stream.generate(generator::damagedTemplate).limit(2000).toList(), List.of(), scratch);
    assertThat(result.differences()).isEmpty();
    assertThat(result.accepted()).isGreaterThan(500);
    assertThat(result.rejected()).isGreaterThan(500);
  }

  /** Compares a workspace's templates, matched against its own selectors. */
  static TemplateOracle.Comparison compareWorkspace(Path workspace, Path scratch)
      throws IOException {
    List<String> templates = new ArrayList<>();
    List<String> selectors = new ArrayList<>();
    for (Path file : Trees.sources(workspace)) {
      if (file.toString().endsWith(".html")) {
        templates.add(Files.readString(file));
      } else if (file.toString().endsWith(".ts")) {
        String code = Files.readString(file);
        INLINE_TEMPLATE.matcher(code).results().forEach(match -> templates.add(match.group(2)));
        SELECTOR.matcher(code).results().forEach(match -> selectors.add(match.group(2)));
      }
    }
    return TemplateOracle.compare(templates, selectors, scratch);
  }
}
