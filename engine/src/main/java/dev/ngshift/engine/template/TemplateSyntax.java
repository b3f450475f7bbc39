package dev.ngshift.engine.template;

import dev.ngshift.engine.workspace.AngularVersion;

/**
 * What a template's characters mean, which depends on the Angular version and the component.
 *
 * @param blocks whether {@code @if} and the like are syntax
 * @param let whether {@code @let} is
 * @param content whether {@code @content} is
 * @param boundaries whether {@code @boundary} is
 * @param dataPrefix whether a binding may be written with {@code data-} before it
 * @param open what starts an interpolation
 */
public record TemplateSyntax(
    boolean blocks,
    boolean let,
    boolean content,
    boolean boundaries,
    boolean dataPrefix,
    String open,
    String close) {
  public static final TemplateSyntax LATEST =
      new TemplateSyntax(true, true, true, true, false, "{{", "}}");

  public static TemplateSyntax of(AngularVersion version) {
    return new TemplateSyntax(
        version.atLeast(17, 0),
        version.atLeast(18, 1),
        version.atLeast(22, 1),
        version.atLeast(22, 2),
        !version.atLeast(22, 0),
        "{{",
        "}}");
  }

  public TemplateSyntax withInterpolation(String start, String end) {
    return new TemplateSyntax(blocks, let, content, boundaries, dataPrefix, start, end);
  }
}
