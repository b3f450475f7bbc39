package dev.ngshift.corpus.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.corpus.Toolchain;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.TreeCache;
import dev.ngshift.engine.typescript.TypeScriptParser;
import dev.ngshift.engine.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Without {@code node_modules}, Angular's modules offer what they do when they are installed. */
class OutlineOracleTest {
  private static final List<Symbol> MODULES =
      List.of(
          new Symbol.Imported("@angular/common", "CommonModule"),
          new Symbol.Imported("@angular/forms", "FormsModule"),
          new Symbol.Imported("@angular/forms", "ReactiveFormsModule"),
          new Symbol.Imported("@angular/router", "RouterModule"));

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "TYPINGS_.*")
  void theOutlineHasTheDirectivesOfItsVersion(Toolchain angular, @TempDir Path directory)
      throws IOException {
    Path installed = Files.createDirectory(directory.resolve("installed"));
    Path bare = Files.createDirectory(directory.resolve("bare"));
    Files.writeString(installed.resolve("tsconfig.json"), "{}");
    Files.writeString(bare.resolve("tsconfig.json"), "{}");
    angular.linkInto(installed);
    Workspace real = Workspace.open(installed);
    try (TypeScriptParser parser =
        new TypeScriptParser(TreeCache.in(TreeCache.defaultFolder()), 1)) {
      Workspace outlined = Workspace.open(bare, List.of(), List.of(), real.version());
      assertThat(offers(Snapshot.load(outlined, parser, () -> {})))
          .containsExactlyInAnyOrderElementsOf(offers(Snapshot.load(real, parser, () -> {})));
    }
  }

  private static List<String> offers(Snapshot snapshot) {
    return MODULES.stream().flatMap(module -> offers(snapshot, module)).toList();
  }

  private static Stream<String> offers(Snapshot snapshot, Symbol module) {
    ClassDeclaration type =
        (ClassDeclaration) Symbols.of(snapshot).declaration(module).orElseThrow();
    return Scopes.of(snapshot).exportedBy(type).members().stream()
        .filter(it -> !it.name().contains("EmptyOutlet"))
        .map(
            it ->
                List.of(
                        module.name(),
                        it.name().replace("ɵ", ""),
                        it.selector(),
                        it.pipeName(),
                        it.standalone())
                    .toString());
  }
}
