package dev.ngshift.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SymbolsTest {
  private static ClassDeclaration type(Snapshot snapshot, String path) {
    return snapshot.script(path).orElseThrow().classes().get(0);
  }

  @Test
  void anImportFollowsFilesThatARunCreatesAndDeletes() {
    RecipeTester.of()
        .inspect(
            """
        --- cart/index.ts
        export class Cart {}
        --- main.ts
        import { Cart } from './cart';
        """,
            start -> {
              Snapshot created =
                  start.with(Map.of("cart.ts", Optional.of(SourceFile.of("cart.ts", ""))));
              Snapshot restored = created.with(Map.of("cart.ts", Optional.empty()));
              Snapshot deleted = restored.with(Map.of("cart/index.ts", Optional.empty()));
              assertThat(
                      Stream.of(start, created, restored, deleted)
                          .map(
                              snapshot ->
                                  snapshot
                                      .imported("main.ts", "./cart")
                                      .map(Script::path)
                                      .orElse("nothing")))
                  .containsExactly("cart/index.ts", "cart.ts", "cart/index.ts", "nothing");
            });
  }

  @Test
  void referencesFollowAliasesBarrelsNamespacesAndDynamicImports() {
    RecipeTester.of()
        .withFiles(
            "--- tsconfig.json\n{\"compilerOptions\": {\"paths\": {\"@lib/*\": [\"./lib/*\"]}}}\n")
        .inspect(
            """
        --- lib/cart.ts
        export class Cart {}
        export default Cart;
        --- lib/index.ts
        export * from './cart.js';
        export { Cart as Basket } from './cart';
        export * from '.';
        --- a.ts
        import { Basket as Bag } from '@lib/index';
        import * as all from './lib';
        import Trolley from './lib/cart';
        new Bag();
        let c: all.Cart;
        new Trolley();
        import('./lib').then((m) => m.Cart);
        import('./lib').then(({ Basket }) => Basket);
        function shadowed(Bag: any) { return Bag; }
        --- b.ts
        class Cart {}
        new Cart();
        """,
            snapshot ->
                assertThat(References.of(snapshot).uses(type(snapshot, "lib/cart.ts")))
                    .extracting(use -> use.span().position().toString())
                    .containsExactlyInAnyOrder(
                        "a.ts:4:5", "a.ts:5:8", "a.ts:6:5", "a.ts:7:29", "a.ts:8:38"));
  }

  @Test
  void typesAndValuesAndDecoratorsHaveTheirOwnScopes() {
    RecipeTester.of()
        .inspect(
            """
        import { Inject, token, Thing } from 'lib';
        class A { constructor(@Inject(token) token: any, Thing: Thing) { token; } }
        """,
            snapshot -> {
              Script script = snapshot.script("app.ts").orElseThrow();
              Symbols symbols = Symbols.of(snapshot);
              assertThat(script.identifiers("token"))
                  .extracting(name -> symbols.is(name, "lib", "token"))
                  .containsExactly(true, true, false, false);
              assertThat(script.identifiers("Thing"))
                  .extracting(name -> symbols.is(name, "lib", "Thing"))
                  .containsExactly(true, false, true);
            });
  }

  @Test
  void anAliasForALibrarysBuildOutputLeadsToItsSource() {
    RecipeTester.of()
        .withFiles(
            "--- tsconfig.json\n{\"compilerOptions\": {\"paths\": {\"kit\": [\"dist/kit\"]}}}\n")
        .inspect(
            """
        --- kit/package.json
        {"name": "kit"}
        --- kit/ng-package.json
        {"lib": {"entryFile": "api.ts"}}
        --- kit/api.ts
        export class Chip {}
        --- app.ts
        import { Chip } from 'kit';
        class Tag extends Chip {}
        """,
            snapshot -> {
              assertThat(Hierarchy.of(snapshot).subclasses(type(snapshot, "kit/api.ts")))
                  .containsExactly(type(snapshot, "app.ts"));
              assertThat(snapshot.classes())
                  .filteredOn(PublicApi.of(snapshot)::exports)
                  .extracting(Declaration::name)
                  .containsExactly("Chip");
            });
  }

  @Test
  void constantsAreEvaluated() {
    RecipeTester.of()
        .inspect(
            """
        enum E { A = 'a' }
        class K { static readonly B = 'b'; static C = 'c'; }
        const O = { d: 'd' } as const, L = [E.A, [K.B]], LOOP = LOOP;
        f([...L, `${O.d}-` + 'e', K.C, LOOP]);
        """,
            snapshot -> {
              Constants constants = Constants.of(snapshot);
              Node array =
                  snapshot
                      .script("app.ts")
                      .orElseThrow()
                      .root()
                      .descendants(Call.class)
                      .get(0)
                      .arguments()
                      .get(0);
              assertThat(constants.flatten(array))
                  .extracting(leaf -> constants.string(leaf).orElse("?"))
                  .containsExactly("a", "b", "d-e", "?", "?");
            });
  }
}
