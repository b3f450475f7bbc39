package dev.ngshift.engine.typescript;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A build step that cuts TypeScript's parser out of the whole compiler, which takes GraalJS several
 * seconds to load. It keeps the declarations that the parser reaches, unchanged.
 */
public final class ParserBundle {
  static final String RESOURCE = "typescript-parser.js";

  /** The version of TypeScript. */
  public static final String VERSION = "6.0.3";

  static final String COMPILER =
      "/META-INF/resources/webjars/typescript/" + VERSION + "/lib/typescript.js";

  private static final Pattern DECLARATION =
      Pattern.compile("(?m)^(?:function\\*? |var )([\\w$]+)|^// src/");
  private static final Pattern WORD = Pattern.compile("(?<![\\w$])(?<![^.]\\.)[A-Za-z_$][\\w$]*");
  private static final Pattern COMMENT =
      Pattern.compile("(?m)^\\s*/\\*\\w+\\*/\\R|(?<=\\d) /\\* \\w+ \\*/");
  private static final Pattern MESSAGE = Pattern.compile("Diagnostics\\.(\\w+)");

  private ParserBundle() {}

  /** Writes the bundle into the folder of classes given as the only argument. */
  public static void main(String[] arguments) throws IOException {
    Path target =
        Path.of(arguments[0], ParserBundle.class.getPackageName().split("\\.")).resolve(RESOURCE);
    Files.createDirectories(target.getParent());
    Files.writeString(target, cut(resource(COMPILER)));
  }

  static String resource(String name) {
    try (InputStream in =
        Objects.requireNonNull(ParserBundle.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String cut(String compiler) {
    String helpers =
        compiler.substring(
            compiler.indexOf("var __defProp"), compiler.indexOf("// src/typescript/typescript.ts"));
    Map<String, String> declarations =
        declarations(
            helpers
                + compiler.substring(
                    compiler.indexOf("// src/compiler/corePublic.ts"),
                    compiler.indexOf("// src/compiler/commandLineParser.ts")));
    // The host's file system is of no use to a parser, and the messages are filtered below.
    declarations.put("sys", "var sys;\n");
    String messages = Objects.requireNonNull(declarations.put("Diagnostics", "diag"));
    Set<String> reached = new HashSet<>();
    Set<String> usedMessages = new HashSet<>();
    Deque<String> open = new ArrayDeque<>(List.of("createSourceFile", "forEachChild"));
    while (!open.isEmpty()) {
      String name = open.pop();
      String code = declarations.get(name);
      if (code != null && reached.add(name)) {
        WORD.matcher(code).results().forEach(word -> open.push(word.group()));
        MESSAGE.matcher(code).results().forEach(message -> usedMessages.add(message.group(1)));
      }
    }
    declarations.put(
        "Diagnostics",
        messages
            .lines()
            .filter(
                line -> !line.startsWith(" ") || usedMessages.contains(line.strip().split(":")[0]))
            .collect(Collectors.joining("\n", "", "\n")));
    declarations.keySet().retainAll(reached);
    return compiler.substring(0, compiler.indexOf("var ts = "))
        + "(() => {\n\"use strict\";\n"
        + String.join("", declarations.values())
        + "return { createSourceFile, forEachChild };\n})()\n";
  }

  /** Each top-level declaration, with the statements that follow it and complete it. */
  private static Map<String, String> declarations(String code) {
    Map<String, String> found = new LinkedHashMap<>();
    List<MatchResult> starts = DECLARATION.matcher(code).results().toList();
    for (int i = 0; i < starts.size(); i++) {
      int end = i + 1 < starts.size() ? starts.get(i + 1).start() : code.length();
      if (starts.get(i).group(1) != null) {
        found.merge(
            starts.get(i).group(1),
            COMMENT.matcher(code.substring(starts.get(i).start(), end)).replaceAll(""),
            String::concat);
      }
    }
    return found;
  }
}
