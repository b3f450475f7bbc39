package dev.ngshift.engine.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HomeTest {
  @Test
  void aUserWithoutAHomeGetsOnePrivateFolder(@TempDir Path temporary) throws IOException {
    Path home = Home.standIn(temporary);
    Files.writeString(home.resolve("journal"), "kept");
    assertThat(Home.standIn(temporary).resolve("journal")).hasContent("kept");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(home)))
        .isEqualTo("rwx------");
    assertThat(temporary.toFile().list()).hasSize(1);
  }

  @Test
  void aRelativeHomeIsNone() {
    assertThat(Home.of(Map.of("HOME", "?"))).isAbsolute();
  }
}
