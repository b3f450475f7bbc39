package dev.ngshift.corpus.benchmark;

import dev.ngshift.corpus.Execution;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * The cost of one run.
 *
 * @param peakBytes the most resident memory; 0 where the system does not tell
 */
record Measurement(double seconds, long peakBytes) {
  static final Measurement NONE = new Measurement(0, 0);

  /** Runs a process, which must succeed. */
  static Measurement of(ProcessBuilder builder) {
    AtomicLong peak = new AtomicLong();
    long start = System.nanoTime();
    Execution execution =
        Execution.of(
            builder,
            process ->
                peak.accumulateAndGet(
                    Stream.concat(Stream.of(process.toHandle()), process.descendants())
                        .mapToLong(Measurement::highWaterMark)
                        .sum(),
                    Math::max));
    double seconds = (System.nanoTime() - start) / 1e9;
    execution.orThrow();
    return new Measurement(seconds, peak.get());
  }

  private static long highWaterMark(ProcessHandle process) {
    try {
      return Files.readAllLines(
              Path.of("/proc", Long.toString(process.pid()), "status"), StandardCharsets.ISO_8859_1)
          .stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException endedOrNotLinux) {
      return 0;
    }
  }

  /** The cost of this run and of another after it. */
  Measurement then(Measurement next) {
    return new Measurement(seconds + next.seconds, Math.max(peakBytes, next.peakBytes));
  }
}
