package dev.ngshift.recipes.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.api.Test;

class HostMetadataTest {
  private static final RecipeTester RECIPE = RecipeTester.of(new HostMetadata());
  private static final String IMPORTS =
      "import { Directive, HostBinding, HostListener, Input } from '@angular/core';\n";

  private static String directive(String metadata, String body) {
    return IMPORTS + "@Directive(" + metadata + ")\nexport class Knob {\n" + body.indent(2) + "}\n";
  }

  @Test
  void entriesFollowThoseThatAreThereAndOtherDecoratorsStay() {
    RECIPE.converts(
        directive(
            "{\n  selector: '[knob]',\n  host: {\n    role: 'slider' // for readers\n  }\n}",
            """
        /** In degrees. */
        @Input() @HostBinding('style.rotate.deg')
        angle = 0;
        @HostBinding() @Input() title = '';
        """),
        """
        import { Directive, HostListener, Input } from '@angular/core';
        @Directive({
          selector: '[knob]',
          host: {
            role: 'slider', // for readers
            '[style.rotate.deg]': 'angle',
            '[title]': 'title'
          }
        })
        export class Knob {
          /** In degrees. */
          @Input()
          angle = 0;
          @Input() title = '';
        }
        """);
  }

  @Test
  void aBareDirectiveGetsMetadata() {
    assertThat(
            RECIPE
                .run(
                    directive(
                        "",
                        "@HostListener('wheel', ['$event.deltaY', \"'mouse'\"]) turn(by: number, how: string) {}"))
                .text())
        .contains(
            "@Directive({\n  host: {\n    '(wheel)': \"turn($event.deltaY, 'mouse')\",\n  },\n})");
  }

  @Test
  void aSharedHostConstantIsSpreadRatherThanEdited() {
    String source =
        directive("{ host: COMMON }", "@HostBinding('id') id = '';\n@HostBinding('attr.x') x = 1;")
            + "const COMMON = { class: 'knob' };\n";
    assertThat(RECIPE.run(source).text())
        .contains(
            "host: { ...COMMON, '[id]': 'id', '[attr.x]': 'x' }",
            "const COMMON = { class: 'knob' };");
  }

  @Test
  void namesThatAreNoIdentifiersAreReadThroughThis() {
    assertThat(
            RECIPE
                .run(
                    directive(
                        "{}",
                        "@HostBinding('attr.step') 'step-size' = 1;\n@HostBinding('attr.for') as = 1;"))
                .text())
        .contains("\"this['step-size']\"", "\"this['as']\"");
  }

  @Test
  void aDecoratorIsKnownByItsImportNotItsSpelling() {
    assertThat(
            RECIPE
                .run(
                    """
        import { Directive, HostBinding as Bind } from '@angular/core';
        import { HostListener } from './own';
        @Directive({ selector: 'a' })
        export class Knob {
          @Bind('id') id = '';
          @HostListener('click') press() {}
        }
        """)
                .text())
        .contains("'[id]': 'id'", "@HostListener('click')")
        .doesNotContain("Bind");
  }

  @Test
  void aKeyThatIsBoundTwiceStays() {
    RECIPE.refuses(
        directive("{ host: { '(focus)': 'a()' } }", "a() {}\n@HostListener('focus') b() {}"),
        HostReason.SHADOWED_HOST_ENTRY);
  }

  @Test
  void aListenerDoesNotOvertakeOneForTheSameEventThatStays() {
    RECIPE.refuses(
        directive(
            "{}",
            "@HostListener('keyup') a() {}\n@HostListener('keyup') b() {}\n@HostListener('keyup.enter') c() {}"),
        HostReason.SHADOWED_HOST_ENTRY,
        HostReason.SHADOWED_HOST_ENTRY,
        HostReason.HOST_ORDER_MATTERS);
  }

  @Test
  void anUndecoratedClassHasNowhereToPutIt() {
    RECIPE.refuses(
        IMPORTS + "export class Base {\n  @HostBinding('id') id = '';\n}\n",
        HostReason.NO_DECORATOR_TO_HOLD_HOST);
  }

  @Test
  void computedNamesAndHostObjectsStay() {
    RECIPE.refuses(directive("{}", "@HostListener(pick()) a() {}"), HostReason.COMPUTED_HOST_NAME);
    RECIPE.refuses(
        directive("{ host: build() }", "@HostListener('click') a() {}"),
        HostReason.UNREADABLE_HOST_OBJECT);
  }

  @Test
  void aPrivateGetterBecomesProtectedOnlyWhereItWouldBeChecked() {
    String source = directive("{}", "@HostBinding('class.on') private get on() { return true; }");
    assertThat(RECIPE.run(source).text()).contains("protected get on()");
    assertThat(RECIPE.angular("17.3").run(source).text())
        .contains("private get on()", "'[class.on]': 'on'");
  }

  @Test
  void anEntryThatTheTypeCheckMightRejectStays() {
    String source =
        directive(
            "{}",
            "@HostListener('keyup.space', ['$event']) press = (event: KeyboardEvent) => event.key;");
    RECIPE.refuses(source, HostReason.HOST_TYPE_CHECK);
    assertThat(RECIPE.angular("19.0").run(source).text())
        .contains("'(keyup.space)': 'press($event)'");
  }
}
