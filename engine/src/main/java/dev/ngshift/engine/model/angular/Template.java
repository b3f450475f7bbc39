package dev.ngshift.engine.model.angular;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.source.Text;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Views;
import java.util.List;

/** A component's template, inline or in a file of its own. */
@Released
public record Template(AngularClass component, Document document) implements Located {
  @Override
  public Span span() {
    return document.span();
  }

  /** The text that the document's spans point into. */
  public Text source() {
    return document.span().source();
  }

  public List<Element> elements() {
    return document.elements();
  }

  public Views views() {
    return document.views();
  }
}
