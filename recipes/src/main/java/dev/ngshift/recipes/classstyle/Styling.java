package dev.ngshift.recipes.classstyle;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a directive sets: classes or styles. */
enum Styling {
  CLASS("class", "ngClass", "NgClass"),
  STYLE("style", "ngStyle", "NgStyle");

  private static final Pattern CLASS_KEY = Pattern.compile("[\\w:-]+");
  private static final Pattern STYLE_KEY = Pattern.compile("[\\w-]+(\\.(%|[a-zA-Z]+))?");
  private static final Pattern VENDOR = Pattern.compile("(webkit|moz|ms)-.*");

  final String attribute;
  final String input;
  final String directive;

  Styling(String attribute, String input, String directive) {
    this.attribute = attribute;
    this.input = input;
    this.directive = directive;
  }

  /**
   * The classes in a key or string, or the one style of a key without its unit and in CSS's
   * spelling.
   */
  List<String> namesInKey(String key) {
    return this == CLASS ? words(key) : List.of(property(key.split("\\.", -1)[0]));
  }

  /** The names in the value of a static {@code class} or {@code style} attribute. */
  List<String> namesInText(String text) {
    return this == CLASS
        ? words(text)
        : Stream.of(text.split(";"))
            .filter(rule -> rule.contains(":"))
            .map(rule -> property(rule.substring(0, rule.indexOf(':')).strip()))
            .toList();
  }

  /** The name in a binding's key such as {@code class.open}. */
  Optional<String> nameInBinding(String key) {
    return key.startsWith(attribute + ".")
        ? namesInKey(key.substring(attribute.length() + 1)).stream().findFirst()
        : Optional.empty();
  }

  /** Whether a binding of this key sets all classes or styles at once. */
  boolean isMap(String key) {
    return key.equals(attribute) || (this == CLASS && key.equals("className"));
  }

  /**
   * The key of the binding that does what a key of the directive's object does, if one can be
   * written.
   */
  Optional<String> bindingFor(String key) {
    if (!(this == CLASS ? CLASS_KEY : STYLE_KEY).matcher(key).matches()) {
      return Optional.empty();
    }
    String name = key.split("\\.", -1)[0];
    boolean respelled =
        this == STYLE
            && (name.equals("cssFloat")
                || (property(name).startsWith("-") && !name.startsWith("-")));
    return Optional.of(
        attribute + "." + (respelled ? property(name) + key.substring(name.length()) : key));
  }

  /** Whether a map binding takes a key as the directive does. */
  boolean fitsMap(String key) {
    return this == CLASS ? words(key).equals(List.of(key)) : !key.contains(".");
  }

  private static List<String> words(String text) {
    return text.isBlank() ? List.of() : List.of(text.strip().split("\\s+"));
  }

  private static String property(String name) {
    if (name.startsWith("--")) {
      return name;
    }
    String dashed = name.replaceAll("(?<=[a-z])(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
    return dashed.equals("css-float")
        ? "float"
        : VENDOR.matcher(dashed).matches() ? "-" + dashed : dashed;
  }
}
