package dev.ngshift.recipes.selfclosing;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.HtmlElements;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.model.angular.Whitespace;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.template.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Closes the start tags of empty components. */
public final class SelfClosingTags implements Recipe {
  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "self-closing-tags",
              "Closes the start tags of empty components",
              """
      Applies to components, custom elements and Angular's own `ng-content`, `ng-container` and
      `ng-template`. Elements of HTML keep their end tags, as Angular requires, and so do those of SVG.

      An element is empty if it holds nothing, or only whitespace that Angular drops. A comment is
      content, and so is whitespace inside `<pre>`, or under `preserveWhitespaces` in a component that
      projects it.
      """)
          .needing(15, 1)
          .withReasons(SelfClosingReason.values())
          .withExamples(
              new Example(
                  """
      import { Component } from '@angular/core';

      @Component({
        selector: 'app-shell',
        template: `
          <ng-content select="nav"></ng-content>
          <div class="rule"></div>
        `,
      })
      export class Shell {}
      """,
                  """
      import { Component } from '@angular/core';

      @Component({
        selector: 'app-shell',
        template: `
          <ng-content select="nav" />
          <div class="rule"></div>
        `,
      })
      export class Shell {}
      """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    Templates templates = Templates.of(snapshot);
    List<Finding> findings = new ArrayList<>();
    for (Template template : templates.distinct()) {
      List<Element> empty =
          template.elements().stream()
              .filter(
                  element ->
                      canClose(element)
                          && element.endTag().isPresent()
                          && isEmpty(snapshot, template, element))
              .toList();
      String gap = empty.isEmpty() ? "" : gapBeforeSlash(snapshot, template);
      findings.addAll(Finding.each(empty, element -> close(template, element, gap)));
    }
    return findings;
  }

  private static boolean canClose(Element element) {
    return !HtmlElements.isStandard(element.localName());
  }

  private static boolean isEmpty(Snapshot snapshot, Template template, Element element) {
    Templates templates = Templates.of(snapshot);
    return element.children().isEmpty()
        || (element.children().stream()
                .allMatch(child -> child instanceof TextNode text && text.isBlank())
            && !Whitespace.isPreservedIn(element)
            && !element.isInIcuMessage()
            && templates.sharing(template).stream()
                .allMatch(
                    user ->
                        !templates.preservesWhitespace(user.component())
                            || showsNoText(snapshot, user, element)));
  }

  /** Whether the element is a component without a slot that would take text. */
  private static boolean showsNoText(Snapshot snapshot, Template template, Element element) {
    List<Declarable> components =
        Scopes.of(snapshot)
            .possiblyMatching(template.component(), SelectorTarget.of(element))
            .stream()
            .filter(Declarable::isComponent)
            .toList();
    return !components.isEmpty()
        && components.stream()
            .allMatch(
                component ->
                    Declarables.of(snapshot)
                            .contentSlots(component)
                            .filter(slots -> !slots.contains("*"))
                            .isPresent()
                        && AngularClasses.of(snapshot)
                            .get(component.declaration())
                            .flatMap(own -> own.value("encapsulation"))
                            .filter(mode -> mode.text().contains("ShadowDom"))
                            .isEmpty());
  }

  /** A space, unless most of the template's closed tags have none and no Prettier would add it. */
  private static String gapBeforeSlash(Snapshot snapshot, Template template) {
    int balance =
        template.elements().stream()
            .filter(Element::isSelfClosing)
            .mapToInt(
                element ->
                    template.source().text().charAt(element.end() - "/>".length() - 1) <= ' '
                        ? 1
                        : -1)
            .sum();
    return balance < 0 && !Layout.of(snapshot, template.file()).prettier() ? "" : " ";
  }

  private static Finding close(Template template, Element element, String gap) {
    Site site =
        Site.of(element.nameSpan(), template.component().name() + " <" + element.name() + ">");
    int bracket = element.startTag().end() - 1;
    String before = template.source().text().charAt(bracket - 1) <= ' ' ? "" : gap;
    Fix fix =
        Fix.of(
            edits -> edits.replace(template.source().span(bracket, element.end()), before + "/>"));
    Optional<Attribute> message =
        element.children().isEmpty()
            ? Optional.empty()
            : Whitespace.messageAround(element).filter(marker -> !marker.value().contains("@@"));
    return message
        .map(
            marker ->
                Finding.review(site, SelfClosingReason.BLANKS_IN_TRANSLATED_MESSAGE, fix)
                    .blockedBy(marker))
        .orElseGet(() -> Finding.safe(site, "<" + element.name() + "> is empty.", fix));
  }

  @Override
  public List<Element> modernSites(Snapshot snapshot) {
    return Templates.of(snapshot).distinct().stream()
        .flatMap(template -> template.elements().stream())
        .filter(element -> element.isSelfClosing() && canClose(element))
        .toList();
  }
}
