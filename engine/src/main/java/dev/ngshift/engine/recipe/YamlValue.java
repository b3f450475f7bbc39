package dev.ngshift.engine.recipe;

import dev.ngshift.engine.source.Encoding;
import dev.ngshift.engine.workspace.TextFile;
import dev.ngshift.engine.workspace.UsageException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * A value of a YAML file, which knows its line. Asking for a shape that it lacks gives a {@link
 * UsageException} with that line. Scalars stay as they are written, so {@code 17.10} is no number,
 * and no tag ever creates an object.
 */
public final class YamlValue {
  /** Aliases of aliases grow exponentially. */
  private static final int MOST_ALIASES = 24;

  private final String file;
  private final String label;
  private final Node node;

  private YamlValue(String file, String label, Node node) {
    this.file = file;
    this.label = label;
    this.node = node;
    if (node.isTwoStepsConstruction()) {
      throw fault("an alias refers to the value that holds it");
    }
    if (node.getTag().isSecondary()) {
      throw fault("YAML takes " + node.getTag() + " for a tag; put the text in quotes");
    }
  }

  /** The documents of a file that are not empty. */
  public static List<YamlValue> read(Path file) {
    Encoding.Decoded content = TextFile.decode(file, file.toString());
    if (TextFile.isGuessed(content.encoding())) {
      requireNoGuessedLetters(file, content.text().lines().toList());
    }
    return parse(file.toString(), content.text());
  }

  /**
   * A file does not tell its code page, and a wrong guess would end up in users' code. Comments do
   * no harm.
   */
  private static void requireNoGuessedLetters(Path file, List<String> lines) {
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).replaceFirst("(^|\\s)#.*", "").chars().anyMatch(letter -> letter > 127)) {
        throw new UsageException(
            file
                + ":"
                + (i + 1)
                + ": the file is not in UTF-8, so the letters of this line are uncertain; save it as UTF-8");
      }
    }
  }

  /** The documents of a text that are not empty; messages call it by the file's name. */
  public static List<YamlValue> parse(String file, String text) {
    LoaderOptions limits = new LoaderOptions();
    limits.setMaxAliasesForCollections(MOST_ALIASES);
    List<YamlValue> documents = new ArrayList<>();
    try {
      for (Composer composer =
              new Composer(new ParserImpl(new StreamReader(text), limits), new Resolver(), limits);
          composer.checkNode(); ) {
        documents.add(new YamlValue(file, "a document", composer.getNode()));
      }
    } catch (MarkedYAMLException e) {
      throw new UsageException(
          file
              + ":"
              + (e.getProblemMark().getLine() + 1)
              + ": not valid YAML: "
              + e.getProblem()
              + hiddenBlankAdvice(text),
          e);
    } catch (YAMLException e) {
      throw new UsageException(file + ": not valid YAML: " + e.getMessage(), e);
    }
    documents.removeIf(YamlValue::isEmpty);
    return documents;
  }

  /** Text that is copied from a web page can hold blanks that YAML takes for letters. */
  private static String hiddenBlankAdvice(String text) {
    int at = text.indexOf('\u00A0');
    return at < 0
        ? ""
        : "; line " + text.substring(0, at + 1).lines().count() + " has a no-break space";
  }

  /** The file and line. */
  public String place() {
    return file + ":" + (node.getStartMark().getLine() + 1);
  }

  public UsageException fault(String message) {
    return new UsageException(place() + ": " + message);
  }

  /** Runs a step, and blames this value for a usage error in it. */
  public <T> T blamedFor(Supplier<T> step) {
    try {
      return step.get();
    } catch (UsageException e) {
      throw new UsageException(place() + ": " + e.getMessage(), e);
    }
  }

  public boolean isEmpty() {
    return node.getTag().equals(Tag.NULL);
  }

  public boolean isMapping() {
    return node instanceof MappingNode;
  }

  private UsageException isNot(String shape) {
    return fault(
        label
            + " must be "
            + shape
            + ", not "
            + (isMapping()
                ? "a mapping"
                : node instanceof ScalarNode scalar
                    ? isEmpty() ? "empty" : "'" + scalar.getValue() + "'"
                    : "a list"));
  }

  public String text() {
    if (node instanceof ScalarNode scalar && !(isEmpty() && scalar.getValue().isEmpty())) {
      return scalar.getValue();
    }
    throw isNot("text");
  }

  /** The text, which must have a form that a description names. */
  public String text(Predicate<String> valid, String description) {
    if (!valid.test(text())) {
      throw isNot(description);
    }
    return text();
  }

  public String oneOf(List<String> choices) {
    if (!choices.contains(text())) {
      throw fault(label + " cannot be '" + text() + "'" + Suggestions.orList(text(), choices));
    }
    return text();
  }

  public Pattern regex() {
    try {
      return Pattern.compile(text());
    } catch (PatternSyntaxException e) {
      throw fault("not a regular expression: " + e.getDescription());
    }
  }

  public boolean flag() {
    return Option.flagOf(text())
        .orElseThrow(
            () ->
                fault(
                    label
                        + " cannot be '"
                        + text()
                        + "'"
                        + Suggestions.orList(text(), List.of("true", "false"))));
  }

  public int number() {
    return Integer.parseInt(text(digits -> digits.matches("\\d{1,9}"), "a whole number"));
  }

  public List<YamlValue> list() {
    if (node instanceof SequenceNode list) {
      return list.getValue().stream()
          .map(item -> new YamlValue(file, "an item of " + label, item))
          .toList();
    }
    throw isNot("a list");
  }

  /** The items of a list, or else this value alone. */
  public List<YamlValue> oneOrMore() {
    return node instanceof SequenceNode ? list() : List.of(this);
  }

  /** A key of a mapping, with its value. */
  public record Entry(YamlValue key, YamlValue value) {}

  /** The entries of a mapping; an empty value has none. */
  public List<Entry> entries() {
    if (isEmpty()) {
      return List.of();
    }
    if (!(node instanceof MappingNode mapping)) {
      throw isNot("a mapping of keys to values");
    }
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (NodeTuple tuple : mapping.getValue()) {
      YamlValue key = new YamlValue(file, "a key", tuple.getKeyNode());
      if (entries.put(
              key.text(), new Entry(key, new YamlValue(file, key.text(), tuple.getValueNode())))
          != null) {
        throw key.fault(
            "'"
                + key.text()
                + "' is given twice"
                + (key.text().equals("type") ? "; a line with --- starts the next document" : ""));
      }
    }
    return List.copyOf(entries.values());
  }

  /** This mapping, which may have no other keys than these. */
  public YamlValue withKeys(List<String> known) {
    for (Entry entry : entries()) {
      String key = entry.key().text();
      if (!known.contains(key)) {
        throw entry.key().fault("unknown key '" + key + "'" + Suggestions.orList(key, known));
      }
    }
    return this;
  }

  public Optional<YamlValue> find(String key) {
    return entries().stream()
        .filter(entry -> entry.key().text().equals(key))
        .map(Entry::value)
        .findFirst();
  }

  public YamlValue get(String key) {
    return find(key).orElseThrow(() -> fault(label + " needs the key '" + key + "'"));
  }

  /** The one or more values under a key; none if it is absent or empty. */
  public List<YamlValue> all(String key) {
    return find(key).filter(value -> !value.isEmpty()).map(YamlValue::oneOrMore).orElse(List.of());
  }
}
