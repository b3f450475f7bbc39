package dev.ngshift.corpus.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.corpus.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SubjectTest {
  @Test
  void eachCopyIsAProjectOfOneWorkspace(@TempDir Path directory) throws IOException {
    Path shop = Checkout.resolve("test-corpus/legacy-shop");
    Path doubled = new Subject(shop, 2).layOut(directory);

    assertThat(Subject.scripts(doubled)).hasSize(2 * Subject.scripts(shop).size());
    assertThat(doubled.resolve("angular.json"))
        .content()
        .contains(
            "\"legacy-shop-1\"",
            "\"root\":\"copy-1\"",
            "\"tsConfig\":\"copy-2/tsconfig.app.json\"");
    assertThat(
            Files.mismatch(
                doubled.resolve("copy-1/src/main.ts"), doubled.resolve("copy-2/src/main.ts")))
        .isPositive();
  }
}
