package dev.ngshift.corpus.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ngshift.corpus.Checkout;
import dev.ngshift.corpus.Execution;
import dev.ngshift.corpus.Sample;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.TreeCache;
import dev.ngshift.engine.typescript.TypeScriptParser;
import dev.ngshift.engine.typescript.Workers;
import dev.ngshift.engine.workspace.AngularVersion;
import dev.ngshift.engine.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Wherever the model claims to know what a member access of nebular means, TypeScript's checker
 * agrees, and wherever the checker finds a member of a class, the member's uses include that
 * access. The checker runs on Node, since GraalJS needs many minutes for a program of this size.
 */
class ResolverOracleTest {
  /** The declarations that the model finds for the name that ends at {@code end}. */
  record Claim(String path, int end, String name, List<String> ours) {}

  @Test
  void theCheckerNamesTheSameDeclarations(@TempDir Path directory) throws IOException {
    Path root = Sample.NEBULAR.copyTo(directory.resolve("nebular")).toRealPath();
    Workspace workspace = Workspace.open(root, List.of(), List.of(), AngularVersion.of(17, 1));
    try (TypeScriptParser parser =
        new TypeScriptParser(TreeCache.in(TreeCache.defaultFolder()), 2)) {
      Snapshot snapshot = Snapshot.load(workspace, parser, () -> {});
      List<MemberAccess> accesses =
          snapshot.scripts().stream()
              .flatMap(script -> script.root().descendants(MemberAccess.class).stream())
              .filter(access -> !access.isIndexed())
              .toList();
      List<Claim> claims =
          Workers.onDeepStack(() -> accesses.stream().map(it -> claim(snapshot, it)).toList());
      String[][] answers = askChecker(claims, root, directory);
      assertAgreement(claims, answers);
      assertThat(Workers.onDeepStack(() -> missedUses(snapshot, accesses, answers))).isEmpty();
    }
  }

  private static void assertAgreement(List<Claim> claims, String[][] answers) {
    long made = claims.stream().filter(claim -> !claim.ours().isEmpty()).count();
    List<String> disagreements = new ArrayList<>();
    for (int i = 0; i < claims.size(); i++) {
      List<String> theirs = List.of(answers[i]);
      // The checker narrows a union where the model does not.
      List<String> ours = claims.get(i).ours();
      if (!ours.isEmpty() && (theirs.isEmpty() || !ours.containsAll(theirs))) {
        disagreements.add(claims.get(i) + ", the checker's " + theirs);
      }
    }
    System.out.printf("The checker disagrees on %d of %d accesses%n", disagreements.size(), made);
    assertThat(disagreements).isEmpty();
    assertThat(made).isGreaterThan(3000);
  }

  private static Claim claim(Snapshot snapshot, MemberAccess access) {
    Types types = Types.of(snapshot);
    return new Claim(
        access.script().path(),
        access.key().span().end(),
        access.name(),
        types.membersOf(types.typeOf(access.receiver()), access.name()).stream()
            .map(ResolverOracleTest::describe)
            .toList());
  }

  private static List<String> missedUses(
      Snapshot snapshot, List<MemberAccess> accesses, String[][] answers) {
    Map<String, Declaration> members = new HashMap<>();
    snapshot.classes().stream()
        .flatMap(type -> type.properties().stream())
        .forEach(member -> members.put(describe(member) + "." + member.name(), member));
    List<String> missed = new ArrayList<>();
    int checked = 0;
    for (int i = 0; i < accesses.size(); i++) {
      MemberAccess access = accesses.get(i);
      for (String owner : answers[i]) {
        Declaration member = members.get(owner + "." + access.name());
        checked += member == null ? 0 : 1;
        if (member != null
            && MemberUses.of(snapshot).of(member).stream()
                .noneMatch(use -> use.syntax() == access)) {
          missed.add(access.span().position() + " uses " + owner + "." + access.name());
        }
      }
    }
    System.out.printf("The model misses %d of %d uses%n", missed.size(), checked);
    assertThat(checked).isGreaterThan(3000);
    return missed;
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
