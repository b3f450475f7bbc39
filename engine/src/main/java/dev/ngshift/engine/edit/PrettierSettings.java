package dev.ngshift.engine.edit;

import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.workspace.Workspace;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the workspace's Prettier configuration says of layout. It is searched as text, never run.
 *
 * @param width absent if the workspace has no such configuration
 */
record PrettierSettings(OptionalInt width, boolean trailingCommas) {
  private static final int PRETTIER_WIDTH = 80;
  private static final Pattern WIDTH = Pattern.compile("printWidth\\W+(\\d{1,3})");
  private static final Pattern EDITOR_WIDTH =
      Pattern.compile(
          "(?m)^\\[(?:\\*|[^\\]\\n]*\\bts\\b[^\\]\\n]*)][^\\[]*?^max_line_length\\s*=\\s*(\\d{1,3})");

  /** A configuration that comes from a package, whose width cannot be read here. */
  private static final Pattern SHARED =
      Pattern.compile("\\brequire\\(|(?m:^import\\s)|\\A\\s*\"[^\"]+\"\\s*\\z");

  private static final Pattern NO_COMMAS = Pattern.compile("trailingComma\\W+none");
  private static final Pattern IN_MANIFEST = Pattern.compile("\"prettier\"\\s*:\\s*\\{");

  static PrettierSettings of(Workspace workspace) {
    return workspace
        .memo()
        .get(
            PrettierSettings.class,
            () ->
                workspace.paths().stream()
                    .filter(
                        path ->
                            !path.contains("/")
                                && (path.startsWith(".prettierrc")
                                    || path.startsWith("prettier.config.")
                                    || path.equals("package.json")))
                    .flatMap(path -> workspace.read(path).stream())
                    .filter(
                        file ->
                            !file.path().equals("package.json")
                                || IN_MANIFEST.matcher(file.text()).find())
                    .findFirst()
                    .filter(
                        file ->
                            WIDTH.matcher(file.text()).find()
                                || !SHARED.matcher(file.text()).find())
                    .map(
                        file ->
                            parse(
                                file.text(),
                                workspace.read(".editorconfig").map(SourceFile::text).orElse("")))
                    .orElse(new PrettierSettings(OptionalInt.empty(), true)));
  }

  /** Prettier takes its width from EditorConfig unless it has one of its own. */
  private static PrettierSettings parse(String text, String editorConfig) {
    Matcher width =
        WIDTH.matcher(text).find() ? WIDTH.matcher(text) : EDITOR_WIDTH.matcher(editorConfig);
    return new PrettierSettings(
        OptionalInt.of(width.find() ? Integer.parseInt(width.group(1)) : PRETTIER_WIDTH),
        !NO_COMMAS.matcher(text).find());
  }
}
