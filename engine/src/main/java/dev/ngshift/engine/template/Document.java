package dev.ngshift.engine.template;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.source.Memo;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.source.Text;
import java.util.Collections;
import java.util.List;

/** A whole template. */
@Released
public final class Document extends Markup {
  private final List<TemplateError> errors;
  private final Memo memo = new Memo();

  Document(Span span, List<TemplateError> errors) {
    super(span);
    this.errors = errors;
  }

  /** Parses a template. Each text is parsed once. */
  public static Document parse(Text source, TemplateSyntax syntax) {
    return source
        .file()
        .memo()
        .get(List.of(source, syntax), () -> new MarkupParser(source, syntax).parse());
  }

  /** What Angular's parser would reject. */
  public List<TemplateError> errors() {
    return Collections.unmodifiableList(errors);
  }

  /** Every element, in source order. */
  public List<Element> elements() {
    return memo.get(Element.class, () -> Collections.unmodifiableList(descendants(Element.class)));
  }

  /** Its expressions and variables, each in its scope. */
  public Views views() {
    return memo.get(Views.class, () -> new Views(this));
  }

  /** What has been derived from this template alone. */
  public Memo memo() {
    return memo;
  }
}
