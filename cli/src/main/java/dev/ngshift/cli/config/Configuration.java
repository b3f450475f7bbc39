package dev.ngshift.cli.config;

import dev.ngshift.engine.recipe.DeclaredRecipe;
import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.source.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A configuration file: one optional document of settings, and any number of recipes. Its shape is
 * checked as it is read.
 */
public final class Configuration {
  public static final String FILE = "ngshift.yml";
  public static final String TYPE = "ngshift/v1/config";

  private static final List<String> KEYS =
      List.of("type", "recipes", "options", "accept", "include", "exclude", "baseline", "batch");
  private static final List<String> BATCH_KEYS =
      List.of(
          "by",
          "maxFiles",
          "branchPrefix",
          "limit",
          "base",
          "remote",
          "title",
          "labels",
          "draft",
          "reviewers");

  private final Optional<YamlValue> settings;
  private final List<YamlValue> recipeDocuments;
  private final List<String> include;
  private final List<String> exclude;
  private final Optional<Path> baseline;
  private final List<YamlValue.Entry> batch;

  private Configuration(Path file, List<YamlValue> documents) {
    Map<Boolean, List<YamlValue>> byType =
        documents.stream()
            .collect(
                Collectors.partitioningBy(
                    document ->
                        document
                            .get("type")
                            .oneOf(List.of(TYPE, DeclaredRecipe.TYPE))
                            .equals(TYPE)));
    List<YamlValue> configs = byType.getOrDefault(true, List.of());
    if (configs.size() > 1) {
      throw configs.get(1).fault("only one document may be of type " + TYPE);
    }
    this.settings = configs.stream().findFirst().map(config -> config.withKeys(KEYS));
    this.recipeDocuments = byType.getOrDefault(false, List.of());
    this.include = all("include").stream().map(YamlValue::text).toList();
    this.exclude = all("exclude").stream().map(YamlValue::text).toList();
    this.baseline =
        find("baseline")
            .map(
                value ->
                    file.resolveSibling(
                        value.text(
                            Configuration::staysInside, "a path below the folder of this file")));
    this.batch = find("batch").map(value -> value.withKeys(BATCH_KEYS).entries()).orElse(List.of());
    batch.forEach(Configuration::checkBatchSetting);
  }

  /** Reads a file, which must exist. */
  public static Configuration read(Path file) {
    return new Configuration(file, YamlValue.read(file));
  }

  /** Reads a workspace's own file, if it has one. */
  public static Configuration of(Path root) {
    return Files.exists(root.resolve(FILE)) ? read(root.resolve(FILE)) : none();
  }

  public static Configuration none() {
    return new Configuration(Path.of(FILE), List.of());
  }

  private static boolean staysInside(String path) {
    return path.matches("[^/\\\\:\\p{Cc}][^:\\p{Cc}]*")
        && !FilePaths.isWithin(FilePaths.join("", path), "..");
  }

  private static void checkBatchSetting(YamlValue.Entry setting) {
    switch (setting.key().text()) {
      case "by" -> setting.value().oneOf(List.of("recipe", "project", "directory", "owner"));
      case "maxFiles", "limit" -> setting.value().number();
      case "draft" -> setting.value().flag();
      case "labels", "reviewers" -> setting.value().oneOrMore().forEach(YamlValue::text);
      default -> setting.value().text();
    }
  }

  private Optional<YamlValue> find(String key) {
    return settings.flatMap(config -> config.find(key));
  }

  private List<YamlValue> all(String key) {
    return settings.map(config -> config.all(key)).orElse(List.of());
  }

  public List<YamlValue> recipeDocuments() {
    return recipeDocuments;
  }

  /** The names of what runs when the command line names nothing. */
  public List<YamlValue> recipes() {
    return all("recipes");
  }

  /** The review fixes to apply, each as {@code --accept} names them. */
  public List<YamlValue> accepted() {
    return all("accept");
  }

  /** An option, named as {@code --option} names it. */
  public record Setting(YamlValue place, String name, String value) {}

  public List<Setting> options() {
    List<Setting> options = new ArrayList<>();
    for (YamlValue.Entry entry : find("options").map(YamlValue::entries).orElse(List.of())) {
      String name = entry.key().text();
      if (entry.value().isMapping()) {
        entry
            .value()
            .entries()
            .forEach(
                option ->
                    options.add(
                        new Setting(
                            option.key(),
                            name + "." + option.key().text(),
                            option.value().text())));
      } else {
        options.add(new Setting(entry.key(), name, entry.value().text()));
      }
    }
    return options;
  }

  public List<String> include() {
    return include;
  }

  public List<String> exclude() {
    return exclude;
  }

  public Optional<Path> baseline() {
    return baseline;
  }

  /** The defaults for the options of {@code batch}. */
  public List<YamlValue.Entry> batch() {
    return batch;
  }
}
