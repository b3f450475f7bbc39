package dev.ngshift.prelink;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/**
 * Rewrites jars so that their lambdas are plain classes and their records have plain methods. The
 * JVM otherwise generates code for each on first use, and without its optimising compiler creates
 * every capturing lambda through a native call.
 */
public final class Prelink {
  private static final String CLASS = ".class";

  private Prelink() {}

  /** Rewrites the named jars in place. One that has been rewritten stays as it is. */
  public static void main(String[] jars) throws IOException {
    for (String jar : jars) {
      rewrite(Path.of(jar));
    }
  }

  private static void rewrite(Path jar) throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    Map<String, ClassNode> classes = new LinkedHashMap<>();
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(jar))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        byte[] bytes = in.readAllBytes();
        entries.put(entry.getName(), bytes);
        if (entry.getName().endsWith(CLASS)) {
          ClassNode type = new ClassNode();
          new ClassReader(bytes).accept(type, 0);
          classes.put(type.name, type);
        }
      }
    }
    for (ClassNode type : List.copyOf(classes.values())) {
      RecordMethods.spellOut(type);
      ClassNode host =
          Objects.requireNonNull(
              classes.get(Objects.requireNonNullElse(type.nestHostClass, type.name)));
      LambdaClasses.extract(type, host).forEach(lambda -> classes.put(lambda.name, lambda));
    }
    for (ClassNode type : classes.values()) {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      type.accept(writer);
      entries.put(type.name + CLASS, writer.toByteArray());
    }
    write(entries, jar);
  }

  private static void write(Map<String, byte[]> entries, Path jar) throws IOException {
    Path part = jar.resolveSibling(jar.getFileName() + ".part");
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(part)))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
    Files.move(part, jar, StandardCopyOption.REPLACE_EXISTING);
  }
}
