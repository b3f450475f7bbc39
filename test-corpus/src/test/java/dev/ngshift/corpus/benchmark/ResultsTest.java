package dev.ngshift.corpus.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ResultsTest {
  @Test
  void theTableGivesMediansRatiosAndTheHighestPeak() {
    Results results = new Results();
    Stream.of(9, 1, 2)
        .forEach(seconds -> results.add("Cold", new Measurement(seconds, (long) seconds << 20)));
    results.add(Results.WARM, new Measurement(0.5, 0));
    results.add(Results.PEER, new Measurement(4, 0).then(new Measurement(6, 0)));
    results.add(Results.PEER, new Measurement(20, 0));

    assertThat(results.table().replaceAll(" +", " ").lines())
        .endsWith(
            "| Cold | 2.00 s | 1.00 to 9.00 | 7.5x | 4.00 | 9 MB |",
            "| Warm | 0.50 s | 0.50 to 0.50 | 30.0x | | unknown |",
            "| Angular's migrations | 15.00 s | 10.00 to 20.00 | | 30.00 | unknown |");
  }
}
