package dev.ngshift.recipes.typedforms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedFormsTest {
  private static final RecipeTester TESTER = RecipeTester.of(new TypedForms());

  private static Outcome run(String template, String members) {
    return TESTER.run(
        """
        import { Component, inject } from '@angular/core';
        import { ReactiveFormsModule, UntypedFormArray, UntypedFormBuilder, UntypedFormControl, UntypedFormGroup, Validators } from '@angular/forms';

        @Component({ imports: [ReactiveFormsModule], template: `%s` })
        export class Order {
          %s
        }
        """
            .formatted(template, members.replace("\n", "\n  ")));
  }

  private static Outcome withCode(String code) {
    return run(
        "",
        "form = new UntypedFormGroup({ note: new UntypedFormControl('') });\nuse(text: string, loose: any, size?: number) { "
            + code
            + " }");
  }

  @Test
  void aFieldThatIsAssignedLaterGetsTheTypeSpelledOut() {
    assertThat(
            run(
                    "<form [formGroup]=\"form\">{{ form.value.size }}</form>",
                    """
                    private fb = inject(UntypedFormBuilder);
                    form!: UntypedFormGroup;
                    open(size: number) {
                      this.form = this.fb.group({ note: ['', Validators.required], size: [size], gift: false });
                    }""")
                .hasReasons()
                .text())
        .contains(
            "inject(FormBuilder)",
            "form!: FormGroup<{\n    note: FormControl<string | null>;\n    size: FormControl<number | null>;",
            "note: ['', Validators.required]",
            "size: this.fb.control<number | null>(size)",
            "gift: this.fb.control<boolean | null>(false)")
        .doesNotContain("UntypedFormGroup", "UntypedFormBuilder");
  }

  @ParameterizedTest
  @ValueSource(strings = {"new UntypedFormControl()", "new UntypedFormControl"})
  void aControlWithoutAValueStartsWithNull(String creation) {
    assertThat(
            run("", "day = " + creation + ";\nclear() { this.day.setValue(''); }")
                .hasReasons()
                .text())
        .contains("day = new FormControl<string | null>(null);");
  }

  @Test
  void anEmptyArrayHasTheRowsThatAreAddedToIt() {
    assertThat(
            run(
                    "@for (row of rows.controls; track row) { {{ row.valid }} }",
                    """
                    form = new UntypedFormGroup({ rows: new UntypedFormArray([]) });
                    get rows() { return this.form.get('rows') as UntypedFormArray; }
                    add() { this.rows.push(new UntypedFormControl(0)); }""")
                .hasReasons()
                .text())
        .contains(
            "new FormArray<FormControl<number | null>>([])",
            "as FormArray<FormControl<number | null>>",
            "push(new FormControl(0))");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
      this.form.reset(); this.form.setValue({ note: text }); → new FormControl('')
      loose.saved = { note: 'Note: ' + this.form.value.note, all: this.form.value }; → new FormGroup(
      this.form.patchValue(loose);                           → new FormControl('')
      this.form.controls['note'].setValue(3);                → new FormControl<string | number | null>('')
      this.form.controls['note'].setValue(new Date());       → new FormControl<unknown>('')
      this.form.controls['note'].setValue([]); this.use(this.form.value.note, 0); → this.use(this.form.value.note as string, 0)
      const order = { note: this.form.value.note }; this.use('', order); → new FormControl('')
      const { note } = this.form.value; this.use(note, 0);   → this.use(note!, 0)
      this.use(this.form.value.note?.trim() || 'none', 0);   → new FormControl('')
      localStorage.setItem('note', this.form.value.note);    → this.form.value.note!)
      const size2: 's' | 'm' = this.form.value.note;         → this.form.value.note as 's' | 'm'
      this.form.get(text)?.disable();                        → new FormControl('')
      const notes = this.form.valueChanges; notes.subscribe({ next: (all) => this.use(all.note, 0) }); → all.note!
      this.form.get('note')?.setValue(undefined);            → new FormControl<string | null | undefined>('')
      this.use(this.form.value.note, this.form.value);       → this.use(this.form.value.note!, this.form.value)
      const { length } = text; if (this.form.value.note.length > length) return; → note!.length
      this.form.valueChanges.subscribe((all) => { if (all.note === 'x') return; }); → new FormGroup(
      """)
  void usesWidenTheTypeOrAreShownToFitIt(String code, String expected) {
    assertThat(withCode(code).hasReasons().text()).contains(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "this.form.patchValue({ other: 1 });",
        "this.form.setValue({});",
        "this.use('', 0, this.form.value.note);",
        "this.form.value.note.toFixed();",
        "const note = this.form.value.note; const order: { note: string } = { note };",
        "this.use('', 0, this.form.value.note.trim());",
        "const order = { note: this.form.value.note }; order.note = 1;",
        "this.form.controls[text].disable();",
        "if (this.form.value.note === 1) return;",
        "this.form.valueChanges.subscribe(({ other }) => other);"
      })
  void aUseThatMayNotCompileNeedsReview(String code) {
    withCode(code).isUnchanged().hasReasons(FormReason.FORM_USE_NOT_PROVED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"this.form.removeControl('note');", "this.form = loose;"})
  void aShapeThatChangesStays(String code) {
    withCode(code).isUnchanged().hasReasons(FormReason.FORM_SHAPE_NOT_FIXED);
  }

  @Test
  void aBuilderStaysWithAllItsFormsIfOneOfThemDoes() {
    run(
            "",
            "fb = inject(UntypedFormBuilder);\nfixed = this.fb.group({ a: 1 });\nopen = this.fb.group({});")
        .isUnchanged()
        .hasReasons(
            FormReason.FORM_BUILDER_HAS_OTHER_USES,
            FormReason.FORM_BUILDER_HAS_OTHER_USES,
            FormReason.FORM_SHAPE_NOT_FIXED);
  }

  @Test
  void aProviderForTheOldTokenWouldStopApplying() {
    run(
            "",
            "fb = inject(UntypedFormBuilder);\nstatic mock = { provide: UntypedFormBuilder, useValue: {} };")
        .isUnchanged()
        .hasReasons(FormReason.FORM_BUILDER_IS_REPLACED);
  }

  @Test
  void aParameterIsReportedAndKeepsItsType() {
    run("", "check(group: UntypedFormGroup) { return group.valid; }")
        .isUnchanged()
        .hasReasons(FormReason.FORM_COMES_FROM_ELSEWHERE);
  }

  @Test
  void valuesAreFollowedThroughOperators() {
    String source =
        """
        import { UntypedFormControl } from '@angular/forms';
        import { debounceTime, map, startWith } from 'rxjs';
        const term = new UntypedFormControl('');
        export const found = term.valueChanges.pipe(startWith(term.value), debounceTime(1), map((it) => %s));
        """;
    assertThat(TESTER.run(source.formatted("`find ${it}`")).hasReasons().text())
        .contains("new FormControl('')");
    TESTER.refuses(
        source.formatted("1").replace(", map((it) => 1)", ""), FormReason.FORM_USE_NOT_PROVED);
    assertThat(TESTER.run(source.formatted("{ if (it.trim()) return; }")).hasReasons().text())
        .contains("it!.trim()");
    TESTER.refuses(source.formatted("it"), FormReason.FORM_USE_NOT_PROVED);
  }
}
