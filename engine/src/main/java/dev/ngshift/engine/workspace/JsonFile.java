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
import dev.ngshift.engine.source.Encoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Reads JSON as Angular's tools do: in any encoding, with comments and trailing commas. */
public final class JsonFile {
  // The streaming parser alone starts several times faster than an ObjectMapper.
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  private static final Pattern PARSER_ADVICE =
      Pattern.compile("\n| \\(start marker| \\(not recognized|: enable `");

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
      return parse(TextFile.decode(file, shownAs), shownAs);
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

  private static JsonNode parse(Encoding.Decoded content, String shownAs) throws IOException {
    String text = content.text();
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
      throw new UsageException(place(shownAs, e) + ": not valid JSON: " + cause(content, e), e);
    }
  }

  /** A file's name, with the line of a fault in it. */
  public static String place(String shownAs, JsonProcessingException fault) {
    return shownAs + (fault.getLocation() == null ? "" : ":" + fault.getLocation().getLineNr());
  }

  /** What is wrong with a text, without the parser's advice to programmers. */
  public static String cause(Encoding.Decoded content, JsonProcessingException fault) {
    if (content.text().contains("\n<<<<<<< ")) {
      return "it holds merge conflict markers";
    }
    int line = fault.getLocation() == null ? 0 : fault.getLocation().getLineNr();
    return PARSER_ADVICE.split(fault.getOriginalMessage(), 2)[0]
        + TextFile.encodingAdvice(content.text(), content.encoding(), line);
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
