package dev.ngshift.recipes.deprecations;

import static dev.ngshift.recipes.deprecations.Marked.converts;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AngularDeprecationsTest {
  @Test
  void aMockLocationGoesBeforeTheSpecsOwnProviders() {
    assertThat(
            converts(
"""
import { Location } from '@angular/common';
«|import { provideLocationMocks } from '@angular/common/testing';
»import { TestBed } from '@angular/core/testing';
«import { RouterTestingModule } from '@angular/router/testing';|import { RouterModule } from '@angular/router';»

TestBed.configureTestingModule({
  imports: [«RouterTestingModule.withRoutes|RouterModule.forRoot»([{ path: '', children: [] }])],
  providers: [«|provideLocationMocks(), »{ provide: Location, useValue: {} }],
});
"""))
        .isEmpty();
  }

  @Test
  void aLaterModuleWithItsOwnBackendWouldLoseToProviders() {
    assertThat(
            converts(
"""
import { HttpBackend } from '@angular/common/http';
import { HttpClientTestingModule } from '@angular/common/http/testing';
import { NgModule } from '@angular/core';
import { TestBed } from '@angular/core/testing';

@NgModule({ providers: [{ provide: HttpBackend, useValue: {} }] })
class Offline {}

TestBed.configureTestingModule({ imports: [HttpClientTestingModule, Offline] });
"""))
        .containsExactly("providers-would-outrank");
  }

  @Test
  void aModuleInASharedListHasNoPlaceForProviders() {
    assertThat(
            converts(
"""
import { RouterTestingModule } from '@angular/router/testing';

export const SHARED = [RouterTestingModule];
"""))
        .containsExactly("module-outside-imports");
  }

  @Test
  void aFactoryWithEffectsDoesNotMoveBehindAnotherInitializer() {
    assertThat(
            converts(
"""
import { APP_INITIALIZER, provideAppInitializer } from '@angular/core';

function start() {
  localStorage.clear();
  return () => {};
}

export const config = {
  providers: [provideAppInitializer(() => {}), { provide: APP_INITIALIZER, useFactory: start, multi: true }],
};
"""))
        .containsExactly("factory-runs-later");
  }

  @Test
  void aListOfPlainProvidersTakesNoEnvironmentProviders() {
    assertThat(
            converts(
"""
import { APP_INITIALIZER, Provider } from '@angular/core';

export const providers: Provider[] = [{ provide: APP_INITIALIZER, useValue: () => {}, multi: true }];
"""))
        .containsExactly("initializer-may-not-compile");
  }

  @Test
  void aServicesResolverMayBelongToAnotherModule() {
    assertThat(
            converts(
"""
import { ComponentFactoryResolver, Injectable, Type, ViewContainerRef } from '@angular/core';

@Injectable()
export class Dialogs {
  constructor(private resolver: ComponentFactoryResolver) {}

  open(container: ViewContainerRef, type: Type<unknown>) {
    container.createComponent(this.resolver.resolveComponentFactory(type));
  }
}
"""))
        .containsExactly("factory-is-used-otherwise", "resolver-of-another-injector");
  }

  @Test
  void anEffectDoesNotStartFollowingTheNavigation() {
    assertThat(
            converts(
"""
import { Injectable, effect } from '@angular/core';
import { Router } from '@angular/router';

@Injectable()
export class Trail {
  constructor(router: Router) {
    effect(() => console.log(router.getCurrentNavigation())«, { allowSignalWrites: true }|»);
  }
}
"""))
        .containsExactly("navigation-becomes-signal");
  }

  @Test
  void standaloneIsKeptWhereItIsNotTheDefault() {
    Marked.on("18.2.0", "7.8.0")
        .refuses(
"""
import { Directive } from '@angular/core';

@Directive({ selector: '[a]', standalone: true })
export class A {}
""");
  }
}
