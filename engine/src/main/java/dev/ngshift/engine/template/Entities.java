package dev.ngshift.engine.template;

import dev.ngshift.engine.source.EmbeddedText;
import dev.ngshift.engine.source.Span;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Resolves character references. Unknown ones stay as written. */
final class Entities {
  private static final Pattern REFERENCE =
      Pattern.compile("&(?:#(\\d{1,6})|#[xX]([0-9a-fA-F]{1,5})|([a-zA-Z0-9]{1,40}));");
  // Angular's own, and the commonest, which spare most runs the loading of the whole table.
  private static final Map<String, String> NAMED =
      Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "nbsp", "\u00A0", "ngsp", " ");

  private Entities() {}

  /**
   * The span itself if it holds no reference, else a span of a decoded text that maps back to it.
   */
  static Span decode(Span span) {
    String raw = span.text();
    Matcher reference = raw.indexOf('&') < 0 ? null : REFERENCE.matcher(raw);
    if (reference == null || !reference.find()) {
      return span;
    }
    StringBuilder decoded = new StringBuilder();
    int[] offsets = new int[raw.length() + 1];
    for (int at = 0; at < raw.length(); ) {
      int before = decoded.length();
      int from = span.start() + at;
      if (raw.charAt(at) == '&' && reference.region(at, raw.length()).lookingAt()) {
        decoded.append(resolve(reference));
        at = reference.end();
      } else {
        decoded.append(raw.charAt(at++));
      }
      Arrays.fill(offsets, before, decoded.length(), from);
    }
    offsets[decoded.length()] = span.end();
    return new EmbeddedText(
            span.source(), decoded.toString(), offsets, text -> text.replace("\"", "&quot;"), true)
        .span(0, decoded.length());
  }

  private static String resolve(Matcher reference) {
    String name = reference.group(3);
    if (name == null) {
      return Character.toString(
          reference.group(1) != null
              ? Integer.parseInt(reference.group(1))
              : Integer.parseInt(reference.group(2), 16));
    }
    String known =
        NAMED.containsKey(name) ? NAMED.get(name) : org.jsoup.nodes.Entities.getByName(name);
    return known.isEmpty() ? reference.group() : known;
  }
}
