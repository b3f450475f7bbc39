package dev.ngshift.engine.analysis.injectors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.injectors.ModuleEffect;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.testing.RecipeTester;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InjectorOrderTest {
  private static final String MODULES =
      """
      --- modules.ts
      import { InjectionToken, NgModule, provideEnvironmentInitializer } from '@angular/core';
      import { provideCharts } from 'charts';
      import { provideUnread } from 'missing';

      const COLOR = new InjectionToken<string>('color');
      const STEPS = new InjectionToken<string[]>('steps');
      const provideColor = (color: string) => [{ provide: COLOR, useValue: color }];
      @NgModule({ providers: [{ provide: COLOR, useValue: 'red' }] }) class Red {}
      @NgModule({ providers: [provideColor('blue')] }) class Blue {}
      @NgModule({ providers: [{ provide: STEPS, useValue: 'a', multi: true }] }) class Step {}
      @NgModule({ providers: [provideCharts()] }) class Charts {}
      @NgModule({ providers: [provideCharts({ provide: COLOR, useValue: 'grey' })] }) class GreyCharts {}
      @NgModule({ providers: [provideUnread()] }) class Unread {}
      @NgModule({ providers: [provideEnvironmentInitializer(() => {})] }) class Starts {}
      @NgModule({}) class Runs { constructor() { console.log('run'); } }
      --- node_modules/charts/package.json
      {"exports": {".": {"types": "./index.d.ts", "default": "./index.mjs"}}}
      --- node_modules/charts/index.d.ts
      export declare function provideCharts(...more: any[]): any[];
      --- node_modules/charts/index.mjs
      class Canvas {}
      function provideCharts(...more) { return [Canvas, ...more]; }
      export { provideCharts };
      --- node_modules/missing/package.json
      {"types": "index.d.ts"}
      --- node_modules/missing/index.d.ts
      export declare function provideUnread(): any[];
      """;

  private static List<ModuleEffect> effects(Snapshot snapshot, String modules) {
    return Stream.of(modules.split(" "))
        .map(
            name ->
                snapshot.classes().stream()
                    .filter(it -> it.name().equals(name))
                    .findFirst()
                    .orElseThrow())
        .flatMap(type -> ModuleEffects.of(snapshot).ofImporting(type).stream())
        .toList();
  }

  private static void check(boolean same, Map<String, String> orders) {
    RecipeTester.of(List.of())
        .inspect(
            MODULES,
            snapshot ->
                orders.forEach(
                    (before, after) ->
                        assertThat(
                                new InjectorOrder(snapshot)
                                    .isSame(effects(snapshot, before), effects(snapshot, after)))
                            .as(before + " as " + after)
                            .isEqualTo(same)));
  }

  @Test
  void letsProvidersOfDifferentTokensChangePlaces() {
    check(true, Map.of("Red Step", "Step Red", "Red Charts", "Charts Red", "Runs Red", "Red Runs"));
  }

  @Test
  void keepsRivalsAndWhatRunsOrCannotBeReadInTheirOrder() {
    check(
        false,
        Map.of(
            "Red Blue", "Blue Red",
            "Red GreyCharts", "GreyCharts Red",
            "Red Unread", "Unread Red",
            "Runs Starts", "Starts Runs"));
  }

  @Test
  void letsAModuleComeTwiceOnlyIfThatAddsAndOverridesNothing() {
    check(true, Map.of("Red Step", "Red Step Red", "Runs Starts", "Runs Starts Runs"));
    check(false, Map.of("Red Blue", "Red Blue Red", "Step", "Step Step", "Red Step", "Red"));
  }
}
