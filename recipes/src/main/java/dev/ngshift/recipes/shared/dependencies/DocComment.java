package dev.ngshift.recipes.shared.dependencies;

import dev.ngshift.engine.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The text of a doc comment, cut before each tag.
 *
 * @param blocks the prose, which may be empty, and then the tags; each line ends in a line break
 */
public record DocComment(List<String> blocks) {
  public static DocComment of(Span comment) {
    String text = comment.text();
    List<String> blocks = new ArrayList<>(List.of(""));
    for (String raw : text.substring(3, text.length() - 2).lines().toList()) {
      String line = raw.strip().replaceFirst("^\\* ?", "");
      if (line.stripLeading().startsWith("@")) {
        blocks.add("");
      }
      blocks.set(blocks.size() - 1, blocks.get(blocks.size() - 1) + line + "\n");
    }
    return new DocComment(List.copyOf(blocks));
  }

  public static boolean is(Span comment) {
    return comment.text().startsWith("/**") && !comment.text().equals("/**/");
  }

  /** This comment and another as one, with the tags of both at the end. */
  public String mergedWith(DocComment other) {
    String prose = (blocks.get(0).strip() + "\n\n" + other.blocks.get(0).strip()).strip();
    String tags =
        Stream.concat(blocks.stream().skip(1), other.blocks.stream().skip(1))
            .map(String::strip)
            .collect(Collectors.joining("\n"));
    return onLines((prose + "\n" + tags).strip());
  }

  /** A text as a doc comment, on one line if it has no more. */
  static String around(String text) {
    return text.contains("\n") ? onLines(text) : "/** " + text + " */";
  }

  static String onLines(String text) {
    return text.lines()
        .map(line -> (" * " + line).stripTrailing())
        .collect(Collectors.joining("\n", "/**\n", "\n */"));
  }
}
