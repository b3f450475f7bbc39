package dev.ngshift.recipes.standalone;

import static dev.ngshift.recipes.standalone.Sources.component;
import static dev.ngshift.recipes.standalone.Sources.withImports;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Which modules a routed component may import, and so have a second time. */
class LibraryCopiesTest {
  private static final String PAGE =
      component("page", "<x-atlas></x-atlas>")
          + """
          --- routes.ts
          export const routes: Routes = [{ path: '', component: Page }];
          --- shop.module.ts
          import { NgModule } from '@angular/core';
          import { MapsModule } from 'maps';
          import { Page } from './page';

          @NgModule({ declarations: [Page], imports: [MapsModule] })
          export class ShopModule {}
          --- node_modules/maps/package.json
          {"exports": {".": {"types": "./index.d.ts", "default": "./maps.mjs"}, "./pins": "./pins.js"}}
          --- node_modules/maps/index.d.ts
          export declare class Atlas { static ɵcmp: ɵɵComponentDeclaration<Atlas, "x-atlas", never, {}, {}, never, never, false>; }
          export declare class MapsModule { static ɵmod: ɵɵNgModuleDeclaration<MapsModule, [typeof Atlas], never, [typeof Atlas]>; }
          export declare function provideZoom(zoom: number): any;
          --- node_modules/maps/maps.mjs
          export * from './chunk.mjs';
          """;

  private static boolean converts(String bundle, String files) {
    return RecipeTester.of(new Standalone())
        .run(withImports(PAGE + "--- node_modules/maps/chunk.mjs\n" + bundle + files))
        .changed()
        .containsKey("page.ts");
  }

  private static String providing(String providers) {
    return """
        import { APP_BOOTSTRAP_LISTENER, ENVIRONMENT_INITIALIZER, InjectionToken, inject, makeEnvironmentProviders } from '@angular/core';
        const ZOOM = new InjectionToken('zoom');
        function provideZoom(zoom) { return makeEnvironmentProviders([{ provide: ZOOM, useValue: zoom }]); }
        const CLEAN_UP = { provide: APP_BOOTSTRAP_LISTENER, useValue: () => {}, multi: true };
        class Base { constructor(page) { this.page = page; } }
        class Opener extends Base { zoom = inject(ZOOM); constructor(page) { super(page); } open() { return this.page.open(); } }
        class Stack { push(map) { this.top = map; } }
        class Atlas { stack = inject(Stack); }
        class Unasked { open = []; }
        class Dialogs { open = []; above = inject(Dialogs, { skipSelf: true, optional: true }); }
        class MapsModule {
            static ɵinj = i0.ɵɵngDeclareInjector({ type: MapsModule, providers: [%s] });
        }
        export { MapsModule, provideZoom };
        """
        .formatted(providers);
  }

  private static String storing(String statements) {
    return """
        class Layers {
            byName = new Map();
            constructor(http) { this.http = http; this.all = []; }
            add(layer) { %s }
        }
        class MapsModule {
            constructor(layers, given) { given.forEach((layer) => layers.add(layer)); }
            static forRoot() { return { ngModule: MapsModule, providers: [Layers] }; }
            static ɵfac = i0.ɵɵngDeclareFactory({ deps: [{ token: Layers }, { token: LAYERS }] });
            static ɵinj = i0.ɵɵngDeclareInjector({ type: MapsModule });
        }
        export { MapsModule };
        """
        .formatted(statements);
  }

  @Test
  void repeatsWhatOnlyTheRootReadsAndWhatHasNoState() {
    assertThat(List.of("CLEAN_UP", "provideZoom(3)", "Opener", "Dialogs", "Unasked"))
        .allMatch(provider -> converts(providing(provider), ""));
    assertThat(List.of("Stack", "{ provide: ENVIRONMENT_INITIALIZER, useValue: 1, multi: true }"))
        .noneMatch(provider -> converts(providing(provider), ""));
  }

  @Test
  void doesNotHideAValueThatAFunctionOfTheLibraryHasReplaced() {
    assertThat(
            converts(
                providing("provideZoom(3)"),
                """
                --- root.module.ts
                import { NgModule } from '@angular/core';
                import { provideZoom } from 'maps';
                @NgModule({ providers: [provideZoom(9)] })
                export class RootModule {}
                """))
        .isFalse();
  }

  @Test
  void takesNoCallOrWriteForHarmlessByItsNameAlone() {
    assertThat(converts(storing("this.byName.set(layer.name, layer);"), "")).isTrue();
    String inOneFile = PAGE.replace("export * from './chunk.mjs';\n", "");
    assertThat(
            List.of(
                "this.http.get(layer.url);",
                "layer.visible.set(true);",
                "this.shown = !this.shown;",
                "this.depth = this.depth - 1;",
                "const before = this.top; this.top = { layer, before };",
                "if (this.all.includes(layer)) { this.all.push(layer); }",
                "if (!this.seen) { this.seen = true; return; } this.twice = true;",
                "delete this.all[0];",
                "layer.parts.map(layer.draw);"))
        .noneMatch(
            statements ->
                RecipeTester.of(new Standalone())
                    .run(withImports(inOneFile + storing(statements)))
                    .changed()
                    .containsKey("page.ts"));
  }

  @Test
  void followsAConstructorIntoMinifiedCodeThatSkipsKnownNames() {
    String bundle =
        """
        import { Pins } from 'maps/pins';
        class MapsModule {
            constructor() { Pins.add(['flag', 'F']); }
            static ɵinj = i0.ɵɵngDeclareInjector({ type: MapsModule });
        }
        export { MapsModule };
        --- node_modules/maps/pins.js
        const t={};class r{static get all(){return{...t.pins}}static add(...e){t.pins={...t.pins,...Object.fromEntries(%s)}}}export{r as Pins};
        """;
    assertThat(converts(bundle.formatted("e.filter((([n])=>!r.all[n]))"), "")).isTrue();
    assertThat(converts(bundle.formatted("e"), "")).isFalse();
  }

  @Test
  void readsAClassThatItsDecoratorsHaveWrappedInAFunction() {
    String bundle =
        """
        let MapsModule = (() => {
            let _zoom_decorators;
            return class MapsModule {
                static ɵinj = i0.ɵɵngDeclareInjector({ type: MapsModule });
            };
        })();
        export { MapsModule };
        """;
    assertThat(converts(bundle, "")).isTrue();
  }

  private static boolean repeatsOwn(String statement, String other) {
    return RecipeTester.of(new Standalone())
        .run(
            withImports(
                component("page", "<x-icon></x-icon>")
                    + """
                    --- routes.ts
                    export const routes: Routes = [{ path: '', component: Page }];
                    --- icons.ts
                    const meta = { selector: 'x-icon', standalone: false, template: '' };
                    @Component(meta)
                    export class Icon {}
                    export const shapes = new Map<string, string>();
                    export const drawn = () => shapes.get('star');
                    @NgModule({ declarations: [Icon], exports: [Icon] })
                    export class IconsModule { constructor() { %s } }
                    --- other.ts
                    export function other() { %s }
                    """
                        .formatted(statement, other)
                    + Sources.module("shop", "declarations: [Page], imports: [IconsModule]")))
        .changed()
        .containsKey("page.ts");
  }

  @Test
  void repeatsAConstructorOfTheWorkspaceThatFillsATableOfItsOwn() {
    assertThat(repeatsOwn("shapes.set('star', '*').set('dot', '.');", "")).isTrue();
    assertThat(repeatsOwn("shapes.set('star', '*');", "shapes.set('star', '+');")).isFalse();
    assertThat(repeatsOwn("shapes.set('star' + shapes.size, '*');", "")).isFalse();
    assertThat(repeatsOwn("shapes.set('star', location.hash);", "")).isFalse();
  }

  @Test
  void mindsASpecThatCreatesTheComponentOnlyIfItCouldTellTheCopy() {
    String unrouted = PAGE.replace("{ path: '', component: Page }", "");
    String spec =
        "--- page.spec.ts\nimport { TestBed } from '@angular/core/testing';\nimport { Page } from './page';\nimport { ShopModule } from './shop.module';\nimport { Stack } from 'maps';\n"
            + "TestBed.configureTestingModule({ imports: [ShopModule], providers: [{ provide: %s, useValue: 1 }] });\nTestBed.createComponent(Page);\n";
    String files = unrouted + "--- node_modules/maps/chunk.mjs\n" + providing("Stack");
    RecipeTester tester = RecipeTester.of(new Standalone());
    assertThat(
            tester
                .run(
                    withImports(
                        files
                            + spec.replace("import { Stack } from 'maps';\n", "")
                                .formatted("'user'")))
                .changed())
        .containsKey("page.ts");
    assertThat(tester.run(withImports(files + spec.formatted("Stack"))).changed())
        .doesNotContainKey("page.ts");
  }
}
