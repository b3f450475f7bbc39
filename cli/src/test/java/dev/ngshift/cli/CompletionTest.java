package dev.ngshift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.verify.Subprocess;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionTest {
  @ParameterizedTest
  @CsvSource({
    "ba,batch",
    "plan --recipe contr,control-flow",
    "check --format s,sarif",
    "batch --by o,owner",
    "batch --format j,json",
    "explain needs-newer,needs-newer-angular",
    "plan --out comp,completion"
  })
  void bashCompletesCommandsAndValues(String typed, String offered, @TempDir Path folder)
      throws IOException {
    Completion.main(new String[] {folder.resolve("completion").toString()});
    String script =
        "source ./completion; COMP_LINE=$0; COMP_WORDS=($0); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_ngshift; echo ${COMPREPLY[*]}";
    assertThat(
            new Subprocess(folder, System.getenv(), Duration.ofMinutes(1))
                .run("bash", List.of("bash", "-c", script, "ngshift " + typed), "")
                .out()
                .strip())
        .isEqualTo(offered);
  }
}
