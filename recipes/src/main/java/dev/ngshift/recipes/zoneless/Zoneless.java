package dev.ngshift.recipes.zoneless;

import dev.ngshift.engine.analysis.zone.Application;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Option;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Readiness;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.workspace.Project;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Adds the notifications that only zone.js gave, names what is left, and drops zone.js. */
public final class Zoneless implements Recipe, Readiness.Judge {
  static final String NAME = "zoneless";

  private static final Option<List<String>> ACCEPT =
      new Option<>(
          "accept",
          "Packages, with commas between them, that you know to work without zone.js as you use them.",
          List.of(),
          List.of("PACKAGE,..."),
          text -> Optional.of(List.of(text.split("[, ]+"))));

  private static final RecipeInfo INFO =
      RecipeInfo.of(
              NAME,
              "Adds the notifications that only zone.js gave, and then drops it",
              """
      An application is what one bootstrap call reaches, lazy routes included. The recipe is in no set,
      and runs after all others; `--recipe all,signals,zoneless` leaves it the least to do.

      **It mends.** Each callback that Angular did not start, and that may change anything a view
      shows, must notify: a subscriber, a timer, a promise, the code after an `await`, a native
      listener, a library's callback, an effect, `NgZone.run`. Where in doubt, it notifies. A component
      or directive calls `markForCheck`. A service or an interceptor marks the root views, once for all
      its callers, and for all the subscribers that it emits to where that is the smaller change. A
      signal's write or a local `detectChanges` does not count for other views. Tasks under
      `runOutsideAngular`, and an OnPush component's writes to fields that only it shows, had no check
      before and get none. A single wait for `onStable` or `onMicrotaskEmpty` becomes `afterNextRender`,
      and a timer or promise that a server must wait for holds a task of `PendingTasks`. These fixes are
      right with zone.js still on, so they can ship first, folder by folder.

      **It reports** for each application whether it is ready, and what blocks it, by file. That
      includes the installed libraries whose compiled code uses the zone. Code that you have checked
      yourself takes a `// ngshift-ignore zoneless` comment, and a package goes into `accept`; neither
      blocks any longer. `check` keeps new blockers out, after the switch too.

      **It switches** when nothing blocks. Before Angular 21 the application gets the zoneless
      provider, for review until 20.2; from 21 it loses `provideZoneChangeDetection`. Then `zone.js`
      leaves the polyfills of `angular.json`, `project.json` or `polyfills.ts`. Specs keep it, as
      `fakeAsync` needs it, and so does `package.json`.

      Where a template reads the clock or the DOM, any task refreshed it. Its own class's callbacks and empty
      timers go on doing so, and others do not; `provideCheckNoChangesConfig` finds such a view.
      """)
          .withOptions(ACCEPT)
          .withReasons(ZonelessReason.values())
          .withExamples(
              new Example(
                  """
          import { Component } from '@angular/core';

          @Component({
            selector: 'app-share',
            template: '<button (click)="copy()">{{ copied ? "Copied" : "Copy" }}</button>',
          })
          export class Share {
            copied = false;

            copy() {
              this.copied = true;
              setTimeout(() => {
                this.copied = false;
              }, 2000);
            }
          }
          """,
                  """
          import { ChangeDetectorRef, Component, inject } from '@angular/core';

          @Component({
            selector: 'app-share',
            template: '<button (click)="copy()">{{ copied ? "Copied" : "Copy" }}</button>',
          })
          export class Share {
            private readonly cdr = inject(ChangeDetectorRef);

            copied = false;

            copy() {
              this.copied = true;
              setTimeout(() => {
                this.copied = false;
                this.cdr.markForCheck();
              }, 2000);
            }
          }
          """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public boolean worksInStages() {
    return true;
  }

  @Override
  public boolean runsLast() {
    return true;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    Obstacles obstacles = Obstacles.of(snapshot);
    List<String> accepted = options.get(ACCEPT);
    List<Finding> findings = new ArrayList<>(obstacles.inCode());
    Set<Site> libraries = new HashSet<>();
    Map<Project, List<Application>> projects = new LinkedHashMap<>();
    for (Application application : Application.all(snapshot)) {
      obstacles.inLibraries(application, accepted).stream()
          .filter(it -> libraries.add(it.site()))
          .forEach(findings::add);
      if (!application.isZoneless()) {
        findings.add(new Switch(snapshot, application, accepted).finding());
      }
      application
          .project()
          .ifPresent(it -> projects.computeIfAbsent(it, key -> new ArrayList<>()).add(application));
    }
    projects.forEach(
        (project, applications) -> {
          if (applications.stream().allMatch(Application::isZoneless)) {
            new PolyfillRemoval(snapshot, project, applications)
                .finding(
                    applications.stream()
                        .flatMap(it -> obstacles.to(it, accepted).stream())
                        .toList())
                .ifPresent(findings::add);
          }
        });
    return findings;
  }

  @Override
  public List<Readiness> readiness(Snapshot snapshot, Options options) {
    return Application.all(snapshot).stream()
        .map(it -> new Switch(snapshot, it, options.get(ACCEPT)).readiness())
        .toList();
  }

  @Override
  public List<Call> modernSites(Snapshot snapshot) {
    return Application.all(snapshot).stream()
        .filter(Application::isZoneless)
        .map(Application::bootstrap)
        .toList();
  }
}
