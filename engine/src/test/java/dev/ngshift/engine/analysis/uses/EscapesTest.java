package dev.ngshift.engine.analysis.uses;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.ClassDeclaration;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EscapesTest {
  private static final String CARD =
      """
      import { Component, Injectable, InjectionToken, ViewChild, inject } from '@angular/core';
      @Component({ selector: 'x-card', template: '' })
      export class Card { title = ''; %s }
      """;

  private static void check(
      String members, String rest, BiConsumer<Snapshot, ClassDeclaration> test) {
    RecipeTester.of(List.of())
        .inspect(
            CARD.formatted(members) + rest,
            snapshot ->
                test.accept(snapshot, snapshot.script("app.ts").orElseThrow().classes().get(0)));
  }

  private static List<String> lines(List<? extends Located> places) {
    return places.stream()
        .map(
            place ->
                place
                    .file()
                    .text()
                    .substring(
                        place.file().lineStart(place.start()), place.file().lineEnd(place.start()))
                    .strip())
        .toList();
  }

  @Test
  void onlyAnUntypedDestinationIsAnEscape() {
    check(
        """
        join(all: Card[], bag: any[]) {
          all.push(this);
          typed(this);
          console.log(this);
          bag.push(this);
          loose({ owner: this });
        }
        """,
        """
        function typed(card: Card) {}
        function loose(it: any) {}
        const routes = [{ path: '', component: Card }];
        export const table = new Map([['card', Card]]);
        """,
        (snapshot, card) -> {
          assertThat(lines(Escapes.of(snapshot).of(card)))
              .containsExactly(
                  "export const table = new Map([['card', Card]]);",
                  "bag.push(this);",
                  "loose({ owner: this });");
          assertThat(Escapes.of(snapshot).creations(card)).hasSize(2);
        });
  }

  @Test
  void computedKeysAreSeenThroughFunctionsAndCreatedInstances() {
    check(
        "",
        """
        function fill(target: any, values: object) { Object.assign(target, values); }
        function one(card: Card) { fill(card, {}); }
        function two(card: Card, key: string) { return (card as any)[key]; }
        function three(card: Card) { return card['title']; }
        function four(place: any) { Object.assign(place.createComponent(Card).instance, {}); }
        """,
        (snapshot, card) ->
            assertThat(lines(Escapes.of(snapshot).byKey(card)))
                .map(line -> line.substring(0, line.indexOf('(')))
                .containsExactlyInAnyOrder("function one", "function two", "function four"));
  }

  @Test
  void aTypeThatHasTheMemberIsAContractEvenWithoutImplements() {
    check(
        "",
        """
        interface Titled { title: string }
        interface Sized { size?: number }
        const TOKEN = new InjectionToken<Titled>('');
        const provider = { provide: TOKEN, useExisting: Card };
        function show(card: Card): Titled { return card; }
        function measure(card: Card): Sized { return card as Sized; }
        """,
        (snapshot, card) ->
            assertThat(lines(Escapes.of(snapshot).contracts(card.member("title").orElseThrow())))
                .containsExactly(
                    "const provider = { provide: TOKEN, useExisting: Card };",
                    "function show(card: Card): Titled { return card; }"));
  }

  @Test
  void anUntypedAccessCountsOnlyWhereAnInstanceCanLoseItsType() {
    check(
        "show(row: any) { return row.title; }",
        """
        --- typed.ts
        import { Component, ViewChild } from '@angular/core';
        import { Card } from './app';
        @Component({ template: '<x-card #card />' })
        class Typed { @ViewChild('card') card!: Card; show(row: any) { return row.title; } }
        --- loose.ts
        import { Component, ViewChild } from '@angular/core';
        @Component({ template: '<x-card #card />' })
        class Loose { @ViewChild('card') card: any; show() { return this.card.title; } }
        --- page.spec.ts
        expect(page.query(By.css('x-card')).componentInstance.title);
        """,
        (snapshot, card) ->
            assertThat(MemberUses.of(snapshot).of(card.member("title").orElseThrow()))
                .map(use -> use.file().path())
                .containsExactly("loose.ts", "page.spec.ts"));
  }

  @Test
  void aLibrarysMethodIsNotHarmlessByTheConsolesNames() {
    check(
        """
        tell() {
          console.info(this);
          Toasts.info(this);
        }
        """,
        "import { Toasts } from 'toasts';",
        (snapshot, card) ->
            assertThat(lines(Escapes.of(snapshot).of(card))).containsExactly("Toasts.info(this);"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      1 | export const load = () => import('./app');
      1 | export const load = (name: string) => import(`./${name}`);
      1 | import('./app').then(all => all[location.hash]);
      1 | import('./barrel').then(({ ...all }) => Object.values(all));
      1 | export async function f(key: string) { const all = await import('./app'); return all[key]; }
      1 | import * as all from './barrel'; export const parts = Object.values(all);
      0 | import * as all from './app'; export let card: all.Card; new all.Card();
      0 | import('./app').then(({ Other }) => Other);
      0 | export async function f() { const all = await import('./app'); return all.Other; }
      0 | export const routes = [{ path: '', loadChildren: () => import('./app') }];
      0 | export const load = (name: string) => import(`./texts/${name}`);
      """)
  void aModuleThatIsTakenWholeTakesItsClassesAlong(int escapes, String user) {
    check(
        "",
        "export class Other {}\n--- barrel.ts\nexport * from './app';\n--- user.ts\n" + user + "\n",
        (snapshot, card) -> assertThat(Escapes.of(snapshot).of(card)).hasSize(escapes));
  }

  @Test
  void aRouteCreatesTheDefaultExport() {
    check(
        "",
        """
        export default Card;
        --- routes.ts
        export const routes = [{ path: '', loadComponent: () => import('./app') }];
        """,
        (snapshot, card) -> {
          assertThat(Escapes.of(snapshot).of(card)).isEmpty();
          assertThat(Escapes.of(snapshot).creations(card)).hasSize(1);
        });
  }
}
