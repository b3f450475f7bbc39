package dev.ngshift.recipes.subject;

import static dev.ngshift.recipes.subject.Samples.RECIPE;
import static dev.ngshift.recipes.subject.Samples.service;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Reason;
import org.junit.jupiter.api.Test;

class RefusalTest {
  private static final String SIZE = "size$ = new BehaviorSubject(1);\n";

  private static void refuses(String members, Reason reason) {
    RECIPE.includingReview().refuses(service(members), reason);
  }

  @Test
  void eventsStayStreams() {
    refuses(
        SIZE + "sum$ = this.size$.pipe(map((size) => size), scan((a, b) => a + b)).subscribe();",
        SubjectReason.EVENT_STREAM);
    refuses(
        SIZE + "rest$ = other.pipe(takeUntil(this.size$)).subscribe();",
        SubjectReason.EVENT_STREAM);
    refuses(
        "again$ = new BehaviorSubject(true);\nreload() { this.again$.next(true); }",
        SubjectReason.EVENT_STREAM);
    refuses("@Output() " + SIZE, SubjectReason.EVENT_STREAM);
  }

  @Test
  void aSubjectThatEndsStays() {
    refuses(
        SIZE + "alias = this.size$;\nstop() { this.alias.complete(); }",
        SubjectReason.SUBJECT_COMPLETES);
  }

  @Test
  void aCompletionOnDestructionGoesUnlessSomeoneElseHearsIt() {
    String members = SIZE + "ngOnDestroy() { this.size$.complete(); }\n";
    assertThat(Samples.safe(Samples.source("", "{{ size$ | async }}", members)))
        .doesNotContain("complete", "ngOnDestroy");
    RECIPE.refuses(
        Samples.source("", "{{ size$ | async }}", members + "sub = this.size$.subscribe();"),
        SubjectReason.SUBJECT_COMPLETES);
    RECIPE.refuses(
        Samples.source(members, "{{ shelf.size$ | async }}", ""), SubjectReason.SUBJECT_COMPLETES);
  }

  @Test
  void aSubjectThatGoesElsewhereStays() {
    refuses(SIZE + "constructor() { sizes.subscribe(this.size$); }", SubjectReason.SUBJECT_ESCAPES);
    refuses(SIZE + "all() { return { size: this.size$ }; }", SubjectReason.SUBJECT_ESCAPES);
    refuses(SIZE + "take(it: typeof this.size$) {}", SubjectReason.SUBJECT_ESCAPES);
    refuses(
        SIZE + "poke(it: any) { it.size$.next(2); }\nrun() { this.poke(this); }",
        CommonReason.UNRESOLVED_REFERENCE);
  }

  @Test
  void everySubjectOutsideAFieldGetsAFinding() {
    RECIPE.refuses(
        service("make() { const one = new BehaviorSubject(1); }")
            + "class Cell extends BehaviorSubject<number> {}\n--- app.spec.ts\nimport { BehaviorSubject } from 'rxjs';\nclass Stub { params = new BehaviorSubject({}); }\n",
        SubjectReason.SUBJECT_IS_TEST_DOUBLE,
        SubjectReason.SUBJECT_NOT_IN_FIELD,
        SubjectReason.SUBJECT_NOT_IN_FIELD);
  }

  @Test
  void aMemberThatAnotherTypeDeclaresStays() {
    String control = "abstract class Control { abstract size$: Observable<number>; }\n";
    RECIPE.refuses(
        service(SIZE).replace("class Shelf", "class Shelf implements Control") + control,
        SubjectReason.SUBJECT_IN_CONTRACT);
    RECIPE.refuses(
        service(SIZE) + control + "const providers = [{ provide: Control, useExisting: Shelf }];\n",
        SubjectReason.SUBJECT_IN_CONTRACT);
  }

  @Test
  void aBridgeNeedsAnInjector() {
    RECIPE.refuses(
        service(SIZE) + "new Shelf().size$.pipe(debounceTime(5)).subscribe();\n",
        SubjectReason.NO_INJECTOR_FOR_BRIDGE);
  }

  @Test
  void narrowingThatCannotBeKeptBlocksTheFix() {
    refuses(
        "id$ = new BehaviorSubject<string | number>(1);\nasync run() { if (typeof this.id$.value === 'string') { await 0; this.id$.value.trim(); } }",
        SubjectReason.SUBJECT_NARROWING_LOST);
  }
}
