package dev.ngshift.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.typescript.TreeCache;
import dev.ngshift.engine.typescript.TypeScriptParser;
import dev.ngshift.engine.typescript.Workers;
import dev.ngshift.engine.workspace.AngularVersion;
import dev.ngshift.engine.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TypeCheckTest {
  @TempDir Path root;
  @TempDir Path cache;

  private List<Boolean> certainty(Snapshot snapshot) {
    return MemberUses.of(snapshot)
        .of(snapshot.classes().get(0).member("size").orElseThrow())
        .stream()
        .map(MemberUse::certain)
        .toList();
  }

  @Test
  void theCheckerSettlesWhatTheModelLeavesOpenAndItsAnswersAreKept() throws IOException {
    Files.writeString(root.resolve("tsconfig.json"), "{\"compilerOptions\": {\"lib\": [\"es5\"]}}");
    Files.writeString(root.resolve("globals.d.ts"), "declare function last<T>(items: T[]): T;\n");
    Files.writeString(root.resolve("index.ts"), "export * from './lists';\n");
    Files.writeString(
        root.resolve("lists.ts"),
        "export function first<T>(items: T[]) { return items[0]; }\nexport interface Picker {}\n");
    Files.writeString(
        root.resolve("more.ts"),
        "export {};\ndeclare module './lists' { interface Picker { pick<T>(items: T[]): T } }\n");
    Files.writeString(
        root.resolve("app.ts"),
        """
        import { first, Picker } from './index';
        class Box { size = 1; }
        class Shoe { size = 2; }
        first([new Box()]).size;
        first([new Shoe()]).size;
        last([new Box()]).size;
        (picker: Picker) => picker.pick([new Box()]).size;
        JSON.parse('').size;
        """);
    Workers.onDeepStack(
        () -> {
          try (TypeScriptParser parser =
              new TypeScriptParser(TreeCache.in(TreeCache.defaultFolder()), 1)) {
            Snapshot snapshot =
                Snapshot.load(
                    Workspace.open(root, List.of(), List.of(), AngularVersion.of(21, 0)),
                    parser,
                    () -> {});
            assertThat(certainty(snapshot)).containsExactly(false, false, false, false, false);
            for (boolean cold : List.of(true, false)) {
              try (TypeCheck checker = new TypeCheck(snapshot, Optional.of(cache))) {
                assertThat(certainty(snapshot.consulting(checker)))
                    .containsExactly(true, true, true, false);
                assertThat(checker.started()).isEqualTo(cold);
              }
            }
            return snapshot;
          }
        });
  }
}
