package dev.ngshift.recipes.zoneless;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.testing.RecipeTester;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NotificationsTest {
  private static final RecipeTester TESTER = RecipeTester.of(new Zoneless());
  private static final String IMPORTS =
      """
      import { HttpClient, HttpInterceptorFn } from '@angular/common/http';
      import { ApplicationRef, ChangeDetectionStrategy, ChangeDetectorRef, Component, ErrorHandler, Injectable, NgZone, inject, signal } from '@angular/core';
      import { AsyncPipe } from '@angular/common';
      import { FormControl } from '@angular/forms';
      import { BehaviorSubject, Subject, finalize, interval, map, tap } from 'rxjs';
      """;
  private static final String STORE =
      """
      @Injectable({ providedIn: 'root' })
      export class Store {
        count = 0;
        changes = new Subject<number>();
        add() {
          this.count++;
        }
      }
      """;

  private static String component(String name, String template, String members) {
    return "@Component({ selector: 'x-%s', imports: [AsyncPipe], template: `%s` })\nexport class %s {\n%s\n}\n"
        .formatted(
            name.toLowerCase(Locale.ROOT), template, name, members.indent(2).stripTrailing());
  }

  private static String clock(String members) {
    return component("Clock", "{{ time }}", "time = 0;\n" + members);
  }

  /** The members in which a run adds a notification, or finds no place for one. */
  private static List<String> sites(String source) {
    return TESTER.run(IMPORTS + source).findings().stream().map(ReportedFinding::symbol).toList();
  }

  @Test
  void everyKindOfLateCallbackMarksItsView() {
    assertThat(
            sites(
                clock(
                    """
                    a() { setTimeout(() => this.time++); }
                    b() { fetch('/').then(() => { this.time++; }); }
                    async c() { await fetch('/'); this.time++; }
                    d() { window.addEventListener('resize', () => this.time++); }
                    e() { interval(1).subscribe((n) => (this.time = n)); }
                    f() { new WebSocket('/').onmessage = () => this.time++; }
                    """)))
        .containsExactly("Clock.a", "Clock.b", "Clock.c", "Clock.d", "Clock.e", "Clock.f");
  }

  @Test
  void whatNoViewReadsOrAngularStartsNeedsNone() {
    assertThat(
            sites(
                component(
                    "Clock",
                    "<a (click)=\"tick.next()\">{{ time }} {{ shown() }} {{ piped$ | async }}</a>",
                    """
                    time = 0;
                    shown = signal(0);
                    tick = new Subject<void>();
                    piped$ = interval(1).pipe(tap(() => this.time++));
                    private hidden = 0;
                    private seen = new Set<number>();
                    ngOnInit() {
                      this.tick.subscribe(() => this.time++);
                      setTimeout(() => {
                        this.hidden++;
                        this.seen.add(1);
                        this.shown.set(1);
                        const list: number[] = [];
                        list.push(1);
                        document.title = 'a';
                      });
                    }
                    """)))
        .isEmpty();
  }

  @Test
  void aMarkCountsOnlyInTheSameTurnAndBranch() {
    String detector = "private cdr = inject(ChangeDetectorRef);\n";
    assertThat(
            sites(clock(detector + "async a() { await 0; this.time++; this.cdr.markForCheck(); }")))
        .isEmpty();
    assertThat(
            sites(clock(detector + "async a() { this.cdr.markForCheck(); await 0; this.time++; }")))
        .hasSize(1);
    assertThat(
            sites(
                clock(
                    detector
                        + "async a(b: boolean) { await 0; this.time++; if (b) { this.cdr.markForCheck(); } }")))
        .hasSize(1);
  }

  @Test
  void aLocalCheckServesOnlyItsOwnView() {
    String members =
        "private cdr = inject(ChangeDetectorRef);\na() { setTimeout(() => { this.time++; this.cdr.detectChanges(); }); }";
    assertThat(sites(clock(members))).isEmpty();
    assertThat(sites(clock(members) + component("Page", "{{ clock.time }}", "clock!: Clock;")))
        .containsExactly("Clock.a");
  }

  @Test
  void anOnPushViewThatTheZonePassedByIsLeftAlone() {
    assertThat(
            sites(
                clock("a() { setTimeout(() => this.time++); }")
                    .replace(
                        "imports:", "changeDetection: ChangeDetectionStrategy.OnPush, imports:")))
        .isEmpty();
  }

  @Test
  void aFormThatIsChangedLaterIsAChange() {
    assertThat(
            sites(
                clock(
                    "name = new FormControl('');\na() { setTimeout(() => this.name.setValue('a')); }")))
        .containsExactly("Clock.a");
  }

  @Test
  void outsideTheZoneOnlyItsReturnNotifies() {
    String members =
        """
        private zone = inject(NgZone);
        ngOnInit() {
          this.zone.runOutsideAngular(() => this.frame());
        }
        private frame() {
          this.time++;
          %s
          requestAnimationFrame(() => this.frame());
        }
        """;
    assertThat(sites(clock(members.formatted("")))).isEmpty();
    assertThat(
            TESTER
                .run(
                    IMPORTS
                        + clock(
                            members.formatted(
                                "if (this.time > 9) this.zone.run(() => (this.time = 0));")))
                .text())
        .containsIgnoringWhitespaces(
            "this.zone.run(() => { this.time = 0; this.cdr.markForCheck(); });")
        .containsOnlyOnce("markForCheck");
  }

  @Test
  void aServiceMarksTheRootsOnceForAllItsCallers() {
    String page =
        component(
            "Page",
            "{{ store.count }}",
            "store = inject(Store);\na() { setTimeout(() => this.store.add()); }\nb() { setTimeout(() => this.store.add()); }");
    assertThat(TESTER.run(IMPORTS + STORE + page).text())
        .contains(
            """
            export class Store {
              private readonly appRef = inject(ApplicationRef);

              count = 0;
              changes = new Subject<number>();
              add() {
                this.count++;
                this.refreshViews();
              }

              /** Has Angular check the views, which may show this state, with or without zone.js. */
              private refreshViews(): void {
                for (const root of this.appRef.components) {
                  root.changeDetectorRef.markForCheck();
                }
              }
            }
            """)
        .contains(page);
  }

  @Test
  void aSourceWithSeveralSubscribersNotifiesForThem() {
    String source =
        STORE.replace("add() {", "add() {\n    setInterval(() => this.changes.next(1));");
    String listening =
        "time = 0;\nconstructor() { inject(Store).changes.subscribe((n) => (this.time = n)); }";
    String one = component("One", "{{ time }}", listening);
    assertThat(sites(source + one)).containsExactly("One.constructor");
    assertThat(sites(source + one + component("Two", "{{ time }}", listening)))
        .containsExactly("Store.add");
  }

  @Test
  void aDialogHasATreeOfItsOwn() {
    String opener = "export function open(dialogs: any) { dialogs.open(Prompt); }\n";
    String page = component("Page", "{{ store.count }}", "store = inject(Store);");
    assertThat(
            sites(
                STORE
                    + page
                    + component(
                        "Prompt", "<a (click)=\"store.add()\"></a>", "store = inject(Store);")
                    + opener))
        .containsExactly("Store.add");
    TESTER
        .run(
            IMPORTS
                + STORE
                + component(
                    "Prompt",
                    "{{ store.count }}",
                    "store = inject(Store);\na() { setTimeout(() => this.store.add()); }")
                + opener)
        .hasReasons(ZonelessReason.SHOWN_IN_OVERLAY);
  }

  @Test
  void aServiceThatTheErrorHandlerNeedsAsksForTheApplicationLate() {
    String handler =
        """
        @Injectable()
        export class Handler implements ErrorHandler {
          private store = inject(Store);
          handleError() { this.store.add(); }
        }
        export const providers = [{ provide: ErrorHandler, useClass: Handler }];
        """;
    assertThat(
            TESTER
                .run(
                    IMPORTS
                        + STORE
                        + handler
                        + component("Page", "{{ store.count }}", "store = inject(Store);"))
                .text())
        .contains("this.injector.get(ApplicationRef).components")
        .doesNotContain("inject(ApplicationRef)");
  }

  @Test
  void anInterceptorInjectsTheApplicationWhileItCan() {
    String interceptor =
        """
        export const counting: HttpInterceptorFn = (request, next) => {
          const store = inject(Store);
          return next(request).pipe(finalize(() => store.count--));
        };
        """;
    assertThat(
            TESTER
                .run(
                    IMPORTS
                        + STORE
                        + interceptor
                        + component("Page", "{{ store.count }}", "store = inject(Store);"))
                .text())
        .containsIgnoringWhitespaces("(request, next) => { const appRef = inject(ApplicationRef);")
        .containsIgnoringWhitespaces(
            "store.count--; appRef.components.forEach((root) => root.changeDetectorRef.markForCheck());");
  }

  @Test
  void aResponseMayBeChangedAsItArrives() {
    assertThat(
            sites(
                """
                @Injectable({ providedIn: 'root' })
                export class Api {
                  private http = inject(HttpClient);
                  all() {
                    return this.http.get<{ name: string }[]>('/').pipe(map((rows) => {
                      rows.forEach((row) => (row.name = row.name.trim()));
                      return rows;
                    }));
                  }
                }
                """))
        .isEmpty();
  }

  @Test
  void whatAnOperatorPutsInThePlaceOfAResponseMayBeShown() {
    assertThat(
            sites(
                component(
                    "Card",
                    "{{ last.n }}",
                    """
                    http = inject(HttpClient);
                    last = { n: 0 };
                    load() { this.http.get('/').pipe(map(() => this.last)).subscribe((it) => it.n++); }
                    ngOnInit() { this.load(); }
                    """)))
        .hasSize(1);
  }

  @Test
  void aPlainClassHasNoWayToNotifyButItsCallerMay() {
    String model =
        "export class Model {\n  size = 0;\n  grow() { this.size++; }\n  soon() { %s }\n}\n";
    String page =
        component(
            "Page",
            "{{ model.size }}",
            "model = new Model();\na() { setTimeout(() => this.model.grow()); }");
    assertThat(sites(model.formatted("") + page)).containsExactly("Page.a");
    TESTER
        .run(IMPORTS + model.formatted("setTimeout(() => this.size--);") + page)
        .hasReasons(ZonelessReason.NO_PLACE_TO_NOTIFY);
  }

  @Test
  void aBlockOnOneLineGetsASemicolonEvenInAFileWithout() {
    String source =
        (IMPORTS + clock("a() {\n  setTimeout(() => { this.time++ })\n}")).replace(";", "");
    assertThat(TESTER.run(source).text()).contains("{ this.time++; this.cdr.markForCheck() }");
  }

  @Test
  void aTickComesAfterAMarkInAnyZone() {
    String members =
        """
        private app = inject(ApplicationRef);
        constructor() {
          inject(NgZone).runOutsideAngular(() => setTimeout(() => {
            this.time++;
            this.app.tick();
          }));
        }
        """;
    assertThat(TESTER.run(IMPORTS + clock(members)).text())
        .containsIgnoringWhitespaces("this.time++; this.cdr.markForCheck(); this.app.tick(); }");
  }

  @Test
  void aCallbackThatIsThereForTheCheckAfterItNotifies() {
    assertThat(sites(clock("a() { setInterval(() => {}, 1000); }"))).containsExactly("Clock.a");
    String members =
        "now() { return Date.now(); }\na() { interval(1).subscribe(() => console.log('tick')); }";
    assertThat(sites(component("Clock", "{{ now() }}", members))).containsExactly("Clock.a");
    assertThat(sites(component("Clock", "", members))).isEmpty();
  }

  @Test
  void aComponentThatMayBeGoneMarksTheRootsForAServicesField() {
    String page =
        component(
            "Page",
            "{{ store.count }}",
            "store = inject(Store);\na() { setTimeout(() => this.store.count++); }");
    assertThat(TESTER.run(IMPORTS + STORE + page).text())
        .contains("this.refreshViews();")
        .doesNotContain("this.cdr");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "settings.size++",
        "this.settings.size++",
        "Page.visits++",
        "Object.assign(settings, { size: 1 })",
        "{ const all = this.settings; all.size++; }",
        "{ this.settings.size++; this.app.tick(); }"
      })
  void aComponentThatMayBeGoneMarksTheRootsForWhatItsCopiesShare(String change) {
    String page =
        component(
            "Page",
            "{{ settings.size }} {{ seen }}",
            "static visits = 0;\napp = inject(ApplicationRef);\nsettings = settings;\nget seen() { return Page.visits; }\na() { setTimeout(() => %s); }"
                .formatted(change));
    assertThat(TESTER.run(IMPORTS + "const settings = { size: 0 };\n" + page).text())
        .contains("this.refreshViews();")
        .doesNotContain("this.cdr");
  }

  @Test
  void aPlainFunctionNotifiesThroughItsAliasOfThis() {
    String members =
        "a() {\n  const self = this;\n  setTimeout(function () {\n    self.time++;\n  });\n}";
    assertThat(TESTER.run(IMPORTS + clock(members)).text())
        .containsOnlyOnce("self.refreshViews();");
  }

  @Test
  void aSubjectWhoseValueIsShownChangesWithEachValue() {
    String members = "now = new BehaviorSubject(0);\na() { interval(1).subscribe(%s); }";
    assertThat(
            sites(
                component(
                    "Clock", "{{ now.value }}", members.formatted("(n) => this.now.next(n)"))))
        .containsExactly("Clock.a");
    TESTER.refuses(
        IMPORTS + component("Clock", "{{ now.value }}", members.formatted("this.now")),
        ZonelessReason.NO_PLACE_TO_NOTIFY);
  }

  @Test
  void aDecoratedMethodMarksInItsBody() {
    String decorator =
        """
        function Later(): MethodDecorator {
          return (_target, _key, descriptor: PropertyDescriptor) => {
            const body = descriptor.value;
            descriptor.value = function () { setTimeout(() => body.apply(this)); };
          };
        }
        """;
    assertThat(sites(decorator + clock("@Later() a() { this.time++; }")))
        .containsExactly("Clock.a");
  }

  @Test
  void aSignalThatAHookPollsNeedsAMark() {
    String polled = "ticks = signal(0);\nngOnInit() { setTimeout(() => this.ticks.set(1)); }\n";
    assertThat(sites(clock(polled))).isEmpty();
    assertThat(
            TESTER
                .run(IMPORTS + clock(polled + "ngDoCheck() { this.time = this.ticks(); }"))
                .hasReasons()
                .text())
        .contains("this.cdr.markForCheck();");
    TESTER.refuses(
        IMPORTS
            + clock(
                polled
                    + "shown = this.ticks.asReadonly();\nngDoCheck() { this.time = this.shown(); }"),
        ZonelessReason.HOOK_POLLS_SIGNAL);
  }
}
