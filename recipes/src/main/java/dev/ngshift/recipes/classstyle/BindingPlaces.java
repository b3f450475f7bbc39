package dev.ngshift.recipes.classstyle;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.FormatSettings;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Text;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Element;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Puts bindings where the attribute that they replace stood, or where the formatter sorts them. */
record BindingPlaces(Snapshot snapshot, Element element, Attribute attribute) {
  void write(List<String> bindings, Edits edits) {
    boolean sorted = FormatSettings.sortsAttributes(snapshot.workspace());
    String separator = separator(edits.layout(attribute), element, attribute);
    Map<Attribute, List<String>> byPlace =
        (sorted
                ? bindings.stream().sorted(Comparator.comparing(BindingPlaces::sortKey))
                : bindings.stream())
            .map(it -> it.replace("\r\n", "\n"))
            .collect(
                Collectors.groupingBy(
                    it -> sorted ? placeOf(it) : attribute,
                    LinkedHashMap::new,
                    Collectors.toList()));
    if (!byPlace.containsKey(attribute)) {
      edits.remove(attribute);
    }
    byPlace.forEach(
        (place, texts) -> {
          String text = String.join(separator, texts);
          if (place.equals(attribute)) {
            edits.replace(attribute.span().inFile(), text);
          } else if (place.start() < attribute.start()) {
            edits.prefix(place.span().inFile(), text + separator);
          } else {
            edits.suffix(place.span().inFile(), separator + text);
          }
        });
  }

  /** The farthest property binding that a new one must pass. Its order among them means nothing. */
  private Attribute placeOf(String binding) {
    List<Attribute> passed =
        element.attributes(Attribute.Form.PROPERTY).stream()
            .filter(it -> !it.equals(attribute) && !it.key().matches("ngClass|ngStyle"))
            .filter(
                it ->
                    (it.start() < attribute.start())
                        == (sortKey(it.text()).compareTo(sortKey(binding)) > 0))
            .toList();
    return passed.isEmpty()
        ? attribute
        : passed.get(0).start() < attribute.start() ? passed.get(0) : passed.get(passed.size() - 1);
  }

  private static String sortKey(String binding) {
    return binding.replaceFirst("(?s)].*", "").toLowerCase(Locale.ROOT);
  }

  /** The bindings get a line each where the attribute had its own, or took several. */
  private static String separator(Layout layout, Element element, Attribute attribute) {
    Text source = attribute.span().source();
    if (!source.allowsLineBreaks()
        || !(source.startsLine(attribute.start()) || attribute.text().contains("\n"))) {
      return " ";
    }
    return "\n"
        + (source.startsLine(attribute.start())
            ? source.indentAt(attribute.start())
            : source.indentAt(element.start()) + layout.indent());
  }
}
