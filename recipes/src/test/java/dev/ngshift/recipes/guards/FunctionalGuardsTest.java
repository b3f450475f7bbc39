package dev.ngshift.recipes.guards;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FunctionalGuardsTest {
  private static final RecipeTester RECIPE = RecipeTester.of(new FunctionalGuards());
  private static final String ROUTES =
      "--- routes.ts\nimport { Gate } from './gate';\nimport { Session } from './session';\nexport const routes = [{ path: 'a', canActivate: [Gate]%s }];\n";

  private static String gate(String members) {
    return "--- session.ts\nexport class Session {}\n--- gate.ts\nimport { Injectable, inject } from '@angular/core';\nimport { Session } from './session';\n@Injectable({ providedIn: 'root' })\nexport class Gate {\n"
        + members.indent(2)
        + "}\n";
  }

  private static final String PLAIN =
      gate(
          "private session = inject(Session);\ncanActivate(): boolean {\n  return this.session.open;\n}");

  @Test
  void aResolverFollowsThroughBarrelsAndLeavesItsProviders() {
    RECIPE.converts(
        """
        --- book.resolver.ts
        import { Injectable } from '@angular/core';
        import { ActivatedRouteSnapshot, Resolve } from '@angular/router';
        import { Book, Books } from 'shelf';

        /** Loads a book. */
        @Injectable()
        export class BookResolver implements Resolve<Book> {
          private readonly tries = 3;

          constructor(private books: Books) {}

          /** @returns the book */
          async resolve(route: ActivatedRouteSnapshot) {
            const books = await this.books.all(this.tries);
            return books.find(this.idOf(route)).catch(this.report.bind(this));
          }

          // Late, so it must not inject.
          private report(error: unknown) { this.books.warn(error); }

          private idOf(route: ActivatedRouteSnapshot) {
            return route.params['id'];
          }
        }
        --- index.ts
        export { BookResolver } from './book.resolver';
        --- app.ts
        import { NgModule } from '@angular/core';
        import { BookResolver } from './index';

        export const routes = [{ path: ':id', resolve: { BookResolver } }];

        @NgModule({ providers: [BookResolver] })
        export class ShelfModule {}
        """,
        """
        --- book.resolver.ts
        import { inject } from '@angular/core';
        import { ActivatedRouteSnapshot, ResolveFn } from '@angular/router';
        import { Book, Books } from 'shelf';

        /**
         * Loads a book.
         * @returns the book
         */
        export const bookResolver: ResolveFn<Book> = async (route: ActivatedRouteSnapshot) => {
          const injectedBooks = inject(Books);
          const tries = 3;

          // Late, so it must not inject.
          const report = (error: unknown) => {
            injectedBooks.warn(error);
          };

          const books = await injectedBooks.all(tries);
          return books.find(idOf(route)).catch(report);
        };

        function idOf(route: ActivatedRouteSnapshot) {
          return route.params['id'];
        }
        --- index.ts
        export { bookResolver } from './book.resolver';
        --- app.ts
        import { NgModule } from '@angular/core';
        import { bookResolver } from './index';

        export const routes = [{ path: ':id', resolve: { BookResolver: bookResolver } }];

        @NgModule({})
        export class ShelfModule {}
        """);
  }

  @Test
  void eachHookBecomesAFunctionAndOneMayCallAnotherAtOnce() {
    Outcome outcome =
        RECIPE.run(
            gate(
                    "constructor(private session: Session) {}\ncanActivate() { return this.session.open; }\ncanActivateChild() { return this.canActivate(); }")
                + ROUTES.formatted(", canActivateChild: [Gate]"));
    assertThat(outcome.text("gate.ts"))
        .contains("export const gateChild = () => {\n  return gate();\n};");
    assertThat(outcome.text("routes.ts"))
        .contains("{ gate, gateChild }", "canActivate: [gate], canActivateChild: [gateChild]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "async canActivateChild() { await ready(); return this.canActivate(); }",
        "canActivateChild() { return ready().then(() => this.canActivate()); }",
        "ngOnDestroy() {}",
        "canMatch() { return check(this); }"
      })
  void whatOnlyAClassCanDoKeepsIt(String member) {
    RECIPE.refuses(
        gate(
                "private session = inject(Session);\ncanActivate() { return this.session.open; }\n"
                    + member)
            + ROUTES.formatted(""),
        GuardReason.GUARD_NEEDS_CLASS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "seen = this.first();\nfirst() { return 0; }\ncanActivate() { return this.seen++ < this.first(); }",
        "constructor(session: Session) { start(session); }\ncanActivate() { return true; }"
      })
  void stateThatCannotMoveKeepsTheClass(String members) {
    RECIPE.refuses(gate(members) + ROUTES.formatted(""), GuardReason.GUARD_KEEPS_STATE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "rules = RULES | rules.push(1) | const rules = RULES;",
        "level = Level.Low | level !== Level.High | const level = Level.Low as Level;",
        "mode: Mode = 'a' | mode === 'b' | const mode = 'a' as Mode;",
        "mode = 'a' | mode != 'b' | const mode: string = 'a';",
        "gap = inject(GAP) ?? 4 | gap > 1 | const gap = inject(GAP) ?? 4;",
        "public = 1 | public > 0 | const publicValue = 1;"
      })
  void aFieldThatIsAlwaysTheSameBecomesAConstant(String field, String use, String constant) {
    assertThat(
            RECIPE
                .run(
                    gate(field + ";\ncanActivate() { return this." + use + "; }")
                        + "const RULES = load();\nenum Level { Low, High }\n"
                        + ROUTES.formatted(""))
                .hasReasons()
                .text("gate.ts"))
        .contains(constant);
  }

  @Test
  void aGetterBecomesAFunctionUnlessItsUsesMayBeNarrowed() {
    String source =
        gate(
                "private store = inject(Session);\nget user() { return this.store.user; }\ncanActivate() { return %s; }")
            + ROUTES.formatted("");
    assertThat(
            RECIPE
                .run(source.formatted("this.user.isStaff() || later(() => this.user.leave())"))
                .text("gate.ts"))
        .contains(
            "const getUser = () => {\n    return store.user;\n  };",
            "getUser().isStaff() || later(() => getUser().leave())");
    RECIPE.refuses(
        source.formatted("this.user && this.user.isStaff()"), GuardReason.GUARD_NEEDS_CLASS);
  }

  @Test
  void aDependencyThatLeadsNowhereKeepsItsType() {
    assertThat(
            RECIPE
                .withFiles(
                    "--- node_modules/@angular/core/package.json\n{\"version\": \"21.2.0\"}\n")
                .run(
                    gate(
                            "constructor(private client: Client) {}\ncanActivate() { return this.client.open; }")
                        + "import { Client } from './generated';\n"
                        + ROUTES.formatted(""))
                .text("gate.ts"))
        .contains("const client: Client = inject(Client);");
  }

  @Test
  void aClassThatIsReplacedOrPassedOnStays() {
    RECIPE.refuses(
        PLAIN + ROUTES.formatted(", data: { guards: [Gate] }"), GuardReason.GUARD_USED_AS_CLASS);
    RECIPE.refuses(
        PLAIN
            + ROUTES.formatted("")
            + "--- a.spec.ts\nimport { Gate } from './gate';\nconst fake = { provide: Gate, useValue: {} };\n",
        GuardReason.GUARD_USED_AS_CLASS);
  }

  @Test
  void aDependencyThatTheRouteProvidesAgainIsForReview() {
    RECIPE.refuses(
        PLAIN + ROUTES.formatted(", providers: [Session]"), GuardReason.GUARD_INJECTOR_DIFFERS);
    assertThat(
            RECIPE.run(PLAIN + ROUTES.formatted(", providers: [Session, Gate]")).text("routes.ts"))
        .contains("canActivate: [gate], providers: [Session]");
    assertThat(
            RECIPE
                .run(PLAIN + ROUTES.formatted(" }, { path: 'b', providers: [Session]"))
                .text("routes.ts"))
        .contains("[gate]");
  }

  @Test
  void codeThatReadsARoutesGuardsIsForReview() {
    RECIPE.refuses(
        PLAIN
            + ROUTES.formatted("")
            + "export const guards = (route: any) => route.routeConfig.canActivate;\n",
        GuardReason.GUARDS_READ_FROM_ROUTE);
  }

  @Test
  void aSpecCallsTheFunctionInAnInjectionContext() {
    Outcome outcome =
        RECIPE.run(
            PLAIN
                + ROUTES.formatted("")
                + """
        --- gate.spec.ts
        import { TestBed } from '@angular/core/testing';
        import { Gate } from './gate';

        let gate: Gate;
        beforeEach(() => {
          TestBed.configureTestingModule({ providers: [Gate] });
          gate = TestBed.inject(Gate);
        });
        it('exists', () => expect(gate).toBeTruthy());
        it('opens', () => expect(gate.canActivate()).toBe(true));
        """);
    assertThat(outcome.text("gate.spec.ts"))
        .isEqualTo(
            """
        import { TestBed } from '@angular/core/testing';
        import { gate } from './gate';

        beforeEach(() => {
          TestBed.configureTestingModule({});
        });
        it('exists', () => expect(gate).toBeTruthy());
        it('opens', () => expect(TestBed.runInInjectionContext(() => gate())).toBe(true));
        """);
    assertThat(outcome.text("gate.ts")).contains("export const gate = (): boolean => {");
  }
}
