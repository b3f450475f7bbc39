package dev.ngshift.cli.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BaselineFileTest {
  @Test
  void blankLinesOutliveTheirEntriesUntilTheyAreMostOfTheFile(@TempDir Path folder)
      throws IOException {
    List<BaselineEntry> all =
        IntStream.range(100, 200)
            .mapToObj(n -> new BaselineEntry("inject", "a.ts", "A" + n))
            .toList();
    Path file = folder.resolve("baseline.json");
    BaselineFile.read(file).save(List.of(), all);
    int lines = Files.readAllLines(file).size();

    BaselineFile.read(file).save(all.subList(0, 50), List.of());
    assertThat(Files.readAllLines(file)).hasSize(lines - 50);

    BaselineFile.read(file).save(all.subList(50, 90), List.of());
    Path fresh = folder.resolve("fresh.json");
    BaselineFile.read(fresh).save(List.of(), all.subList(90, 100));
    assertThat(file).hasSameTextualContentAs(fresh);
  }
}
