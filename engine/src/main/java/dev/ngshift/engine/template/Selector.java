package dev.ngshift.engine.template;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A directive's or projection slot's selector: a list of alternatives, matched as Angular matches
 * them.
 */
public record Selector(List<Simple> alternatives) {
  private static final Pattern PART =
      Pattern.compile(
          "(:not\\()|([.#]?)([-\\w]+)|\\[([-.\\w*\\\\$]+)(?:=([\"']?)([^\\]\"']*)\\5)?\\]|(\\))|(\\s*,\\s*)");

  /**
   * One alternative.
   *
   * @param element empty for any
   * @param attributes by name; an empty value matches any
   */
  public record Simple(
      String element, Map<String, String> attributes, Set<String> classes, List<Simple> excluded) {
    public boolean matches(SelectorTarget target) {
      if ((!element.isEmpty() && !element.equals(target.element()))
          || !target.classes().containsAll(classes)) {
        return false;
      }
      for (Map.Entry<String, String> attribute : attributes.entrySet()) {
        String value = target.attributes().get(attribute.getKey());
        if (value == null
            || (!attribute.getValue().isEmpty() && !attribute.getValue().equals(value))) {
          return false;
        }
      }
      return excluded.isEmpty() || excluded.stream().noneMatch(other -> other.matches(target));
    }

    private boolean isEmpty() {
      return element.isEmpty() && attributes.isEmpty() && classes.isEmpty() && excluded.isEmpty();
    }
  }

  /** Parses a selector. One with nothing in it matches nothing. */
  public static Selector parse(String selector) {
    List<Simple> alternatives = new ArrayList<>();
    Simple outer = blank();
    Simple current = outer;
    boolean inNot = false;
    for (Matcher part = PART.matcher(selector); part.find(); ) {
      if (part.group(1) != null) {
        outer = current;
        current = blank();
        inNot = true;
      } else if (part.group(3) != null) {
        current = withName(current, part.group(2), part.group(3));
      } else if (part.group(4) != null) {
        current
            .attributes()
            .merge(
                part.group(4).replace("\\", ""),
                Objects.toString(part.group(6), "").toLowerCase(Locale.ROOT),
                (first, second) -> second.isEmpty() ? first : second);
      } else if (part.group(7) != null && inNot) {
        outer.excluded().add(current);
        current = outer;
        inNot = false;
      } else if (part.group(8) != null && !inNot) {
        alternatives.add(current);
        current = blank();
      }
    }
    alternatives.add(inNot ? outer : current);
    alternatives.removeIf(Simple::isEmpty);
    return new Selector(List.copyOf(alternatives));
  }

  private static Simple blank() {
    return new Simple("", new LinkedHashMap<>(), new LinkedHashSet<>(), new ArrayList<>());
  }

  private static Simple withName(Simple simple, String prefix, String name) {
    switch (prefix) {
      case "#" -> simple.attributes().put("id", name.toLowerCase(Locale.ROOT));
      case "." -> simple.classes().add(name.toLowerCase(Locale.ROOT));
      default -> {
        return new Simple(name, simple.attributes(), simple.classes(), simple.excluded());
      }
    }
    return simple;
  }

  public boolean matches(SelectorTarget target) {
    for (Simple alternative : alternatives) {
      if (alternative.matches(target)) {
        return true;
      }
    }
    return false;
  }
}
