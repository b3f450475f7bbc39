package dev.ngshift.recipes.derivedstate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.api.Test;

/** Setters and change hooks. */
class InputsTest {
  private static final RecipeTester TESTER = RecipeTester.of(new DerivedState());

  private static String tag(String uses, String members) {
    return """
        import { Component, Input, SimpleChanges, input } from '@angular/core';
        @Component({ selector: 'x-tag', template: '{{ text }}' })
        export class Tag {
        %s
        }
        @Component({ selector: 'x-list', imports: [Tag], template: `%s` })
        export class List {}
        """
        .formatted(members.indent(2).stripTrailing(), uses);
  }

  private static final String BOUND = "<x-tag name='a' />";
  private static final String UNBOUND = BOUND + "<x-tag />";
  private static final String SETTER =
      "text = 'none';\n@Input() set name(name: string) { this.text = name.trim(); }";
  private static final String INPUTS =
      "readonly name = input('');\nreadonly size = input(0);\ntext = 'none';\n";

  private static String safe(String uses, String members) {
    return TESTER.run(tag(uses, members)).hasReasons().text();
  }

  @Test
  void aSetterThatIsAlwaysBoundBecomesARequiredInput() {
    assertThat(safe(BOUND, SETTER))
        .contains(
            "readonly name = input.required<string>();",
            "readonly text = computed<string>(() => this.name().trim());",
            "{{ text() }}");
  }

  @Test
  void aFieldKeepsItsDefaultWhileTheInputIsUnset() {
    assertThat(safe(UNBOUND, SETTER))
        .contains(
            "readonly name = input<string>();",
            "const name = this.name();",
            "return name === undefined ? 'none' : name.trim();");
    TESTER.refuses(
        tag(
            UNBOUND,
            "text = 'none';\n@Input() set name(name: string | undefined) { this.text = name ?? '?'; }"),
        DerivedReason.INPUT_MAY_BE_UNSET);
  }

  @Test
  void theInputStandsForTheFieldBehindItsGetter() {
    String members =
        """
        private _name = '';
        text = '';
        @Input() get name(): string { return this._name; }
        set name(value: string) { this._name = value; this.describe(); }
        private describe() { this.text = this._name ? `#${this.name}` : ''; }
        size() { return this._name.length; }
        """;
    assertThat(safe(BOUND, members))
        .contains("readonly name = input.required<string>();", "return this.name().length;")
        .doesNotContain("_name", "describe");
    assertThat(safe(UNBOUND, members))
        .contains(
            "readonly nameInput = input<string | undefined>(undefined, { alias: 'name' });",
            "readonly name = computed<string>(");
  }

  @Test
  void aFieldThatOtherCodeAssignsBecomesALinkedSignal() {
    String members =
        "text = '';\n@Input() set name(name: string) { this.text = name; }\nclear() { this.text = ''; }";
    assertThat(safe(BOUND, members))
        .contains("readonly text = linkedSignal<string>(() => this.name());", "this.text.set('');");
    TESTER.angular("18.2.0").refuses(tag(BOUND, members), CommonReason.NEEDS_NEWER_ANGULAR);
  }

  @Test
  void aSetterOnlySamplesOtherInputs() {
    TESTER.refuses(
        tag(
            BOUND,
            "readonly size = input(0);\ntext = '';\n@Input() set name(name: string) { this.text = name + this.size(); }"),
        DerivedReason.SAMPLES_OTHER_SIGNAL);
  }

  @Test
  void aSetterWithSideEffectsStays() {
    TESTER.refuses(
        tag(
            BOUND,
            "text = '';\n@Input() set name(name: string) { this.text = name; console.log(name); }"),
        DerivedReason.DOES_MORE_THAN_DERIVE);
  }

  @Test
  void aHooksBranchesAndConstantsMakeOneFunction() {
    assertThat(
            safe(
                BOUND,
                INPUTS
                    + """
                ngOnChanges() {
                  if (!this.name()) {
                    this.text = '';
                    return;
                  }
                  const short = this.name().slice(0, this.size());
                  this.text = short + short;
                }
                """))
        .contains(
            """
              readonly text = computed<string>(() => {
                if (!this.name()) {
                  return '';
                }
                const short = this.name().slice(0, this.size());
                return short + short;
              });
            """)
        .doesNotContain("ngOnChanges");
  }

  @Test
  void aHookResetsAFieldOnTheInputsThatItAsksFor() {
    String reset =
        "ngOnChanges(changes: SimpleChanges) { if (changes['name']) { this.text = ''; } }\ntype() { this.text += 'a'; }";
    assertThat(safe(BOUND, INPUTS + reset))
        .contains("source: () => this.name(),", "computation: (): string => ''");
    assertThat(
            safe(
                BOUND,
                INPUTS
                    + reset
                        .replace("if (changes['name'])", "")
                        .replace("{ this.text = ''; }", "this.text = '';")))
        .contains("source: () => [this.name(), this.size()],");
  }

  @Test
  void aHookThatNeverRunsLeavesItsDefault() {
    TESTER.refuses(
        tag(UNBOUND, INPUTS + "ngOnChanges() { this.text = this.name(); }"),
        DerivedReason.INPUT_MAY_BE_UNSET);
  }

  @Test
  void aHookThatKnowsThePastNeedsALookOrStays() {
    TESTER.refuses(
        tag(BOUND, INPUTS + "ngOnChanges() { if (this.name()) this.text = this.name(); }"),
        DerivedReason.KEEPS_EARLIER_VALUE);
    TESTER.refuses(
        tag(BOUND, INPUTS + "ngOnChanges() { this.text = this.text + this.name(); }"),
        DerivedReason.DEPENDS_ON_PLAIN_STATE);
    TESTER.refuses(
        tag(
            BOUND,
            INPUTS
                + "ngOnChanges(changes: SimpleChanges) { this.text = changes['name']?.previousValue; }"),
        DerivedReason.DEPENDS_ON_PLAIN_STATE);
    TESTER.refuses(
        tag(
            BOUND,
            INPUTS
                + "ngOnChanges(changes: SimpleChanges) { if (changes['name']) this.text = this.name() + this.size(); }"),
        DerivedReason.SAMPLES_OTHER_SIGNAL);
  }

  @Test
  void aModelThatItsClassSetsRanNoHook() {
    String source =
        tag(
            BOUND,
            "readonly name = model('');\ntext = '';\nngOnChanges() { this.text = this.name(); }");
    TESTER.refuses(source.replace("input }", "model }"), DerivedReason.SAMPLES_OTHER_SIGNAL);
  }

  @Test
  void eachFieldTakesOnlyItsPartOfAPattern() {
    String members =
        "text = '';\nrest = '';\n@Input() set name(name: string) { const [first, last] = name.split(' '); this.text = first; this.rest = last; }";
    assertThat(safe(BOUND, members))
        .contains("const [first] = this.name()", "const [, last] = this.name()");
  }
}
