package dev.ngshift.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.api.Internal;
import dev.ngshift.engine.api.Released;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Fails the build when a change would break a recipe that was compiled against a release. */
class ReleasedApiTest {
  private static Map<Class<?>, List<String>> released() throws IOException, ClassNotFoundException {
    Map<Class<?>, List<String>> types = new LinkedHashMap<>();
    try (InputStream in = ReleasedApiTest.class.getResourceAsStream("released-api.txt")) {
      List<String> lines = new ArrayList<>();
      for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList()) {
        if (line.startsWith(" ")) {
          lines.add(line.strip());
        } else if (!line.startsWith("#")) {
          lines = new ArrayList<>();
          types.put(Class.forName("dev.ngshift.engine." + line), lines);
        }
      }
    }
    return types;
  }

  private static List<String> offeredBy(Class<?> type) {
    return Stream.concat(
            Signatures.ofType(type).stream(), Signatures.members(type).map(Signatures::of))
        .toList();
  }

  @Test
  void everyReleasedSignatureIsStillThere() throws Exception {
    assertThat(released())
        .isNotEmpty()
        .allSatisfy(
            (type, lines) -> assertThat(offeredBy(type)).as(type.getName()).containsAll(lines));
  }

  @Test
  void theCodeMarksWhatIsReleased() throws Exception {
    assertThat(released())
        .allSatisfy(
            (type, lines) -> {
              assertThat(type.getNestHost()).hasAnnotation(Released.class);
              assertThat(Stream.of(type.getMethods()))
                  .filteredOn(it -> it.isAnnotationPresent(Internal.class))
                  .noneMatch(it -> lines.contains(Signatures.of(it)));
            });
  }

  @Test
  void aNewAbstractMethodIsABreak() {
    interface Before {
      void run();
    }
    interface After extends Before {
      void stop();
    }
    assertThat(offeredBy(Before.class)).contains("asks for run");
    assertThat(offeredBy(After.class)).doesNotContain("asks for run");
  }
}
