package dev.ngshift.engine.workspace;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads JSON as Angular's tools do: in any encoding, with comments and trailing commas. */
public final class JsonFile {
  // The streaming parser alone starts several times faster than an ObjectMapper.
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  private JsonFile() {}

  /**
   * Reads a file; one that is absent or empty gives a missing node.
   *
   * @param shownAs the file's name in error messages
   */
  public static JsonNode read(Path file, String shownAs) {
    if (!Files.isRegularFile(file)) {
      return MissingNode.getInstance();
    }
    try {
      return parse(TextFile.read(file, shownAs), shownAs);
    } catch (IOException e) {
      throw new UsageException(shownAs + ": cannot be read: " + e.getMessage(), e);
    }
  }

  /** Reads a file whose faults do not matter, such as a manifest of an installed package. */
  public static JsonNode readIfValid(Path file) {
    try {
      return read(file, file.toString());
    } catch (UsageException e) {
      return MissingNode.getInstance();
    }
  }

  private static JsonNode parse(String text, String shownAs) throws IOException {
    try (JsonParser parser = FACTORY.createParser(text)) {
      if (parser.nextToken() == null) {
        return MissingNode.getInstance();
      }
      JsonNode value = value(parser);
      if (parser.nextToken() != null) {
        throw new JsonParseException(parser, "text follows the end of the value");
      }
      return value;
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
      String cause =
          text.contains("\n<<<<<<< ")
              ? "it holds merge conflict markers"
              : e.getOriginalMessage().split("\n| \\(start marker")[0];
      throw new UsageException(shownAs + line + ": not valid JSON: " + cause, e);
    }
  }

  private static JsonNode value(JsonParser parser) throws IOException {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        ObjectNode object = nodes.objectNode();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          String name = parser.currentName();
          parser.nextToken();
          object.set(name, value(parser));
        }
        yield object;
      }
      case START_ARRAY -> {
        ArrayNode array = nodes.arrayNode();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          array.add(value(parser));
        }
        yield array;
      }
      case VALUE_TRUE, VALUE_FALSE -> nodes.booleanNode(parser.getBooleanValue());
      case VALUE_NUMBER_INT -> nodes.numberNode(parser.getLongValue());
      case VALUE_NUMBER_FLOAT -> nodes.numberNode(parser.getDoubleValue());
      case VALUE_NULL -> nodes.nullNode();
      default -> nodes.textNode(parser.getText());
    };
  }

  /** The strings of an array, or a single string as a list of one. */
  public static List<String> strings(JsonNode node) {
    if (node.isTextual()) {
      return List.of(node.asText());
    }
    return node.valueStream().filter(JsonNode::isTextual).map(JsonNode::asText).toList();
  }
}
