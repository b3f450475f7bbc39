package dev.ngshift.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A workspace of legacy code that can be laid out anywhere, with a link to its packages. */
public enum Sample {
  /** The application in {@code test-corpus/legacy-shop}. */
  LEGACY_SHOP("tsconfig.spec.json"),
  /** The library {@code @nebular/theme} 13. */
  NEBULAR("tsconfig.json");

  private final String tsconfig;

  Sample(String tsconfig) {
    this.tsconfig = tsconfig;
  }

  /** Writes the workspace into a directory, which is returned. */
  public Path copyTo(Path directory) throws IOException {
    Files.createDirectories(directory);
    if (this == NEBULAR) {
      NebularSources.unpack(directory);
      Toolchain.NEBULAR.linkInto(directory);
    } else {
      Trees.copy(Checkout.resolve("test-corpus/legacy-shop"), directory);
      Toolchain.LEGACY_SHOP.linkInto(directory);
    }
    return directory;
  }

  /** Compiles all of a copy, specs included, into its {@code out-tsc} with its own {@code ngc}. */
  public Execution compile(Path copy) throws IOException {
    Trees.delete(copy.resolve("out-tsc"));
    return Execution.of(copy, "node", "node_modules/.bin/ngc", "-p", tsconfig);
  }
}
