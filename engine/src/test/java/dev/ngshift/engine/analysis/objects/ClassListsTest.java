package dev.ngshift.engine.analysis.objects;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** Where classes are listed, and which classes a value may be. */
class ClassListsTest {
  private static void check(String code, BiConsumer<Snapshot, Script> test) {
    RecipeTester.of(List.of())
        .inspect(
            "class A {}\nclass B {}\n" + code,
            snapshot -> test.accept(snapshot, snapshot.script("app.ts").orElseThrow()));
  }

  private static Node last(Script script, String name) {
    List<Node> mentions = script.mentions(name);
    return mentions.get(mentions.size() - 1);
  }

  @Test
  void aClassUnderAConditionMayBeListedButIsNotSureToBe() {
    check(
        """
        const SOME = [A, Date.now() ? B : null];
        export default { providers: [...SOME] };
        """,
        (snapshot, script) -> {
          Placements placements = new Placements(snapshot);
          assertThat(placements.from(last(script, "A")).stream().map(Placements::keyOf))
              .containsExactly("providers");
          assertThat(placements.from(last(script, "B")).stream().map(Placements::keyOf))
              .containsExactly("");
          assertThat(placements.keys(last(script, "B"))).containsExactly("providers");
        });
  }

  @Test
  void aFunctionGivesOnlyTheArgumentsThatItReturns() {
    check(
        """
        function second(first: unknown, other: any) { return other; }
        function mixin(Base: any) { return class extends Base {}; }
        export const picked = mixin(second(A, B));
        """,
        (snapshot, script) ->
            assertThat(
                    ClassFlow.into(snapshot, last(script, "picked").parent().get(Role.INITIALIZER)))
                .extracting(ClassDeclaration::name)
                .containsExactly("B"));
  }
}
