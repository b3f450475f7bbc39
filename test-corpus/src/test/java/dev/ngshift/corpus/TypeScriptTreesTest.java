package dev.ngshift.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.typescript.TreeCache;
import dev.ngshift.engine.typescript.TypeScriptParser;
import dev.ngshift.engine.typescript.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * On real code, a tree that is put together from cached shapes is the tree that TypeScript makes of
 * the whole file.
 */
class TypeScriptTreesTest {
  @ParameterizedTest(name = "one file in {1} of {0}")
  @CsvSource({"LEGACY_SHOP, 1", "NEBULAR, 6"})
  void agreeWithTheCompiler(Sample sample, int stride, @TempDir Path directory) throws IOException {
    List<Path> files =
        Trees.sources(sample.copyTo(directory)).stream()
            .filter(file -> file.toString().endsWith(".ts"))
            .toList();
    assertThat(files.size() / stride).isGreaterThan(30);
    try (TypeScriptParser parser = new TypeScriptParser(TreeCache.none(), 1)) {
      for (int i = 0; i < files.size(); i += stride) {
        String code = Files.readString(files.get(i));
        assertThat(Workers.onDeepStack(() -> parser.agreesWithCompiler(code)))
            .as("%s", files.get(i))
            .isTrue();
      }
    }
  }
}
