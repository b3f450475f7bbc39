package dev.ngshift.recipes.blocks;

import static dev.ngshift.recipes.blocks.Steps.converts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ngshift.engine.recipe.DeclaredReason;
import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.workspace.UsageException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplaceCodeTest {
  private static final RecipeTester TO_PROMISE =
      replacing(
          "$SOURCE.toPromise()", "lastValueFrom($SOURCE)", ", imports: {lastValueFrom: rxjs}");

  private static RecipeTester replacing(String pattern, String with, String more) {
    return Steps.of(
        "replace-code: {pattern: '"
            + pattern.replace("'", "''")
            + "', with: '"
            + with.replace("'", "''")
            + "'"
            + more
            + "}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '§',
      textBlock =
          """
      add($A, $B)            ¦ $A + $B              ¦ f(add(a, b) * 2);             ¦ f((a + b) * 2);
      add($A, $B)            ¦ $A + $B              ¦ f(add(a ? b : c, d - e));     ¦ f((a ? b : c) + (d - e));
      add($A, $B)            ¦ $A + $B              ¦ f(add(add(a, b), add(c, d))); ¦ f(a + b + (c + d));
      or($A, $B)             ¦ $A ?? $B             ¦ f(or(a || b, c) && d);        ¦ f(((a || b) ?? c) && d);
      pow($A, $B)            ¦ $A ** $B             ¦ f(pow(-a, -b));               ¦ f((-a) ** -b);
      neg($A)                ¦ -$A                  ¦ f(neg(-a), neg(a).b);         ¦ f(-(-a), (-a).b);
      str($A)                ¦ $A.toString()        ¦ f(str(1), str(a as B));       ¦ f((1).toString(), (a as B).toString());
      make($A)               ¦ new $A()             ¦ f(make(g()));                 ¦ f(new (g())());
      id($A)                 ¦ $A                   ¦ f(() => id({ a }), id(b).c);  ¦ f(() => ({ a }), b.c);
      $A.size()              ¦ count($A)            ¦ f((a || b).size().size());    ¦ f(count(count(a || b)));
      $A.old()               ¦ $A.fresh()           ¦ f(a?.b.old(), (a?.b).old());  ¦ f(a?.b.fresh(), (a?.b).fresh());
      log($$$ALL)            ¦ write(1, $$$ALL)     ¦ f(log(), log(a, ...b,));      ¦ f(write(1), write(1, a, ...b));
      log($$$ALL, $LAST)     ¦ write($$$ALL, [$LAST]) ¦ f(log(a), log(a, b, c));    ¦ f(write([a]), write(a, b, [c]));
      log(null, $$$R)        ¦ log($$$R)            ¦ log(null, 1);                 ¦ log(1);
      $A && $A.$B            ¦ $A?.$B               ¦ f(a.b && a . b.c, a && b.c);  ¦ f(a.b?.c, a && b.c);
      on('a', $F)            ¦ listen('b', $F)      ¦ import "m"; on("a", on("c")); ¦ import "m"; listen("b", on("c"));
      !$A.length             ¦ isEmpty($A)          ¦ f(!a.length, -a.length);      ¦ f(isEmpty(a), -a.length);
      var $A = $B;           ¦ let $A = $B;         ¦ var a = 1; const b = 2;       ¦ let a = 1; const b = 2;
      { a: $A, $$$R }        ¦ { b: $A, $$$R }      ¦ f({ a: 1, c }, { a: 2 });     ¦ f({ b: 1, c }, { b: 2 });
      @Old($A)               ¦ @New($A, true)       ¦ class A { @Old(1) a = 1; }    ¦ class A { @New(1, true) a = 1; }
      OLD_limit              ¦ x                    ¦ f(OLD_limit, { OLD_limit }, a.OLD_limit); ¦ f(x, { OLD_limit: x }, a.OLD_limit);
      $X.get()               ¦ wrap($X.get())       ¦ f(a.get(), wrap(b.get()));    ¦ f(wrap(a.get()), wrap(b.get()));
      log($$$A)              ¦ log($$$A, 1)         ¦ log(a);                       ¦ log(a, 1);
      open($A)               ¦ open($A); opened();  ¦ open(a);                      ¦ open(a); opened();
      debug($$$)             ¦ §§                   ¦ if (a) debug(1);              ¦ if (a) {}
      """)
  void rewrites(String pattern, String with, String before, String after) {
    replacing(pattern, with, "").converts(before + "\n", after + "\n");
  }

  @Test
  void importsWhatItNeedsAndKeepsEveryComment() {
    Outcome outcome =
        TO_PROMISE.converts(
            """
        import { of } from 'rxjs';

        async function load() {
          const a = await of(1 /* one */)
            .pipe()
            // Only once.
            .toPromise(/* none */);
          return of(of(2).toPromise()).toPromise();
        }
        """,
            """
        import { lastValueFrom, of } from 'rxjs';

        async function load() {
          // Only once.
          /* none */
          const a = await lastValueFrom(of(1 /* one */)
            .pipe());
          return lastValueFrom(of(lastValueFrom(of(2))));
        }
        """);
    assertThat(outcome.findings())
        .extracting(finding -> finding.position().line())
        .containsExactly(4, 8, 8);
  }

  @Test
  void eachLinkOfAChainIsAFinding() {
    assertThat(TO_PROMISE.run("a.toPromise().toPromise();\n").findings()).hasSize(2);
  }

  @Test
  void statementsAndListsKeepTheirShape() {
    Steps.of(
            "replace-code: {pattern: 'run(() => { $$$BODY })', with: \"zone.run(() => {\\n  start();\\n  $$$BODY\\n})\"}",
            "replace-code: {pattern: all($$$A), with: 'all2([$$$A])'}",
            "replace-code: {pattern: debug($$$), with: ''}")
        .converts(
            """
        function f() {
          debug(1);
          run(() => {
            // First.
            all(
              a,
              b,
            );
            g(); // Last.
          });
        }
        """,
            """
        function f() {
          zone.run(() => {
            start();
            // First.
            all2([
              a,
              b,
            ]);
            g(); // Last.
          });
        }
        """);
  }

  @Test
  void aBracketDoesNotJoinTheLineBefore() {
    converts(
        replacing("each($A, $F)", "[...$A].forEach($F)", ""),
        "const a = g()\nconst b = g()\n«each(a, b)|;[...a].forEach(b)»\n");
  }

  @Test
  void followsAliasesAndAsksWhereANameComesFrom() {
    converts(
        replacing("empty()", "EMPTY", ", where: {empty: {module: rxjs}}, imports: {EMPTY: rxjs}"),
        """
        --- a.ts
        import { «empty as nothing|EMPTY» } from 'rxjs';
        f(«nothing()|EMPTY»);
        --- b.ts
        import * as rx from 'rxjs';
        «|import { EMPTY } from 'rxjs';
        »import { empty } from './c';
        f(«rx.empty()|EMPTY», empty(), rx.of());
        """);
  }

  @Test
  void importsAFileOfTheWorkspaceFromWhereverTheMatchIs() {
    converts(
        replacing("console.log($A)", "log($A)", ", imports: {log: src/core/log}"),
        """
        --- src/core/log.ts
        export function log(text: string) {}
        --- src/cart/a.ts
        «|import { log } from '../core/log';

        »«console.log|log»('a');
        """);
  }

  @Test
  void constrainsByTypeAndSaysWhereItCannotTell() {
    converts(
            replacing(
                "$S.stop()",
                "$S.end()",
                ", where: {S: {type: Observable, module: rxjs, regex: '^[a-d]$'}}"),
            """
        import { BehaviorSubject, Observable } from 'rxjs';
        class Own { stop() {} }
        function f(a: Observable<number> | null, b: Own, c: any, e: Observable<number>) {
          const d = new BehaviorSubject(1);
          a.«stop|end»(); b.stop(); c.stop(); d.«stop|end»(); e.stop();
        }
        """)
        .hasReasons(BlockReason.MATCH_TYPE_UNKNOWN);
  }

  @Test
  void knowsWhatCreatesAStream() {
    converts(
        replacing("$S.stop()", "$S.end()", ", where: {S: {type: Observable}}"),
        "import { of } from 'rxjs';\nof(1).pipe(f).«stop|end»();\n");
  }

  @Test
  void refusesWhatWouldBreak() {
    TO_PROMISE.refuses(
        "a?.toPromise(); a?.b.toPromise(); a.toPromise<B>();\n",
        BlockReason.MATCH_HAS_MORE_SYNTAX,
        BlockReason.MATCH_HAS_MORE_SYNTAX,
        BlockReason.MATCH_HAS_MORE_SYNTAX);
    replacing("$A.value", "$A.get()", "")
        .refuses("a.value = 1;\n", BlockReason.REPLACEMENT_DOES_NOT_FIT);
    replacing("sync($A)", "await $A", "")
        .refuses("function f() { sync(a); }\n", BlockReason.REPLACEMENT_DOES_NOT_FIT);
    replacing("has($A, $B)", "$A.some(x => x === $B)", "")
        .refuses("has(a, x);\n", BlockReason.REPLACEMENT_DOES_NOT_FIT);
    replacing("debug($A)", "", "").refuses("f(debug(1));\n", BlockReason.REPLACEMENT_DOES_NOT_FIT);
    replacing("twice($A)", "$A + $A", "")
        .refuses("f(twice(next()));\n", BlockReason.REPLACEMENT_REPEATS_EFFECT);
  }

  @Test
  void theAuthorSetsSafetyAndMessage() {
    assertThat(
            replacing("a()", "b()", ", safety: review, message: Look.")
                .refuses("a();\n", DeclaredReason.DECLARED_FOR_REVIEW)
                .findings()
                .get(0)
                .message())
        .isEqualTo("Look.");
    replacing("a()", "b()", ", safety: manual")
        .includingReview()
        .refuses("a();\n", DeclaredReason.DECLARED_MANUAL);
    assertThat(
            Steps.of("find-code: {pattern: '$H.get($$$)', message: No.}")
                .refuses("a?.get<B>(1, 2); get(); '.get()';\n", DeclaredReason.DECLARED_MANUAL)
                .findings()
                .get(0)
                .recipe())
        .isEqualTo("t");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
      f($A      ¦ g()     ¦ ''                              ¦ this is no TypeScript
      $A        ¦ g($A)   ¦ ''                              ¦ would match everything
      a(); b(); ¦ g()     ¦ ''                              ¦ a pattern is one
      f($ITEM)  ¦ g($ITM) ¦ ''                              ¦ did you mean '$ITEM'?
      f($A)     ¦ g($A)   ¦ ', where: {$B: {regex: a}}'     ¦ the pattern has no $B
      f($A)     ¦ g($A)   ¦ ', where: {$A: {regex: "("}}'   ¦ not a regular expression
      f($A)     ¦ g($A)   ¦ ', imports: {other: rxjs}'      ¦ does not use other
      """)
  void badPatternsNameTheirLine(String pattern, String with, String more, String message) {
    assertThatThrownBy(() -> replacing(pattern, with, more).run(""))
        .isInstanceOf(UsageException.class)
        .hasMessageStartingWith("r.yml:4: ")
        .hasMessageContaining(message);
  }
}
