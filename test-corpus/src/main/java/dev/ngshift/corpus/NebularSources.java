package dev.ngshift.corpus;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rebuilds the workspace of {@code @nebular/theme} from the source maps in its published package.
 */
final class NebularSources {
  private static final String ROOT = "src/framework/theme/";
  private static final String MAP_MARK = "base64,";
  private static final Pattern STYLESHEET = Pattern.compile("['\"`]([\\w./-]+\\.scss)['\"`]");

  private NebularSources() {}

  static void unpack(Path workspace) throws IOException {
    Trees.copy(Checkout.resolve("test-corpus/toolchains/nebular"), workspace);
    ObjectMapper json = new ObjectMapper();
    for (Path compiled : Trees.sources(Toolchain.NEBULAR.module("@nebular/theme/esm2022"))) {
      // The packager generates this entry point; the library's own is public_api.ts.
      if (compiled.endsWith("nebular-theme.mjs")) {
        continue;
      }
      String code = Files.readString(compiled);
      JsonNode map =
          json.readTree(
              Base64.getDecoder()
                  .decode(code.substring(code.lastIndexOf(MAP_MARK) + MAP_MARK.length()).strip()));
      for (int i = 0; i < map.path("sources").size(); i++) {
        String name = map.path("sources").path(i).asText();
        write(
            workspace.resolve(name.substring(name.indexOf(ROOT))),
            map.path("sourcesContent").path(i).asText());
      }
    }
    write(
        workspace.resolve(ROOT + "ng-package.json"),
        "{ \"lib\": { \"entryFile\": \"public_api.ts\" } }\n");
    write(
        workspace.resolve(ROOT + "package.json"),
        "{ \"name\": \"@nebular/theme\", \"version\": \"13.0.0\" }\n");
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    // The maps hold no stylesheets, and the compiler only asks that they exist.
    for (Matcher stylesheet = STYLESHEET.matcher(text); stylesheet.find(); ) {
      write(file.resolveSibling(stylesheet.group(1)).normalize(), "");
    }
  }
}
