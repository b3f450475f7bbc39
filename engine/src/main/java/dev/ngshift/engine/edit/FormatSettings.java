package dev.ngshift.engine.edit;

import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.workspace.Workspace;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the workspace's formatter and linter say of layout. Their settings are searched as text,
 * never run. Internal to the engine.
 *
 * @param prettier whether the workspace has settings for Prettier that can be read
 * @param callCommas whether they ask for trailing commas after arguments too; empty if they do not
 *     say
 * @param arrowParentheses whether Prettier writes {@code (a) => b}; empty if it is not used
 */
public record FormatSettings(
    boolean prettier,
    int width,
    boolean trailingCommas,
    Optional<Boolean> callCommas,
    Optional<Boolean> arrowParentheses) {
  private static final int PRETTIER_WIDTH = 80;
  private static final int DEFAULT_WIDTH = 120;
  private static final Pattern WIDTH = Pattern.compile("printWidth\\W+(\\d{1,3})");
  private static final Pattern EDITOR_WIDTH =
      Pattern.compile(
          "(?m)^\\[(?:\\*|[^\\]\\n]*\\bts\\b[^\\]\\n]*)][^\\[]*?^max_line_length\\s*=\\s*(\\d{1,3})");
  private static final Pattern LINTER_WIDTH =
      Pattern.compile("max-l(?:en|ine-length)[\"']?\\s*:\\s*[\\[{][^\\]}]{0,200}?\\b(\\d{2,3})\\b");

  /** A configuration that comes from a package, whose width cannot be read here. */
  private static final Pattern SHARED =
      Pattern.compile("\\brequire\\(|(?m:^import\\s)|\\A\\s*\"[^\"]+\"\\s*\\z");

  private static final Pattern COMMAS = Pattern.compile("trailingComma\\W+(\\w+)");
  private static final Pattern ARROWS = Pattern.compile("arrowParens\\W+(\\w+)");

  /** The first major version left the parentheses out unless it was told otherwise. */
  private static final Pattern FIRST_VERSION = Pattern.compile("\"prettier\"\\s*:\\s*\"\\D?(1)\\.");

  private static final Pattern IN_MANIFEST = Pattern.compile("\"prettier\"\\s*:\\s*\\{");

  public static FormatSettings of(Workspace workspace) {
    return workspace.memo().get(FormatSettings.class, () -> read(workspace));
  }

  private static FormatSettings read(Workspace workspace) {
    Optional<String> prettier =
        Stream.concat(
                texts(workspace, ".prettierrc", "prettier.config."),
                texts(workspace, "package.json").filter(text -> IN_MANIFEST.matcher(text).find()))
            .findFirst()
            .filter(text -> WIDTH.matcher(text).find() || !SHARED.matcher(text).find());
    // Prettier takes its width from EditorConfig unless it has one of its own.
    int width =
        first(WIDTH, prettier.stream())
            .or(() -> first(EDITOR_WIDTH, texts(workspace, ".editorconfig")))
            .or(
                () ->
                    prettier.isPresent()
                        ? Optional.empty()
                        : first(
                            LINTER_WIDTH,
                            texts(workspace, ".eslintrc", "eslint.config.", "tslint.json")))
            .map(Integer::parseInt)
            .filter(columns -> columns > 0)
            .orElse(prettier.isPresent() ? PRETTIER_WIDTH : DEFAULT_WIDTH);
    String commas = first(COMMAS, prettier.stream()).orElse("");
    return new FormatSettings(
        prettier.isPresent(),
        width,
        !commas.equals("none"),
        commas.isEmpty() ? Optional.empty() : Optional.of(commas.equals("all")),
        prettier.map(
            text ->
                first(ARROWS, Stream.of(text))
                    .map("always"::equals)
                    .orElseGet(
                        () -> first(FIRST_VERSION, texts(workspace, "package.json")).isEmpty())));
  }

  /** The files at the top of the workspace whose names start in one of some ways. */
  private static Stream<String> texts(Workspace workspace, String... starts) {
    return workspace.paths().stream()
        .filter(path -> !path.contains("/") && Stream.of(starts).anyMatch(path::startsWith))
        .flatMap(path -> workspace.read(path).stream())
        .map(SourceFile::text);
  }

  private static Optional<String> first(Pattern pattern, Stream<String> texts) {
    return texts
        .flatMap(text -> pattern.matcher(text).results())
        .map(match -> match.group(1))
        .findFirst();
  }
}
