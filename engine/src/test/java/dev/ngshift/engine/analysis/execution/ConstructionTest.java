package dev.ngshift.engine.analysis.execution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.Declaration;
import org.junit.jupiter.api.Test;

class ConstructionTest {
  private static void assertConstructs(String members, String after, boolean expected) {
    RecipeTester.of()
        .inspect(
            "export class Form {\n  size = 0;\n" + members + "\n}\n" + after,
            snapshot -> {
              Declaration size =
                  snapshot
                      .script("app.ts")
                      .orElseThrow()
                      .classes()
                      .get(0)
                      .member("size")
                      .orElseThrow();
              assertThat(MemberUses.of(snapshot).of(size))
                  .singleElement()
                  .extracting(new Construction(snapshot)::makes)
                  .as(members + after)
                  .isEqualTo(expected);
            });
  }

  @Test
  void aMethodThatOnlyTheConstructorLeadsToRunsBeforeTheFirstCheck() {
    assertConstructs(
        "constructor() { this.build(); this.prepare(); }\nprepare() { this.build(); }\nbuild() { this.size = 1; }",
        "",
        true);
  }

  @Test
  void anyOtherWayToCallItCounts() {
    String built = "constructor() { this.build(); }\nbuild() { this.size = 1; }";
    assertConstructs(built, "function redo(form: Form) { form.build(); }", false);
    assertConstructs(built, "dialogs.open(Form);", false);
    assertConstructs(built + "\nagain() { this.build(); }", "", false);
    assertConstructs(built.replace("build", "writeValue"), "", false);
    assertConstructs(built.replace("this.build();", "setTimeout(() => this.build());"), "", false);
    assertConstructs(
        "constructor(other: Form) { other.build(); }\nprivate build() { this.size = 1; }",
        "",
        false);
  }
}
