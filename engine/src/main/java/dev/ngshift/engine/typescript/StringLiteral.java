package dev.ngshift.engine.typescript;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.source.EmbeddedText;
import dev.ngshift.engine.source.Span;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A string in quotes, or in backticks without substitutions. */
@Released
public final class StringLiteral extends Node {
  private static final String ESCAPE_LETTERS = "ntrbfv0";
  private static final String ESCAPED = "\n\t\r\b\f\u000B\0";

  private @Nullable String value;

  StringLiteral(Kind kind, Place place) {
    super(kind, place);
  }

  public char quote() {
    return file().text().charAt(start());
  }

  /** The string that it stands for. */
  public String value() {
    String known = value;
    if (known == null) {
      String raw = file().text().substring(start() + 1, end() - 1);
      known = raw.indexOf('\\') < 0 ? raw : content().text();
      value = known;
    }
    return known;
  }

  /** Its value as a text whose spans map back into the file. */
  public EmbeddedText content() {
    return file().memo().get(this, this::decode);
  }

  private EmbeddedText decode() {
    String source = file().text();
    int last = end() - 1;
    StringBuilder value = new StringBuilder();
    int[] offsets = new int[last - start()];
    for (int at = start() + 1; at < last; ) {
      int before = value.length();
      int from = at;
      if (source.charAt(at) == '\\') {
        at = unescape(source, at + 1, value);
      } else {
        value.append(source.charAt(at++));
      }
      Arrays.fill(offsets, before, value.length(), from);
    }
    offsets[value.length()] = last;
    char quote = quote();
    return new EmbeddedText(
        file(), value.toString(), offsets, content -> escape(content, quote), quote == '`');
  }

  private static int unescape(String source, int at, StringBuilder value) {
    char c = source.charAt(at);
    if (c == 'x' || c == 'u') {
      boolean braced = source.charAt(at + 1) == '{';
      int end = braced ? source.indexOf('}', at) : at + (c == 'x' ? 3 : 5);
      value.appendCodePoint(Integer.parseInt(source, at + (braced ? 2 : 1), end, 16));
      return braced ? end + 1 : end;
    }
    if (c == '\r' || c == '\n') {
      return at + (source.startsWith("\r\n", at) ? 2 : 1);
    }
    value.append(ESCAPE_LETTERS.indexOf(c) >= 0 ? ESCAPED.charAt(ESCAPE_LETTERS.indexOf(c)) : c);
    return at + 1;
  }

  /** Spells a value for use between quotes of one kind. */
  public static String escape(String value, char quote) {
    String escaped = value.replace("\\", "\\\\").replace(String.valueOf(quote), "\\" + quote);
    return quote == '`'
        ? escaped.replace("${", "\\${")
        : escaped.replace("\r", "\\r").replace("\n", "\\n");
  }

  boolean isModuleSpecifier() {
    return role() == Role.MODULE_SPECIFIER
        || parent().is(Kind.EXTERNAL_MODULE_REFERENCE)
        || (role() == Role.ARGUMENTS && parent().get(Role.EXPRESSION).is(Kind.IMPORT_KEYWORD))
        || (role() == Role.LITERAL && parent().role() == Role.ARGUMENT);
  }

  /** All of its {@link #content}, without the quotes. */
  public Span valueSpan() {
    return content().span(0, value().length());
  }
}
