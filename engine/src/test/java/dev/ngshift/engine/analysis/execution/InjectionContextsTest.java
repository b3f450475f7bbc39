package dev.ngshift.engine.analysis.execution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.Script;
import java.util.List;
import org.junit.jupiter.api.Test;

class InjectionContextsTest {
  /** Checks that each call of {@code yes} is in an injection context, and no call of {@code no}. */
  private static void check(String source) {
    RecipeTester.of(List.of())
        .inspect(
            "import { Injectable, InjectionToken, runInInjectionContext } from '@angular/core';\n"
                + source,
            snapshot -> {
              Script script = snapshot.script("app.ts").orElseThrow();
              assertThat(script.identifiers("yes"))
                  .isNotEmpty()
                  .allMatch(InjectionContexts.of(snapshot)::contain);
              assertThat(script.identifiers("no"))
                  .isNotEmpty()
                  .noneMatch(InjectionContexts.of(snapshot)::contain);
            });
  }

  @Test
  void constructorsAndFieldsAreButTheirCallbacksAndMethodsAreNot() {
    check(
        """
        class Base { first = yes(); }
        @Injectable() class Store extends Base {
          static shared = no();
          later = () => no();
          constructor(size = yes()) { super(); yes(); setTimeout(() => no()); }
          load() { no(); }
        }
        class Plain { field = no(); }
        """);
  }

  @Test
  void oneConstructionOutsideSpoilsAClassAndItsBases() {
    check(
        """
        @Injectable() class Base { field = no(); }
        @Injectable() class Tested extends Base {}
        it('works', () => new Tested());
        class Part { field = yes(); }
        @Injectable() class Whole { part = new Part(); }
        """);
  }

  @Test
  void aConstructionThroughAVariableOrAParameterCountsToo() {
    check(
        """
        @Injectable() class Aliased { field = no(); }
        @Injectable() class Passed { field = no(); }
        @Injectable() class Provided { field = yes(); }
        const Chosen = Aliased;
        function build(type) { return new type(); }
        it('works', () => [new Chosen(), build(Passed)]);
        """);
  }

  @Test
  void factoriesAreUntilTheyAwaitOrAreCalledByHand() {
    check(
        """
        function make() { yes(); }
        function both() { no(); }
        both();
        const providers = [{ provide: 1, useFactory: make }, { provide: 2, useFactory: both }];
        new InjectionToken('', { factory: () => yes() });
        const options = { factory: () => no() };
        runInInjectionContext(injector, async () => { yes(); await 0; no(); });
        """);
  }
}
