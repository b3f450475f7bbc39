package dev.ngshift.engine.template.i18n;

import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.IcuCase;
import dev.ngshift.engine.template.IcuMessage;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.TextNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Spells one message as Angular's compiler does before it takes a legacy digest. */
final class MessageSource {
  private static final Map<String, String> TAG_NAMES =
      Stream.of(
              ("A=LINK B=BOLD_TEXT BR=LINE_BREAK EM=EMPHASISED_TEXT H1=HEADING_LEVEL1 H2=HEADING_LEVEL2 H3=HEADING_LEVEL3 "
                      + "H4=HEADING_LEVEL4 H5=HEADING_LEVEL5 H6=HEADING_LEVEL6 HR=HORIZONTAL_RULE I=ITALIC_TEXT LI=LIST_ITEM "
                      + "LINK=MEDIA_LINK OL=ORDERED_LIST P=PARAGRAPH Q=QUOTATION S=STRIKETHROUGH_TEXT SMALL=SMALL_TEXT "
                      + "SUB=SUBSTRIPT SUP=SUPERSCRIPT TBODY=TABLE_BODY TD=TABLE_CELL TFOOT=TABLE_FOOTER TH=TABLE_HEADER_CELL "
                      + "THEAD=TABLE_HEADER TR=TABLE_ROW TT=MONOSPACED_TEXT U=UNDERLINED_TEXT UL=UNORDERED_LIST")
                  .split(" "))
          .collect(
              Collectors.toMap(
                  it -> it.substring(0, it.indexOf('=')), it -> it.substring(it.indexOf('=') + 1)));
  private static final Pattern INTERPOLATION = Pattern.compile("\\{\\{(.*?)}}", Pattern.DOTALL);
  private static final Pattern CUSTOM_NAME =
      Pattern.compile("//.*i18n.*\\(.*ph.*=.*?([\"'])(.*?)\\1.*\\)", Pattern.DOTALL);

  private final boolean withIcuValues;

  /** For each base of a placeholder's name, the contents that have been given one. */
  private final Map<String, List<Object>> named = new HashMap<>();

  MessageSource(boolean withIcuValues) {
    this.withIcuValues = withIcuValues;
  }

  String of(Message message) {
    List<Markup> content = message.element().children();
    return message
        .attribute()
        .map(attribute -> text(attribute.value()))
        .orElseGet(
            () ->
                content.size() == 1 && content.get(0) instanceof IcuMessage icu
                    ? icu(icu)
                    : all(content, ""));
  }

  private String all(List<Markup> nodes, String separator) {
    List<String> parts = new ArrayList<>();
    for (Markup node : nodes) {
      if (node instanceof TextNode text) {
        // The blanks that open a case are no part of it.
        boolean opensCase = text.parent() instanceof IcuCase && text.previous().isEmpty();
        parts.add(text(opensCase ? text.value().stripLeading() : text.value()));
      } else if (node instanceof Element element) {
        parts.add(element(element));
      } else if (node instanceof Block block) {
        parts.add(block(block));
      } else if (node instanceof IcuMessage icu) {
        String source = icu(icu);
        parts.add(
            icu.isInIcuMessage()
                ? source
                : "<ph icu name=\"" + name("ICU", icu.text()) + "\">" + source + "</ph>");
      }
    }
    parts.removeIf(String::isEmpty);
    return String.join(separator, parts);
  }

  private String text(String written) {
    String text = written.replace("\r\n", "\n");
    List<String> parts = new ArrayList<>();
    int end = 0;
    for (Matcher found = INTERPOLATION.matcher(text); found.find(); end = found.end()) {
      String expression = found.group(1);
      Matcher custom = CUSTOM_NAME.matcher(expression);
      String base = custom.find() ? custom.group(2).toUpperCase(Locale.ROOT) : "INTERPOLATION";
      parts.add(text.substring(end, found.start()));
      parts.add("<ph name=\"" + name(base, expression) + "\">" + expression + "</ph>");
    }
    parts.add(text.substring(end));
    parts.removeIf(String::isEmpty);
    return end == 0 ? text : "[" + String.join(", ", parts) + "]";
  }

  String icu(IcuMessage icu) {
    List<String> parts = new ArrayList<>();
    if (withIcuValues) {
      parts.add(icu.text().substring(1, icu.text().indexOf(',')));
    }
    parts.add(icu.type());
    for (Markup branch : icu.children()) {
      if (branch instanceof IcuCase option) {
        parts.add(option.key() + " {[" + all(option.children(), ", ") + "]}");
      }
    }
    return "{" + String.join(", ", parts) + "}";
  }

  private String element(Element element) {
    String content = all(element.children(), ", ");
    String tag =
        (element.qualifiedName().contains(":") ? ":" : "")
            + element.qualifiedName().toUpperCase(Locale.ROOT);
    String base = TAG_NAMES.getOrDefault(tag, "TAG_" + tag);
    Set<String> attributes =
        element.attributes().stream()
            .map(it -> it.name() + "=" + it.value())
            .collect(Collectors.toSet());
    return element.isVoid()
        ? "<ph tag name=\"" + name(base, attributes) + "\"/>"
        : pair("tag", base, attributes, content);
  }

  private String block(Block block) {
    String content = all(block.children(), ", ");
    return block.name().equals("switch")
        ? "[" + content + "]"
        : pair(
            "block",
            "BLOCK_" + block.name().toUpperCase(Locale.ROOT).replace(' ', '_'),
            block.header().text(),
            content);
  }

  private String pair(String sort, String base, Object start, String content) {
    return "<ph "
        + sort
        + " name=\""
        + name("START_" + base, start)
        + "\">"
        + content
        + "</ph name=\"CLOSE_"
        + base
        + "\">";
  }

  /** Placeholders with the same content share a name, and others are numbered. */
  private String name(String base, Object content) {
    List<Object> contents = named.computeIfAbsent(base, key -> new ArrayList<>());
    if (!contents.contains(content)) {
      contents.add(content);
    }
    int number = contents.indexOf(content);
    return number == 0 ? base : base + "_" + number;
  }
}
