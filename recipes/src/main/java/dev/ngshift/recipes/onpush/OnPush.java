package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.ChangeDetection;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.workspace.Workspace;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Makes a component OnPush where every change that it, and those below it, show already notifies
 * Angular.
 */
public final class OnPush implements Recipe {
  private static final String KEY = "changeDetection";
  private static final int MOST_BLOCKERS = 10;

  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "on-push",
              "Makes components OnPush where every change already notifies Angular",
              """
      Goes through all that a template reads, also in the getters and methods that it calls, and through
      the directives and eager components below it. A change notifies Angular if it comes through an
      input, a signal or the `async` pipe, is made by one of the component's own listeners or before its
      view is checked, or goes with `markForCheck`. Where every change does, the component becomes
      `OnPush`; from Angular 22, where that is the default, its `Eager` is removed.

      Otherwise the finding points at the write that does not notify: a field set by a subscription, a
      timer, `writeValue` or another class, an object changed in place, or a spec that sets a field
      between two calls of `detectChanges`. These writes are also what stands between an application
      and zoneless change detection.

      Each object that the view shows is followed back to where it is made, and on to all that get it.
      Where it comes from or goes to a library or a form of code that is not known, the fix needs
      review. So it does for a function that may come from elsewhere, for a subscriber to the
      component's route or its own form, and for a library's component in the view.

      Angular, RxJS, NgRx and lodash are trusted to change an object only where their documentation
      says so, and a response of `HttpClient` to be a new object, which a caching interceptor can make
      untrue. A value of unknown type that is shown as text is taken for a string or a number unless a
      change to it is found.
      """)
          .withReasons(OnPushReason.values())
          .withExamples(
              new Example(
                  """
          import { Component, Input } from '@angular/core';

          @Component({
            selector: 'app-spoiler',
            template: '<p (click)="open = true">{{ open ? text : "Show" }}</p>',
          })
          export class Spoiler {
            @Input() text = '';
            open = false;
          }
          """,
                  """
          import { ChangeDetectionStrategy, Component, Input } from '@angular/core';

          @Component({
            selector: 'app-spoiler',
            template: '<p (click)="open = true">{{ open ? text : "Show" }}</p>',
            changeDetection: ChangeDetectionStrategy.OnPush,
          })
          export class Spoiler {
            @Input() text = '';
            open = false;
          }
          """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    Subtree subtree = new Subtree(snapshot);
    return Finding.each(
        components(snapshot, false), component -> judge(snapshot, subtree, component));
  }

  @Override
  public List<AngularClass> modernSites(Snapshot snapshot) {
    return components(snapshot, true);
  }

  /** A spec's host component is there to have its fields set, so it is no site. */
  private static List<AngularClass> components(Snapshot snapshot, boolean onPush) {
    return AngularClasses.of(snapshot).all(AngularClass.Sort.COMPONENT).stream()
        .filter(
            it ->
                !Workspace.isTest(it.file().path())
                    && (ChangeDetection.of(snapshot, it) == ChangeDetection.ON_PUSH) == onPush)
        .toList();
  }

  private static Finding judge(Snapshot snapshot, Subtree subtree, AngularClass component) {
    Site site = Site.of(component.declaration());
    ObjectLiteral metadata = component.ownMetadata().orElse(null);
    if (metadata == null || ChangeDetection.of(snapshot, component) == ChangeDetection.UNKNOWN) {
      return Finding.manual(site, OnPushReason.UNREADABLE_STRATEGY)
          .blockedBy(component.decorator());
    }
    List<Hazard> hazards = subtree.hazardsOf(component);
    List<Hazard> blocking =
        hazards.stream()
            .filter(Hazard::blocks)
            .sorted(
                Comparator.comparing(it -> it.reason() == OnPushReason.SPEC_RELIES_ON_EAGER_CHECK))
            .toList();
    if (!blocking.isEmpty()) {
      return explain(Finding.manual(site, blocking.get(0).reason()), blocking);
    }
    Fix fix =
        Fix.of(
            edits -> {
              if (snapshot.version().atLeast(22, 0)) {
                edits.remove(metadata.property(KEY).orElseThrow());
              } else {
                edits.put(
                    metadata,
                    KEY,
                    edits.use(metadata, "@angular/core", "ChangeDetectionStrategy") + ".OnPush");
              }
            });
    if (!hazards.isEmpty()) {
      return explain(Finding.review(site, hazards.get(0).reason(), fix), hazards);
    }
    List<Node> escapes =
        showsOpenField(snapshot, component)
            ? handedOut(snapshot, component.declaration())
            : List.of();
    if (!escapes.isEmpty()) {
      return Finding.review(site, OnPushReason.INSTANCE_HANDED_OUT, fix).blockedBy(escapes);
    }
    return PublicApi.of(snapshot).exposes(component.declaration())
        ? Finding.review(site, CommonReason.LIBRARY_API, fix)
            .because(
                "A library exports "
                    + component.name()
                    + ", and its users may set its fields or change its inputs in place.")
        : Finding.safe(
            site, "Every change that " + component.name() + " shows notifies Angular.", fix);
  }

  /** Whether code that is given an instance could assign a field that the template may show. */
  private static boolean showsOpenField(Snapshot snapshot, AngularClass component) {
    return Hierarchy.of(snapshot).lineage(component.declaration()).stream()
        .flatMap(type -> type.members().stream())
        .filter(
            it ->
                it.is(Kind.PROPERTY_DECLARATION)
                    && !it.isPrivate()
                    && !it.has(Kind.PROTECTED_KEYWORD)
                    && !it.has(Kind.READONLY_KEYWORD)
                    && it.initializer().filter(Call.class::isInstance).isEmpty())
        .anyMatch(
            field ->
                MemberUses.of(snapshot).of(field).stream()
                    .anyMatch(MemberUse.InTemplate.class::isInstance));
  }

  /** What the class does to itself by key has been judged as a write. */
  private static List<Node> handedOut(Snapshot snapshot, ClassDeclaration type) {
    Escapes escapes = Escapes.of(snapshot);
    return Stream.concat(
            escapes.of(type).stream(),
            escapes.byKey(type).stream().filter(place -> !type.contains(place)))
        .toList();
  }

  private static Finding explain(Finding finding, List<Hazard> hazards) {
    List<Span> places = hazards.stream().map(hazard -> hazard.place().span()).distinct().toList();
    int more = places.size() - 1;
    return finding
        .because(
            hazards.get(0).sentence()
                + (more == 0
                    ? ""
                    : more == 1
                        ? " One more place stands in the way."
                        : " " + more + " more places stand in the way."))
        .blockedBy(places.stream().limit(MOST_BLOCKERS).toList());
  }
}
