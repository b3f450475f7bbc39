package dev.ngshift.recipes.performance;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.Importers;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.TemplateTypes;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Moves images of a known size to {@code NgOptimizedImage}. */
public final class OptimizedImages implements Recipe {
  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "optimized-images",
              "Moves images of a known size to NgOptimizedImage",
              """
      An `img` with a `width` and a `height` in pixels gets `ngSrc`, and its component or module imports the
      directive. The image then loads lazily, so the fix is `review`. Images with a `srcset`, `sizes` or data URL,
      inside a `picture`, or bound to anything but a plain string are left alone.
      """)
          .needing(15, 0)
          .withReasons(Cost.UNOPTIMIZED_IMAGE)
          .withExamples(
              new Example(
                  """
          import { Component } from '@angular/core';

          @Component({
            selector: 'app-seal',
            template: '<img src="seal.png" width="80" height="80" alt="" />',
          })
          export class Seal {}
          """,
                  """
          import { NgOptimizedImage } from '@angular/common';
          import { Component } from '@angular/core';

          @Component({
            selector: 'app-seal',
            template: '<img ngSrc="seal.png" width="80" height="80" alt="" />',
            imports: [NgOptimizedImage],
          })
          export class Seal {}
          """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    return Finding.all(
        Shipped.templates(snapshot),
        template ->
            template.elements().stream()
                .filter(OptimizedImages::hasPlainSize)
                .flatMap(
                    image ->
                        image.attributes().stream()
                            .filter(
                                attribute ->
                                    attribute.key().equals("src")
                                        && isPlainUrl(snapshot, template, attribute)))
                .map(source -> convert(snapshot, template, source))
                .toList());
  }

  private static boolean hasPlainSize(Element image) {
    return image.name().equals("img")
        && !(image.parent() instanceof Element parent && parent.name().equals("picture"))
        && Stream.of("width", "height")
            .allMatch(
                side ->
                    image
                        .attribute(Attribute.Form.PLAIN, side)
                        .filter(size -> size.value().matches("[1-9]\\d*"))
                        .isPresent())
        && image.attributes().stream()
            .map(attribute -> attribute.key().replace("attr.", ""))
            .noneMatch(Set.of("srcset", "sizes", "ngSrc", "i18n-src")::contains);
  }

  private static boolean isPlainUrl(Snapshot snapshot, Template template, Attribute source) {
    if (source.value().isBlank()
        || source.value().contains("data:")
        || source.value().contains("blob:")) {
      return false;
    }
    return source.form() == Attribute.Form.PLAIN
        || template.views().bindings().stream()
            .filter(binding -> binding.attribute().orElse(null) == source)
            .anyMatch(
                binding ->
                    TemplateTypes.of(snapshot)
                        .typeOf(template.component(), binding, binding.expression())
                        .equals(new Type.Primitive("string")));
  }

  private static Finding convert(Snapshot snapshot, Template template, Attribute source) {
    Site site = Site.of(source, template.component().name() + " " + Site.compact(source.text()));

    List<Optional<ObjectLiteral>> importers =
        Templates.of(snapshot).sharing(template).stream()
            .map(Template::component)
            .filter(
                component ->
                    Scopes.of(snapshot).of(component).members().stream()
                        .noneMatch(member -> member.is("@angular/common", "NgOptimizedImage")))
            .map(component -> Importers.of(snapshot, component).stream().findFirst())
            .map(owner -> owner.flatMap(AngularClass::ownMetadata))
            .toList();
    if (importers.stream().anyMatch(Optional::isEmpty)) {
      return Finding.manual(site, Cost.UNOPTIMIZED_IMAGE)
          .because(
              "NgOptimizedImage could load this image lazily, but no list of imports was found to add it to.");
    }
    return Finding.review(
        site,
        Cost.UNOPTIMIZED_IMAGE,
        Fix.of(
            edits -> {
              edits.replace(source.keySpan(), "ngSrc");
              importers.stream()
                  .map(Optional::orElseThrow)
                  .forEach(
                      metadata ->
                          edits.addToArray(
                              metadata,
                              "imports",
                              edits.use(metadata, "@angular/common", "NgOptimizedImage")));
            }));
  }
}
