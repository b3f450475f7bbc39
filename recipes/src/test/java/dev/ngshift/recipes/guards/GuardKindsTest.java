package dev.ngshift.recipes.guards;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuardKindsTest {
  private static final RecipeTester RECIPE = RecipeTester.of(new FunctionalGuards());
  private static final String HEAD =
      """
      import { Injectable, PLATFORM_ID, inject } from '@angular/core';
      import { isPlatformBrowser } from '@angular/common';
      import { Routes } from '@angular/router';

      @Injectable({ providedIn: 'root' })
      export class Session { open = true; close() { this.open = false; } }

      """;

  private static String twoGuards(String body, String route) {
    return HEAD
        + """
        @Injectable({ providedIn: 'root' })
        export class Door {
          private session = inject(Session);
          canActivate() {
            return this.session.open;
          }
        }

        @Injectable({ providedIn: 'root' })
        export class Vault {
          private door = inject(Door);
          %s
        }

        export const routes: Routes = [
          { path: 'a', canActivate: [Door], children: [] },
          { path: 'b', canActivate: [Vault], children: []%s },
        ];
        """
            .formatted(body, route);
  }

  @Test
  void aGuardThatAsksAnotherCallsItsFunction() {
    assertThat(
            RECIPE
                .run(twoGuards("canActivate() {\n    return !this.door.canActivate();\n  }", ""))
                .hasReasons()
                .text())
        .contains("export const vault = () => {\n  return !door();\n};", "canActivate: [door]");
  }

  @Test
  void aLateCallTakesTheInjectorAlong() {
    assertThat(
            RECIPE
                .run(
                    twoGuards(
                        "async canActivate() {\n    await 0;\n    return this.door.canActivate();\n  }",
                        ""))
                .hasReasons()
                .text())
        .contains(
            "const injector = inject(Injector);",
            "return runInInjectionContext(injector, () => door());");
  }

  @Test
  void theCallersRouteMayGiveOtherDependencies() {
    RECIPE
        .run(
            twoGuards(
                "canActivate() { return this.door.canActivate(); }", ", providers: [Session]"))
        .hasReasons(GuardReason.GUARD_INJECTOR_DIFFERS);
  }

  @Test
  void aGuardThatIsHandedOnStaysAClass() {
    RECIPE
        .run(twoGuards("canActivate() { return [this.door].every((it) => it.canActivate()); }", ""))
        .hasReasons(GuardReason.GUARD_USED_AS_CLASS);
  }

  private static String withState(String route) {
    return HEAD
        + """
        /** Lets a few in. */
        @Injectable({ providedIn: 'root' })
        export class Door {
          private static MOST = [3];
          private platform = inject(PLATFORM_ID);
          private inBrowser: boolean = isPlatformBrowser(this.platform);
          // so far
          private seen = 0;
          private readonly names = new Set<string>();

          canActivate() {
            this.names.add('guest');
            return this.inBrowser && this.seen++ < Door.MOST[0];
          }
        }

        export const routes: Routes = [{ path: 'a', canActivate: [Door], children: []%s }];
        """
            .formatted(route);
  }

  @Test
  void stateMovesIntoAServiceOfTheRoot() {
    assertThat(RECIPE.run(withState("")).hasReasons().text())
        .contains(
            """
            const MOST = [3];

            @Injectable({ providedIn: 'root' })
            class DoorState {
              // so far
              seen = 0;
              readonly names = new Set<string>();
            }

            /** Lets a few in. */
            export const door = () => {
              const platform = inject(PLATFORM_ID);
              const inBrowser: boolean = isPlatformBrowser(platform);
              const state = inject(DoorState);

              state.names.add('guest');
              return inBrowser && state.seen++ < MOST[0];
            };
            """);
  }

  @Test
  void theServiceSetsTheStateUpAsTheClassDid() {
    assertThat(
            RECIPE
                .run(
                    HEAD
                        + """
                      @Injectable({ providedIn: 'root' })
                      export class Door {
                        private session = inject(Session);
                        #wasOpen = this.session.open;

                        constructor() {
                          console.log(this.#wasOpen);
                        }

                        canActivate() {
                          return this.#wasOpen;
                        }
                      }

                      export const routes: Routes = [{ path: 'a', canActivate: [Door], children: [] }];
                      """)
                .hasReasons()
                .text())
        .contains(
            """
          class DoorState {
            private session = inject(Session);
            wasOpen = this.session.open;

            constructor() {
              console.log(this.wasOpen);
            }
          }
          """,
            "const state = inject(DoorState);\n\n  return state.wasOpen;");
  }

  @Test
  void stateOfARoutesOwnInstanceKeepsTheClass() {
    RECIPE.refuses(withState(", providers: [Door]"), GuardReason.GUARD_KEEPS_STATE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "inject([Door], (guard: Door) => { expect(guard.canActivate()).toBe(true); })",
        "inject([Session, Door], (s: Session, guard: Door) => { expect(guard.canActivate()).toBe(s.open); })",
        "() => { const guard = TestBed.runInInjectionContext(() => new Door()); expect(guard.canActivate()).toBe(true); }"
      })
  void aSpecCallsTheFunctionHoweverItGotTheInstance(String test) {
    assertThat(
            RECIPE
                .run(
                    "--- app.ts\n"
                        + twoGuards("canActivate() { return this.door.canActivate(); }", "")
                        + """
                        --- app.spec.ts
                        import { TestBed, inject } from '@angular/core/testing';
                        import { Door, Session } from './app';
                        it('opens', %s);
                        """
                            .formatted(test))
                .hasReasons()
                .text("app.spec.ts"))
        .contains("expect(TestBed.runInInjectionContext(() => door()))")
        .doesNotContain("Door", "guard");
  }
}
