package dev.ngshift.engine.edit;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.workspace.JsonFile;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Prettier's settings for one kind of file. They are searched as text and never run, which serves
 * for JSON, YAML, TOML and the plain objects of JavaScript alike.
 *
 * @param layers the pieces of text that apply, the one that wins first
 */
record PrettierSettings(List<String> layers) {
  private static final int MOST_PACKAGES = 4;
  private static final Pattern IN_MANIFEST =
      Pattern.compile("\"prettier\"\\s*:\\s*(\\{|\"[@a-zA-Z.][^\"]*[/-][^\"]*\")");
  private static final Pattern SHARED =
      Pattern.compile(
          "(?:\\brequire\\(|(?m:^(?:import|export)\\s.*\\bfrom)|\\A)\\s*[\"']([^\"'\\s]+)[\"'](?!\\s*:)");
  private static final Pattern COMMENT = Pattern.compile("(?m)^\\s*(//|#).*|^\\s*/\\*(?s:.*?)\\*/");
  private static final Pattern OVERRIDES = Pattern.compile("\\boverrides\\b");

  /** Empty if the workspace has none, or takes them from a package that cannot be read. */
  static Optional<PrettierSettings> of(Workspace workspace, String extension) {
    for (String folder : FormatSettings.foldersUpFrom(workspace)) {
      Optional<String> own =
          text(workspace, folder + "package.json")
              .flatMap(PrettierSettings::inManifest)
              .or(
                  () ->
                      FormatSettings.texts(workspace, folder, ".prettierrc", "prettier.config.")
                          .findFirst());
      if (own.isPresent()) {
        return read(workspace, folder, own.get(), extension);
      }
    }
    return Optional.empty();
  }

  private static Optional<String> inManifest(String manifest) {
    Matcher key = IN_MANIFEST.matcher(manifest);
    while (key.find()) {
      if (key.group(1).equals("{")) {
        return Optional.of(manifest.substring(key.start(1), endOfBrackets(manifest, key.start(1))));
      } else if (!key.group(1).matches(".*[\\s:].*")) {
        return Optional.of(key.group(1));
      }
    }
    return Optional.empty();
  }

  private static Optional<PrettierSettings> read(
      Workspace workspace, String folder, String own, String extension) {
    List<String> overrides = new ArrayList<>();
    List<String> general = new ArrayList<>();
    Optional<String> text = Optional.of(own);
    String place = folder;
    for (int depth = 0; text.isPresent() && depth < MOST_PACKAGES; depth++) {
      String code = COMMENT.matcher(text.get()).replaceAll("");
      general.add(withoutOverrides(code, extension, overrides));
      Matcher shared = SHARED.matcher(code);
      if (!shared.find() || shared.group(1).equals("prettier")) {
        break;
      }
      Optional<String> path = fileOf(workspace, place, shared.group(1));
      if (path.isEmpty() && new PrettierSettings(general).value("printWidth").isEmpty()) {
        return Optional.empty();
      }
      text = path.flatMap(it -> text(workspace, it));
      place = path.map(FilePaths::folder).orElse("");
    }
    overrides.addAll(general);
    return Optional.of(new PrettierSettings(overrides));
  }

  private static Optional<String> fileOf(Workspace workspace, String folder, String module) {
    List<String> bases =
        module.startsWith(".")
            ? List.of(FilePaths.join(folder, module))
            : FormatSettings.foldersUpFrom(workspace).stream()
                .map(up -> up + "node_modules/" + module)
                .toList();
    return bases.stream()
        .flatMap(
            base -> {
              JsonNode manifest =
                  JsonFile.readIfValid(workspace.root().resolve(base + "/package.json"));
              JsonNode exported =
                  manifest.path("exports").has(".")
                      ? manifest.path("exports").path(".")
                      : manifest.path("exports");
              String entry =
                  exported.asText("").isEmpty()
                      ? exported.path("default").asText(manifest.path("main").asText("index"))
                      : exported.asText();
              return Stream.of(base, FilePaths.join(base, entry));
            })
        .flatMap(path -> Stream.of("", ".js", ".json", ".cjs", ".mjs").map(path::concat))
        .filter(workspace::exists)
        .findFirst();
  }

  /**
   * Adds the overrides that hold for every file of a kind, and gives the text around all of them.
   */
  private static String withoutOverrides(String code, String extension, List<String> fitting) {
    Matcher key = OVERRIDES.matcher(code);
    if (!key.find()) {
      return code;
    }
    Matcher list =
        Pattern.compile("[\"']?\\s*[:=]\\s*\\[").matcher(code).region(key.end(), code.length());
    Matcher nextKey = Pattern.compile("\\n[a-zA-Z]").matcher(code);
    int end =
        list.lookingAt()
            ? endOfBrackets(code, list.end() - 1)
            : code.startsWith("]]", key.end()) || !nextKey.find(key.end())
                ? code.length()
                : nextKey.start();
    Pattern kind =
        Pattern.compile(
            "(?<![\\w/.*])(\\*\\*/)?\\*(\\.component)?\\.(\\{[\\w,]*)?\\b" + extension + "\\b");
    for (String entry : code.substring(key.end(), end).split("\\bfiles\\b")) {
      if (kind.matcher(entry.split("\\b(options|excludeFiles)\\b", -1)[0]).find()) {
        fitting.add(0, entry);
      }
    }
    return code.substring(0, key.start()) + code.substring(end);
  }

  private static int endOfBrackets(String code, int start) {
    int at = start;
    for (int depth = 0;
        at < code.length() && (depth > 0 || at == start);
        at = Lexical.skipToken(code, at)) {
      depth += "[{".indexOf(code.charAt(at)) >= 0 ? 1 : "]}".indexOf(code.charAt(at)) >= 0 ? -1 : 0;
    }
    return at;
  }

  private static Optional<String> text(Workspace workspace, String path) {
    return workspace.read(path).map(SourceFile::text);
  }

  /** What is written for an option. */
  Optional<String> value(String option) {
    Pattern setting = Pattern.compile("\\b" + option + "[\"']?\\s*[:=]\\s*[\"']?(\\w+)");
    return FormatSettings.first(setting, layers.stream());
  }
}
