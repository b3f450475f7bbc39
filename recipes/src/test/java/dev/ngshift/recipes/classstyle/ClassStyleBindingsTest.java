package dev.ngshift.recipes.classstyle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassStyleBindingsTest {
  private static final RecipeTester RECIPE = RecipeTester.of(new ClassStyleBindings());

  private static String component(String template) {
    return """
        import { CommonModule } from '@angular/common';
        import { Component, Directive, HostBinding, Input, computed } from '@angular/core';
        @Directive({ selector: '[lit]', host: { class: 'base', '[style.top]': 'top' } })
        export class Lit { @HostBinding('class.on') on = true; }
        @Directive({ selector: '[skin]' })
        export class Skin { @Input() class = ''; }
        @Directive({ selector: '[flex][ngClass]' })
        export class Flex {}
        @Component({ imports: [CommonModule, Lit, Skin, Flex], templateUrl: './app.html' })
        export class App {
          flag = true;
          name = 'warm';
          held = { a: true };
          sized = { 'width.px': 1 };
          made = computed(() => ({ a: this.flag }));
          get spaced() { return { 'a b': true }; }
        }
        --- app.html
        """
        + template;
  }

  private static void converts(String before, String after) {
    assertThat(RECIPE.run(component("<p " + before + "></p>")).hasReasons().text("app.html"))
        .isEqualTo("<p " + after + "></p>");
  }

  private static void refuses(String attributes, Reason reason) {
    RECIPE.refuses(component("<p " + attributes + "></p>"), reason);
  }

  @Test
  void anElementThatOnlyTheDirectiveMakesKnownKeepsIt() {
    String source = component("<x-web [ngClass]=\"{ a: flag }\"></x-web>");
    RECIPE.refuses(source, StylingReason.STYLING_HIDES_UNKNOWN_ELEMENT);
    assertThat(
            RECIPE
                .run(
                    source.replace(
                        "templateUrl:", "schemas: [CUSTOM_ELEMENTS_SCHEMA], templateUrl:"))
                .text("app.html"))
        .contains("[class.a]");
    assertThat(RECIPE.run(source.replace("<x-web ", "<x-web skin ")).text("app.html"))
        .contains("[class.a]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
 configureTestingModule({ declarations: [Page] })|false
 configureTestingModule({ declarations: [Page, MockComponent(Tile)] })|true
 configureTestingModule({ declarations: [Page], imports: [Tiles] })|true
 configureTestingModule({ declarations: [Page], schemas: [NO_ERRORS_SCHEMA] })|true
 configureTestingModule({ declarations: [MockComponent(Page)] })|true
 overrideComponent(Page, { remove: { imports: [Tile] } })|false
 overrideComponent(Page, { remove: { imports: [Tile] }, add: { imports: [MockComponent(Tile)] } })|true
 overrideComponent(Page, { set: { imports: [] } })|false
 overrideComponent(Page, { set: { providers: [] } })|true
 """)
  void aSpecThatLacksTheElementsComponentNeedsReview(String setUp, boolean converts) {
    Outcome outcome =
        RECIPE.run(
            """
 import { NgClass } from '@angular/common';
 import { Component, NgModule } from '@angular/core';
 @Component({ selector: 'x-tile', template: '' })
 export class Tile {}
 @NgModule({ imports: [Tile], exports: [Tile] })
 export class Tiles {}
 @Component({ imports: [NgClass, Tile], template: '<x-tile [ngClass]="{ a: true }" />' })
 export class Page {}
 --- app.spec.ts
 import { Page, Tile, Tiles } from './app';
 TestBed."""
                + setUp
                + ";\n");
    assertThat(outcome.findings())
        .extracting(ReportedFinding::reason)
        .containsExactly(
            converts ? CommonReason.PROVEN : StylingReason.STYLING_HIDES_UNKNOWN_ELEMENT);
  }

  @Test
  void eachNameGetsItsOwnBindingAndLine() {
    converts(
        "\n  [ngClass]=\"{ 'a b': flag, c: (s | async), flag }\"",
        "\n  [class.a]=\"flag\"\n  [class.b]=\"flag\"\n  [class.c]=\"s | async\"\n  [class.flag]=\"flag\"");
  }

  @Test
  void dotsSlashesAndSharedPipesGoThroughOneString() {
    converts(
        "[ngClass]=\"{ 'w-1/2': flag, a: flag }\"",
        "[class.a]=\"flag\" [class]=\"flag ? 'w-1/2' : ''\"");
    converts(
        "[ngClass]=\"{ 'a b': s | async, 'p-1.5': flag }\"",
        "[class]=\"[(s | async) ? 'a b' : '', flag ? 'p-1.5' : ''].join(' ')\"");
  }

  @Test
  void anUndefinedValueStillRemovesAStaticClass() {
    converts(
        "lit class=\"a\" [ngClass]=\"{ a: x, base: y.z, b: x }\"",
        "lit class=\"a\" [class.a]=\"!!x\" [class.base]=\"!!y.z\" [class.b]=\"x\"");
  }

  @Test
  void aNameThatIsSetTwiceKeepsTheDirective() {
    refuses("[ngClass]=\"{ 'a b': x, 'a c': y }\"", StylingReason.STYLING_NAME_SET_TWICE);
    refuses("[class.warm]=\"x\" [ngClass]=\"name\"", StylingReason.STYLING_NAME_SET_TWICE);
    refuses("lit [ngClass]=\"{ on: x }\"", StylingReason.STYLING_NAME_SET_TWICE);
    refuses("lit [ngStyle]=\"{ 'top.px': x }\"", StylingReason.STYLING_NAME_SET_TWICE);
  }

  @Test
  void stringsAndFreshObjectsGoToTheMap() {
    converts("[ngClass]=\"flag ? 'a b' : 'c-' + x\"", "[class]=\"flag ? 'a b' : 'c-' + x\"");
    converts("[ngClass]=\"made()\"", "[class]=\"made()\"");
    converts("ngClass=\"a {{ name }}\"", "class=\"a {{ name }}\"");
  }

  @Test
  void whatAMapWouldRejectOrSkipIsRespelled() {
    converts("[ngClass]=\"flag && 'a'\"", "[class]=\"flag ? 'a' : null\"");
    converts("[ngClass]=\"['a', name]\"", "[class]=\"['a', name].join(' ')\"");
    converts("[ngClass]=\"[name]\"", "[class]=\"name\"");
    converts("[ngClass]=\"[flag ? 'a b' : name]\"", "[class]=\"flag ? 'a b' : name\"");
  }

  @Test
  void aHeldObjectNeedsReviewAndKeysThatAMapIgnoresStay() {
    refuses("[ngClass]=\"held\"", StylingReason.STYLING_VALUE_NOT_FIXED);
    refuses("[ngClass]=\"spaced\"", StylingReason.STYLING_KEY_NOT_BINDABLE);
    refuses("[ngStyle]=\"sized\"", StylingReason.STYLING_KEY_NOT_BINDABLE);
  }

  @Test
  void aPropertyOfUnknownTypeGoesByWhatTheWorkspaceGivesToItsName() {
    String source =
        component("<p [ngClass]=\"props.look\"></p>")
            + "\n--- fields.ts\nexport const fields = [{ look: 'a b' }];\n";
    assertThat(RECIPE.run(source).hasReasons().text("app.html")).contains("[class]=\"props.look\"");
    RECIPE.refuses(
        source + "export function mark(field: any) { field.look = { 'a b': true }; }\n",
        StylingReason.STYLING_VALUE_NOT_FIXED);
    refuses("[ngClass]=\"props.look\"", StylingReason.STYLING_VALUE_NOT_FIXED);
  }

  @Test
  void aRecordedTagWithoutTheElementsOwnClassesIsAnother() {
    String source =
        component("<p class=\"card\" [ngClass]=\"name\"></p>")
            + "\n--- app.spec.ts\nimport { App } from './app';\nexpect(render(App)).toMatchInlineSnapshot(`<p class=\"%s\" ng-reflect-ng-class=\"warm\"></p>`);\n";
    RECIPE.refuses(source.formatted("card warm"), StylingReason.ELEMENT_IN_DOM_SNAPSHOT);
    assertThat(RECIPE.run(source.formatted("title warm")).hasReasons().text("app.html"))
        .contains("[class]");
  }

  @Test
  void aMapThatIsTakenCannotBeUsed() {
    refuses("[class]=\"x\" [ngClass]=\"name\"", StylingReason.STYLING_MAP_TAKEN);
    refuses("skin [ngClass]=\"name\"", StylingReason.STYLING_MAP_TAKEN);
    refuses("[attr.class]=\"x\" [ngClass]=\"{ a: x }\"", StylingReason.STYLING_MAP_TAKEN);
    converts("skin [ngClass]=\"{ a: x }\"", "skin [class.a]=\"x\"");
  }

  @Test
  void stylesKeepTheirUnitsAndVendorPrefixes() {
    converts(
        "[ngStyle]=\"{ 'top.em': x, fontSize: y, webkitMask: y, '--gapX': y }\"",
        "[style.top.em]=\"x\" [style.fontSize]=\"y\" [style.-webkit-mask]=\"y\" [style.--gapX]=\"y\"");
  }

  @Test
  void valuesThatABindingTreatsDifferentlyNeedReview() {
    refuses("[ngStyle]=\"{ color: 'red !important' }\"", StylingReason.STYLING_VALUE_DIFFERS);
    refuses(
        "style=\"font-size: 1em\" [ngStyle]=\"{ fontSize: x }\"",
        StylingReason.STYLING_VALUE_DIFFERS);
  }

  @Test
  void anotherDirectiveMayOwnTheAttribute() {
    refuses("flex [ngClass]=\"{ a: x }\"", StylingReason.STYLING_DIRECTIVE_REPLACED);
  }

  @Test
  void aLibrarysDirectiveMaySetItsOwnClasses() {
    RECIPE
        .withFiles(
            """
        --- node_modules/kit/package.json
        {"name": "kit", "types": "index.d.ts"}
        --- node_modules/kit/index.d.ts
        export declare class KitTab { static ɵdir: i0.ɵɵDirectiveDeclaration<KitTab, "[kitTab]", never, {}, {}, never, never, true>; }
        """)
        .refuses(
            "import { KitTab } from 'kit';\n"
                + component("<p kitTab [ngClass]=\"{ 'kit-wide': x }\"></p>")
                    .replace("Skin, Flex]", "KitTab]"),
            StylingReason.LIBRARY_MAY_SET_CLASS);
  }

  @Test
  void anElementThatASpecHasRecordedNeedsReview() {
    RecipeTester recipe = RecipeTester.of(new ClassStyleBindings());
    String source =
        """
   --- dot.ts
   import { NgClass } from '@angular/common';
   import { Component } from '@angular/core';
   @Component({ selector: 'x-dot', imports: [NgClass], template: `<b [ngClass]="{ on }"></b>` })
   export class Dot { on = true; }
   --- dot.spec.ts
   import { Dot } from './dot';
   """;
    for (String spec :
        List.of(
            "render(Dot); expect(it).toMatchInlineSnapshot(`<b class='on' title='t'></b>`);\n",
            "render(Page); expect(it).toMatchInlineSnapshot(`<x-dot><b ng-reflect-ng-class></b></x-dot>`);\n",
            "render(Dot); expect(it).toMatchSnapshot();\n--- __snapshots__/dot.spec.ts.snap\nexports[`dot 1`] = `<b ng-reflect-ng-class></b>`;\n")) {
      recipe.refuses(source + spec, StylingReason.ELEMENT_IN_DOM_SNAPSHOT);
    }
    for (String spec :
        List.of(
            "render(Dot); expect(it).toMatchInlineSnapshot(`['b']`);\n",
            "render(Dot); expect(it).toMatchInlineSnapshot(`<b class='on'></b><b title='t'></b>`);\n",
            "MockComponent(Dot); expect(it).toMatchInlineSnapshot(`<b ng-reflect-ng-class><x-dot></x-dot></b>`);\n")) {
      assertThat(recipe.run(source + spec).hasReasons().text("dot.ts")).contains("[class.on]");
    }
  }

  @Test
  void whereTheFormatterSortsAttributesEachBindingGoesToItsPlace() {
    assertThat(
            RECIPE
                .withFiles("--- .prettierrc\n{ \"attributeSort\": \"ASC\" }\n")
                .run(component("<p [id]=\"name\" [ngClass]=\"{ z: flag, a: flag }\"></p>"))
                .text("app.html"))
        .isEqualTo("<p [class.a]=\"flag\" [class.z]=\"flag\" [id]=\"name\"></p>");
  }
}
