package dev.ngshift.recipes.subject;

import dev.ngshift.engine.testing.RecipeTester;

/** Wraps the members that a test is about in a service and a component. */
final class Samples {
  static final RecipeTester RECIPE = RecipeTester.of(new SubjectToSignal());

  private Samples() {}

  static String source(String service, String template, String component) {
    return """
        import { AsyncPipe } from '@angular/common';
        import { ChangeDetectionStrategy, Component, Injectable, Output, computed, effect, inject } from '@angular/core';
        import { BehaviorSubject, Observable, combineLatest, debounceTime, distinctUntilChanged, filter, firstValueFrom, map, scan, switchMap, take, takeUntil, withLatestFrom } from 'rxjs';
        export interface Book { title: string; tags: string[] }
        @Injectable({ providedIn: 'root' })
        export class Shelf {
        %s}
        @Component({ selector: 'app-page', imports: [AsyncPipe], changeDetection: ChangeDetectionStrategy.OnPush, template: `%s` })
        export class Page {
          shelf = inject(Shelf);
        %s}
        """
        .formatted(service.indent(2), template, component.indent(2));
  }

  static String service(String members) {
    return source(members, "", "");
  }

  /** The text after a run in which every finding is safe. */
  static String safe(String source) {
    return RECIPE.run(source).hasReasons().text();
  }
}
