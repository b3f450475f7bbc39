package dev.ngshift.recipes.shared.signals;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.recipes.inputs.SignalInputs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A read goes into {@code $any} only where a test had told the parts of a union apart. */
class UnionsTest {
  private static String converted(String type, String template) {
    return RecipeTester.of(new SignalInputs())
        .run(
            """
            import { Component, Input } from '@angular/core';
            interface Cat { kind: 'cat'; name: string; lives: number }
            interface Dog { kind: 'dog'; name: string }
            interface Tagged { tag?: Date }
            @Component({ selector: 'x-pet', template: `%s` })
            export class Pet {
              @Input({ required: true }) pet!: %s;
              show(value: unknown) { return value; }
            }
            """
                .formatted(template, type))
        .hasReasons()
        .text();
  }

  @Test
  void aDiscriminantNarrows() {
    assertThat(converted("Cat | Dog", "@if (pet.kind === 'cat') { {{ pet.lives }} }"))
        .contains("$any(pet()).lives");
  }

  @Test
  void otherPropertiesAndIntersectionsDoNot() {
    assertThat(converted("Cat | Dog", "@if (pet.name) { {{ show(pet) }} }")).doesNotContain("$any");
    assertThat(converted("Cat & Tagged", "@if (pet.tag) { {{ pet.lives }} }"))
        .doesNotContain("$any");
  }

  @ParameterizedTest
  @ValueSource(strings = {"@Input() size!: Size;", "@Input() set size(value: Size) {}"})
  void aTestOfTruthRulesOutAnEmptyLiteral(String input) {
    assertThat(
            RecipeTester.of(new SignalInputs())
                .run(
                    """
                    import { Component, Input } from '@angular/core';
                    type Size = 'small' | 'large';
                    type SizeOrNone = Size | '';
                    @Component({ selector: 'x-icon', template: '' })
                    export class Icon { %s }
                    @Component({ imports: [Icon], template: '@if (size && shown) { <x-icon [size]="size" /> }' })
                    export class Row {
                      @Input() size: SizeOrNone = '';
                      shown = true;
                    }
                    """
                        .formatted(input))
                .text())
        .contains("[size]=\"$any(size())\"");
  }

  @Test
  void aCastReliesOnATestOfTheType() {
    assertThat(
            RecipeTester.of(new SignalInputs())
                .run(
                    """
                    import { Directive, Input } from '@angular/core';
                    @Directive()
                    export class Label {
                      @Input() order = { state: { name: '' } };
                      text() {
                        if (typeof this.order.state === 'string') {
                          return this.order.state as string;
                        }
                        return '';
                      }
                    }
                    """)
                .hasReasons()
                .text())
        .contains("const order = this.order();", "return order.state as string;");
  }

  @Test
  void theLeftOfAFallbackReliesOnATestOfTheType() {
    assertThat(
            RecipeTester.of(new SignalInputs())
                .run(
                    """
                    import { Component, Input } from '@angular/core';
                    @Component({ selector: 'x-hint', template: '' })
                    export class Hint { @Input() text = ''; }
                    @Component({ imports: [Hint], template: `@if (typeof off === 'string') { <x-hint [text]="off || 'no'" /> }` })
                    export class Action {
                      @Input() off: string | boolean = false;
                      rule(): string {
                        if (typeof this.off === 'boolean') return '';
                        return this.off || 'no';
                      }
                    }
                    """)
                .hasReasons()
                .text())
        .contains("return off || 'no';", "$any(off()) || 'no'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "typeof this.wait === 'number' ? this.wait : parseInt(this.wait, 10)",
        "isNumber(this.wait) ? this.wait : parseInt(this.wait, 10)",
        "Array.isArray(this.wait) ? this.wait.length : 0"
      })
  void aTestOfTheTypeNarrowsEvenAPrimitive(String value) {
    assertThat(
            RecipeTester.of(new SignalInputs())
                .run(
                    """
                    import { Directive, Input } from '@angular/core';
                    function isNumber(it: unknown): it is number { return typeof it === 'number'; }
                    @Directive()
                    export class Hint {
                      @Input() wait = 0;
                      delay(): number {
                        return %s;
                      }
                    }
                    """
                        .formatted(value))
                .hasReasons()
                .text())
        .contains("const wait = this.wait();", value.replace("this.", ""));
  }

  private static String narrowing(String type, String template, String code) {
    return """
        import { Component, Input } from '@angular/core';
        export class Part { isLeaf(): this is Leaf { return false; } }
        export class Leaf extends Part { size = 1; }
        function isText(it: unknown): it is string { return typeof it === 'string'; }
        function check(it: unknown): asserts it {}
        @Component({ selector: 'x-card', template: `%s` })
        export class Card {
          @Input() value!: %s;
          isText = isText;
          isArray = Array.isArray;
          sizes = { small: 1 };
          text(it: string) { return it; }
          small(it: 'small') { return it; }
          run() {
            %s
          }
        }
        """
        .formatted(template, type, code);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '"',
      textBlock =
          """
      string | number ¦ check(isText(this.value)); this.text(this.value);
      string | string[] ¦ switch (true) { case Array.isArray(this.value): this.value.join(); }
      unknown ¦ if (this.value === 'small') this.text(this.value);
      string ¦ if (this.value === 'small') this.small(this.value);
      string | undefined ¦ if (this.value) this.text(this.value && 'set');
      Part ¦ if (this.value.isLeaf()) this.value.size++;
      """)
  void everyWayToNarrowGetsALocal(String type, String code) {
    assertThat(
            RecipeTester.of(new SignalInputs()).run(narrowing(type, "", code)).hasReasons().text())
        .contains("const value = this.value();");
  }

  @Test
  void aLiteralThatGoesWhereAnyStringMayNeedsNoLocal() {
    String code = "if (this.value === 'small') this.text(this.value);";
    assertThat(RecipeTester.of(new SignalInputs()).run(narrowing("string", "", code)).text())
        .contains("this.text(this.value())");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@if (isText(value)) { {{ value.trim() }} }",
        "{{ isArray(value) ? value.join() : '' }}"
      })
  void aTemplateMayHaveATypeGuardThroughAField(String template) {
    assertThat(
            RecipeTester.of(new SignalInputs())
                .run(narrowing("string | string[]", template, ""))
                .text())
        .contains("$any(value()).");
  }

  @Test
  void aNarrowedKeyOfAFixedObjectCannotBeACall() {
    RecipeTester.of(new SignalInputs())
        .refuses(
            narrowing("'small' | 'large'", "@if (value === 'small') { {{ sizes[value] }} }", ""),
            FieldReason.READ_CANNOT_BECOME_CALL);
  }
}
