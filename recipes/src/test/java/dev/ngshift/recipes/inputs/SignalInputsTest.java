package dev.ngshift.recipes.inputs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.recipes.shared.signals.FieldReason;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalInputsTest {
  static final RecipeTester RECIPE = RecipeTester.of(new SignalInputs());
  private static final String IMPORTS =
      "import { booleanAttribute, Component, Directive, effect, EventEmitter, HostBinding, Input, Output, Type } from '@angular/core';\n";
  static final String SPEC =
      """
      --- app.spec.ts
      import { ComponentFixture, TestBed } from '@angular/core/testing';
      import { Card } from './app';
      describe('card', () => {
        let fixture: ComponentFixture<Card>;
        let card: Card;
        beforeEach(() => {
          fixture = TestBed.createComponent(Card);
          card = fixture.componentInstance;
        });
        it('shows', () => {
          %s
        });
      });
      """;

  static String card(String template, String members) {
    return IMPORTS
        + "@Component({ selector: 'x-card', template: `"
        + template
        + "` })\nexport class Card {\n"
        + members.indent(2)
        + "}\n";
  }

  static String page(String template) {
    return "@Component({ imports: [Card], template: `"
        + template
        + "` })\nclass Page { text = ''; say() { return this.text; } }\n";
  }

  static String safe(String source) {
    return RECIPE.run(source).hasReasons().text();
  }

  @Test
  void aReadThatAnAssignmentNarrowsToOnePartOfAUnionKeepsTheField() {
    String source = "--- app.ts\n" + card("", "@Input() size: string | number = 1;");
    RECIPE.refuses(
        source + SPEC.formatted("card.size = 'xl'; card.size.trim();"),
        FieldReason.READ_CANNOT_BECOME_CALL);
    assertThat(safe(source + SPEC.formatted("card.size = 'xl'; expect(card.size).toBe('xl');")))
        .contains("input<string | number>(1)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '"',
      textBlock =
          """
      @Input() a = 1;                                         → readonly a = input(1);
      @Input() a: 's' | 'l' = 's';                            → readonly a = input<'s' | 'l'>('s');
      @Input() a: boolean = false;                            → readonly a = input(false);
      @Input() a: number = -1;                                → readonly a = input(-1);
      @Input() a?: string;                                    → readonly a = input<string>();
      @Input() a: string | undefined;                         → readonly a = input<string>();
      @Input() a?: number = 1;                                → readonly a = input<number | undefined>(1);
      @Input() a!: string;                                    → readonly a = input<string>(undefined!);
      @Input() a;                                             → readonly a = input<any>();
      @Input('b') a?: () => void;                             → readonly a = input<(() => void) | undefined>(undefined, { alias: 'b' });
      @Input() private a = 1;                                 → protected readonly a = input(1);
      @Input({ transform: booleanAttribute }) a = false;      → readonly a = input(false, { transform: booleanAttribute });
      @Input({ transform: (v: string) => +v }) a: number = 0; → readonly a = input<number, string>(0, { transform: (v: string) => +v });
      @Input({ required: true, alias: 'b' }) a!: string;      → readonly a = input.required<string>({ alias: 'b' });
      @Input() b = 1; @Input() a = this.b;                    → readonly a = input(this.b());
      """)
  void theFieldKeepsItsTypeDefaultAndOptions(String before, String after) {
    assertThat(safe(card("", before))).contains(after);
  }

  @Test
  void anExclamationMarkMeansRequiredOnlyIfEveryInstanceIsBoundInTime() {
    String source = card("{{ title }}", "@Input() title!: string;");
    assertThat(safe(source + page("<x-card title='a' />"))).contains("input.required<string>()");
    assertThat(safe(source + page("<x-card title='a' /><x-card />")))
        .contains("input<string>(undefined!)");
    assertThat(safe(card("", "@Input() title!: string;") + page("<x-card title='a' /><x-card />")))
        .contains("input<string>(undefined!)");
    assertThat(
            safe(
                card("", "@Input() title!: string;\ncopy = this.title;")
                    + page("<x-card title='a' />")))
        .contains("input<string>(undefined!)");
  }

  @Test
  void aRequiredInputMustNotBeReadBeforeItIsSet() {
    String title = "@Input({ required: true }) title!: string;\n";
    RECIPE.refuses(
        card("", title + "constructor() { this.log(); }\nlog() { console.log(this.title); }"),
        InputReason.REQUIRED_INPUT_READ_EARLY);
    assertThat(
            RECIPE
                .run(card("{{ title }}", title) + SPEC.formatted("fixture.detectChanges();"))
                .hasReasons()
                .text("app.spec.ts"))
        .contains("createComponent(Card);\n    fixture.componentRef.setInput('title', undefined);");
    RECIPE.refuses(
        card("{{ title }}", title + "ngOnChanges() {  console.log(1); }")
            + SPEC.formatted("fixture.detectChanges();"),
        InputReason.REQUIRED_INPUT_MAY_BE_UNSET);
    assertThat(
            safe(
                card("{{ title }}", title)
                    + SPEC.formatted("card.title = 'a'; fixture.detectChanges();")))
        .contains("input.required");
  }

  @Test
  void aSpecSetsTheInputUnderItsPublicNameAndLosesAVariableThatItNoLongerReads() {
    String source = card("", "@Input('heading') title = '';");
    assertThat(
            RECIPE
                .run(source + SPEC.formatted("card.title = 'a';"))
                .hasReasons()
                .text("app.spec.ts"))
        .contains("fixture.componentRef.setInput('heading', 'a');")
        .doesNotContain("let card", "componentInstance");
    assertThat(
            RECIPE
                .run(source + SPEC.formatted("card.title = 'a'; expect(card.title);"))
                .text("app.spec.ts"))
        .contains("let card", "expect(card.title())");
  }

  @Test
  void setInputIsNotTheSameWhereItRunsAHookOrTheFixtureIsAnother() {
    RECIPE.refuses(
        card("", "@Input() title = '';\nngOnChanges() {}") + SPEC.formatted("card.title = 'a';"),
        InputReason.SET_INPUT_DOES_MORE);
    RECIPE.refuses(
        card("", "@Input() title = '';")
            + SPEC.formatted("fixture = TestBed.createComponent(Card); card.title = 'a';"),
        InputReason.INPUT_IS_ASSIGNED);
  }

  @Test
  void anEffectDoesNotStartToNoticeTheInput() {
    assertThat(
            safe(
                card(
                    "",
                    "@Input() title = '';\nconstructor() { effect(() => console.log(this.title)); }")))
        .contains("console.log(untracked(this.title))");
  }

  @Test
  void destructuringBecomesAConstantForEachInput() {
    assertThat(
            safe(
                card(
                    "",
                    "@Input() a = 1;\n@Input() b = 2;\nsum() {\n  const { a, b: other } = this;\n  return a + other;\n}")))
        .contains("const a = this.a();", "const other = this.b();")
        .doesNotContain("= this;");
  }

  @Test
  void redeclarationsConvertTogetherOrNotAtAll() {
    String base =
        card("", "@Input() size: number = 1;")
            + "@Directive()\nclass Big extends Card {\n  %s\n}\n";
    assertThat(safe(base.formatted("@Input() override size = 2;")))
        .contains("override readonly size = input(2);");
    assertThat(safe(base.formatted("@Input() declare size: number;")))
        .contains("class Big extends Card {}");
    RECIPE.refuses(base.formatted("override size = 2;"), FieldReason.REDECLARED_DIFFERENTLY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '"',
      textBlock =
          """
  to: boolean → to                   → input(false)
  to: boolean → booleanAttribute(to) → input<boolean, unknown>(false, { transform: booleanAttribute })
  to: string  → to !== 'no'          → input<boolean, string>(false, { transform: (to: string) => to !== 'no' })
  """)
  void accessorsThatOnlyStoreTheValueBecomeOneInput(String parameter, String stored, String call) {
    String members =
        "@Input()\nget open() { return this._open; }\nset open(%s) { this._open = %s; }\nprivate _open = false;\nshut() { return !this._open; }";
    assertThat(safe(card("{{ open }}", members.formatted(parameter, stored))))
        .contains(
            "{{ open() }}",
            "{\n  readonly open = " + call + ";\n  shut() { return !this.open(); }\n}");
  }

  @Test
  void accessorsStayWhereTheFieldOrTheSetterHasAnotherJob() {
    String members = "@Input() set open(to: boolean) { %s }\nprivate shown = false;\n%s";
    assertThat(safe(card("", members.formatted("this.shown = to;", ""))))
        .contains("readonly open = input(false);");
    for (String other :
        List.of(
            "shut() { this.shown = false; }",
            "first = this.shown;",
            "get open() { return !this.shown; }",
            "static ngAcceptInputType_open: string;")) {
      RECIPE.refuses(
          card("", members.formatted("this.shown = to;", other)), FieldReason.DECORATED_ACCESSOR);
    }
    for (String setter : List.of("this.shown = to || this.shown;", "this.shown = to; redraw();")) {
      RECIPE.refuses(card("", members.formatted(setter, "")), FieldReason.DECORATED_ACCESSOR);
    }
  }

  @Test
  void aHookWouldSeeTheTransformedValue() {
    RECIPE.refuses(
        card(
            "",
            "@Input() set open(to: string) { this.shown = !!to; }\nshown = false;\nngOnChanges(changes) { log(changes.open); }"),
        FieldReason.DECORATED_ACCESSOR);
  }

  @Test
  void aHookThatOnlyAsksWhetherTheInputChangedDoesNotSeeItsValue() {
    String members =
        "@Input() set open(to: string) { this.shown = !!to; }\nshown = false;\nngOnChanges%s";
    for (String hook :
        List.of(
            "() { draw(); }",
            "({ open, size }) { if (open || size) draw(size.currentValue); }",
            "(changes) { const it = changes['open']; if (it && !it.firstChange) draw(); }",
            "(changes) { if ('open' in changes) draw(changes.size); }")) {
      assertThat(safe(card("", members.formatted(hook)))).contains("transform:");
    }
    for (String hook :
        List.of(
            "(changes) { draw(changes); }",
            "({ open }) { draw(open.currentValue); }",
            "({ size, ...rest }) { draw(rest); }",
            "(changes) { draw(changes.open || changes.size); }",
            "(changes) { draw(changes[key]); }")) {
      RECIPE.refuses(card("", members.formatted(hook)), FieldReason.DECORATED_ACCESSOR);
    }
  }

  @Test
  void aSetterMaySkipTheValueThatItHolds() {
    String members = "@Input() set size(to: number) { if (%s) { this.held = to; } }\nheld = 1;";
    assertThat(safe(card("", members.formatted("this.held !== to")))).contains("size = input(1);");
    for (String test : List.of("to", "this.held != to", "to !== 0")) {
      RECIPE.refuses(card("", members.formatted(test)), FieldReason.DECORATED_ACCESSOR);
    }
  }

  @Test
  void aFieldThatIsReadBeforeItsDeclarationHasNoSignalYet() {
    String members = "%s\n@Input() title?: string;\nlabel() { return this.title; }";
    for (String early :
        List.of(
            "first = this.label();",
            "first = this.title;",
            "sub = ticks.subscribe(() => this.label());")) {
      RECIPE.refuses(card("", members.formatted(early)), FieldReason.FIELD_USED_BEFORE_DECLARED);
    }
    RECIPE.refuses(
        "class Base { constructor() { this.label(); } label() {} }\n"
            + card("", members.formatted("")).replace("class Card", "class Card extends Base"),
        FieldReason.FIELD_USED_BEFORE_DECLARED);
    assertThat(
            safe(
                card(
                    "",
                    members.formatted(
                        "later = () => this.label();\nconstructor() { this.label(); }"))))
        .contains("input<string>()");
  }

  @Test
  void aSpecMayLeaveOutARequiredInputThatNothingInItReads() {
    String source =
        card(
            "<a (click)='log()'></a>",
            "@Input({ required: true }) title!: string;\nngOnChanges() { this.log(); }\nlog() { console.log(this.title); }");
    assertThat(
            RECIPE
                .run(source + SPEC.formatted("fixture.detectChanges();"))
                .hasReasons()
                .text("app.ts"))
        .contains("input.required<string>()");
    for (String step :
        List.of(
            "card.log();",
            "fixture.nativeElement.firstChild.click();",
            "fixture.nativeElement.firstChild.requestPress();",
            "keyboard.press('Enter');",
            "fixture.componentRef.setInput('size', 1);")) {
      RECIPE.refuses(
          source + SPEC.formatted("fixture.detectChanges(); " + step),
          InputReason.REQUIRED_INPUT_MAY_BE_UNSET);
    }
    assertThat(
            RECIPE
                .run(
                    source.replace("ngOnChanges", "ngOnInit")
                        + SPEC.formatted("fixture.detectChanges();"))
                .text("app.spec.ts"))
        .contains("setInput('title', undefined)");
  }

  @Test
  void aQueryFindsInstancesOfAClassThatIsGivenTypeArguments() {
    String list =
        """
        --- list.ts
        import { Component, viewChildren } from '@angular/core';
        import { Card } from './app';
        @Component({ template: '' })
        export class Cards {
          cards = viewChildren(Card<string>);
          titles() { return this.cards().map((card) => card.title); }
        }
        """;
    String source = card("", "@Input() title = '';").replace("class Card", "class Card<T>") + list;
    assertThat(RECIPE.run(source).hasReasons().text("list.ts")).contains("card.title()");
  }

  @Test
  void anOptionalFieldWithADefaultMayBeUndefined() {
    assertThat(safe(card("@if (open) {<i [title]='open'></i>}", "@Input() open? = false;")))
        .contains("input<boolean | undefined>(false)", "@if (open(); as open) {<i [title]='open'>");
  }

  @Test
  void aTruthyUnionNeedsNoCastUnlessItLosesAPart() {
    String source =
        card("@if (icon) {<i [title]='icon'></i>}", "@Input() icon: string | Date = '';");
    assertThat(safe(source)).contains("[title]='icon()'");
    assertThat(safe(source.replace("string | Date = ''", "false | Date = false")))
        .contains("@if (icon(); as icon) {<i [title]='icon'></i>}");
    for (String type : List.of("false | Date = false", "Date | void")) {
      assertThat(safe(card("<i *ngIf='icon' [title]='icon'></i>", "@Input() icon: " + type + ";")))
          .contains("[title]='$any(icon())'");
    }
  }

  @Test
  void aSpecThatOnlyExpectsSomethingOfAKeyNeedsReview() {
    String source = card("", "@Input() title = '';");
    RECIPE.refuses(
        source + SPEC.formatted("expect(card[key]).toBe('');"),
        InputReason.INSTANCE_LEAVES_ITS_TYPE);
    RECIPE.refuses(source + SPEC.formatted("card[key] = '';"), FieldReason.FIELD_TAKEN_BY_KEY);
  }

  @Test
  void mocksOfOtherClassesAreNoStandIn() {
    String source = card("", "@Input() title = '';");
    String spec =
        SPEC.formatted(
            "TestBed.configureTestingModule({ imports: [MockComponent(%s)] }).overrideComponent(Card, {}); expect(card.title).toBe('');");
    assertThat(safe(source + spec.formatted("Other"))).contains("input('')");
    RECIPE.refuses(source + spec.formatted("Card"), FieldReason.STAND_IN_LACKS_SIGNAL);
  }

  @Test
  void aWriteThroughAComponentRefBecomesSetInput() {
    String source =
        "import { ComponentRef, ViewContainerRef } from '@angular/core';\n"
            + card("", "@Input() title = '';");
    assertThat(
            safe(
                source
                    + "function open(at: ViewContainerRef) { const ref = at.createComponent(Card); ref.instance.title = 'a'; }\n"))
        .contains("ref.setInput('title', 'a');");
    RECIPE.refuses(
        source + "function rename(ref: ComponentRef<Card>) { ref.instance.title = 'a'; }\n",
        InputReason.SET_INPUT_DOES_MORE);
  }

  @Test
  void aHookThatWaitsForOtherInputsDoesNotNoticeSetInput() {
    String members = "@Input() title = '';\nngOnChanges(changes) { if (%s) { redraw(); } }";
    String spec = SPEC.formatted("card.title = 'a';");
    assertThat(
            RECIPE
                .run(
                    card(
                            "",
                            members.formatted(
                                "changes.size?.currentValue || (changes['tone'] && this.title)"))
                        + spec)
                .hasReasons()
                .text("app.spec.ts"))
        .contains("setInput('title', 'a')");
    for (String condition :
        List.of("changes.size || changes.title", "!changes.size", "changes.size.firstChange")) {
      RECIPE.refuses(
          card("", members.formatted(condition)) + spec, InputReason.SET_INPUT_DOES_MORE);
    }
  }

  @Test
  void aKeyOrACopyThatCannotNameTheInputLeavesItFree() {
    String members = "@Input() title = '';\nfill(key: string, look: Look) { %s }";
    String look = "class Look { tone = ''; }\n";
    assertThat(
            safe(
                card(
                        "",
                        members.formatted(
                            "this[`${key}Text`] = this['_' + key]; Object.assign(this, { tone: key });"))
                    + look))
        .contains("input('')");
    RECIPE.refuses(
        card("", members.formatted("this[`t${key}`] = 1;")) + look, FieldReason.FIELD_TAKEN_BY_KEY);
    RECIPE.refuses(
        card("", members.formatted("Object.assign(this, look);")) + look,
        InputReason.INSTANCE_LEAVES_ITS_TYPE);
    RECIPE.refuses(
        card("", members.formatted("Object.assign(this, look);")) + look.replace("tone", "title"),
        FieldReason.FIELD_TAKEN_BY_KEY);
  }

  @Test
  void whatASignalCannotBeStaysAField() {
    RECIPE.refuses(card("", "@Input() set title(to: string) {}"), FieldReason.DECORATED_ACCESSOR);
    RECIPE.refuses(
        card("", "@HostBinding() @Input() title = '';"), FieldReason.OTHER_DECORATOR_ON_FIELD);
    RECIPE.refuses(
        card("<a (click)='log(title = 1)'></a>", "@Input() title = 0;"),
        InputReason.INPUT_IS_ASSIGNED);
    RECIPE.refuses(
        card("", "@Input() title = '';\nstatic ngAcceptInputType_title: unknown;"),
        InputReason.INPUT_ACCEPTS_OTHER_TYPE);
    RECIPE.refuses(
        card("", "@Input() title = '';\ncopy?: typeof this.title;"),
        FieldReason.FIELD_NAMED_BY_SPY_OR_TYPE);
  }

  @Test
  void codeThatReachesTheFieldWithoutItsClassKeepsIt() {
    String source = card("", "@Input() title = '';");
    RECIPE.refuses(source + "new Card();\n", FieldReason.DIRECTIVE_BUILT_WITH_NEW);
    RECIPE.refuses(
        source + "function fill(card: Card, values: object) { Object.assign(card, values); }\n",
        FieldReason.FIELD_TAKEN_BY_KEY);
    RECIPE.refuses(
        source.replace("class Card", "class Card implements Titled")
            + "interface Titled { title: string }\n",
        FieldReason.FIELD_IN_CONTRACT);
    String open = "declare function open(type: Type<any>, values?: object): void;\n";
    RECIPE.refuses(source + open + "open(Card, { title: 'a' });\n", InputReason.INPUT_SET_BY_NAME);
    RECIPE.refuses(source + open + "open(Card);\n", InputReason.INSTANCE_LEAVES_ITS_TYPE);
  }

  @Test
  void aTemplateReferenceTakesTheTypeOfWhatReceivesIt() {
    String source = card("", "@Input() title = '';");
    String page =
        "@Component({ template: '<x-card #card />{{ show(card) }}' })\nclass Page { show(it: %s) {} }\n";
    RECIPE.refuses(source + page.formatted("{ title: string }"), FieldReason.FIELD_IN_CONTRACT);
    RECIPE.refuses(
        source
            + "function show(it: { title: string }) {}\n"
            + page.replace("show(it: %s) {}", "show = show;"),
        FieldReason.FIELD_IN_CONTRACT);
    assertThat(safe(source + page.formatted("Card"))).contains("input('')");
    RECIPE.refuses(
        source
            + page("<x-card #card /><i [about]='card'></i>")
            + "@Directive({ selector: '[about]' })\nclass Tip { @Input() set about(to: { title: string }) {} }\n",
        FieldReason.FIELD_IN_CONTRACT,
        FieldReason.DECORATED_ACCESSOR);
  }

  @Test
  void aMockThatAnotherClassReadsNeedsReview() {
    RECIPE.refuses(
        card("", "@Input() title = '';")
            + page("<x-card #card />{{ card.title }}")
            + "--- app.spec.ts\nimport { MockComponent } from 'ng-mocks';\nimport { Card } from './app';\nMockComponent(Card);\n",
        FieldReason.STAND_IN_LACKS_SIGNAL);
  }

  @Test
  void aBoundMethodWouldLoseItsThis() {
    RECIPE.refuses(
        card("{{ format() }}", "@Input() format = () => '';") + page("<x-card [format]='say' />"),
        InputReason.INPUT_CALLED_AS_METHOD);
  }

  @Test
  void aLibrarysExportNeedsReview() {
    RECIPE
        .withFiles("--- ng-package.json\n{\"lib\": {\"entryFile\": \"app.ts\"}}\n")
        .refuses(card("", "@Input() title = '';"), CommonReason.LIBRARY_API);
  }

  @Test
  void aSpecMayAssignAStubToTheFieldThatHoldsTheComponent() {
    String code =
        """
        import { Component, Input, ViewChild } from '@angular/core';
        @Component({ selector: 'x-form', template: '' })
        export class Form { @Input() group = ''; }
        @Component({ imports: [Form], template: '<x-form />' })
        export class Page {
          @ViewChild(Form) form!: Form;
          save() { return this.form.group; }
        }
        --- page.spec.ts
        import { Page } from './app';
        export function prepare(page: Page) { (page as any).form = %s; }
        """;
    RECIPE.refuses(code.formatted("{ group: 'a' }"), FieldReason.STAND_IN_LACKS_SIGNAL);
    assertThat(RECIPE.run(code.formatted("undefined")).text("app.ts"))
        .contains("this.form.group()");
  }

  @Test
  void anOldPresetOfJestDoesNotKnowSignalInputs() {
    String code =
        """
        import { Directive, Input } from '@angular/core';
        @Directive()
        export class Form { @Input() group = ''; }
        --- app.spec.ts
        import { Form } from './app';
        export const declarations = [Form];
        --- node_modules/jest-preset-angular/package.json
        {"version": "%s"}
        """;
    RECIPE.refuses(code.formatted("14.0.3"), FieldReason.TEST_TOOL_TOO_OLD);
    assertThat(RECIPE.run(code.formatted("14.0.4")).text("app.ts")).contains("input('')");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
      false ¦ TestBed.configureTestingModule({ declarations: [Page], schemas: [NO_ERRORS_SCHEMA] })
      false ¦ TestBed.configureTestingModule({ declarations: [Page], imports: [MockModule(Parts)] })
      false ¦ TestBed.overrideComponent(Page, { remove: { imports: [Parts] } })
      false ¦ MockBuilder(Page, Pages)
      true ¦ MockBuilder(Page, Pages).keep(Form)
      true ¦ TestBed.configureTestingModule({ declarations: [Page], imports: [Parts] })
      true ¦ TestBed.configureTestingModule({ imports: [Pages] }).createComponent(Page)
      """)
  void aReferenceIsNoSignalsOwnerWhereASpecLeavesTheChildOut(boolean converts, String setUp) {
    String code =
        """
        import { Component, Input, NgModule } from '@angular/core';
        @Component({ selector: 'x-form', template: '', standalone: false })
        export class Form { @Input() group = ''; }
        @Component({ template: '<x-form #form />{{ form.group }}', standalone: false })
        export class Page {}
        @NgModule({ declarations: [Form], exports: [Form] }) export class Parts {}
        @NgModule({ declarations: [Page], imports: [Parts] }) export class Pages {}
        --- page.spec.ts
        import { NO_ERRORS_SCHEMA } from '@angular/core';
        import { TestBed } from '@angular/core/testing';
        import { MockBuilder, MockModule } from 'ng-mocks';
        import { Form, Page, Pages, Parts } from './app';
        %s;
        """
            .formatted(setUp);
    if (converts) {
      assertThat(RECIPE.run(code).text("app.ts")).contains("form.group()");
    } else {
      RECIPE.refuses(code, FieldReason.STAND_IN_LACKS_SIGNAL);
    }
  }
}
