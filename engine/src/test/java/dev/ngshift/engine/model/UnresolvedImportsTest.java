package dev.ngshift.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.source.Problem;
import dev.ngshift.engine.testing.RecipeTester;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnresolvedImportsTest {
  private static final String METER =
      """
      --- src/meter.ts
      export class Meter { level = 0; }
      export default Meter;
      export const shared = new Meter();
      """;

  private static void inspect(String files, Consumer<Snapshot> test) {
    RecipeTester.of().inspect(files, test);
  }

  /** The files outside its own that use a class's member {@code level}, with a mark if in doubt. */
  private static List<String> usersOfLevel(Snapshot snapshot, String path) {
    return MemberUses.of(snapshot)
        .of(snapshot.script(path).orElseThrow().classes().get(0).member("level").orElseThrow())
        .stream()
        .filter(use -> !use.file().path().equals(path))
        .map((MemberUse use) -> use.file().path() + (use.certain() ? "" : "?"))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "./gone, Meter, true",
    "~/meter, Meter, true",
    "#meter, Meter, true",
    "@shop/gone, Other, true",
    "@elsewhere/meter, Meter, true",
    "some-dependency, Other, false",
    "listed/deep, Meter, false",
    "rxjs, Meter, false",
    "node:fs, Meter, false",
    "path, Meter, false",
    "./prices.json, Meter, false",
    "./logo.svg?raw, Meter, false",
    "./gone.worker-url, Meter, false",
    "virtual-routes, Meter, false"
  })
  void onlyWhatIsNeitherPackageNorAssetIsUnresolved(String module, String name, boolean lost) {
    inspect(
        METER
            + """
            --- package.json
            {"dependencies": {"@angular/core": "21.2.0", "listed": "1.0.0"}}
            --- tsconfig.json
            {"compilerOptions": {"paths": {"@shop/*": ["./src/*"]}}}
            --- src/prices.json
            {}
            --- src/logo.svg
            --- src/modules.d.ts
            declare module '*.worker-url';
            declare module 'virtual-routes';
            --- src/use.ts
            import { %s } from '%s';
            """
                .formatted(name, module),
        snapshot -> {
          assertThat(
                  Symbols.of(snapshot)
                      .resolve(
                          snapshot.script("src/use.ts").orElseThrow().identifiers(name).get(0)))
              .isEqualTo(
                  lost ? new Symbol.Unresolved(module, name) : new Symbol.Imported(module, name));
          assertThat(UnresolvedImports.of(snapshot).notes())
              .extracting(Problem::file)
              .isEqualTo(lost ? List.of("src/use.ts") : List.of());
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "import { Meter } from '~/gauges'; export const read = (it: Meter) => it.level;",
        "import { Meter as Gauge } from '~/gauges'; new Gauge().level;",
        "import { Meter } from '~/gauges'; class Big extends Meter { read() { return this.level; } }",
        "import * as all from '~/gauges'; new all.Meter().level;",
        "import Gauge from '~/meter'; new Gauge().level;",
        "import('~/gauges').then(({ Meter }) => new Meter().level);",
        "import { Meter } from './barrel'; new Meter().level;\n--- src/barrel.ts\nexport * from '~/meter';"
      })
  void usesThroughAnUnresolvedImportDoNotVanish(String code) {
    inspect(
        METER + "--- src/use.ts\n" + code + "\n",
        snapshot -> {
          assertThat(usersOfLevel(snapshot, "src/meter.ts")).containsExactly("src/use.ts?");
          assertThat(UnreadFiles.of(snapshot).mention("Meter")).isPresent();
        });
  }

  @Test
  void anInstanceFromAnUnresolvedImportMayBePassedOn() {
    inspect(
        METER
            + """
            --- src/hub.ts
            import { shared } from '~/gauges';
            export const current = () => shared;
            --- src/use.ts
            import { current } from './hub';
            current().level;
            """,
        snapshot ->
            assertThat(usersOfLevel(snapshot, "src/meter.ts")).containsExactly("src/use.ts?"));
  }

  @Test
  void aFileThatIsYetToBeGeneratedBlocksNothing() {
    inspect(
        METER
            + """
            --- src/use.ts
            import { environment } from './environment';
            environment.level;
            """,
        snapshot -> {
          assertThat(usersOfLevel(snapshot, "src/meter.ts")).isEmpty();
          assertThat(UnreadFiles.of(snapshot).mention("Meter")).isEmpty();
        });
  }

  @Test
  void checkedJavaScriptAndJsxUseMembers() {
    inspect(
        METER
            + """
            --- tsconfig.json
            {"compilerOptions": {"checkJs": true, "jsx": "preserve"}, "include": ["src"]}
            --- src/plain.js
            import { shared } from './meter';
            shared.level;
            --- src/documented.js
            /** @param {import('./meter').Meter} it */
            export const read = (it) => it.level;
            --- src/view.tsx
            import { shared } from './meter';
            export const view = <p title="a">It's at // {shared.level}</p>;
            --- tools/unchecked.js
            import { shared } from '../src/meter';
            shared.level;
            """,
        snapshot ->
            assertThat(usersOfLevel(snapshot, "src/meter.ts"))
                .containsExactly("src/documented.js?", "src/plain.js", "src/view.tsx"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        {"build": {"options": {"tsConfig": "tsconfig.json",
          "fileReplacements": [{"src": "src/meter.ts", "replaceWith": "src/quiet-meter.ts"}]}}}""",
        """
        {"build": {"options": {"tsConfig": "tsconfig.json"}},
         "server": {"options": {"tsConfig": "tsconfig.server.json"}}}"""
      })
  void aUseMayMeanEitherOfTwoFilesThatStandInForEachOther(String targets) {
    inspect(
        METER
            + """
            --- angular.json
            {"projects": {"app": {"root": "", "architect": %s}}}
            --- tsconfig.json
            {"compilerOptions": {"paths": {"meter": ["./src/meter.ts"]}}}
            --- tsconfig.server.json
            {"compilerOptions": {"paths": {"meter": ["./src/quiet-meter.ts"]}}}
            --- src/quiet-meter.ts
            export class Meter { level = -1; }
            --- src/use.ts
            import { Meter } from 'meter';
            new Meter().level;
            """
                .formatted(targets),
        snapshot -> {
          assertThat(usersOfLevel(snapshot, "src/meter.ts")).containsExactly("src/use.ts?");
          assertThat(usersOfLevel(snapshot, "src/quiet-meter.ts")).containsExactly("src/use.ts?");
          assertThat(UnreadFiles.of(snapshot).mention("Meter")).isPresent();
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "declare global { interface Window { meter: Meter } } window.meter.level;",
        "declare global { const meter: Meter; } meter.level;",
        "import { Slots } from './slots'; declare module './slots' { interface Slots { meter: Meter } } (it: Slots) => it.meter.level;",
        "import { Slots } from 'kit'; declare module 'kit' { interface Slots { meter: Meter } } (it: Slots) => it.meter.level;",
        "interface Panel { name: string } interface Panel { meter: Meter } (it: Panel) => it.meter.level;",
        "import gauges = require('./meter'); gauges.shared.level;"
      })
  void augmentationsAndMergedDeclarationsHaveTypes(String code) {
    inspect(
        METER
            + "--- package.json\n{\"dependencies\": {\"@angular/core\": \"21.2.0\", \"kit\": \"1\"}}\n"
            + "--- src/slots.ts\nexport interface Slots {}\n"
            + "--- src/use.ts\nimport { Meter } from './meter';\n"
            + code,
        snapshot ->
            assertThat(usersOfLevel(snapshot, "src/meter.ts")).containsExactly("src/use.ts"));
  }
}
