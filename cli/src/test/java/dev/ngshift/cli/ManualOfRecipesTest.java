package dev.ngshift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.ngshift.engine.recipe.BuildingBlock;
import dev.ngshift.engine.recipe.RecipeCatalog;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's pages on configuration and recipes as they are printed. */
class ManualOfRecipesTest {
  private static final Path DOCS = Path.of("../docs");
  private static final Path SCHEMA = DOCS.resolve("ngshift.schema.json");
  private Sandbox box;

  @BeforeEach
  void workspace(@TempDir Path folder) throws IOException {
    box = new Sandbox(folder);
  }

  private static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(DOCS.resolve(page)))
        .results()
        .map(found -> found.group(1))
        .toList();
  }

  /** Runs the lines of a shell block in this process, with the workspace as the current folder. */
  private String shell(String script) throws IOException {
    StringBuilder out = new StringBuilder();
    for (String line : script.lines().toList()) {
      String[] words = line.split(" ");
      String[] arguments =
          Stream.of(words)
              .skip(1)
              .map(
                  word ->
                      word.matches("classes.*|acme/.*|acme\\.jar")
                          ? box.root.resolve(word).toString()
                          : word.contains("$NGSHIFT_LIB")
                              ? System.getProperty("java.class.path")
                              : word)
              .toArray(String[]::new);
      switch (words[0]) {
        case "mkdir" -> Files.createDirectories(Path.of(arguments[1]));
        case "echo" -> Files.writeString(Path.of(arguments[2]), arguments[0] + "\n");
        case "ngshift" ->
            out.append(
                box.run(arguments[0], Arrays.copyOfRange(arguments, 1, arguments.length))
                    .ok()
                    .out());
        default ->
            assertThat(
                    ToolProvider.findFirst(words[0])
                        .orElseThrow()
                        .run(System.out, System.err, arguments))
                .as(line)
                .isZero();
      }
    }
    return out.toString();
  }

  @Test
  void theYamlWalkThrough() throws IOException {
    String source = "import { Subject } from 'rxjs';\n\nnew Subject().toPromise();\n";
    box.write("src/app/a.ts", source);
    box.write("src/other.ts", source);
    box.write("ngshift.yml", blocks("writing-recipes.md", "yaml").get(0));
    assertThat(shell(blocks("writing-recipes.md", "sh").get(0)))
        .contains(
            "1 passed, 0 failed",
            "+lastValueFrom(new Subject(), { defaultValue: undefined });",
            "Changed 1 file");
    assertThat(box.read("src/other.ts")).isEqualTo(source);
  }

  @Test
  void theJavaWalkThrough() throws Exception {
    List<String> java = blocks("writing-recipes.md", "java");
    box.write("acme/NoFocusedTests.java", java.get(0));
    box.write("a.spec.ts", "fit('works', () => {});\n");
    assertThat(shell(blocks("writing-recipes.md", "sh").get(1))).contains("1 passed, 0 failed");
    assertThat(box.read("a.spec.ts")).isEqualTo("it('works', () => {});\n");
    box.run("plan", "-r", "acme.no-focused-tests").fails(ExitStatus.USAGE, "no recipe is called");

    box.write(
        "acme/Use.java",
        "package acme; import dev.ngshift.engine.testing.RecipeTester; public class Use implements Runnable { public void run() {"
            + java.get(1)
            + "} }");
    shell("javac -cp $NGSHIFT_LIB -d classes acme/NoFocusedTests.java acme/Use.java");
    try (URLClassLoader classes =
        new URLClassLoader(
            new URL[] {box.root.resolve("classes").toUri().toURL()}, getClass().getClassLoader())) {
      ((Runnable) classes.loadClass("acme.Use").getConstructor().newInstance()).run();
    }
  }

  @Test
  void everyYamlSampleLoadsAndFitsTheSchema() throws IOException {
    List<String> samples = new ArrayList<>(blocks("configuration.md", "yaml"));
    samples.addAll(blocks("writing-recipes.md", "yaml"));
    box.run("init").ok();
    samples.add(box.read("ngshift.yml"));
    for (String sample : samples) {
      box.write("ngshift.yml", sample);
      box.run("plan").ok();
      for (JsonNode document :
          new YAMLMapper().readerFor(JsonNode.class).<JsonNode>readValues(sample).readAll()) {
        assertThat(Schemas.faults(SCHEMA, document.toString())).isEmpty();
        assertThat(Schemas.faults(SCHEMA, ((ObjectNode) document).put("other", 1).toString()))
            .isNotEmpty();
      }
    }
  }

  @Test
  void theSchemaHasEveryBlockWithItsKeys() throws IOException {
    JsonNode schema = new ObjectMapper().readTree(SCHEMA.toFile());
    JsonNode steps = schema.at("/definitions/step/properties");
    Map<String, BuildingBlock> blocks = RecipeCatalog.builtIn().blocks();
    assertThat(steps.fieldNames())
        .toIterable()
        .containsExactlyInAnyOrderElementsOf(blocks.keySet());
    blocks.forEach(
        (name, block) ->
            assertThat(
                    schema
                        .at(steps.get(name).get("$ref").asText().substring(1) + "/properties")
                        .fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(
                    Stream.concat(block.keys().stream(), BuildingBlock.commonKeys().stream())
                        .toList()));
  }
}
