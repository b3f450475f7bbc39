package dev.ngshift.engine.template;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What HTML says about where elements end, as far as Angular's parser follows it. */
final class HtmlTags {
  private static final Set<String> VOID =
      words("area base br col embed hr img input link meta param source track wbr");
  private static final Set<String> CLOSED_BY_PARENT =
      words("p tbody tfoot tr td th li dd rb rt rtc rp optgroup option");
  private static final Set<String> ONLY_TEXT = words("script style textarea title");
  private static final Set<String> RUBY = words("rb rt rtc rp");
  private static final Map<String, Set<String>> CLOSED_BY_CHILD =
      Map.ofEntries(
          Map.entry(
              "p",
              words(
                  "address article aside blockquote div dl fieldset footer form h1 h2 h3 h4 h5 h6 header hgroup hr main nav ol p pre section table ul")),
          Map.entry("thead", words("tbody tfoot")),
          Map.entry("tbody", words("tbody tfoot")),
          Map.entry("tfoot", words("tbody")),
          Map.entry("tr", words("tr")),
          Map.entry("td", words("td th")),
          Map.entry("th", words("td th")),
          Map.entry("li", words("li")),
          Map.entry("dt", words("dt dd")),
          Map.entry("dd", words("dt dd")),
          Map.entry("rb", RUBY),
          Map.entry("rt", RUBY),
          Map.entry("rp", RUBY),
          Map.entry("rtc", words("rb rtc rp")),
          Map.entry("optgroup", words("optgroup")),
          Map.entry("option", words("option optgroup")));

  private HtmlTags() {}

  private static Set<String> words(String words) {
    return Set.of(words.split(" "));
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  static boolean isVoid(String name) {
    return VOID.contains(lower(name));
  }

  static boolean isClosedByParent(String name) {
    return CLOSED_BY_PARENT.contains(lower(name));
  }

  static boolean isClosedByChild(String name, String child) {
    return CLOSED_BY_CHILD.getOrDefault(lower(name), Set.of()).contains(lower(child));
  }

  /** Whether Angular leaves the element out of the page, with any interpolations in it. */
  static boolean isNeverRendered(String name) {
    return lower(name).equals("style") || lower(withoutPrefix(name)).equals("script");
  }

  /**
   * Whether the content is text, even where it looks like tags. This goes by the name as written.
   */
  static boolean holdsOnlyText(String name) {
    return ONLY_TEXT.contains(lower(withoutPrefix(name))) && !name.equalsIgnoreCase("svg:title");
  }

  /** A name with the namespace that it states, implies, or inherits from the element around it. */
  static String qualify(String name, @Nullable Element around) {
    if (prefixLength(name) > 0) {
      return name;
    }
    if (name.equalsIgnoreCase("svg") || name.equals("foreignObject")) {
      return "svg:" + name;
    }
    if (name.equalsIgnoreCase("math")) {
      return "math:" + name;
    }
    if (around == null || around.localName().equals("foreignObject")) {
      return name;
    }
    int inherited = prefixLength(around.qualifiedName());
    return inherited == 0 ? name : around.qualifiedName().substring(0, inherited) + name;
  }

  /** The name of an element or attribute without its namespace prefix. */
  static String withoutPrefix(String name) {
    return name.substring(prefixLength(name));
  }

  private static int prefixLength(String name) {
    int colon = name.indexOf(':');
    return colon > 0 && name.chars().limit(colon).allMatch(Character::isLetterOrDigit)
        ? colon + 1
        : 0;
  }
}
