package dev.ngshift.recipes.deprecations;

import static dev.ngshift.recipes.deprecations.Marked.converts;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RxjsDeprecationsTest {
  @Test
  void anErrorThatCouldChangeIsMadeLaterOnlyWhereTheStreamStartsAtOnce() {
    assertThat(
            converts(
"""
import { catchError, of, throwError } from 'rxjs';

export class Door {
  state = 'shut';
  refusal = throwError(this.state);
  opened = of(1).pipe(catchError(() => throwError(«|() => »this.state)));

  open() {
    this.state = 'open';
  }
}
"""))
        .containsExactly("argument-evaluated-later");
  }

  @Test
  void anAwaitIsNotMovedIntoAFunction() {
    assertThat(
            converts(
"""
import { throwError } from 'rxjs';

export const fail = async (why: Promise<string>) => throwError(await why);
"""))
        .containsExactly("replacement-does-not-fit");
  }

  @Test
  void aFunctionOfTheWorkspaceWithTheSameNameStays() {
    assertThat(
            converts(
"""
const throwError = (why: string) => why;
class Bus {
  subscribe(first: () => void, second: () => void) {}
  toPromise() {}
}
throwError('no');
new Bus().subscribe(() => {}, () => {});
new Bus().toPromise();
"""))
        .isEmpty();
  }

  @Test
  void theCallbacksOfLocationStay() {
    assertThat(
            converts(
"""
import { Location } from '@angular/common';

export const watch = (location: Location) => location.subscribe(() => {}, () => {});
"""))
        .isEmpty();
  }

  @Test
  void emptyPlacesAreLeftOutOfAnObserver() {
    assertThat(
            converts(
"""
import { of, tap } from 'rxjs';

of(1).pipe(tap(«null, () => {}|{ error: () => {} }»)).subscribe(«undefined, null, () => {}|{ complete: () => {} }»);
"""))
        .isEmpty();
  }

  @Test
  void callbacksBesideAnObserverAreNotTurnedOn() {
    assertThat(
            converts(
"""
import { Subject, of } from 'rxjs';

of(1).subscribe(new Subject<number>() as any, () => {});
"""))
        .containsExactly("observer-comes-first");
  }

  @Test
  void aHandWrittenSubscribeHoldsTheChangeBack() {
    assertThat(
            converts(
"""
--- feed.ts
import { Observable } from 'rxjs';

export class Feed {
  constructor(news: Observable<string>) {
    news.subscribe(() => {}, () => {});
  }
}
--- feed.spec.ts
import { Feed } from './feed';

new Feed({ subscribe: (next: (text: string) => void) => next('a') } as any);
"""))
        .containsExactly("spec-stubs-subscribe");
  }

  @Test
  void anOperatorThatSharesItsNameWithAFunctionGetsWith() {
    assertThat(
            converts(
"""
import { «|concatWith, »of } from 'rxjs';
«import { concat } from 'rxjs/operators';
|»
export const both = of(1).pipe(«concat|concatWith»(of(2)));
"""))
        .isEmpty();
  }

  @Test
  void anObjectThatMapToSharesIsNotMadeAnew() {
    assertThat(
            converts(
"""
import { mapTo, of } from 'rxjs';

export const lists = of(1).pipe(mapTo([]));
"""))
        .containsExactly("argument-evaluated-later");
  }

  @Test
  void rxjs6KeepsWhatItHasNoReplacementFor() {
    Marked.on("13.3.0", "6.6.7")
        .refuses(
"""
import { throwError } from 'rxjs';
import { map } from 'rxjs/operators';

throwError('no').pipe(map(() => 1)).toPromise();
""");
  }
}
