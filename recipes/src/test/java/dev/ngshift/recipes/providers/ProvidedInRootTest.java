package dev.ngshift.recipes.providers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProvidedInRootTest {
  private static final RecipeTester RECIPE = RecipeTester.of(new ProvidedInRoot());
  private static final String APP =
      """
      import { Component, Injectable, NgModule, inject } from '@angular/core';
      @Injectable()
      export class Cart {}
      const SERVICES = [Cart];
      @NgModule({ providers: [...SERVICES] })
      export class CoreModule {}
      @NgModule({ imports: [CoreModule], bootstrap: [Shell] })
      export class AppModule {}
      """;

  @Test
  void aServiceLeavesAConstantThatOnlyTheRootReaches() {
    assertThat(RECIPE.run(APP).text())
        .contains("@Injectable({ providedIn: 'root' })")
        .doesNotContain("SERVICES");
    assertThat(RECIPE.run(APP.replace("[...SERVICES]", "SERVICES")).text())
        .contains("@NgModule({})")
        .doesNotContain("SERVICES");
  }

  @Test
  void aFileThatHeldOnlyTheListGoes() {
    Outcome outcome =
        RECIPE.run(
            """
        import { bootstrapApplication } from '@angular/platform-browser';
        import { services } from './services';
        bootstrapApplication(Shell, { providers: [zone(), ...services] });
        --- services.ts
        import { Cart } from './cart';
        export const services = [Cart];
        --- cart.ts
        import { Injectable } from '@angular/core';
        @Injectable()
        export class Cart {}
        """);
    assertThat(outcome.text()).contains("providers: [zone()]").doesNotContain("services");
    assertThat(outcome.changed()).containsEntry("services.ts", "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@NgModule({ imports: [CoreModule] })\nexport class LazyModule {}",
        "@Component({ providers: [Cart] })\nclass Till {}",
        "@Component({ providers: SERVICES })\nclass Till {}",
        "@Component({ imports: [CoreModule] })\nclass Till {}",
        "const route = { path: '', providers: [Cart] };"
      })
  void aSecondInstanceKeepsIt(String other) {
    RECIPE.refuses(APP + other + "\n", RootReason.ALSO_PROVIDED_BELOW_ROOT);
  }

  @Test
  void anEntryThatOverridesAnotherStays() {
    RECIPE.refuses(
        APP.replace("[...SERVICES]", "[{ provide: Cart, useValue: 1 }, Cart]")
            .replace("const SERVICES = [Cart];", ""),
        RootReason.TOKEN_PROVIDED_OTHERWISE);
  }

  @Test
  void anOptionalRequestIsForReviewOnlyWhereItFoundNothing() {
    String asking = APP + "export const peek = () => inject(Cart, { optional: true });\n";
    assertThat(RECIPE.run(asking).text()).contains("providedIn");
    RECIPE.refuses(
        asking
            + "--- a.spec.ts\nimport { peek } from './app';\nTestBed.configureTestingModule({});\n",
        RootReason.SERVICE_INJECTED_OPTIONALLY);
  }
}
