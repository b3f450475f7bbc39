package dev.ngshift.recipes.lazyroutes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import java.util.List;
import org.junit.jupiter.api.Test;

class LazyRoutesTest {
  private static final RecipeTester TESTER = RecipeTester.of(new LazyRoutes());
  private static final String HELP =
      """
      --- help.ts
      import { Component } from '@angular/core';

      @Component({ standalone: true, template: '' })
      export class Help {}
      """;
  private static final String ROUTES =
      """
      --- routes.ts
      import { Routes } from '@angular/router';
      import { Help } from './help';

      export const routes: Routes = [{ path: 'help', component: Help }];
      """;

  private static String reading(String code) {
    return "--- menu.ts\nimport { Router } from '@angular/router';\n" + code + "\n";
  }

  @Test
  void loadsByTheExportedNameFromTheComponentsOwnFile() {
    assertThat(
            TESTER
                .run(
                    HELP
                        + "--- pages.ts\nexport * from './help';\n"
                        + ROUTES
                            .replace("{ Help } from './help'", "{ Help as Faq } from './pages'")
                            .replace(": Help", ": Faq"))
                .text("routes.ts"))
        .contains("import('./help').then((m) => m.Help)")
        .doesNotContain("Faq");
  }

  @Test
  void leavesADefaultExportToTheRouter() {
    assertThat(
            TESTER
                .run(HELP.replace("export", "export default") + ROUTES.replace("{ Help }", "Help"))
                .text("routes.ts"))
        .contains("loadComponent: () => import('./help') }");
  }

  @Test
  void breaksATableOfOneRouteThatOutgrowsItsLine() {
    assertThat(
            TESTER
                .run(HELP + ROUTES.replace("'help'", "'help/for/those/who/are/lost'"))
                .text("routes.ts"))
        .contains(
            "Routes = [\n  { path: 'help/for/those/who/are/lost', loadComponent: () => import('./help').then((m) => m.Help) },\n];");
  }

  @Test
  void breaksARouteThatOutgrowsItsLine() {
    assertThat(
            TESTER
                .run(
                    HELP
                        + ROUTES
                            .replace("[{", "[\n  {")
                            .replace(
                                "Help }]",
                                "Help, title: 'Answers to the questions that people ask most' },\n]"))
                .text("routes.ts"))
        .endsWith(
            """
          {
            path: 'help',
            loadComponent: () => import('./help').then((m) => m.Help),
            title: 'Answers to the questions that people ask most',
          },
        ];
        """);
  }

  @Test
  void leavesObjectsThatAreNoRoutes() {
    TESTER.refuses(HELP + ROUTES.replace(": Routes", ""));
  }

  @Test
  void refusesWhereCodeReadsTheComponentOfARoute() {
    TESTER.refuses(
        HELP
            + ROUTES
            + reading(
                "export const pages = (router: Router) => router.config.filter((route) => route.component);"),
        LazyRouteReason.ROUTE_COMPONENT_IS_READ);
    TESTER.refuses(
        HELP
            + ROUTES
            + reading(
                "export const pages = (router: Router) => router.config.map(({ component }) => component);"),
        LazyRouteReason.ROUTE_COMPONENT_IS_READ);
  }

  @Test
  void ignoresTheComponentOfSomethingElse() {
    assertThat(
            TESTER
                .run(
                    HELP
                        + ROUTES
                        + reading(
                            "interface Tab { component: string }\nexport const name = (tab: Tab) => tab.component;"))
                .hasReasons()
                .changed())
        .containsOnlyKeys("routes.ts");
  }

  @Test
  void ignoresReadsInAnotherApplication() {
    String start = "--- %s.main.ts\nimport './%s';\nbootstrapApplication();\n";
    TESTER
        .run(
            HELP
                + ROUTES
                + reading("export const first = (router: Router) => router.config[0].component;")
                + start.formatted("a", "menu")
                + start.formatted("b", "routes"))
        .hasReasons();
  }

  @Test
  void refusesAComponentThatIsNotStandalone() {
    TESTER.refuses(
        HELP.replace("true", "false") + ROUTES, LazyRouteReason.ROUTED_COMPONENT_NOT_STANDALONE);
  }

  @Test
  void refusesWhereTheImportWouldStay() {
    TESTER.refuses(
        HELP + ROUTES + "export const home = Help;\n",
        LazyRouteReason.ROUTED_COMPONENT_LOADED_ANYWAY);
  }

  @Test
  void asksAboutAPageThatDoesSomethingOnLoading() {
    TESTER.refuses(HELP + "registerIcons();\n" + ROUTES, LazyRouteReason.PAGE_HAS_LOAD_EFFECTS);
  }

  @Test
  void asksAboutAParentRouteBeforeAngular17() {
    TESTER
        .angular("16.2.0")
        .refuses(
            HELP + ROUTES.replace("Help }]", "Help, children: [] }]"),
            LazyRouteReason.CHILD_ROUTES_WOULD_INHERIT);
  }

  @Test
  void aSpecThatReadsATableDoesNotMeetTheRoutesThatItLoadsLazily() {
    String files =
        HELP
            + ROUTES
            + "--- top.ts\nimport { Routes } from '@angular/router';\nexport const top: Routes = [{ path: '', loadChildren: () => import('./routes').then(m => m.routes) }];\n"
            + "--- top.spec.ts\nimport { Route } from '@angular/router';\nimport { top } from './top';\ntop.map((route: Route) => route.component);\n";
    assertThat(TESTER.run(files).text("routes.ts")).contains("import('./help').then(m => m.Help)");
    TESTER.refuses(
        files + "router.routerState.root.firstChild.routeConfig.component;\n",
        LazyRouteReason.ROUTE_COMPONENT_IS_READ);
  }

  private static String loadingWith(String code) {
    return HELP.replace(
            "\n\n",
            "\nimport { Listed, Sealed, TOPICS, enlist, fresh } from './topics';\n" + code + "\n")
        + ROUTES
        + """
        --- topics.ts
        export const TOPICS: unknown[] = [];
        export function enlist(topic: string) { TOPICS.push(topic); }
        export function fresh() { const own = []; own.push(1); return own; }
        export function Listed() { return (type: unknown) => { TOPICS.push(type); }; }
        export function Sealed(type: any) { type.sealed = true; }
        """;
  }

  @Test
  void asksAboutInitialisersAndDecoratorsThatChangeSomethingOutsideTheirFile() {
    for (String code :
        List.of(
            "const at = TOPICS.push('help');",
            "class A { static done = enlist('help'); }",
            "class A { static { window.help = true; } }",
            "@Listed() class A {}",
            "const app = startTracking();",
            "const chart = Charts.install(zoom);",
            "const same = TOPICS; const at = same.push(1);",
            "const all = ['a'].map((topic) => enlist(topic));",
            "class A { done = enlist('help'); } const a = new A();",
            "class A { go() { enlist('help'); } } const done = new A().go();",
            "@Tracked() class A {}",
            "const tracker = getTracker();",
            "const worker = WorkerModule.start('w.js');",
            "import { firstValueFrom } from 'rxjs'; const first = firstValueFrom(window.clicks);",
            "import { pull } from 'lodash'; const rest = pull(TOPICS, 'help');",
            "const done = (() => enlist('help'))();")) {
      TESTER.refuses(loadingWith(code), LazyRouteReason.PAGE_HAS_LOAD_EFFECTS);
    }
    for (String code :
        List.of(
            "const list = fresh();",
            "import { ServiceWorkerModule } from '@angular/service-worker';\n"
                + "const worker = ServiceWorkerModule.register('w.js');",
            "class A { done = enlist('help'); }",
            "let next = 0; class A { static id = next++; }",
            "@Sealed class A {}",
            "const names = TOPICS.map(String).join();",
            "const seen = new Map(); const all = seen.set(1, 2);",
            "class A { @Watched() size = 1; }",
            "const all = TOPICS.reduce((seen, topic) => { seen[topic] = 1; return seen; }, {});",
            "const later = () => enlist('help');")) {
      TESTER.run(loadingWith(code)).hasReasons();
    }
  }

  @Test
  void asksAboutASpecThatNavigatesInFakeTime() {
    TESTER.refuses(
        HELP
            + ROUTES
            + "--- routes.spec.ts\nimport { routes } from './routes';\nit('goes', fakeAsync(() => routerFor(routes).navigate(['help'])));\n",
        LazyRouteReason.SPEC_NAVIGATES_IN_FAKE_TIME);
  }

  @Test
  void keepsTheComponentsWhereCodeGivesARouteAnother() {
    for (String code :
        List.of(
            "router.config.map((route) => ({ ...route, component: Date }))",
            "Object.assign(router.config[0], { component: Date })",
            "(router.config[0].component = Date)")) {
      TESTER.refuses(
          HELP + ROUTES + reading("export const close = (router: Router) => " + code + ";"),
          LazyRouteReason.ROUTE_COMPONENT_IS_READ);
    }
  }

  @Test
  void asksWhereAPreloadingStrategyDoesMoreWithTheRouteThanDecide() {
    String strategy =
        """
        --- early.ts
        import { PreloadingStrategy, Route } from '@angular/router';
        import { Observable, of } from 'rxjs';

        export class Early implements PreloadingStrategy {
          seen: Route[] = [];
          preload(route: Route, load: () => Observable<unknown>) {
            %s
            return of(null);
          }
        }
        """;
    for (String code :
        List.of("if (route.data!['early']) return load();", "this.seen.push(route);")) {
      TESTER.refuses(
          HELP + ROUTES + strategy.formatted(code), LazyRouteReason.PRELOADING_STRATEGY_IS_ASKED);
    }
    for (String code :
        List.of(
            "if (route.data && route.data['early']) return load();",
            "if (route.data?.['early']) { this.seen.push(route); return load(); }")) {
      TESTER.run(HELP + ROUTES + strategy.formatted(code)).hasReasons();
    }
  }
}
