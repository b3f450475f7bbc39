package dev.ngshift.engine.typescript;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.source.Limits;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EarlyLimitsTest {
  private static Optional<FlatTree> refusal(String link) {
    return EarlyLimits.refusal(
        "const all = x" + link.replace('~', '\n').repeat(Limits.TREE_DEPTH + 1) + ";");
  }

  @ParameterizedTest
  @ValueSource(strings = {" +~'a'", ".add(1, 2)", " || a.b", " - f(a + b)"})
  void aChainPastTheLimitIsRefusedWithoutTheParser(String link) {
    assertThat(refusal(link)).hasValueSatisfying(tree -> assertThat(tree.errorAt).isPositive());
  }

  @ParameterizedTest
  @ValueSource(strings = {", b = a + 1", "~a.b()", "; a + b", " | a.b", "~a++", " /* + a */"})
  void manyShortExpressionsAreNoChain(String link) {
    assertThat(refusal(link)).isEmpty();
  }
}
