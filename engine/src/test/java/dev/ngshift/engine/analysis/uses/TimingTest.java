package dev.ngshift.engine.analysis.uses;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      async function f(s) { here; for await (const x of s) {} } → NOW
      async function f(s) { for await (const x of s) here; }    → LATER
      async function f(s) { for await (const x of s) {} here; } → EITHER
      function* f() { here; yield 1; }                          → NOW
      function* f() { yield 1; here; }                          → EITHER
      """)
  void anAsynchronousLoopAndAYieldArePauses(String source, Timing expected) {
    RecipeTester.of()
        .inspect(
            source + "\n",
            snapshot ->
                assertThat(
                        Timing.within(
                            snapshot.script("app.ts").orElseThrow().mentions("here").get(0)))
                    .isEqualTo(expected));
  }
}
