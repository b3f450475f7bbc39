package dev.ngshift.corpus.oracle;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Writes a random workspace in which many files compete for each import. */
final class LayoutGenerator {
  /** An import of a module by a file. */
  record Import(String from, String module) {}

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final List<String> STEMS = words("a b index lib/a lib/index a/index");
  private static final List<String> ENDINGS =
      words(".ts .ts .d.ts .d.ts .tsx .js .mts .d.mts .mjs .d.cts .web.ts .d.css.ts");
  private static final List<String> PACKAGES =
      words(
          "node_modules/kit node_modules/@team/ui node_modules/@types/kit node_modules/@types/team__ui"
              + " src/node_modules/kit ../node_modules/far packages/linked");
  private static final List<String> PREFIXES =
      words(
          ". .. ./lib ../gen ../packages/linked @app @app/lib src kit @team/ui far linked shop #own"
              + " typed");
  private static final List<String> SUBPATHS =
      List.of("", "", "", "/", "/a", "/a", "/b", "/a.js", "/b.mjs", "/a.css", "/lib", "/lib/a");

  private final Random random;
  private final Path root;

  LayoutGenerator(long seed, Path root) {
    this.random = new Random(seed);
    this.root = root;
  }

  private static List<String> words(String text) {
    return List.of(text.split(" "));
  }

  /** Writes the files, and gives the imports to try on them. */
  List<Import> write() throws IOException {
    for (String folder :
        Stream.concat(PACKAGES.stream(), words("src src/lib gen out types/typed").stream())
            .toList()) {
      Files.createDirectories(root.resolve(folder));
      for (int i = random.nextInt(14); i > 0; i--) {
        put(folder + "/" + pick(STEMS) + pick(ENDINGS), "");
      }
    }
    for (String folder : PACKAGES) {
      put(folder + "/package.json", JSON.writeValueAsString(manifest()));
      if (random.nextInt(3) == 0) {
        put(folder + "/lib/package.json", JSON.writeValueAsString(Map.of("types", target(""))));
      }
    }
    Files.createSymbolicLink(root.resolve("node_modules/linked"), Path.of("../packages/linked"));
    put("package.json", JSON.writeValueAsString(ownManifest()));
    writeConfigs();
    return Stream.generate(
            () ->
                new Import(
                    pick(words("src/main.ts src/lib/main.ts gen/main.ts")),
                    pick(PREFIXES) + pick(SUBPATHS)))
        .limit(150)
        .toList();
  }

  private void writeConfigs() throws IOException {
    Map<String, Object> own = options();
    own.putAll(
        pick(
            List.of(
                Map.of("moduleResolution", "node10", "module", "es2022"),
                Map.of("moduleResolution", "bundler", "module", "es2022"),
                Map.of("moduleResolution", "nodenext", "module", "nodenext"))));
    put("config/base.json", JSON.writeValueAsString(config(options())));
    put("../node_modules/preset/json/web.json", JSON.writeValueAsString(config(options())));
    put(
        "../node_modules/preset/package.json",
        "{\"tsconfig\": \"json/web.json\""
            + (random.nextBoolean() ? ", \"exports\": \"./json/web.json\"}" : "}"));
    Map<String, Object> top = config(own);
    top.put(
        "extends",
        pick(List.of("./config/base", "preset", List.of("preset", "./config/base.json"))));
    put("tsconfig.json", JSON.writeValueAsString(top));
  }

  private Map<String, Object> config(Map<String, Object> options) {
    Map<String, Object> config = new LinkedHashMap<>(Map.of("compilerOptions", options));
    sometimes(config, "include", () -> List.of(place(pick(words("src src/**/*.ts src/* */lib")))));
    sometimes(config, "exclude", () -> List.of(place(pick(words("src/lib **/a.ts")))));
    return config;
  }

  private Map<String, Object> options() {
    Map<String, Object> options = new LinkedHashMap<>();
    sometimes(
        options, "baseUrl", () -> random.nextInt(4) == 0 ? null : place(pick(words(". src"))));
    sometimes(
        options,
        "paths",
        () -> table(words("@app/* @app @app/lib/* @app/*.js kit *"), this::aliases));
    sometimes(options, "rootDirs", () -> List.of(place("src"), place("gen")));
    sometimes(options, "typeRoots", () -> List.of(place("types")));
    sometimes(options, "moduleSuffixes", () -> List.of(".web", ""));
    sometimes(options, "customConditions", () -> List.of("browser"));
    sometimes(options, "allowJs", () -> true);
    if (random.nextInt(4) == 0) {
      options.putAll(Map.of("outDir", "${configDir}/out", "rootDir", "${configDir}/src"));
    }
    return options;
  }

  private Object aliases(String key) {
    List<String> targets =
        words(
            key.contains("*")
                ? "src/* gen/* src/lib/*.ts gen/*/index"
                : "src/a src/a/ gen/b.js packages/linked");
    return List.of(place(pick(targets)), place(pick(targets)));
  }

  private String place(String path) {
    return pick(words("./ ../ ${configDir}/ ${configDir}/")) + path;
  }

  private Map<String, Object> manifest() {
    Map<String, Object> manifest = new LinkedHashMap<>();
    for (String key : words("types typings main")) {
      sometimes(
          manifest, key, () -> random.nextBoolean() ? target("") : pick(words("lib ./a lib/a")));
    }
    sometimes(
        manifest,
        "exports",
        () ->
            random.nextInt(4) == 0
                ? conditions("", "", 2)
                : table(words(". ./a ./* ./lib/* ./*.js ./lib"), key -> conditions("", key, 2)));
    sometimes(
        manifest,
        "typesVersions",
        () ->
            table(
                List.of("<5", ">=4.2 <7", "^6.0", "~5.9 || >6", "*"),
                range ->
                    table(
                        words("* a index"),
                        key -> List.of(key.equals("*") ? "lib/*" : target("")))));
    return manifest;
  }

  private Map<String, Object> ownManifest() {
    Map<String, Object> manifest = new LinkedHashMap<>(Map.of("name", "shop"));
    sometimes(manifest, "type", () -> "module");
    manifest.put(
        "exports", table(words(". ./a ./*"), key -> conditions(pick(words("src/ out/")), key, 1)));
    manifest.put(
        "imports",
        table(
            words("#own #own/* #own/a #own/*.js"),
            key -> random.nextInt(5) == 0 ? "kit" : conditions(pick(words("src/ out/")), key, 1)));
    return manifest;
  }

  private Object conditions(String folder, String key, int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(8)) {
      case 0, 1, 2 ->
          key.contains("*")
              ? "./" + folder + pick(words("*.js *.d.ts lib/*.js *"))
              : target(folder);
      case 3 -> Stream.generate(() -> conditions(folder, key, depth - 1)).limit(2).toList();
      case 4 -> null;
      default ->
          table(
              words("types import require node browser default types@>=5 types@<5"),
              name -> conditions(folder, key, depth - 1));
    };
  }

  private String target(String folder) {
    return "./" + folder + pick(STEMS) + pick(words(".js .js .d.ts .ts .mjs"));
  }

  /** About half of some keys, in any order. */
  private Map<String, Object> table(List<String> keys, Function<String, Object> value) {
    List<String> shuffled = new ArrayList<>(keys);
    Collections.shuffle(shuffled, random);
    Map<String, Object> table = new LinkedHashMap<>();
    shuffled.subList(0, 1 + keys.size() / 2).forEach(key -> table.put(key, value.apply(key)));
    return table;
  }

  private void sometimes(Map<String, Object> json, String key, Supplier<Object> value) {
    if (random.nextInt(3) == 0) {
      json.put(key, value.get());
    }
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private void put(String path, String text) throws IOException {
    Path file = root.resolve(path).normalize();
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
