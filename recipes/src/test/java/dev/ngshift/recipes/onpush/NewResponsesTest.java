package dev.ngshift.recipes.onpush;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A response may be finished in place, as long as nothing can have shown it. */
class NewResponsesTest {
  private static Safety safetyOfCard(String service, String load) {
    return RecipeTester.of(new OnPush())
        .run(
            """
            import { HttpClient } from '@angular/common/http';
            import { ChangeDetectorRef, Component, Injectable, Input, inject } from '@angular/core';
            import { Subject, catchError, map, of, shareReplay, throwError } from 'rxjs';
            export interface Line { price: number }
            export interface Order { lines: Line[]; best: Line }
            @Injectable({ providedIn: 'root' })
            export class Orders {
              http = inject(HttpClient);
              last!: Order;
              get() { return this.http.get<Order>('/order')%s; }
            }
            @Component({ selector: 'x-card', template: '{{ line.price }}' })
            export class Card { @Input() line!: Line; }
            @Component({ imports: [Card], template: `
              <x-card [line]="order.best" /> @for (line of order.lines; track line) { <x-card [line]="line" /> }
              <b (click)="load()"></b>` })
            export class Page {
              orders = inject(Orders);
              cdr = inject(ChangeDetectorRef);
              loaded = new Subject<Order>();
              order!: Order;
              load() { this.orders.get().subscribe((order) => { %s }); }
            }
            """
                .formatted(service, load))
        .findings()
        .stream()
        .filter(it -> it.symbol().equals("Card"))
        .findFirst()
        .orElseThrow()
        .safety();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
          ''¦ order.best.price = 0; this.order = order;
          ''¦ this.order = order; order.lines.forEach((line) => (line.price *= 2));
          ''¦ for (const line of order.lines) line.price++; this.order = order; this.cdr.detectChanges();
          ''¦ const { best } = structuredClone(this.order); best.price = 1; this.order = { ...order, best };
          .pipe(catchError((error) => throwError(() => error)))¦ order.best.price = 0; this.order = order;
          .pipe(map((it) => { it.best.price = 0; return it; }))¦ this.order = order;
          """)
  void aResponseIsFinishedInTheTurnThatBringsIt(String service, String load) {
    assertThat(safetyOfCard(service, load)).isEqualTo(Safety.SAFE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
          ''¦ this.order = order; setTimeout(() => (order.best.price = 0));
          ''¦ this.order = order; this.cdr.detectChanges(); order.best.price = 0;
          ''¦ this.order = order; this.loaded.next(order); order.best.price = 0;
          ''¦ order.best = this.order.best; order.best.price = 0; this.order = order;
          ''¦ order.lines.push(this.order.best); order.lines.forEach((line) => line.price++);
          ''¦ order = this.order; order.best.price = 0;
          .pipe(shareReplay(1))¦ order.best.price++; this.order = order;
          .pipe(catchError(() => of(this.last)))¦ order.best.price++; this.order = this.orders.last = order;
          .pipe(map(() => this.last))¦ order.best.price++; this.order = this.orders.last;
          """)
  void aLaterChangeOrOneToAnOlderObjectCounts(String service, String load) {
    assertThat(safetyOfCard(service, load)).isNotEqualTo(Safety.SAFE);
  }
}
