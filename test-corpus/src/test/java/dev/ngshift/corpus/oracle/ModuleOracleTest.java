package dev.ngshift.corpus.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ngshift.corpus.Toolchain;
import dev.ngshift.corpus.oracle.LayoutGenerator.Import;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.resolution.ModuleLookup;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.TreeCache;
import dev.ngshift.engine.typescript.TypeScriptParser;
import dev.ngshift.engine.workspace.AngularVersion;
import dev.ngshift.engine.workspace.TsConfig;
import dev.ngshift.engine.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * On generated workspaces, imports lead where {@code ts.resolveModuleName} says, and a tsconfig has
 * at least the roots that TypeScript gives it. {@code -Dlayouts=N} tries more.
 */
class ModuleOracleTest {
  record Layout(String root, List<Import> imports) {}

  record Answer(List<String> targets, List<String> roots) {}

  private final List<String> disagreements = new ArrayList<>();

  @Test
  void typeScriptFindsTheSameFiles(@TempDir Path directory) throws IOException {
    List<Layout> layouts = new ArrayList<>();
    for (int seed = 0; seed < Integer.getInteger("layouts", 100); seed++) {
      Path root = directory.toRealPath().resolve(seed + "/workspace");
      layouts.add(new Layout(root.toString(), new LayoutGenerator(seed * 7919L, root).write()));
    }
    ObjectMapper json = new ObjectMapper();
    Path questions = directory.resolve("questions.json");
    Path output = directory.resolve("answers.json");
    json.writeValue(questions.toFile(), layouts);
    Toolchain.LINT
        .node(
            "test-corpus/src/test/js/resolve-modules.mjs", questions.toString(), output.toString())
        .orThrow();
    List<Answer> answers = List.of(json.readValue(output.toFile(), Answer[].class));

    try (TypeScriptParser parser =
        new TypeScriptParser(TreeCache.in(TreeCache.defaultFolder()), 1)) {
      for (int i = 0; i < layouts.size(); i++) {
        Workspace workspace =
            Workspace.open(
                Path.of(layouts.get(i).root()), List.of(), List.of(), AngularVersion.of(22, 0));
        compare(Snapshot.load(workspace, parser, () -> {}), layouts.get(i), answers.get(i));
      }
    }
    long found =
        answers.stream().flatMap(it -> it.targets().stream()).filter(it -> !it.isEmpty()).count();
    System.out.printf(
        "TypeScript resolves %d imports; %d disagreements%n", found, disagreements.size());
    assertThat(disagreements.stream().limit(20)).isEmpty();
    assertThat(found).isGreaterThan(layouts.size() * 15L);
  }

  private void compare(Snapshot snapshot, Layout layout, Answer answer) {
    Workspace workspace = snapshot.workspace();
    TsConfig config = workspace.configOf("src/main.ts");
    answer.roots().stream()
        .filter(path -> !config.includes(path))
        .forEach(path -> disagreements.add(layout.root() + ": " + path + " is a root"));
    for (int i = 0; i < layout.imports().size(); i++) {
      Import it = layout.imports().get(i);
      String theirs = answer.targets().get(i);
      if (theirs.equals("?")) {
        continue;
      }
      boolean required = config.emitsCommonJs(it.from(), workspace.disk());
      String ours =
          new ModuleLookup(workspace.disk(), config.rules(), required)
              .find(FilePaths.folder(it.from()), it.module())
              .map(workspace.disk()::realPath)
              .orElse("");
      boolean editable =
          Workspace.isScript(theirs)
              && !theirs.contains(".d.")
              && !theirs.contains("node_modules/");
      String modelled = snapshot.imported(it.from(), it.module()).map(Script::path).orElse("");
      if (!ours.equals(theirs) || (editable && !modelled.equals(theirs))) {
        disagreements.add(
            "%s: %s gives '%s' and in the model '%s', not '%s'"
                .formatted(layout.root(), it, ours, modelled, theirs));
      }
    }
  }
}
