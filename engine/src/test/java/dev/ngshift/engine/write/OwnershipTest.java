package dev.ngshift.engine.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnershipTest {
  @Test
  void whatRootCreatesBelongsToTheOwnerOfItsFolder(@TempDir Path folder) throws IOException {
    assumeTrue(Files.getAttribute(folder, "unix:uid").equals(0), "only root can give files away");
    Files.setAttribute(folder, "unix:uid", 4001);
    Files.setAttribute(folder, "unix:gid", 4002);
    WholeFile.write(folder.resolve("new/a.txt"), new byte[1]);
    for (String created : List.of("new", "new/a.txt")) {
      assertThat(Files.readAttributes(folder.resolve(created), "unix:uid,gid"))
          .isEqualTo(Map.of("uid", 4001, "gid", 4002));
    }
  }

  @Test
  void aFileThatIsReplacedKeepsItsModeAndItsLinks(@TempDir Path folder) throws IOException {
    Path file =
        Files.setPosixFilePermissions(
            Files.writeString(folder.resolve("a"), "old"),
            PosixFilePermissions.fromString("rw-rw----"));
    Path link = Files.createSymbolicLink(folder.resolve("b"), file);
    WholeFile.write(link, "new".getBytes(StandardCharsets.UTF_8));
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-rw----");
    assertThat(folder.toFile().list()).hasSize(2);
  }
}
