package dev.ngshift.corpus.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.corpus.Sample;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.TypeCheck;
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
 * On a sample of the member accesses of nebular whose meaning the model claims to know,
 * TypeScript's checker agrees.
 */
class ResolverOracleTest {
  /** The interpreted checker needs many minutes for all; {@code -DoracleStride=1} asks them all. */
  private static final int STRIDE = Integer.getInteger("oracleStride", 25);

  @Test
  void theCheckerNamesTheSameDeclarations(@TempDir Path directory) throws IOException {
    Workspace workspace =
        Workspace.open(
            Sample.NEBULAR.copyTo(directory).toRealPath(),
            List.of(),
            List.of(),
            AngularVersion.of(17, 1));
    List<String> disagreements = new ArrayList<>();
    int claims =
        Workers.onDeepStack(
            () -> {
              try (TypeScriptParser parser =
                  new TypeScriptParser(TreeCache.in(TreeCache.defaultFolder()), 2)) {
                return compare(Snapshot.load(workspace, parser, () -> {}), disagreements);
              }
            });
    System.out.printf(
        "The checker disagrees on %d of %d accesses%n", disagreements.size(), claims / STRIDE);
    assertThat(disagreements).isEmpty();
    assertThat(claims).isGreaterThan(3000);
  }

  private static int compare(Snapshot snapshot, List<String> disagreements) {
    Types types = Types.of(snapshot);
    int claims = 0;
    try (TypeCheck checker = new TypeCheck(snapshot, Optional.empty())) {
      for (Script script : snapshot.scripts()) {
        for (MemberAccess access : script.root().descendants(MemberAccess.class)) {
          List<Declaration> claimed =
              access.isIndexed()
                  ? List.of()
                  : types.membersOf(types.typeOf(access.receiver()), access.name());
          if (claimed.isEmpty()) {
            continue;
          }
          if (claims++ % STRIDE != 0) {
            continue;
          }
          List<String> ours = claimed.stream().map(ResolverOracleTest::describe).toList();
          List<String> theirs =
              checker.targets(access).stream()
                  .map(target -> target.file() + "#" + target.owner())
                  .toList();
          // The checker narrows a union where the model does not.
          if (!ours.containsAll(theirs) || theirs.isEmpty()) {
            disagreements.add(
                access.span()
                    + " "
                    + access.name()
                    + ": ours "
                    + ours
                    + ", the checker's "
                    + theirs);
          }
        }
      }
    }
    return claims;
  }

  private static String describe(Declaration member) {
    Optional<Declaration> owner =
        member.owner().map(Declaration.class::cast).or(() -> member.parent().as(Declaration.class));
    return member.script().path() + "#" + owner.map(Declaration::name).orElse("");
  }
}
