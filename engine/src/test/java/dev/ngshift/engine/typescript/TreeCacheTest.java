package dev.ngshift.engine.typescript;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.source.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TreeCacheTest {
  @TempDir Path folder;

  private boolean startsCompiler(String code) {
    try (TypeScriptParser parser = new TypeScriptParser(TreeCache.in(folder), 1)) {
      assertThat(parser.parse(SourceFile.of("a.ts", code)).classes()).hasSize(1);
      return parser.startedCompiler();
    }
  }

  private List<Path> packs() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  private static FlatTree tree(int size) {
    return new FlatTree(new int[size], -1, "");
  }

  @Test
  void knownShapesNeedNoCompilerAndDamageIsOnlyAMiss() throws IOException {
    assertThat(startsCompiler("class A { b = 'c'; }")).isTrue();
    assertThat(startsCompiler("// Other words.\nclass Cart {\n  total = \"none\";\n}")).isFalse();
    byte[] bytes = Files.readAllBytes(packs().get(0));
    bytes[bytes.length / 2] ^= 1;
    Files.write(packs().get(0), bytes);
    assertThat(startsCompiler("class A { b = 'c'; }")).isTrue();
    assertThat(startsCompiler("class A { b = 'c'; }")).isFalse();
  }

  @Test
  void twoRunsAtOnceKeepWhatBothLearnt() {
    TreeCache first = TreeCache.in(folder);
    TreeCache second = TreeCache.in(folder);
    first.put("a", tree(3));
    second.put("b", FlatTree.failed(4, "';' expected."));
    first.save();
    second.save();
    TreeCache later = TreeCache.in(folder);
    assertThat(later.get("a").nodes).hasSize(3);
    assertThat(later.get("b").error).isEqualTo("';' expected.");
  }

  @Test
  void theCacheStaysWithinItsLimitAndKeepsWhatIsUsed() throws IOException {
    for (int run = 0; run < 40; run++) {
      TreeCache cache = new TreeCache(folder, 4000);
      assertThat(cache.get("run0") != null).isEqualTo(run > 0);
      cache.put("run" + run, tree(120));
      cache.save();
      assertThat(packs().stream().mapToLong(pack -> pack.toFile().length()).sum()).isLessThan(4200);
    }
  }

  @Test
  void aCacheThatCannotBeWrittenDoesNotFailTheRun() throws IOException {
    TreeCache cache = TreeCache.in(Files.writeString(folder.resolve("file"), ""));
    cache.put("a", tree(3));
    cache.save();
    assertThat(cache.get("a")).isNotNull();
  }
}
