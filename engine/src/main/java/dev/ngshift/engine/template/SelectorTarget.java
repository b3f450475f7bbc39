package dev.ngshift.engine.template;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * An element as selectors see it. Bound properties and events count as attributes without a value.
 *
 * @param attributes by name; values are in lower case, as Angular compares them
 */
public record SelectorTarget(String element, Map<String, String> attributes, Set<String> classes) {
  /** The element itself, leaving aside any structural attribute. */
  public static SelectorTarget of(Element element) {
    Map<String, String> attributes = new LinkedHashMap<>();
    List<String> bound = new ArrayList<>();
    for (Attribute attribute : element.attributes()) {
      String key = attribute.key();
      switch (attribute.form()) {
        case PLAIN, PROPERTY -> {
          if (attribute.form() == Attribute.Form.PLAIN && !attribute.isInterpolated()) {
            if (!key.equals("i18n") && !key.startsWith("i18n-")) {
              attributes.put(
                  HtmlTags.withoutPrefix(key), attribute.value().toLowerCase(Locale.ROOT));
            }
          } else if (Stream.of("attr.", "class.", "style.", "animate.", "animate-", "@")
              .noneMatch(key::startsWith)) {
            bound.add(key);
          }
        }
        case TWO_WAY -> bound.addAll(List.of(key, key + "Change"));
        case EVENT ->
            bound.add(
                key.startsWith("@")
                    ? key.substring(1).split("\\.", -1)[0]
                    : key.substring(key.indexOf(':') + 1));
        default -> {}
      }
    }
    bound.forEach(name -> attributes.put(name, ""));
    String classes = attributes.getOrDefault("class", "").strip();
    return new SelectorTarget(
        element.localName(),
        attributes,
        classes.isEmpty() ? Set.of() : new LinkedHashSet<>(List.of(classes.split("\\s+"))));
  }

  /** The template that a structural attribute stands for. */
  public static SelectorTarget of(Attribute structural) {
    Map<String, String> attributes = new LinkedHashMap<>();
    for (Microsyntax part : structural.microsyntax()) {
      if (part instanceof Microsyntax.Input input) {
        attributes.put(input.key(), "");
      }
    }
    return new SelectorTarget("ng-template", attributes, Set.of());
  }

  /**
   * The targets of an element: the template of its structural attribute, if it has one, then
   * itself.
   */
  public static List<SelectorTarget> allOf(Element element) {
    return element
        .structural()
        .map(structural -> List.of(of(structural), of(element)))
        .orElseGet(() -> List.of(of(element)));
  }
}
