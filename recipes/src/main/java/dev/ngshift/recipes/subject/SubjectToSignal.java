package dev.ngshift.recipes.subject;

import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import dev.ngshift.recipes.shared.signals.SignalReason;
import dev.ngshift.recipes.shared.specs.SpecDoubts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns a {@code BehaviorSubject} that holds state, and all that it feeds, into signals. */
public final class SubjectToSignal implements Recipe {
  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "subject-to-signal",
              "Turns BehaviorSubject state into signals",
              """
      Follows each `BehaviorSubject` field through the workspace: its `asObservable()` twin, getters,
      fields that alias it in other classes, specs and templates. Where all that it feeds is reads,
      writes and display, everything converts and no bridge is left: `next` becomes `set` or `update`,
      `value` and `x$ | async` become calls, and chains of pure `map`, `combineLatest` and
      `distinctUntilChanged` become `computed`. Names lose `$` and `Subject` where the new name is free.

      A read that an effect or a `computed` can reach becomes `untracked`. A signal gets
      `equal: () => false` where the same value may be written again and someone would miss it.

      Consumers convert with it. A subscriber that only copies or derives a field becomes the signal or a
      `computed`; `take(1)`, `first()`, `firstValueFrom` and `withLatestFrom` become reads; and methods that
      return the stream follow their callers.

      Where other subscribers remain, they keep their timing. The subject stays for them and is partly
      converted: templates and reads move to a `toSignal` beside it, and it is not reported again.
      Only if nothing displays it, and each
      subscriber waits anyway or feeds an `async` pipe, is a `toObservable` bridge offered for review. Event
      streams, subjects that complete or escape, and subjects outside fields stay as they are.
      """)
          .needing(16, 0)
          .withReasons(
              Stream.<Reason>concat(
                      Stream.of(SubjectReason.values()), Stream.of(SignalReason.MESSAGE_ID_CHANGES))
                  .toArray(Reason[]::new))
          .withExamples(
              new Example(
                  """
          import { AsyncPipe } from '@angular/common';
          import { Component, Injectable, inject } from '@angular/core';
          import { BehaviorSubject, map } from 'rxjs';

          @Injectable({ providedIn: 'root' })
          export class Tabs {
            private openSubject = new BehaviorSubject<string[]>([]);
            readonly open$ = this.openSubject.asObservable();
            readonly count$ = this.open$.pipe(map((open) => open.length));

            add(title: string) {
              this.openSubject.next([...this.openSubject.value, title]);
            }
          }

          @Component({
            selector: 'app-tab-count',
            imports: [AsyncPipe],
            template: '{{ tabs.count$ | async }} open',
          })
          export class TabCount {
            readonly tabs = inject(Tabs);
          }
          """,
                  """
          import { Component, Injectable, computed, inject, signal } from '@angular/core';

          @Injectable({ providedIn: 'root' })
          export class Tabs {
            private _open = signal<string[]>([]);
            readonly open = this._open.asReadonly();
            readonly count = computed(() => this.open().length);

            add(title: string) {
              this._open.update((open) => [...open, title]);
            }
          }

          @Component({
            selector: 'app-tab-count',
            template: '{{ tabs.count() }} open',
          })
          export class TabCount {
            readonly tabs = inject(Tabs);
          }
          """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    List<Node> sites =
        References.of(snapshot).uses("rxjs", "BehaviorSubject").stream()
            .filter(
                use ->
                    !use.isInType()
                        && (use.calledBy().isPresent() || use.parent() instanceof TypeReference))
            .toList();
    StateGraph graph = new StateGraph(snapshot);
    Map<Node, Holder> subjects = new LinkedHashMap<>();
    List<Finding> findings =
        new ArrayList<>(
            Finding.all(
                sites,
                site -> {
                  Definition field =
                      fieldOf(snapshot, site).filter(it -> !graph.has(it.member())).orElse(null);
                  if (field == null) {
                    return List.of(outsideField(site));
                  }
                  subjects.put(site, graph.add(field));
                  return List.of();
                }));
    graph.settle();
    Verdicts verdicts = new Verdicts(snapshot, graph);
    findings.addAll(
        Finding.each(
            subjects.values().stream().filter(it -> !SignalBeside.isThere(snapshot, it)).toList(),
            verdicts::of));
    return SpecDoubts.ofSpies(snapshot, findings);
  }

  private static Optional<Definition> fieldOf(Snapshot snapshot, Node site) {
    return site.calledBy()
        .flatMap(
            creation ->
                Definition.around(snapshot, creation)
                    .filter(
                        it ->
                            it.isField()
                                && it.value() == creation
                                && it.member().get(Role.NAME) instanceof Identifier))
        .filter(
            it ->
                !site.isInTest()
                    || AngularClasses.of(snapshot)
                        .get(it.owner())
                        .filter(AngularClass::hasHost)
                        .isPresent());
  }

  private static Finding outsideField(Node site) {
    Node creation = site.calledBy().<Node>map(call -> call).orElse(site);
    Node around = creation.wrapped().parent();
    String holder =
        around instanceof Declaration named
            ? named.name()
            : around instanceof Binary assignment ? Site.compact(assignment.left().text()) : "";
    String place = Site.nameOf(site);
    return Finding.manual(
        Site.of(creation, place.endsWith(holder) ? place : place + " " + holder),
        site.isInTest()
            ? SubjectReason.SUBJECT_IS_TEST_DOUBLE
            : SubjectReason.SUBJECT_NOT_IN_FIELD);
  }

  @Override
  public List<Node> modernSites(Snapshot snapshot) {
    return References.of(snapshot).uses("@angular/core", "signal").stream()
        .filter(use -> use.calledBy().isPresent())
        .toList();
  }
}
