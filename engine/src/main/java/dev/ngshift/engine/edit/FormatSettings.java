package dev.ngshift.engine.edit;

import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.workspace.AngularVersion;
import dev.ngshift.engine.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the workspace's formatter and linter say of layout. Their settings are searched as text,
 * never run. What they leave unsaid is empty, and is then taken from the code's own habits.
 *
 * @param prettier whether the workspace has settings for Prettier that can be read
 * @param callCommas whether they ask for trailing commas after arguments too
 * @param arrowParentheses whether Prettier writes {@code (a) => b}; empty if it is not used
 */
public record FormatSettings(
    boolean prettier,
    int width,
    Optional<Boolean> trailingCommas,
    Optional<Boolean> callCommas,
    Optional<Boolean> arrowParentheses,
    Optional<Boolean> spacedBraces,
    Optional<Boolean> singleQuotes,
    Optional<Boolean> semicolons) {
  private static final int PRETTIER_WIDTH = 80;
  private static final int DEFAULT_WIDTH = 120;
  private static final Pattern LINTER_WIDTH =
      Pattern.compile("max-l(?:en|ine-length)[\"']?\\s*:\\s*[\\[{][^\\]}]{0,200}?\\b(\\d{2,3})\\b");

  /** Whether Prettier's plug-in for attributes is told to sort them by name. */
  public static boolean sortsAttributes(Workspace workspace) {
    return workspace
        .memo()
        .get(
            List.of(FormatSettings.class, "attributeSort"),
            () ->
                PrettierSettings.of(workspace, "html")
                    .flatMap(it -> it.value("attributeSort"))
                    .filter("ASC"::equals)
                    .isPresent());
  }

  /** For TypeScript. */
  public static FormatSettings of(Workspace workspace) {
    return of(workspace, "a.ts");
  }

  /** For files of the kind that a path has. */
  public static FormatSettings of(Workspace workspace, String path) {
    String extension = path.endsWith(".html") ? "html" : path.endsWith(".yml") ? "yml" : "ts";
    return workspace
        .memo()
        .get(List.of(FormatSettings.class, extension), () -> read(workspace, extension));
  }

  private static FormatSettings read(Workspace workspace, String extension) {
    Optional<PrettierSettings> prettier = PrettierSettings.of(workspace, extension);
    Function<String, Optional<String>> option = name -> prettier.flatMap(it -> it.value(name));
    List<String> linter =
        prettier.isPresent()
            ? List.of()
            : texts(workspace, "", ".eslintrc", "eslint.config.", "tslint.json").toList();
    Function<String, Optional<String>> rule =
        name ->
            first(
                Pattern.compile(
                    "(?<![\\w-])"
                        + name
                        + "[\"']?\\s*:\\s*\\[\\s*[\"']?(?:error|warn|[12])[\"']?\\s*,\\s*[\"']([\\w-]+)"),
                linter.stream());
    // Prettier takes its width from EditorConfig unless it has one of its own.
    int width =
        Stream.of(
                option.apply("printWidth"),
                Optional.ofNullable(EditorConfig.of(workspace, extension).get("max_line_length")),
                first(LINTER_WIDTH, linter.stream()))
            .flatMap(Optional::stream)
            .filter(columns -> columns.matches("[1-9]\\d{0,3}"))
            .map(Integer::parseInt)
            .findFirst()
            .orElse(prettier.isPresent() ? PRETTIER_WIDTH : DEFAULT_WIDTH);
    // The defaults changed with the major versions.
    Optional<Integer> major = workspace.versionOf("prettier").map(AngularVersion::major);
    Optional<String> commas =
        option
            .apply("trailingComma")
            .or(
                () ->
                    prettier
                        .flatMap(it -> major)
                        .map(it -> it < 2 ? "none" : it < 3 ? "es5" : "all"))
            .or(
                () ->
                    rule.apply("comma-dangle")
                        .filter(it -> !it.startsWith("only"))
                        .map(it -> it.equals("never") ? "none" : "all"));
    return new FormatSettings(
        prettier.isPresent(),
        width,
        commas.map(it -> !it.equals("none")),
        commas.map("all"::equals),
        prettier.map(
            it -> it.value("arrowParens").map("always"::equals).orElse(major.orElse(2) > 1)),
        prettier
            .map(it -> !it.value("bracketSpacing").orElse("").equals("false"))
            .or(() -> rule.apply("object-curly-spacing").map("always"::equals)),
        option
            .apply("singleQuote")
            .map("true"::equals)
            .or(
                () ->
                    rule.apply("quotes")
                        .filter(it -> !it.equals("backtick"))
                        .map("single"::equals)),
        option
            .apply("semi")
            .map("true"::equals)
            .or(() -> rule.apply("semi").map("always"::equals)));
  }

  /**
   * The workspace's folder and those above it in its repository, each empty or ending in a slash.
   */
  static List<String> foldersUpFrom(Workspace workspace) {
    List<String> folders = new ArrayList<>();
    for (Path at = workspace.root(); at != null; at = at.getParent()) {
      folders.add("../".repeat(folders.size()));
      if (Files.exists(at.resolve(".git"))) {
        return folders;
      }
    }
    return List.of("");
  }

  /** The files in a folder whose names start in one of some ways. */
  static Stream<String> texts(Workspace workspace, String folder, String... starts) {
    return Stream.ofNullable(workspace.root().resolve(folder).toFile().list())
        .flatMap(Stream::of)
        .filter(name -> Stream.of(starts).anyMatch(name::startsWith))
        .sorted()
        .flatMap(name -> workspace.read(folder + name).stream())
        .map(SourceFile::text);
  }

  static Optional<String> first(Pattern pattern, Stream<String> texts) {
    return texts
        .flatMap(text -> pattern.matcher(text).results())
        .map(match -> match.group(1))
        .findFirst();
  }
}
