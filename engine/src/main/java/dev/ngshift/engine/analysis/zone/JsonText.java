package dev.ngshift.engine.analysis.zone;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A value of a JSON file that knows its place, so that it can be edited there.
 *
 * @param string empty unless it is one
 * @param span of a string, with its quotes; of anything else, its first token
 */
record JsonText(String string, Span span, Map<String, JsonText> members, List<JsonText> elements) {
  static final JsonText NOTHING =
      new JsonText("", SourceFile.of("", "").span(0, 0), Map.of(), List.of());

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  /** A file that the workspace has read before, and so is valid. */
  static JsonText of(SourceFile file) {
    try (JsonParser parser = FACTORY.createParser(file.text().toCharArray())) {
      return parser.nextToken() == null ? NOTHING : read(parser, file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JsonText read(JsonParser parser, SourceFile file) throws IOException {
    int start = (int) parser.currentTokenLocation().getCharOffset();
    JsonToken token = parser.currentToken();
    String string = token == JsonToken.VALUE_STRING ? parser.getText() : "";
    Span span =
        file.span(
            start,
            token == JsonToken.VALUE_STRING
                ? (int) parser.currentLocation().getCharOffset()
                : start + 1);
    Map<String, JsonText> members = new LinkedHashMap<>();
    List<JsonText> elements = new ArrayList<>();
    while (token == JsonToken.START_OBJECT && parser.nextToken() != JsonToken.END_OBJECT) {
      String name = parser.currentName();
      parser.nextToken();
      members.put(name, read(parser, file));
    }
    while (token == JsonToken.START_ARRAY && parser.nextToken() != JsonToken.END_ARRAY) {
      elements.add(read(parser, file));
    }
    return new JsonText(string, span, members, elements);
  }

  JsonText get(String key) {
    return members.getOrDefault(key, NOTHING);
  }
}
