package dev.ngshift.engine.template.i18n;

import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.IcuMessage;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.TextNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A text that is marked for translation.
 *
 * @param mark its {@code i18n} or {@code i18n-name} attribute
 * @param attribute the attribute that it is the value of; none for an element's content
 */
public record Message(Element element, Attribute mark, Optional<Attribute> attribute) {
  /** The marked message whose source holds an interpolation, or the value of an ICU message. */
  public static Optional<Message> around(Binding binding) {
    Markup owner = binding.owner().orElse(null);
    if (owner instanceof Element element) {
      return binding
          .attribute()
          .filter(Attribute::isInterpolated)
          .flatMap(
              text ->
                  element
                      .attribute(Attribute.Form.PLAIN, "i18n-" + text.name())
                      .map(mark -> new Message(element, mark, Optional.of(text))));
    }
    return owner instanceof TextNode || owner instanceof IcuMessage
        ? owner.elementsAround().stream()
            .flatMap(
                element ->
                    element
                        .attribute(Attribute.Form.PLAIN, "i18n")
                        .map(mark -> new Message(element, mark, Optional.empty()))
                        .stream())
            .findFirst()
        : Optional.empty();
  }

  /**
   * The legacy ids of the ICU message around a binding, if that is translated by itself, as it is
   * unless it is all that a marked element holds. Such a message cannot be given an id.
   */
  public static List<String> idsOfSeparateIcu(Binding binding) {
    return binding.owner().stream()
        .flatMap(owner -> Stream.concat(Stream.of(owner), owner.ancestors().stream()))
        .filter(IcuMessage.class::isInstance)
        .reduce((inner, outer) -> outer)
        .filter(
            icu ->
                around(binding).filter(it -> it.element.children().equals(List.of(icu))).isEmpty())
        .map(icu -> ids(source -> source.icu((IcuMessage) icu), ""))
        .orElse(List.of());
  }

  public boolean hasCustomId() {
    return mark.value().contains("@@");
  }

  /** The ids that Angular derives from its source: for XLIFF 1.2, and for XLIFF 2 and XMB. */
  public List<String> legacyIds() {
    String meta = mark.value().strip();
    String meaning = meta.substring(0, Math.max(0, meta.indexOf('|')));
    return ids(source -> source.of(this), meaning);
  }

  private static List<String> ids(Function<MessageSource, String> spell, String meaning) {
    return List.of(
        Digests.sha1(spell.apply(new MessageSource(true)) + "[" + meaning + "]"),
        Digests.decimal(spell.apply(new MessageSource(false)), meaning));
  }
}
