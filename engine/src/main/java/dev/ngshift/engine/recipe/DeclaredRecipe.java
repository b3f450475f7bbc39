package dev.ngshift.engine.recipe;

import dev.ngshift.engine.workspace.AngularVersion;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A recipe or set that a YAML document declares. The catalog resolves the names in its list. */
public final class DeclaredRecipe {
  /** The {@code type} of its document. */
  public static final String TYPE = "ngshift/v1/recipe";

  /**
   * An example, and what else its test needs.
   *
   * @param findings how many there must be, if that is given
   * @param packages the versions of packages other than Angular
   */
  public record TestCase(
      String place,
      Example example,
      Optional<String> angular,
      Optional<Integer> findings,
      Map<String, String> packages) {
    public TestCase(
        String place, Example example, Optional<String> angular, Optional<Integer> findings) {
      this(place, example, angular, findings, Map.of());
    }
  }

  /** An item of the list; a bare name has no settings. */
  record Item(YamlValue name, Optional<YamlValue> settings) {}

  final YamlValue name;
  final List<Item> items;
  final Optional<Precondition> precondition;
  final boolean builtIn;
  private final RecipeInfo info;
  private final List<TestCase> testCases;

  DeclaredRecipe(YamlValue document, boolean builtIn) {
    this.builtIn = builtIn;
    document.withKeys(
        List.of(
            "type",
            "name",
            "displayName",
            "description",
            "preconditions",
            "reasons",
            "recipeList",
            "examples"));
    document.get("type").oneOf(List.of(TYPE));
    this.name = document.get("name");
    String id =
        name.text(
            text -> text.matches("[A-Za-z][\\w-]*(\\.[\\w-]+)*"),
            "words joined by dots or hyphens, such as acme.tidy");
    this.items = document.get("recipeList").list().stream().map(DeclaredRecipe::item).toList();
    this.precondition = document.find("preconditions").map(Precondition::of);
    this.testCases = document.all("examples").stream().map(DeclaredRecipe::testCase).toList();
    this.info =
        RecipeInfo.of(
                id,
                document.find("displayName").map(YamlValue::text).orElse(id),
                document.find("description").map(YamlValue::text).orElse(""))
            .withReasons(
                entries(document, "reasons").map(AuthoredReason::of).toArray(Reason[]::new))
            .withExamples(testCases.stream().map(TestCase::example).toArray(Example[]::new));
  }

  private static Stream<YamlValue.Entry> entries(YamlValue mapping, String key) {
    return mapping.find(key).stream().flatMap(value -> value.entries().stream());
  }

  private static Item item(YamlValue value) {
    if (!value.isMapping()) {
      return new Item(value, Optional.empty());
    }
    List<YamlValue.Entry> entries = value.entries();
    if (entries.size() != 1) {
      throw value.fault(
          "an item of recipeList names one recipe; indent its settings further than its name");
    }
    return new Item(entries.get(0).key(), Optional.of(entries.get(0).value()));
  }

  private static TestCase testCase(YamlValue example) {
    example.withKeys(List.of("before", "after", "findings", "angular", "packages"));
    return new TestCase(
        example.place(),
        new Example(
            lines(example.get("before")),
            lines(example.find("after").orElse(example.get("before")))),
        example
            .find("angular")
            .map(
                version ->
                    version.text(
                        text -> AngularVersion.parse(text).isPresent(), "a version such as 17.3")),
        example.find("findings").map(YamlValue::number),
        entries(example, "packages")
            .collect(
                Collectors.toMap(
                    entry ->
                        entry
                            .key()
                            .text(name -> name.matches("[\\w@/.-]+"), "the name of a package"),
                    entry -> VersionRange.single(entry.value()).toString(),
                    (first, later) -> later)));
  }

  private static String lines(YamlValue code) {
    return code.text().isEmpty() || code.text().endsWith("\n") ? code.text() : code.text() + "\n";
  }

  public RecipeInfo info() {
    return info;
  }

  public List<TestCase> testCases() {
    return testCases;
  }

  /** The names in its list, as they are written. */
  public List<String> members() {
    return items.stream().map(item -> item.name().text()).toList();
  }
}
