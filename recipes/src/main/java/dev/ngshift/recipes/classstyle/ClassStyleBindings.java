package dev.ngshift.recipes.classstyle;

import dev.ngshift.engine.edit.DropUnusedTemplateImports;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Element;
import dev.ngshift.recipes.shared.specs.SpecDoubts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Turns {@code ngClass} and {@code ngStyle} into class and style bindings. */
public final class ClassStyleBindings implements Recipe {
  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "class-style-bindings",
              "Turns ngClass and ngStyle into class and style bindings",
              """
      An object literal becomes a binding for each name, with its unit. A string, and an object that
      a method or `computed` makes anew, goes to `[class]` or `[style]`.

      Any other object or array is a `review` fix, because a binding does not see changes made in
      place. The directive stays where a name is set twice: by two keys, by another binding, or by the
      host of a directive on the element. The host bindings of libraries are not read; a class that
      has a library's prefix, or names a common state such as `active`, is a `review` fix there. So is an
      element whose tag in a spec's snapshot may change. A property of unknown type counts as a string if
      the workspace gives only strings to properties of that name.
      """)
          .needing(9, 0)
          .withReasons(StylingReason.values())
          .withExamples(
              new Example(
                  """
      import { NgClass, NgStyle } from '@angular/common';
      import { Component } from '@angular/core';

      @Component({
        selector: 'app-gauge',
        imports: [NgClass, NgStyle],
        template: `<div [ngClass]="{ 'full green': level > 99 }" [ngStyle]="{ 'width.%': level }"></div>`,
      })
      export class Gauge {
        level = 0;
      }
      """,
                  """
      import { Component } from '@angular/core';

      @Component({
        selector: 'app-gauge',
        template: `<div [class.full]="level > 99" [class.green]="level > 99" [style.width.%]="level"></div>`,
      })
      export class Gauge {
        level = 0;
      }
      """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    Templates templates = Templates.of(snapshot);
    return Finding.all(
        templates.distinct(),
        template -> {
          List<Finding> findings = new ArrayList<>();
          for (Element element : template.elements()) {
            for (Attribute attribute : element.attributes()) {
              for (Styling styling : Styling.values()) {
                if (attribute.key().equals(styling.input)
                    && (attribute.form() == Attribute.Form.PROPERTY
                        || attribute.form() == Attribute.Form.PLAIN)) {
                  findings.addAll(
                      Finding.each(
                          List.of(attribute),
                          it ->
                              judge(
                                  snapshot,
                                  templates.sharing(template),
                                  element,
                                  attribute,
                                  styling)));
                }
              }
            }
          }
          return SpecDoubts.ofMissingDirectives(snapshot, templates.sharing(template), findings);
        });
  }

  private static Finding judge(
      Snapshot snapshot,
      List<Template> users,
      Element element,
      Attribute attribute,
      Styling styling) {
    Site site =
        Site.of(
            attribute,
            users.get(0).component().name()
                + " "
                + styling.input
                + "("
                + Site.compact(attribute.value())
                + ")");
    List<StylingUse.Verdict> verdicts =
        users.stream()
            .map(user -> new StylingUse(snapshot, user, element, attribute, styling).judge())
            .toList();
    StylingUse.Verdict worst =
        verdicts.stream()
            .min(
                Comparator.comparing((StylingUse.Verdict it) -> it.attributes().isPresent())
                    .thenComparing(it -> it.reason() == CommonReason.PROVEN))
            .orElseThrow();
    StylingUse.Verdict verdict =
        users.stream()
            .flatMap(
                user ->
                    DomSnapshots.of(snapshot)
                        .affected(user.component(), element, attribute, styling)
                        .stream())
            .findFirst()
            .map(matcher -> worst.doubting(StylingReason.ELEMENT_IN_DOM_SNAPSHOT, matcher))
            .orElse(worst);
    List<String> attributes = verdict.attributes().orElse(null);
    if (attributes == null) {
      return Finding.manual(site, verdict.reason()).blockedBy(verdict.places());
    } else if (verdicts.stream()
        .anyMatch(other -> !other.attributes().equals(verdict.attributes()))) {
      return Finding.manual(site, StylingReason.STYLING_VALUE_DIFFERS)
          .because("The components that share this template need different bindings.");
    }
    Fix fix =
        Fix.of(
            edits -> {
              new BindingPlaces(snapshot, element, attribute).write(attributes, edits);
              users.forEach(
                  user ->
                      edits.then(
                          DropUnusedTemplateImports.of(user.component(), "NgClass", "NgStyle")));
            });
    return verdict.reason() == CommonReason.PROVEN
        ? Finding.safe(site, styling.input + " becomes a " + styling.attribute + " binding.", fix)
        : Finding.review(site, verdict.reason(), fix).blockedBy(verdict.places());
  }

  @Override
  public List<Attribute> modernSites(Snapshot snapshot) {
    return Templates.of(snapshot).distinct().stream()
        .flatMap(template -> template.elements().stream())
        .flatMap(element -> element.attributes(Attribute.Form.PROPERTY).stream())
        .filter(
            attribute ->
                Stream.of(Styling.values())
                    .anyMatch(
                        styling ->
                            attribute.key().equals(styling.attribute)
                                || styling.nameInBinding(attribute.key()).isPresent()))
        .toList();
  }
}
