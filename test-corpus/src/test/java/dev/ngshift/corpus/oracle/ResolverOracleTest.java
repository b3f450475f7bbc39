package dev.ngshift.corpus.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ngshift.corpus.Checkout;
import dev.ngshift.corpus.Execution;
import dev.ngshift.corpus.Sample;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.TreeCache;
import dev.ngshift.engine.typescript.TypeScriptParser;
import dev.ngshift.engine.typescript.Workers;
import dev.ngshift.engine.workspace.AngularVersion;
import dev.ngshift.engine.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Wherever the model claims to know what a member access of nebular means, TypeScript's checker
 * agrees. The checker runs on Node, since GraalJS needs many minutes for a program of this size.
 */
class ResolverOracleTest {
  /** The declarations that the model finds for the name that ends at {@code end}. */
  record Claim(String path, int end, String name, List<String> ours) {}

  @Test
  void theCheckerNamesTheSameDeclarations(@TempDir Path directory) throws IOException {
    Path root = Sample.NEBULAR.copyTo(directory.resolve("nebular")).toRealPath();
    Workspace workspace = Workspace.open(root, List.of(), List.of(), AngularVersion.of(17, 1));
    List<Claim> claims =
        Workers.onDeepStack(
            () -> {
              try (TypeScriptParser parser =
                  new TypeScriptParser(TreeCache.in(TreeCache.defaultFolder()), 2)) {
                return claims(Snapshot.load(workspace, parser, () -> {}));
              }
            });
    String[][] answers = askChecker(claims, root, directory);

    List<String> disagreements = new ArrayList<>();
    for (int i = 0; i < claims.size(); i++) {
      List<String> theirs = List.of(answers[i]);
      // The checker narrows a union where the model does not.
      if (theirs.isEmpty() || !claims.get(i).ours().containsAll(theirs)) {
        disagreements.add(claims.get(i) + ", the checker's " + theirs);
      }
    }
    System.out.printf(
        "The checker disagrees on %d of %d accesses%n", disagreements.size(), claims.size());
    assertThat(disagreements).isEmpty();
    assertThat(claims.size()).isGreaterThan(3000);
  }

  private static List<Claim> claims(Snapshot snapshot) {
    Types types = Types.of(snapshot);
    List<Claim> claims = new ArrayList<>();
    for (Script script : snapshot.scripts()) {
      for (MemberAccess access : script.root().descendants(MemberAccess.class)) {
        List<Declaration> members =
            access.isIndexed()
                ? List.of()
                : types.membersOf(types.typeOf(access.receiver()), access.name());
        if (!members.isEmpty()) {
          claims.add(
              new Claim(
                  script.path(),
                  access.key().span().end(),
                  access.name(),
                  members.stream().map(ResolverOracleTest::describe).toList()));
        }
      }
    }
    return claims;
  }

  private static String[][] askChecker(List<Claim> claims, Path root, Path scratch)
      throws IOException {
    ObjectMapper json = new ObjectMapper();
    Path questions = scratch.resolve("questions.json");
    Path answers = scratch.resolve("answers.json");
    json.writeValue(questions.toFile(), claims);
    Execution.of(
            root,
            "node",
            Checkout.resolve("test-corpus/src/test/js/resolve-members.mjs").toString(),
            questions.toString(),
            answers.toString())
        .orThrow();
    return json.readValue(answers.toFile(), String[][].class);
  }

  private static String describe(Declaration member) {
    Optional<Declaration> owner =
        member.owner().map(Declaration.class::cast).or(() -> member.parent().as(Declaration.class));
    return member.script().path() + "#" + owner.map(Declaration::name).orElse("");
  }
}
