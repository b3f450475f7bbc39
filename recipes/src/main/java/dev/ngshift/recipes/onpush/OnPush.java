package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.analysis.views.ShownView;
import dev.ngshift.engine.analysis.views.ShownViews;
import dev.ngshift.engine.analysis.views.SilentStart;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.ChangeDetection;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Makes a component OnPush where every change that it, and those below it, show already notifies
 * Angular.
 */
public final class OnPush implements Recipe {
  private static final String KEY = "changeDetection";

  /** First the hazards that rule the fix out, and of these a spec's last. */
  private static final Comparator<Hazard> ORDER =
      Comparator.comparing((Hazard it) -> !it.blocks())
          .thenComparing(it -> it.reason() == OnPushReason.SPEC_RELIES_ON_EAGER_CHECK);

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

      For a component that the router or other code creates, its own host bindings and check hooks count too, as they then run
      only when it is marked.

      Otherwise the finding points at every place that stands in the way: a field set by a subscription, a timer, `writeValue` or
      another class, an object or a form changed in place, or state that Angular cannot see. `signal-state` mends most of these, and
      runs first. Where the component's own spec changes what the view shows between two calls of `detectChanges`, the fix marks
      the view there.

      Each object that the view shows is followed back to where it is made, and on to all that get it.
      Where it comes from or goes to a library or a form of code that is not known, the fix needs
      review. So it does for a function that may come from elsewhere, for a subscriber to the
      component's route or its own form, and for a library's directive in the view, unless that is OnPush itself, binds nothing,
      or is known to support OnPush parents.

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
    return Finding.each(
        ShownViews.of(snapshot).components(false), component -> judge(snapshot, component));
  }

  @Override
  public List<AngularClass> modernSites(Snapshot snapshot) {
    return ShownViews.of(snapshot).components(true);
  }

  private static Finding judge(Snapshot snapshot, AngularClass component) {
    Site site = Site.of(component.declaration());
    ObjectLiteral metadata = component.ownMetadata().orElse(null);
    if (metadata == null || ChangeDetection.of(snapshot, component) == ChangeDetection.UNKNOWN) {
      return Finding.manual(site, OnPushReason.UNREADABLE_STRATEGY)
          .blockedBy(component.decorator());
    }
    List<ShownView> views = ShownViews.of(snapshot).checkedWith(List.of(component));
    SpecMarks specs = new SpecMarks(snapshot, component);
    List<Hazard> hazards = hazardsOf(snapshot, component, views, specs);
    if (!hazards.isEmpty() && hazards.get(0).blocks()) {
      return explain(Finding.manual(site, hazards.get(0).reason()), hazards);
    }
    Fix fix =
        Fix.of(
            edits -> {
              setStrategy(snapshot, metadata, edits);
              specs.coverData(views);
              specs.coverHost(ShownViews.of(snapshot).get(new ShownView.Part(component, false)));
              specs.applyTo(edits);
            });
    boolean exported = PublicApi.of(snapshot).exposes(component.declaration());
    if (!hazards.isEmpty()) {
      return explain(Finding.review(site, hazards.get(0).reason(), fix), hazards)
          .alsoFor(hazards.stream().map(Hazard::reason).distinct().toList())
          .alsoFor(exported ? List.of(CommonReason.LIBRARY_API) : List.of());
    }
    return exported
        ? Finding.review(site, CommonReason.LIBRARY_API, fix)
            .because(
                "A library exports "
                    + component.name()
                    + ", and its users may set its fields or change its inputs in place.")
        : Finding.safe(
            site, "Every change that " + component.name() + " shows notifies Angular.", fix);
  }

  private static List<Hazard> hazardsOf(
      Snapshot snapshot, AngularClass component, List<ShownView> views, SpecMarks specs) {
    List<Hazard> hazards = new ArrayList<>();
    for (ShownView view : views) {
      AngularClass type = view.part().type();
      Stream.concat(
              view.changes().stream()
                  .flatMap(
                      change ->
                          change.silent().stream()
                              .filter(
                                  start ->
                                      type.equals(component)
                                          || rendersToo(snapshot, start, component))
                              .filter(
                                  start ->
                                      !(start.sort() == SilentStart.Sort.SPEC
                                          && specs.cover((Node) start.place())))
                              .map(start -> Hazard.of(change, start))),
              view.blindSpots().stream().map(Hazard::of))
          .sorted(ORDER)
          // An eager component below has a finding of its own, which lists the rest.
          .limit(view.part().isTemplate() && !type.equals(component) ? 1 : Long.MAX_VALUE)
          .forEach(it -> hazards.add(type.equals(component) ? it : it.below(type)));
    }
    hazards.sort(ORDER);
    return hazards;
  }

  /** A child's own spec does not render its parent. */
  private static boolean rendersToo(Snapshot snapshot, SilentStart start, AngularClass parent) {
    return start.sort() != SilentStart.Sort.SPEC
        || snapshot
            .script(start.place().file().path())
            .filter(spec -> !spec.mentions(parent.name()).isEmpty())
            .isPresent();
  }

  private static void setStrategy(Snapshot snapshot, ObjectLiteral metadata, Edits edits) {
    if (snapshot.version().atLeast(22, 0)) {
      edits.remove(metadata.property(KEY).orElseThrow());
    } else {
      edits.put(
          metadata,
          KEY,
          edits.use(metadata, "@angular/core", "ChangeDetectionStrategy") + ".OnPush");
    }
  }

  private static Finding explain(Finding finding, List<Hazard> hazards) {
    List<Span> places = hazards.stream().map(hazard -> hazard.place().span()).distinct().toList();
    int more = places.size() - 1;
    String others =
        more == 1
            ? " One more place stands in the way."
            : " " + more + " more places stand in the way.";
    return finding.because(hazards.get(0).sentence() + (more == 0 ? "" : others)).blockedBy(places);
  }
}
