package dev.ngshift.recipes.classstyle;

import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.SelectorTarget;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A start tag in markup that a spec has recorded. */
record RecordedTag(String name, Map<String, String> attributes) {
  private static final Pattern START_TAG =
      Pattern.compile("<([a-zA-Z][\\w-]*+)((?:[^<>\"]++|\"[^\"]*+\")*+)");
  private static final Pattern ATTRIBUTE =
      Pattern.compile("([^\\s=/\"']++)(?:=(?:\"([^\"]*+)\"|'([^']*+)'))?");

  static List<RecordedTag> allIn(String markup) {
    return START_TAG
        .matcher(markup.replace("\\", ""))
        .results()
        .map(tag -> new RecordedTag(tag.group(1), attributesIn(tag.group(2))))
        .toList();
  }

  private static Map<String, String> attributesIn(String text) {
    Map<String, String> attributes = new HashMap<>();
    ATTRIBUTE
        .matcher(text)
        .results()
        .forEach(
            found ->
                attributes.put(
                    found.group(1),
                    found.group(2) != null
                        ? found.group(2)
                        : Objects.requireNonNullElse(found.group(3), "")));
    return attributes;
  }

  /**
   * Whether it may be that of an element, and may come out otherwise once bindings replace the
   * element's directive.
   */
  boolean mayChange(Element element, Attribute directive, Styling styling) {
    return mayBe(element, directive) && !staysTheSame(element, directive, styling);
  }

  private boolean mayBe(Element element, Attribute directive) {
    List<String> classes = Styling.CLASS.namesInText(attributes.getOrDefault("class", ""));
    // What a binding names, it may have taken away.
    String bound =
        element.attributes().stream()
            .filter(attribute -> attribute == directive || !attribute.expressions().isEmpty())
            .map(Attribute::text)
            .collect(Collectors.joining(" "));
    boolean wiped = Stream.of("attr.class", "className").anyMatch(bound::contains);
    return name.equals(element.localName())
        && (wiped
            || SelectorTarget.of(element).classes().stream()
                .allMatch(
                    fixed ->
                        classes.stream().anyMatch(fixed::equalsIgnoreCase)
                            || bound.contains(fixed)))
        && Stream.of("id", "role", "type", "href")
            .allMatch(key -> !isStatic(element, key) || attributes.containsKey(key));
  }

  /**
   * The directive sets its attribute after the element's other bindings have set theirs, and a
   * binding before. Only single names keep their order.
   */
  private boolean staysTheSame(Element element, Attribute directive, Styling styling) {
    if (Stream.of("ng-reflect-klass", "ng-reflect-ng-" + styling.attribute)
        .anyMatch(attributes::containsKey)) {
      return false;
    } else if (!attributes.containsKey(styling.attribute)) {
      return true;
    }
    boolean singleNames =
        directive.expression().map(Expr::unwrapped).orElse(null) instanceof Expr.MapLiteral map
            && map.entries().stream()
                .allMatch(entry -> styling.bindingFor(entry.key()).isPresent());
    boolean alone =
        !element.name().contains("-")
            && element.attributes().stream()
                .noneMatch(
                    other ->
                        other != directive
                            && !other.expressions().isEmpty()
                            && other.key().startsWith(styling.attribute));
    return singleNames
        && alone
        && (isStatic(element, styling.attribute)
            || attributes.keySet().stream()
                .allMatch(key -> key.equals(styling.attribute) || isStatic(element, key)));
  }

  private static boolean isStatic(Element element, String key) {
    return element.attributes(Attribute.Form.PLAIN).stream()
        .anyMatch(
            attribute -> attribute.key().equalsIgnoreCase(key) && !attribute.isInterpolated());
  }
}
