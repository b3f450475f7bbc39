package dev.ngshift.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The audits' fixes keep the sample application compiling, and make it better in the eyes of axe.
 */
class AuditsTest {
  @Test
  void violationsFallAndNoneIsAdded(@TempDir Path directory) throws IOException {
    Copy before = Copy.of(Sample.LEGACY_SHOP, directory.resolve("before"));
    Copy after = Copy.of(Sample.LEGACY_SHOP, directory.resolve("after"));
    after.migrate("--recipe", "accessibility,performance", "--include-review");
    String[] tools = {chromium(), Toolchain.BROWSER.home().toString()};
    Sample.LEGACY_SHOP.compile(before.root()).orThrow();

    List<String> mended = new ArrayList<>(before.node("audit-shop.mjs", tools).lines().toList());
    List<String> added = new ArrayList<>(after.node("audit-shop.mjs", tools).lines().toList());
    System.out.printf(
        "axe finds %d violations before the fixes, and %d after%n", mended.size(), added.size());
    added.removeIf(mended::remove);

    assertThat(added).isEmpty();
    assertThat(mended).isNotEmpty();
  }

  private static String chromium() {
    String name = System.getenv().getOrDefault("CHROME_BIN", "chromium");
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> Path.of(folder).resolve(name))
        .filter(Files::isExecutable)
        .map(Path::toString)
        .findFirst()
        .orElseGet(
            () -> {
              System.err.println("SKIPPED: the audit of legacy-shop by axe needs " + name);
              return Assumptions.abort(name + " is not installed");
            });
  }
}
