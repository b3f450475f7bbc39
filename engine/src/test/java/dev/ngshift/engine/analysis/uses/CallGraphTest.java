package dev.ngshift.engine.analysis.uses;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.FunctionLike;
import java.util.Collection;
import java.util.List;
import org.junit.jupiter.api.Test;

class CallGraphTest {
  private static final RecipeTester MODEL = RecipeTester.of(List.of());
  private static final String IMPORTS =
      "import { Component, HostBinding, Input, Pipe, computed, effect, untracked } from '@angular/core';\nimport { Subject, delay, tap } from 'rxjs';\n";

  private static Routine routine(Snapshot snapshot, String name) {
    return new Routine.Code(
        snapshot.script("app.ts").orElseThrow().root().descendants(FunctionLike.class).stream()
            .filter(function -> function.name().equals(name))
            .findFirst()
            .orElseThrow());
  }

  private static List<String> names(Collection<Routine> routines) {
    return routines.stream()
        .map(
            routine ->
                routine instanceof Routine.Code code ? Site.nameOf(code.node()) : routine.text())
        .distinct()
        .toList();
  }

  @Test
  void callsAreFollowedThroughOverridesAccessorsConstructorsAndTemplates() {
    MODEL.inspect(
        IMPORTS
            + """
        function leaf() {}
        class Part { size = leaf(); }
        class Base { run() { this.step(); } step() {} }
        class Derived extends Base { override step() { this.level = 1; } get level() { return 0; } set level(to: number) { new Part(); } }
        class Unrelated { step() { leaf(); } }
        @Component({ template: '<a (click)="base.run()"></a>' })
        class Page { constructor(public base: Base) {} }
        """,
        snapshot -> {
          CallGraph graph = CallGraph.of(snapshot);
          assertThat(names(graph.reachedFrom(routine(snapshot, "run"), link -> true)))
              .containsExactly(
                  "Base.run", "Base.step", "Derived.step", "Derived.level", "Part.size", "leaf");
          assertThat(names(graph.reaching(routine(snapshot, "leaf"), link -> true)))
              .containsExactlyInAnyOrder(
                  "leaf",
                  "Part.size",
                  "Unrelated.step",
                  "Derived.level",
                  "Derived.step",
                  "Base.run",
                  "base.run()");
        });
  }

  @Test
  void eachLinkSaysWhenItsTargetRuns() {
    MODEL.inspect(
        """
        function work() {}
        async function start(list: number[], stream: any) {
          work();
          list.forEach(work);
          stream.subscribe({ next: work });
          setTimeout(work);
          if (list.length) await stream;
          work();
          await stream;
          work();
        }
        """,
        snapshot ->
            assertThat(CallGraph.of(snapshot).callees(routine(snapshot, "start")))
                .map(Link::timing)
                .containsExactly(
                    Timing.NOW,
                    Timing.NOW,
                    Timing.EITHER,
                    Timing.LATER,
                    Timing.EITHER,
                    Timing.LATER));
  }
}
