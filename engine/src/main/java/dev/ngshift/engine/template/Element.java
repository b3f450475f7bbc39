package dev.ngshift.engine.template;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.source.Span;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An element, {@code ng-container} and {@code ng-template} included. */
@Released
public final class Element extends Markup {
  private final Span startTag;
  private final Span nameSpan;
  private final String name;
  private final String qualifiedName;
  private final List<Attribute> attributes;
  private final boolean selfClosing;
  private @Nullable Span endTag;

  Element(
      Span startTag,
      Span nameSpan,
      List<Attribute> attributes,
      boolean selfClosing,
      @Nullable Element around) {
    super(startTag);
    this.startTag = startTag;
    this.nameSpan = nameSpan;
    this.name = nameSpan.text();
    this.qualifiedName = HtmlTags.qualify(name, around);
    this.attributes = List.copyOf(attributes);
    this.selfClosing = selfClosing;
  }

  void closeWith(Span tag) {
    endTag = tag;
    endAt(tag.end());
  }

  /** The name as written, with any namespace prefix. */
  public String name() {
    return name;
  }

  /** The name without a namespace prefix. */
  public String localName() {
    return HtmlTags.withoutPrefix(name);
  }

  /**
   * The name with the prefix of its namespace, written or not: {@code svg:a} for a link inside
   * {@code <svg>}.
   */
  public String qualifiedName() {
    return qualifiedName;
  }

  public Span nameSpan() {
    return nameSpan;
  }

  public Span startTag() {
    return startTag;
  }

  /** Empty for void and self-closing elements, and where the end is implied. */
  public Optional<Span> endTag() {
    return Optional.ofNullable(endTag);
  }

  /** What stands between the tags. */
  public Span content() {
    return startTag.source().span(startTag.end(), endTag == null ? end() : endTag.start());
  }

  public boolean isSelfClosing() {
    return selfClosing;
  }

  public boolean isVoid() {
    return HtmlTags.isVoid(qualifiedName);
  }

  public boolean isContainer() {
    return localName().equals("ng-container");
  }

  public boolean isTemplate() {
    return localName().equals("ng-template");
  }

  /** Whether it is an {@code ng-content}. */
  public boolean isSlot() {
    return localName().equals("ng-content");
  }

  public List<Attribute> attributes() {
    return attributes;
  }

  public List<Attribute> attributes(Attribute.Form form) {
    return attributes.stream().filter(attribute -> attribute.form() == form).toList();
  }

  /**
   * The attribute of a form and key; {@code [x]} and {@code bind-x} are both the property {@code
   * x}.
   */
  public Optional<Attribute> attribute(Attribute.Form form, String key) {
    for (Attribute attribute : attributes) {
      if (attribute.form() == form && attribute.key().equals(key)) {
        return Optional.of(attribute);
      }
    }
    return Optional.empty();
  }

  /** The attribute that starts with a star. */
  public Optional<Attribute> structural() {
    for (Attribute attribute : attributes) {
      if (attribute.form() == Attribute.Form.STRUCTURAL) {
        return Optional.of(attribute);
      }
    }
    return Optional.empty();
  }

  @Override
  public List<Expr> expressions() {
    return attributes.stream().flatMap(attribute -> attribute.expressions().stream()).toList();
  }

  /** Whether a comment stands among the attributes, as one may from Angular 22. */
  public boolean hasCommentInTag() {
    String text = span().source().text();
    int at = nameSpan().end();
    StringBuilder gaps = new StringBuilder();
    for (Attribute attribute : attributes()) {
      gaps.append(text, at, attribute.start());
      at = attribute.end();
    }
    gaps.append(text, at, startTag().end());
    return gaps.indexOf("//") >= 0 || gaps.indexOf("/*") >= 0;
  }
}
