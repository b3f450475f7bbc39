package dev.ngshift.prelink;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrelinkTest {
  @TempDir Path folder;
  private Path jar;

  @BeforeEach
  void prelinkTheSpecimen() throws Exception {
    jar = folder.resolve("specimen.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Class<?> type : Specimen.class.getNestMembers()) {
        String name = type.getName().replace('.', '/') + ".class";
        out.putNextEntry(new ZipEntry(name));
        try (InputStream in = type.getResourceAsStream("/" + name)) {
          in.transferTo(out);
        }
      }
      out.putNextEntry(new ZipEntry("notes.txt"));
    }
    Prelink.main(new String[] {jar.toString()});
  }

  @Test
  void lambdasAndRecordsGiveWhatTheyDidBefore() throws Exception {
    try (URLClassLoader loader = isolated()) {
      Supplier<?> specimen =
          (Supplier<?>) loader.loadClass(Specimen.class.getName()).getConstructor().newInstance();
      assertThat(specimen.get()).isEqualTo(new Specimen().get());
    }
  }

  @Test
  void aLambdaIsAnOrdinaryClass() throws Exception {
    try (URLClassLoader loader = isolated()) {
      var constant = loader.loadClass(Specimen.class.getName()).getDeclaredMethod("constant");
      constant.setAccessible(true);
      assertThat(constant.invoke(null).getClass().isHidden()).isFalse();
    }
  }

  @Test
  void resourcesStayAndASecondRunAddsNothing() throws Exception {
    List<String> once = entries();
    Prelink.main(new String[] {jar.toString()});
    assertThat(entries()).isEqualTo(once).contains("notes.txt");
    lambdasAndRecordsGiveWhatTheyDidBefore();
  }

  private URLClassLoader isolated() throws Exception {
    return new URLClassLoader(
        new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
  }

  private List<String> entries() throws Exception {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }
}
