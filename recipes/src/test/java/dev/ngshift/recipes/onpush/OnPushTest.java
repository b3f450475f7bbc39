package dev.ngshift.recipes.onpush;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.source.Position;
import dev.ngshift.engine.testing.RecipeTester;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OnPushTest {
  private static final RecipeTester RECIPE = RecipeTester.of(new OnPush());
  private static final String HEAD =
      """
      import { ChangeDetectionStrategy, ChangeDetectorRef, Component, Directive, HostBinding, HostListener, Injectable, Input, ViewChild, inject, input, signal } from '@angular/core';
      import { FormControl } from '@angular/forms';
      import { Router } from '@angular/router';
      export interface Row { name: string; tags: string[] }
      """;

  private static String component(String name, String imports, String template, String members) {
    return "@Component({ selector: 'x-%s', imports: [%s], template: `%s` })\nexport class %s {\n%s}\n"
        .formatted(name.toLowerCase(Locale.ROOT), imports, template, name, members.indent(2));
  }

  private static String card(String template, String members) {
    return HEAD + component("Card", "", template, members);
  }

  private static void converts(String source) {
    assertThat(RECIPE.run(source).hasReasons().text())
        .contains("changeDetection: ChangeDetectionStrategy.OnPush");
  }

  private static ReportedFinding findingOn(String symbol, String source) {
    return RECIPE.run(source).findings().stream()
        .filter(finding -> finding.symbol().equals(symbol))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void inputsListenersHooksAndSignalsNotify() {
    converts(
        card(
            "<p (click)=\"flip()\">{{ label }} {{ size() }} {{ ticks() }} {{ width }}</p> @for (row of rows; track row) { {{ row.name }} }",
            """
        @Input() set title(title: string) { this.text = title; }
        size = input(0);
        ticks = signal(0);
        rows: Row[] = [];
        private text = '';
        private open = false;
        width = 0;
        get label() { return this.open ? this.text : ''; }
        ngOnInit() { this.reset(); setInterval(() => this.ticks.update((ticks) => ticks + 1)); }
        @HostListener('window:resize') measure() { this.width++; }
        flip() { this.open = !this.open; this.rows.push({ name: '', tags: [] }); this.rows.forEach((row) => (row.name = 'x')); }
        private reset() { this.open = false; }
        """));
  }

  @Test
  void theRouteGivesItsFirstValueBeforeTheFirstCheck() {
    String head =
        "import { ActivatedRoute } from '@angular/router';\nimport { delay, filter, take } from 'rxjs';\n";
    String members =
        "n = 0;\nroute = inject(ActivatedRoute);\n%s() { this.route.data.pipe(%s).subscribe((data) => (this.n = data.n)); }";
    converts(head + card("{{ n }}", members.formatted("ngOnInit", "take(1)")));
    RECIPE.refuses(
        head + card("{{ n }}", members.formatted("constructor", "")),
        OnPushReason.ROUTE_MAY_BE_REUSED);
    RECIPE.refuses(
        head + card("{{ n }}", members.formatted("constructor", "filter(Boolean), take(1)")),
        OnPushReason.ROUTE_MAY_BE_REUSED);
    RECIPE.refuses(
        head + card("{{ n }}", members.formatted("constructor", "take(1), delay(1)")),
        OnPushReason.WRITE_DOES_NOT_NOTIFY);
    RECIPE.refuses(
        head + card("{{ n }}", members.formatted("ngAfterViewInit", "take(1)")),
        OnPushReason.WRITE_DOES_NOT_NOTIFY);
    RECIPE.refuses(
        head + card("{{ n }}", members.formatted("ngAfterViewInit", "")),
        OnPushReason.WRITE_DOES_NOT_NOTIFY);
  }

  @Test
  void whatAnotherApplicationDoesToObjectsOfTheSameTypeIsNoHazard() {
    String files =
        """
        --- shop/main.ts
        import { bootstrapApplication } from '@angular/platform-browser';
        import { Card } from './card';
        %s
        bootstrapApplication(Card);
        --- admin/main.ts
        import { bootstrapApplication } from '@angular/platform-browser';
        import { rename } from './rename';
        bootstrapApplication(rename);
        --- admin/rename.ts
        export function rename(row: any) { row.name = 'x'; }
        --- shop/card.ts
        """
            + card("{{ row.name }}", "row: Row = inject(ROW);");
    assertThat(findingOn("Card", files.formatted("")).safety()).isEqualTo(Safety.SAFE);
    assertThat(findingOn("Card", files.formatted("import '../admin/rename';")).safety())
        .isEqualTo(Safety.REVIEW);
  }

  @Test
  void aSubscriberToTheFormOfTheViewNeedsReview() {
    String members =
        "n = 0;\nbox = new FormControl('');\nngOnInit() { this.box.valueChanges.subscribe(() => this.n++); }";
    RECIPE.refuses(
        card("<input [formControl]=\"box\" />{{ n }}", members), OnPushReason.SET_ON_FORM_CHANGES);
    RECIPE.refuses(card("{{ n }}", members), OnPushReason.WRITE_DOES_NOT_NOTIFY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '"',
      textBlock =
          """
  {{ text()() }}                       → text = input.required<() => string>();
  {{ text!() }}                        → @Input() text?: () => string;
  {{ text() }}                         → @Input() text = () => '';
  {{ column.format() }}                → @Input() column!: { format(): string };
  {{ column.format() }}                → @Input() column = { format: () => '' };
  {{ column().format() }}              → column = input({ format: () => '' });
  {{ byName.a() }}                     → @Input() byName: Record<string, () => string> = {};
  @for (f of all; track f) { {{ f() }} } → @Input() all: (() => string)[] = [];
  {{ shown }}                          → @Input() keep!: (n: number) => boolean; get shown() { return [1].some(this.keep); }
  {{ shown }}                          → @Input() text: any; get shown() { const { text } = this; return text(); }
  {{ shown }}                          → @Input() text!: () => string; get shown() { return this.text.call(null); }
  {{ shown }}                          → get shown() { return ago(0); }
  """)
  void aFunctionFromElsewhereMayReadAnything(String template, String members) {
    RECIPE.refuses(
        "import { ago } from 'clocks';\n" + card(template, members),
        OnPushReason.SHOWN_STATE_MAY_CHANGE);
  }

  @Test
  void aFunctionOfTheComponentsOwnIsFollowed() {
    converts(
        card(
            "{{ text() }} {{ odd }}",
            "text = () => 'a';\nisOdd = (n: number) => n % 2 > 0;\nget odd() { return [1].some(this.isOdd); }"));
    RECIPE.refuses(
        card(
            "{{ text!() }}",
            "n = 0;\ntext = () => this.n;\nngOnInit() { setTimeout(() => this.n++); }"),
        OnPushReason.WRITE_DOES_NOT_NOTIFY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '"',
      textBlock =
          """
  {{ it.name }}    → Named         → new Pet()                                             → this.it.rename()
  {{ it.name }}    → Named         → find()                                                → pet.rename()
  {{ it.age }}     → any           → new Pet()                                             → this.it.years++
  {{ it.age }}     → any           → load()                                                → pet.years++
  {{ it.name }}    → Named         → { years: 0, get name() { return this.years; } }       → this.it.years++
  {{ it.name }}    → Named         → this; name = ''                                       → this.name = 'b'
  {{ it }}         → Pet           → new Pet()                                             → this.it.rename()
  {{ it | json }}  → Pet           → new Pet()                                             → this.it.rename()
  {{ it.size() }}  → Pet           → new Pet()                                             → this.it.teach()
  {{ it.name }}    → Named         → ((self) => ({ get name() { return self.n; } }))(this) → this.n++
  {{ it.of.name }} → { of: Named } → { of: this.one }; one = { name: '' }                  → fill(this.one, 'name')
  {{ it[0].name }} → Named[]       → this.list.slice(); list = [{ name: '' }]              → fill(this.list[0], 'name')
  {{ it }}         → Date          → new Date(0)                                           → this.it.setUTCHours(1)
  """)
  void anInputMayChangeBehindItsType(String template, String type, String value, String change) {
    String pets =
        """
   interface Named { name: string }
   class Pet { name = ''; years = 0; get age() { return this.years; } rename() { this.name = 'b'; } toString() { return this.name; }
     private tricks: number[] = []; teach() { this.tricks.push(1); } size() { return this.tricks.length; } }
   function fill(to: any, key: string) { to[key] = 1; }
   const pet = new Pet();
   const all: Named[] = [];
   function keep(one: Named) { all.push(one); }
   keep(pet);
   declare function find(): Named;
   """;
    String source =
        card(template, "@Input() it!: " + type + ";")
            + pets
            + component(
                "Page",
                "Card",
                "<x-card [it]='it' (click)='go()' />",
                "it = %s;\ngo() { %s; }".formatted(value, change));
    assertThat(findingOn("Card", source).safety()).isNotEqualTo(Safety.SAFE);
  }

  @Test
  void aComponentThatRegistersItselfIsReachedThroughTheRegistrysType() {
    String card =
        card("{{ n }}", "n = 0;\nconstructor() { all.push(this); }\nbump() { this.n++; }");
    RECIPE.refuses(
        card + "const all: { bump(): void }[] = [];\n", OnPushReason.WRITE_DOES_NOT_NOTIFY);
    RECIPE.refuses(
        card
            + "interface Counter { n: number }\nconst all: Counter[] = [];\nfunction clear(one: Counter) { one.n = 0; }\n",
        OnPushReason.SHOWN_STATE_MAY_CHANGE);
  }

  private static Safety withList(String template, String members, String change) {
    String helpers =
        """
   import { moveItemInArray } from '@angular/cdk/drag-drop';
   import { remove } from 'lodash-es';
   class Editor { constructor(private list: any) {} add() { this.list.push(1); } }
   function grow(options: any) { options.list.push(1); }
   function growAll(...lists: any[]) { lists.forEach((list) => list.push(1)); }
   """;
    return findingOn(
            "Card",
            helpers
                + card(template, members)
                + component(
                    "Page",
                    "Card",
                    "<x-card [it]='it' (click)='go()' />",
                    "it = [1];\nown() { return this.it; }\ngo() { " + change + "; }"))
        .safety();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "this.own().push(1)",
        "grow({ list: this.it })",
        "(this.it ?? []).push(1)",
        "(a ? [] : this.it).push(1)",
        "new Editor(this.it).add()",
        "for (const list of [this.it]) list.pop()",
        "const all = []; all.push(this.it); all[0].pop()",
        "remove(this.it, Boolean)",
        "moveItemInArray(this.it, 0, 1)",
        "Reflect.set(this.it, 0, 2)",
        "growAll([], this.it)",
        "growAll(...[this.it])",
        "const copy = { ...{ list: this.it } }; copy.list.push(1)",
        "Promise.resolve(this.it).then((list) => list.pop())",
        "(async () => (await Promise.resolve(this.it)).pop())()",
        "const byName = new Map(); byName.set('a', this.it); byName.get('a').pop()",
        "Array.prototype.push.apply(this.it, [1])"
      })
  void aListIsFollowedToWhereverItIsChanged(String change) {
    assertThat(withList("{{ it.length }}", "@Input() it: any;", change)).isEqualTo(Safety.MANUAL);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "grow({ list: [], other: this.it })",
        "[this.it].pop()",
        "grow({ list: [...this.it] })"
      })
  void aChangeToWhatHoldsOrCopiesAListIsNoneToTheList(String change) {
    assertThat(withList("{{ it.length }}", "@Input() it: any;", change)).isEqualTo(Safety.SAFE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '"',
      textBlock =
          """
  {{ size(it) }}    → size(list: any) { return list.length; }
  {{ shown }}       → get shown() { const [first] = this.it; return first; }
  {{ shown }}       → get shown() { return 1 in this.it; }
  {{ list.length }} → list: any; ngOnChanges(changes: any) { this.list = changes.it.currentValue; }
  <i *ngTemplateOutlet='row; context: { $implicit: it }'></i><ng-template #row let-list>{{ list.length }}</ng-template> → n = 0;
  """)
  void aListIsFollowedToWhereverItIsRead(String template, String member) {
    assertThat(withList(template, "@Input() it: any;\n" + member, "this.it.unshift(2)"))
        .isEqualTo(Safety.MANUAL);
    assertThat(
            withList(
                template.replaceAll("\\bit\\b", "it()"),
                "it = input<any>();\n" + member.replace("this.it", "this.it()"),
                "this.it.unshift(2)"))
        .isEqualTo(Safety.MANUAL);
  }

  @Test
  void aClosuresVariableAndTheBrowsersObjectsChangeUnseen() {
    RECIPE.refuses(
        card("{{ shown }}", "get shown() { return clock.read(); }")
            + "function start() { let n = 0; setInterval(() => n++); return { read: () => n }; }\nconst clock = start();\n",
        OnPushReason.WRITE_DOES_NOT_NOTIFY);
    RECIPE.refuses(
        card("{{ box.title }}", "@Input() box!: HTMLElement;"),
        OnPushReason.SHOWN_STATE_MAY_CHANGE);
  }

  @Test
  void checkingAnotherViewRefreshesNothingHere() {
    RECIPE.refuses(
        card(
            "{{ n }}",
            "n = 0;\nchild!: { detector: ChangeDetectorRef };\nngOnInit() { setTimeout(() => { this.n++; this.child.detector.detectChanges(); }); }"),
        OnPushReason.WRITE_DOES_NOT_NOTIFY);
  }

  @Test
  void aWriteInACallbackNeedsAMarkThatAlwaysGoesWithIt() {
    String members =
        "n = 0;\ncdr = inject(ChangeDetectorRef);\nngOnInit() { setTimeout(() => { %s }); }\nrefresh() { this.cdr.markForCheck(); }\nbump() { this.n++; }";
    for (String marked :
        List.of(
            "this.n++; this.cdr.markForCheck();",
            "if (a) { this.bump(); } this.refresh();",
            "this.n++; this.cdr.detectChanges();")) {
      converts(card("{{ n }}", members.formatted(marked)));
    }
    for (String silent :
        List.of(
            "this.bump();",
            "this.n++; if (a) this.refresh();",
            "this.n++; if (a) return; this.refresh();",
            "this.cdr.detectChanges(); this.n++;")) {
      RECIPE.refuses(
          card("{{ n }}", members.formatted(silent)), OnPushReason.WRITE_DOES_NOT_NOTIFY);
    }
  }

  @Test
  void theFindingPointsAtTheWrite() {
    ReportedFinding finding =
        findingOn(
            "Card",
            card(
                "<p (click)=\"load()\">{{ n }}</p>",
                "n = 0;\nasync load() {\n  this.n = 0;\n  this.n = await fetch();\n}"));
    assertThat(finding.message()).startsWith("Card.load sets n after an await");
    assertThat(finding.blockers()).map(Position::line).containsExactly(10);
  }

  @Test
  void aWriteWithoutAFixedNameMayBeToAnyField() {
    RECIPE.refuses(
        card(
            "{{ n }}",
            "n = 0;\nngOnInit() { load().subscribe((data) => Object.assign(this, data)); }"),
        OnPushReason.WRITE_DOES_NOT_NOTIFY);
    RECIPE.refuses(
        card("{{ n }}", "n = 0;\nngOnInit() { setTimeout(() => Object.assign(this, { n: 1 })); }"),
        OnPushReason.WRITE_DOES_NOT_NOTIFY);
  }

  @Test
  void aListOfOwnLiteralsIsNotAnotherClassesList() {
    converts(
        card("@for (row of rows; track row) { {{ row.name }} }", "rows = [{ name: '' }];")
            + "class Other { rows = [{ name: '' }]; edit() { this.rows[0].name = 'x'; } }\n");
  }

  @Test
  void callsFromOutsideMarkNothing() {
    RECIPE.refuses(
        card("{{ value }}", "value = '';\nwriteValue(value: string) { this.value = value; }"),
        OnPushReason.WRITE_DOES_NOT_NOTIFY);
    RECIPE.refuses(
        card("{{ n }}", "n = 0;\nngAfterViewInit() { this.n++; }"),
        OnPushReason.WRITE_DOES_NOT_NOTIFY);
    RECIPE.refuses(
        card("{{ open }}", "open = false;\nshow() { this.open = true; }")
            + component("Page", "Card", "<x-card #card (click)=\"card.show()\" />", ""),
        OnPushReason.WRITE_DOES_NOT_NOTIFY,
        OnPushReason.WRITE_DOES_NOT_NOTIFY);
    RECIPE.refuses(
        card(
            "{{ n }} <ng-template #popup><a (click)=\"n = 1\"></a></ng-template>",
            "n = 0;\n@ViewChild('popup') popup: unknown;"),
        OnPushReason.WRITE_DOES_NOT_NOTIFY);
  }

  @Test
  void aServicesFieldNotifiesNoView() {
    String service =
        "@Injectable() export class Tally { readonly unit = 'kg'; n = 0; total() { return this.n; } add() { this.n++; } }\n";
    RECIPE.refuses(
        card("<p (click)=\"tally.add()\">{{ tally.total() }}</p>", "tally = inject(Tally);")
            + service,
        OnPushReason.WRITE_DOES_NOT_NOTIFY);
    converts(card("{{ tally.unit }}", "tally = inject(Tally);") + service);
  }

  @Test
  void anInputThatIsChangedInPlaceBlocks() {
    String page =
        component(
            "Page",
            "Card",
            "@for (row of rows; track row) { <x-card [row]=\"row\" (click)=\"edit(row)\" /> }",
            "rows = [{ name: '', tags: [] }];\nedit(row: any) { %s }");
    assertThat(
            findingOn(
                    "Card",
                    card("{{ row.name }}", "@Input() row!: Row;")
                        + page.formatted("row.name = 'x';"))
                .reason())
        .isEqualTo(OnPushReason.SHOWN_OBJECT_CHANGED_IN_PLACE);
    assertThat(
            findingOn(
                    "Card",
                    card("{{ row().tags.join() }}", "row = input.required<Row>();")
                        + page.formatted("row.tags.push('x');"))
                .reason())
        .isEqualTo(OnPushReason.SHOWN_OBJECT_CHANGED_IN_PLACE);
    converts(
        card("{{ row.name }}", "@Input() row!: Row;")
            + page.formatted("row.tags.push('x'); this.rows = [{ ...row, name: 'x' }];"));
  }

  @Test
  void stateThatAngularCannotSeeBlocks() {
    RECIPE.refuses(
        card("{{ age() }}", "age() { return Date.now(); }"), OnPushReason.SHOWS_UNTRACKED_STATE);
    RECIPE.refuses(card("<input #box> {{ box.value }}", ""), OnPushReason.SHOWS_UNTRACKED_STATE);
    RECIPE.refuses(
        card("{{ router.url }}", "router = inject(Router);"), OnPushReason.SHOWS_UNTRACKED_STATE);
  }

  @Test
  void aFormNotifiesUnlessCodeChangesItLater() {
    converts(
        card(
            "<p (click)=\"name.reset()\">{{ name.valid }}</p>",
            "name = new FormControl('');\nngOnInit() { this.name.setValue('a'); }"));
    RECIPE.refuses(
        card(
            "{{ name.valid }}",
            "name = new FormControl('');\nngOnInit() { load().subscribe((name) => this.name.setValue(name)); }"),
        OnPushReason.WRITE_DOES_NOT_NOTIFY);
  }

  @Test
  void aFormInASignalInputBelongsToOtherCode() {
    RECIPE.refuses(
        card("{{ name().valid }}", "name = input.required<FormControl>();"),
        OnPushReason.SHOWN_STATE_MAY_CHANGE);
  }

  @Test
  void whatIsBelowMustNotifyToo() {
    String directive =
        HEAD
            + "@Directive({ selector: '[glow]'%s }) export class Glow { %s }\n"
            + component("Card", "Glow", "<p glow></p>", "");
    converts(
        directive.formatted(
            ", host: { '[class.on]': 'on', '(click)': 'on = true' }", "on = false;"));
    RECIPE.refuses(
        directive.formatted(
            "",
            "@HostBinding('class.on') on = false; constructor() { setTimeout(() => (this.on = true)); }"),
        OnPushReason.WRITE_DOES_NOT_NOTIFY);
    RECIPE.refuses(directive.formatted("", "ngDoCheck() {}"), OnPushReason.CHECK_HOOK_BELOW);
    RECIPE.refuses(
        directive.formatted("", "ngOnInit() { slot.createComponent(chosen); }"),
        OnPushReason.DYNAMIC_CONTENT_BELOW);
  }

  @Test
  void aComponentThatCodeCreatesChecksItsHostOnlyWhenItIsMarked() {
    String routes = "export const routes = [{ path: '', component: Card }];\n";
    String host =
        card(
            "",
            "@HostBinding('class.on') on = false;\nngOnInit() { setTimeout(() => (this.on = true)); }");
    RECIPE.refuses(host + routes, OnPushReason.WRITE_DOES_NOT_NOTIFY);
    RECIPE.refuses(card("", "ngDoCheck() {}") + routes, OnPushReason.CHECK_HOOK_BELOW);
    assertThat(findingOn("Card", host + component("Page", "Card", "<x-card />", "")).safety())
        .isEqualTo(Safety.SAFE);
  }

  @Test
  void aSpecMaySetAFieldOnlyBeforeTheFirstCheck() {
    String source =
        card("{{ n }}", "@Input() n = 0;")
            + """
        --- app.spec.ts
        import { TestBed } from '@angular/core/testing';
        import { Card } from './app';
        describe('Card', () => {
          const fixture = TestBed.createComponent(Card);
          beforeEach(() => { %s });
          it('shows', () => { fixture.componentInstance.n = 1; fixture.detectChanges(); });
        });
        """;
    converts(source.formatted(""));
    RECIPE.refuses(
        source.formatted("fixture.detectChanges();"), OnPushReason.SPEC_RELIES_ON_EAGER_CHECK);
  }

  @Test
  void aComponentThatIsHandedOutNeedsReview() {
    RECIPE.refuses(
        card("{{ title }}", "title = '';") + "dialog.open(Card);\n",
        OnPushReason.INSTANCE_HANDED_OUT);
  }

  @Test
  void fromAngular22EagerIsRemoved() {
    RECIPE
        .angular("22.0.0")
        .converts(
            """
        import { ChangeDetectionStrategy, Component } from '@angular/core';
        @Component({ template: '', changeDetection: ChangeDetectionStrategy.Eager })
        export class Card {}
        """,
            """
        import { Component } from '@angular/core';
        @Component({ template: '' })
        export class Card {}
        """);
  }

  @Test
  void theKeyOfALoopCountsAsShown() {
    String loop = "<input *ngFor=\"let row of rows; trackBy: key\">";
    String members =
        "rows: Row[] = [];\nkey(at: number, row: Row) { return row.name; }\nngOnInit() { setTimeout(() => this.rows.forEach((row) => (row.%s))); }";
    assertThat(findingOn("Card", card(loop, members.formatted("name = ''"))).safety())
        .isNotEqualTo(Safety.SAFE);
    assertThat(findingOn("Card", card(loop, members.formatted("tags = []"))).safety())
        .isEqualTo(Safety.SAFE);
  }

  @Test
  void aFieldMayBeSetByKeyThroughTheTypeOfAToken() {
    String source =
        HEAD
            + """
        export abstract class Context { count = 0; }
        @Component({ template: '{{ count }}', providers: [{ provide: Context, useExisting: Card }] })
        export class Card { count = 0; }
        @Directive() export class Member {
          context = inject(Context);
          ngOnInit() { setTimeout(() => Object.assign(this.context, { count: 1 })); }
        }
        """;
    assertThat(findingOn("Card", source).safety()).isNotEqualTo(Safety.SAFE);
  }
}
