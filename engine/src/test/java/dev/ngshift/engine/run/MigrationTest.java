package dev.ngshift.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.workspace.AngularVersion;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class MigrationTest {
  private static Recipe recipe(String name, Function<Snapshot, List<Finding>> find) {
    return recipe(RecipeInfo.of(name, "", ""), find);
  }

  private static Recipe recipe(RecipeInfo info, Function<Snapshot, List<Finding>> find) {
    return new Recipe() {
      @Override
      public RecipeInfo info() {
        return info;
      }

      @Override
      public List<Finding> find(Snapshot snapshot, Options options) {
        return find.apply(snapshot);
      }
    };
  }

  private static List<Call> calls(Snapshot snapshot, String callee) {
    return snapshot.scripts().stream()
        .flatMap(script -> script.root().descendants(Call.class).stream())
        .filter(call -> call.callee().text().equals(callee))
        .toList();
  }

  private static Site site(Call call) {
    return Site.of(call, call.callee().text());
  }

  /** Rewrites each call of a function, from the text of its argument. */
  private static Recipe rewriting(String callee, UnaryOperator<String> rewrite) {
    return recipe(
        callee,
        snapshot ->
            Finding.each(
                calls(snapshot, callee),
                call -> {
                  String text = rewrite.apply(call.arguments().get(0).text());
                  return Finding.safe(site(call), "", Fix.of(edits -> edits.replace(call, text)));
                }));
  }

  @Test
  void overlappingFixesWaitAndAreReportedWhereTheyFirstStood() {
    Outcome outcome =
        RecipeTester.of(
                rewriting("pad", it -> "[\n" + it + ",\n]"),
                rewriting("old", it -> "fresh(" + it + ")"))
            .converts("pad(pad(1));\nold(old(2));\n", "[\n[\n1,\n],\n];\nfresh(fresh(2));\n");
    assertThat(outcome.findings())
        .extracting(finding -> finding.position().toString())
        .containsExactly("app.ts:1:1", "app.ts:1:5", "app.ts:2:1", "app.ts:2:5");
  }

  @Test
  void anEarlierRecipeSeesWhatALaterOneMade() {
    RecipeTester.of(rewriting("b", it -> "c(" + it + ")"), rewriting("a", it -> "b(" + it + ")"))
        .converts("a(1);\n", "c(1);\n");
  }

  @Test
  void aFixThatSpoilsItsFileOrThrowsCostsOnlyItself() {
    RecipeTester.of(
            rewriting("old", it -> it.equals("2") ? "((" : String.valueOf(Integer.parseInt(it))))
        .expectingFaults()
        .converts("old(1); old(2); old(x); old(4);\n", "1; old(2); old(x); 4;\n")
        .hasReasons(CommonReason.RECIPE_FAILED, CommonReason.RECIPE_FAILED);
  }

  private static Recipe dependent() {
    return recipe(
        "pair",
        snapshot -> {
          List<Finding> findings = new ArrayList<>();
          for (Call base : calls(snapshot, "base")) {
            Fix first = Fix.of(edits -> edits.replace(base, "1"));
            findings.add(
                base.arguments().isEmpty()
                    ? Finding.safe(site(base), "", first)
                    : Finding.review(site(base), CommonReason.LIBRARY_API, first));
            calls(snapshot, "user")
                .forEach(
                    user ->
                        findings.add(
                            Finding.safe(
                                site(user),
                                "",
                                Fix.of(edits -> edits.replace(user, "2").requires(first)))));
          }
          return findings;
        });
  }

  @Test
  void aFixIsNoSaferThanThoseItRequires() {
    RecipeTester.of(dependent())
        .refuses("user(); base(0);\n", CommonReason.DEPENDS_ON_REVIEW, CommonReason.LIBRARY_API);
    RecipeTester.of(dependent()).includingReview().converts("user(); base(0);\n", "2; 1;\n");
  }

  @Test
  void aFixThatNeedsAnEditOutsideTheScopeIsManual() {
    Outcome outcome =
        RecipeTester.of(dependent())
            .in("in")
            .refuses("--- in/a.ts\nuser();\n--- out/b.ts\nbase();\n", CommonReason.OUTSIDE_SCOPE);
    assertThat(outcome.findings().get(0).message()).contains("out/b.ts");
  }

  @Test
  void sitesAreAnInventoryBelowTheVersionThatARecipeNeeds() {
    Recipe newer =
        recipe(
            RecipeInfo.of("newer", "", "").needing(17, 1),
            snapshot -> rewriting("old", it -> it).find(snapshot, Options.DEFAULTS));
    assertThat(
            RecipeTester.of(newer)
                .angular("17.0.9")
                .refuses("old(1);\n", CommonReason.NEEDS_NEWER_ANGULAR)
                .findings()
                .get(0)
                .needs())
        .contains(AngularVersion.of(17, 1));
    RecipeTester.of(newer).angular("17.1.0").converts("old(1);\n", "1;\n");
  }

  @Test
  void theHarnessRejectsALostCommentAndARecipeThatNeverEnds() {
    assertThatThrownBy(() -> RecipeTester.of(rewriting("old", it -> it)).run("old(/* why */ 1);\n"))
        .hasMessageContaining("lost the comment");
    assertThatThrownBy(
            () ->
                RecipeTester.of(rewriting("old", it -> "old(" + (Integer.parseInt(it) + 1) + ")"))
                    .run("old(1);\n"))
        .hasMessageContaining("keeps changing");
  }
}
