package dev.ngshift.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Compiles what the tests of the module {@code recipes} put in and got out. */
class RecipeRunsTest {
  private static final Pattern COUNTS = Pattern.compile("Compiled (\\d+) of (\\d+) .*");

  @Test
  void whereAnInputCompilesItsOutputDoes() {
    Path log = Checkout.resolve("recipes/target/recipe-runs.jsonl");
    assertThat(log).as("what the tests of the module recipes write when they run").isNotEmptyFile();

    Execution compiler =
        Toolchain.LEGACY_SHOP.node("test-corpus/src/main/js/recipe-runs/main.mjs", log.toString());

    assertThat(compiler.status()).as(compiler::output).isZero();
    Matcher counts = COUNTS.matcher(compiler.output());
    assertThat(counts.find()).as(compiler::output).isTrue();
    System.out.println(counts.group());
    assertThat(Double.parseDouble(counts.group(1)) / Double.parseDouble(counts.group(2)))
        .as("the share of inputs that compile")
        .isGreaterThan(0.8);
  }
}
