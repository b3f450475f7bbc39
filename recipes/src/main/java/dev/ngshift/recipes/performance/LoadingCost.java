package dev.ngshift.recipes.performance;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.injectors.RouteTables;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds what is downloaded or rendered before it is needed. */
public final class LoadingCost implements Recipe {
  private static final Set<String> MONOLITHS =
      Set.of("lodash", "underscore", "moment", "moment-timezone", "rxjs/Rx", "aws-sdk", "jquery");
  private static final Set<String> ICON_PACKS = Set.of("fas", "far", "fab");
  private static final Set<String> HEAVY =
      Set.of(
          "chart.js",
          "d3",
          "echarts",
          "highcharts",
          "plotly.js",
          "apexcharts",
          "monaco-editor",
          "codemirror",
          "quill",
          "tinymce",
          "three",
          "leaflet",
          "mapbox-gl",
          "maplibre-gl",
          "ol",
          "pdfjs-dist",
          "jspdf",
          "xlsx",
          "exceljs",
          "video.js",
          "mermaid",
          "@fullcalendar/core");
  private static final int LONG_LIST = 500;

  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "loading-cost",
              "Finds what is loaded or rendered before it is needed",
              """
      Reports imports of libraries that bundlers cannot trim, such as `lodash` and `moment`; imports that pull a
      lazily loaded file into the main bundle, directly or through a barrel; and lazy routes without preloading.

      A component is a candidate for `@defer` if it stands under a condition and imports a heavy library, such as
      one for charts, maps or editors. A loop is one for virtual scrolling if it lies in an infinite scroller, or
      its list is built with 500 items or more. It changes nothing.
      """)
          .withReasons(
              Cost.WHOLE_LIBRARY_IMPORT,
              Cost.LAZY_FILE_IMPORTED_EAGERLY,
              Cost.NO_PRELOADING,
              Cost.DEFER_CANDIDATE,
              Cost.VIRTUAL_SCROLL_CANDIDATE)
          .withExamples(
              Example.unchanged(
"""
import { Injectable } from '@angular/core';
import * as _ from 'lodash';

@Injectable()
export class Queue {
  first = _.head([1, 2]);
}
"""));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    return Stream.of(
            wholeLibraries(snapshot),
            EagerImports.find(snapshot),
            preloading(snapshot),
            Finding.all(
                Shipped.templates(snapshot),
                template ->
                    Stream.concat(deferrable(snapshot, template), longLists(snapshot, template))
                        .toList()))
        .flatMap(List::stream)
        .toList();
  }

  private static List<Finding> wholeLibraries(Snapshot snapshot) {
    return Shipped.scripts(snapshot).stream()
        .flatMap(script -> script.imports().stream())
        .filter(
            statement ->
                MONOLITHS.contains(statement.module())
                    || statement.module().startsWith("@fortawesome/"))
        .filter(
            statement ->
                statement.bindings().stream()
                    .filter(
                        binding ->
                            MONOLITHS.contains(statement.module())
                                || ICON_PACKS.contains(binding.imported()))
                    .flatMap(binding -> LexicalScopes.referencesTo(binding.local()).stream())
                    .anyMatch(use -> !use.isInType()))
        .map(
            statement ->
                Finding.manual(
                    Site.of(statement, "import " + statement.module()), Cost.WHOLE_LIBRARY_IMPORT))
        .toList();
  }

  private static List<Finding> preloading(Snapshot snapshot) {
    boolean lazy =
        RouteTables.of(snapshot).all().stream()
            .anyMatch(
                route ->
                    route.property("loadChildren").isPresent()
                        || route.property("loadComponent").isPresent());
    if (!lazy
        || Stream.of("preloadingStrategy", "withPreloading", "PreloadingStrategy")
            .anyMatch(name -> !snapshot.scriptsMentioning(name).isEmpty())) {
      return List.of();
    }
    References references = References.of(snapshot);
    return Stream.concat(
            references.uses("@angular/router", "provideRouter").stream(),
            references.uses("@angular/router", "RouterModule").stream()
                .flatMap(
                    use ->
                        use
                            .accessedBy()
                            .filter(access -> access.name().equals("forRoot"))
                            .stream()))
        .filter(use -> !use.isInTest())
        .map(use -> Finding.manual(Site.of(use, Site.nameOf(use) + " router"), Cost.NO_PRELOADING))
        .toList();
  }

  private static Stream<Finding> deferrable(Snapshot snapshot, Template template) {
    return !snapshot.version().atLeast(17, 0)
        ? Stream.of()
        : template.elements().stream()
            .filter(element -> element.name().contains("-") && isConditional(element))
            .flatMap(
                element ->
                    Declarables.of(snapshot).ofWorkspace().matching(element).stream()
                        .filter(Declarable::isComponent)
                        .flatMap(used -> used.declaration().script().imports().stream())
                        .filter(
                            statement ->
                                !statement.isTypeOnly()
                                    && HEAVY.contains(Libraries.packageName(statement.module())))
                        .limit(1)
                        .map(
                            heavy ->
                                Finding.manual(
                                        Site.of(
                                            element.startTag(),
                                            template.component().name()
                                                + " <"
                                                + element.name()
                                                + ">"),
                                        Cost.DEFER_CANDIDATE)
                                    .blockedBy(heavy)));
  }

  private static boolean isConditional(Element element) {
    List<String> around =
        Stream.concat(Stream.of(element), element.ancestors().stream())
            .map(
                node ->
                    node instanceof Block block
                        ? block.name()
                        : node instanceof Element at
                            ? at.structural().map(Attribute::key).orElse("")
                            : "")
            .toList();
    return !around.contains("defer")
        && Stream.of("if", "else if", "else", "case", "ngIf", "ngSwitchCase")
            .anyMatch(around::contains);
  }

  private static Stream<Finding> longLists(Snapshot snapshot, Template template) {
    return template.views().bindings().stream()
        .filter(LoadingCost::isCollection)
        .flatMap(
            loop ->
                evidenceOfLength(snapshot, template, loop).stream()
                    .map(
                        evidence ->
                            Finding.manual(
                                    Site.of(
                                        loop,
                                        template.component().name()
                                            + " loop over "
                                            + Site.compact(loop.text())),
                                    Cost.VIRTUAL_SCROLL_CANDIDATE)
                                .blockedBy(evidence)));
  }

  private static boolean isCollection(Binding binding) {
    return binding.owner().orElse(null) instanceof Block block
        ? block.name().equals("for") && block.expression().orElse(null) == binding.expression()
        : binding
            .attribute()
            .filter(
                it -> it.key().equals("ngFor") && it.expressions().get(0) == binding.expression())
            .isPresent();
  }

  private static Optional<Located> evidenceOfLength(
      Snapshot snapshot, Template template, Binding loop) {
    Stream<Located> scroller =
        loop.owner().orElseThrow().ancestors().stream()
            .takeWhile(node -> !(node instanceof Block block && block.name().equals("for")))
            .flatMap(
                node ->
                    node instanceof Element element
                        ? element.attributes().stream()
                        : Stream.<Attribute>of())
            .filter(it -> it.key().replace("-", "").equalsIgnoreCase("infiniteScroll"))
            .map(it -> it);
    Stream<Located> built =
        Stream.of(loop.expression())
            .filter(Expr.Name.class::isInstance)
            .flatMap(
                name ->
                    Hierarchy.of(snapshot)
                        .member(template.component().declaration(), name.text())
                        .stream())
            .flatMap(member -> member.initializer().stream())
            .flatMap(value -> value.descendants().stream())
            .filter(
                node ->
                    node.is(Kind.NUMERIC_LITERAL)
                        && node.text().matches("[\\d_]{3,9}")
                        && Integer.parseInt(node.text().replace("_", "")) >= LONG_LIST)
            .filter(
                size ->
                    (size.parent() instanceof Declaration key && key.name().equals("length"))
                        || size.passedTo()
                            .filter(call -> call.callee().text().equals("Array"))
                            .isPresent())
            .map(it -> it);
    return Stream.concat(scroller, built).findFirst();
  }
}
