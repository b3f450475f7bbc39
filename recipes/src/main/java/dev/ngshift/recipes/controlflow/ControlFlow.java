package dev.ngshift.recipes.controlflow;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.UnreadFiles;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Option;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.recipe.StagedRecipe;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Block;
import dev.ngshift.recipes.controlflow.conditions.IfConversion;
import dev.ngshift.recipes.controlflow.conditions.SwitchConversion;
import dev.ngshift.recipes.controlflow.layout.PreservedSpacing;
import dev.ngshift.recipes.controlflow.loops.ForConversion;
import dev.ngshift.recipes.controlflow.loops.RowHazards;
import dev.ngshift.recipes.shared.specs.SpecDoubts;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Turns {@code ngIf}, {@code ngFor} and {@code ngSwitch} into blocks. */
public final class ControlFlow implements StagedRecipe {
  /** What keys the rows of a loop that has no {@code trackBy}. */
  public enum Tracking {
    IDENTITY,
    ID
  }

  private static final Option<Tracking> TRACK =
      Option.choice(
          "track",
          Tracking.IDENTITY,
          "What keys the rows of a loop without trackBy: the item itself, as before, or its id where its type has one, as a review fix.");

  /** What becomes of the whitespace around a block where Angular preserves it. */
  enum Spacing {
    AUTO,
    EXACT,
    COLLAPSIBLE
  }

  private static final Option<Spacing> PRESERVED_WHITESPACE =
      Option.choice(
          "preserved-whitespace",
          Spacing.AUTO,
          "Under preserveWhitespaces, lays blocks out on lines where no style or spec can tell (auto), never (exact), or also where one might (collapsible). Lines only add to whitespace that is there already.");

  private static final Set<String> BLOCKS = Set.of("if", "else if", "for", "switch");

  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "control-flow",
              "Turns *ngIf, *ngFor and ngSwitch into @if, @for and @switch",
              """
      Converts the directives in all their spellings, the long `ng-template` forms too. Bare
      `ng-container` wrappers go, and so do templates and imports that are left unused.

      - An `else` or `then` template moves into its branch. It stays, and the branch gets an outlet,
        if it has other uses, reads its context, or would see other variables or providers there.
      - A loop without `trackBy` tracks each item by identity, as it did. From Angular 18 a block warns in
        development of equal keys (NG0955) and of lists that are replaced whole (NG0956). Where a spec
        that renders the component counts calls of `console.warn`, or fails on them, a loop is a `review`
        fix unless its keys are sure to differ.
      - A block updates its rows in the second check of development mode too, and a row that is new by then
        throws NG0100. So the items must be proved to be the same objects each time. Where they are not, or
        where the list is seen to hold equal items, rows of plain elements are tracked by position, which
        nobody can tell; rows that hold state make the loop a `review` fix.
      - So do a list that is changed in place later in the same check, a `trackBy` whose key can change
        while its item stays, and content that hands shared state over between its constructor and
        `ngOnDestroy`, as blocks build and destroy views in another order.
      - Where several cases of a switch can match, or other content stands between them, each case
        becomes an `@if`.
      - No whitespace is added where it would show, so a block in running text stays on its line.
        An empty `<ng-container />` after a block keeps a space that Angular would drop there.
      - Under `preserveWhitespaces` a block gets its own lines where its element had them, unless a style
        such as `white-space: pre` may apply, a spec reads the text, or a loop's rows may be inline.
        The stylesheets of libraries are not read.
      - In a template that Prettier has formatted, changed lines are laid out as it would, except where it
        would add a space beside text.
      - A block that would land in another content slot gets an `ng-container` around it.
      - Blocks are type-checked more strictly than the directives. Where the declared types do not
        show that a value passes, it is wrapped in `$any()`. Without `strictTemplates` that is common.
      """)
          .needing(17, 0)
          .withOptions(TRACK, PRESERVED_WHITESPACE)
          .withReasons(FlowReason.values())
          .withExamples(
              new Example(
                  """
      import { NgFor, NgIf } from '@angular/common';
      import { Component } from '@angular/core';

      @Component({
        selector: 'app-basket',
        imports: [NgFor, NgIf],
        template: `
          <ul *ngIf="lines.length; else empty">
            <li *ngFor="let line of lines; index as i">{{ i + 1 }}. {{ line }}</li>
          </ul>
          <ng-template #empty>
            <p>Nothing here yet</p>
          </ng-template>
        `,
      })
      export class Basket {
        lines: string[] = [];
      }
      """,
                  """
      import { Component } from '@angular/core';

      @Component({
        selector: 'app-basket',
        template: `
          @if (lines.length) {
            <ul>
              @for (line of lines; track line; let i = $index) {
                <li>{{ i + 1 }}. {{ line }}</li>
              }
            </ul>
          } @else {
            <p>Nothing here yet</p>
          }
        `,
      })
      export class Basket {
        lines: string[] = [];
      }
      """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Stage> stages() {
    return List.of(
        (snapshot, options, wanted) ->
            search(snapshot, options, finding -> finding.safety().compareTo(wanted) <= 0));
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    List<Finding> findings = search(snapshot, options, finding -> false);
    Templates.of(snapshot).unread().stream()
        .filter(unread -> unread.problem().isEmpty())
        .flatMap(ControlFlow::inComputed)
        .forEach(findings::add);
    return findings;
  }

  /**
   * Passes over the sites that must wait for a fix that goes ahead, as those inside it mostly do.
   */
  private static List<Finding> search(
      Snapshot snapshot, Options options, Predicate<Finding> goesAhead) {
    Templates templates = Templates.of(snapshot);
    List<Finding> findings = new ArrayList<>();
    for (Template template : templates.distinct()) {
      List<Template> users = templates.sharing(template);
      Set<Object> waiting = new HashSet<>();
      for (Directive directive : Directive.allIn(template.document())) {
        if (!waiting.contains(directive.element())
            && !(directive.isCase() && directive.owningSwitch().isPresent())) {
          Set<Object> claims = new HashSet<>();
          List<Finding> found =
              SpecDoubts.ofMissingDirectives(
                  snapshot,
                  users,
                  Finding.each(
                      List.of(directive), it -> judge(snapshot, users, it, options, claims)));
          findings.addAll(found);
          waiting.addAll(found.stream().anyMatch(goesAhead) ? claims : Set.of());
        }
      }
    }
    return findings;
  }

  private static Stream<Finding> inComputed(Templates.Unread template) {
    return Stream.of("ngIf", "ngFor", "ngSwitch")
        .flatMap(
            key ->
                UnreadFiles.find(template.span(), key).stream()
                    .map(
                        word ->
                            Finding.manual(
                                    Site.of(word, template.component().name() + " " + key),
                                    CommonReason.UNREAD_FILE)
                                .because(
                                    "The template is put together at build time, so its "
                                        + key
                                        + " cannot be converted.")));
  }

  private static Finding judge(
      Snapshot snapshot,
      List<Template> users,
      Directive directive,
      Options options,
      Set<Object> claims) {
    String value =
        directive
            .input(directive.sort().mainKey)
            .map(expression -> Site.compact(expression.text()))
            .orElse("");
    Site site =
        Site.of(
            directive,
            users.get(0).component().name() + " " + directive.sort().mainKey + "(" + value + ")");
    if (!snapshot.version().atLeast(INFO.needs())) {
      return Finding.manual(site, CommonReason.NEEDS_NEWER_ANGULAR);
    }
    List<Conversion> conversions;
    try {
      conversions =
          users.stream()
              .map(
                  user ->
                      convert(
                          new Conversion(
                              snapshot, user, directive, options.get(PRESERVED_WHITESPACE)),
                          options.get(TRACK)))
              .toList();
    } catch (Obstacle obstacle) {
      return obstacle.at(site);
    }
    Conversion first = conversions.get(0);
    if (!conversions.stream().allMatch(first::writesTheSameAs)) {
      return Finding.manual(site, FlowReason.SHARED_TEMPLATE_DIFFERS)
          .blockedBy(users.stream().map(Template::component).toList());
    }
    claims.addAll(first.claims());
    Fix fix =
        Fix.of(
            edits -> {
              first.editTemplate(edits);
              conversions.forEach(conversion -> conversion.editImports(edits));
            });
    List<Conversion.Doubt> doubts =
        conversions.stream().flatMap(conversion -> conversion.doubts().stream()).toList();
    return doubts.stream()
        .findFirst()
        .map(
            doubt ->
                Finding.review(site, doubt.reason(), fix)
                    .blockedBy(doubt.place())
                    .alsoFor(doubts.stream().map(Conversion.Doubt::reason).toList()))
        .orElseGet(
            () ->
                Finding.safe(
                    site, directive.attribute().name() + " becomes a block." + hint(first), fix));
  }

  private static String hint(Conversion conversion) {
    return !conversion.reflows
            && Templates.of(conversion.snapshot)
                .preservesWhitespace(conversion.template.component())
            && new PreservedSpacing(conversion).addsOnlyToSpaces()
        ? " Whitespace is preserved here and may show, so it stays on the element's lines unless preserved-whitespace=collapsible is set."
        : "";
  }

  private static Conversion convert(Conversion conversion, Tracking tracking) {
    Directive directive = conversion.directive;
    Preconditions.check(conversion, directive);
    switch (directive.sort()) {
      case IF -> new IfConversion(conversion).run();
      case FOR -> new ForConversion(conversion).run(tracking);
      case SWITCH -> {
        List<Directive> cases = directive.cases(conversion.template.document());
        cases.forEach(one -> Preconditions.check(conversion, one));
        new SwitchConversion(conversion, cases).run();
        new RowHazards(conversion)
            .handOver(cases.stream().map(Directive::element).toList())
            .ifPresent(write -> conversion.doubt(FlowReason.VIEW_IS_BUILT_IN_ANOTHER_ORDER, write));
      }
      case CASE, DEFAULT ->
          throw Obstacle.irregular(directive, "The case has no switch around it.");
    }
    return conversion;
  }

  @Override
  public List<Span> modernSites(Snapshot snapshot) {
    return Templates.of(snapshot).distinct().stream()
        .flatMap(template -> template.document().descendants(Block.class).stream())
        .filter(block -> BLOCKS.contains(block.name()))
        .map(Block::header)
        .toList();
  }
}
