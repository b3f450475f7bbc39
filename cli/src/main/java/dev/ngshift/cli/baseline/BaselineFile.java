package dev.ngshift.cli.baseline;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.ngshift.engine.source.Encoding;
import dev.ngshift.engine.workspace.JsonFile;
import dev.ngshift.engine.workspace.TextFile;
import dev.ngshift.engine.workspace.UsageException;
import dev.ngshift.engine.write.WholeFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The baseline on disk, laid out for git, which merges two changes only if a line between them
 * stays as it was. So a blank line parts the entries and outlives them, and a last element lets
 * every entry end in a comma. Spare blank lines go when they are most of the file.
 */
public final class BaselineFile {
  private static final int SCHEMA_VERSION = 1;
  private static final String END = "end";

  /** Closing the gaps can conflict with open branches, so it waits until most entries are gone. */
  private static final int SPARE_LINES_PER_ENTRY = 2;

  private static final int SPARE_LINES_ANYHOW = 20;

  private final Path path;
  private final List<Line> lines = new ArrayList<>();
  private int lastGap = 1;
  private String text = "";

  /** An entry, and how many blank lines precede it. */
  private record Line(BaselineEntry entry, int gap) {}

  private BaselineFile(Path path) {
    this.path = path;
  }

  /** Reads a baseline; one that does not exist is empty. */
  public static BaselineFile read(Path path) {
    BaselineFile file = new BaselineFile(path);
    if (!Files.exists(path)) {
      return file;
    }
    Encoding.Decoded content = TextFile.decode(path, path.toString());
    file.text = content.text();
    try (JsonParser json = new JsonFactory().createParser(file.text)) {
      file.parse(json);
      return file;
    } catch (JsonProcessingException e) {
      throw new UsageException(
          JsonFile.place(path.toString(), e)
              + ": is not a baseline: "
              + JsonFile.cause(content, e)
              + "; mend it, or delete it and run 'ngshift check --write-baseline'",
          e);
    } catch (IOException e) {
      throw new UsageException(path + ": cannot be read as a baseline", e);
    }
  }

  private void parse(JsonParser json) throws IOException {
    expect(json, json.nextToken() == JsonToken.START_OBJECT, "expected an object");
    Set<String> seen = new HashSet<>();
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      seen.add(name);
      json.nextToken();
      if (name.equals("schemaVersion")) {
        requireKnownVersion(json);
      } else if (name.equals("findings")) {
        parseEntries(json);
      } else {
        json.skipChildren();
      }
    }
    expect(
        json,
        seen.containsAll(List.of("schemaVersion", "findings")),
        "expected schemaVersion and findings");
    expect(json, json.nextToken() == null, "expected the end of the file");
  }

  private void requireKnownVersion(JsonParser json) throws IOException {
    String version = json.getText();
    expect(json, version.matches("[1-9]\\d*"), "expected a whole number for schemaVersion");
    if (!version.equals(String.valueOf(SCHEMA_VERSION))) {
      throw new UsageException(
          path
              + ": has schemaVersion "
              + version
              + ", and this ngshift reads "
              + SCHEMA_VERSION
              + "; upgrade ngshift");
    }
  }

  private void parseEntries(JsonParser json) throws IOException {
    expect(json, json.isExpectedStartArrayToken(), "expected a list of findings");
    for (int previous = lineOf(json);
        json.nextToken() != JsonToken.END_ARRAY;
        previous = lineOf(json)) {
      int gap = Math.max(1, lineOf(json) - previous - 1);
      if (json.getText().equals(END)) {
        lastGap = gap;
        continue;
      }
      expect(json, json.isExpectedStartObjectToken(), "expected an entry");
      Map<String, String> fields = new HashMap<>();
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        expect(json, json.nextToken() == JsonToken.VALUE_STRING, "expected a string for " + name);
        fields.put(name, json.getText());
      }
      expect(
          json,
          fields.keySet().containsAll(List.of("recipe", "file", "symbol")),
          "an entry needs recipe, file and symbol");
      lines.add(
          new Line(
              new BaselineEntry(
                  fields.getOrDefault("recipe", ""),
                  fields.getOrDefault("file", ""),
                  fields.getOrDefault("symbol", "")),
              gap));
    }
  }

  private static int lineOf(JsonParser json) {
    return json.currentTokenLocation().getLineNr();
  }

  private static void expect(JsonParser json, boolean holds, String fault)
      throws JsonParseException {
    if (!holds) {
      throw new JsonParseException(json, fault);
    }
  }

  public List<BaselineEntry> entries() {
    return lines.stream().map(Line::entry).toList();
  }

  /** Saves the baseline without some entries and with others. No other entry moves. */
  public void save(List<BaselineEntry> removed, List<BaselineEntry> added) {
    Bag<BaselineEntry> toRemove = new Bag<>(removed);
    List<Line> next = new ArrayList<>();
    int gap = 0;
    for (Line line : lines) {
      gap += line.gap();
      if (!toRemove.take(line.entry())) {
        next.add(new Line(line.entry(), gap));
        gap = 0;
      }
    }
    added.forEach(entry -> next.add(new Line(entry, 1)));
    next.sort(Comparator.comparing(Line::entry, BaselineEntry.ORDER));
    int spare = next.stream().mapToInt(line -> line.gap() - 1).sum() + gap + lastGap - 1;
    boolean closeGaps = spare > SPARE_LINES_PER_ENTRY * next.size() + SPARE_LINES_ANYHOW;
    StringBuilder out =
        new StringBuilder("{\n  \"schemaVersion\": " + SCHEMA_VERSION + ",\n  \"findings\": [\n");
    for (Line line : next) {
      BaselineEntry entry = line.entry();
      out.append("\n".repeat(closeGaps ? 1 : line.gap()))
          .append(
              "    { \"recipe\": %s, \"file\": %s, \"symbol\": %s },\n"
                  .formatted(quote(entry.recipe()), quote(entry.file()), quote(entry.symbol())));
    }
    out.append("\n".repeat(closeGaps ? 1 : gap + lastGap))
        .append("    " + quote(END) + "\n  ]\n}\n");
    String saved = text.contains("\r\n") ? out.toString().replace("\n", "\r\n") : out.toString();
    if (!saved.equals(text)) {
      WholeFile.write(path, saved.getBytes(StandardCharsets.UTF_8));
    }
  }

  private static String quote(String value) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(value)) + '"';
  }
}
