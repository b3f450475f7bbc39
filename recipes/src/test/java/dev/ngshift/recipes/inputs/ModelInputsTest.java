package dev.ngshift.recipes.inputs;

import static dev.ngshift.recipes.inputs.SignalInputsTest.RECIPE;
import static dev.ngshift.recipes.inputs.SignalInputsTest.SPEC;
import static dev.ngshift.recipes.inputs.SignalInputsTest.card;
import static dev.ngshift.recipes.inputs.SignalInputsTest.page;
import static dev.ngshift.recipes.inputs.SignalInputsTest.safe;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import java.util.List;
import org.junit.jupiter.api.Test;

class ModelInputsTest {
  private static final String ZOOM = "@Input() zoom = 1;\n";

  private static String modelled(String source) {
    return RECIPE.run(source).hasReasons().text();
  }

  @Test
  void aModelsOutputMustNotBeNamedLikeAnEventInUse() {
    String source = card("", ZOOM + "constructor() { this.zoom = 2; }");
    assertThat(modelled(source)).contains("model(1)");
    RECIPE.refuses(source + "new CustomEvent('zoomChange');\n", InputReason.MODEL_ADDS_OUTPUT);
  }

  @Test
  void anInputThatItsClassAssignsInItsOwnTurnBecomesAModel() {
    String members =
        ZOOM
            + """
        @Input() step?: number;
        @Input() start = 1;
        constructor() { this.zoom = 2; }
        ngOnInit() { this.step = this.step || this.start; }
        grow() {
          this.zoom++;
          if (this.step) this.step += this.zoom * 2;
        }
        """;
    assertThat(
            modelled(
                card(
                    "<a (click)='grow()' (blur)='zoom = start'></a><input [(value)]='zoom'>{{ zoom }}",
                    members)))
        .contains(
            "readonly zoom = model(1);",
            "readonly step = model<number>();",
            "readonly start = input(1);",
            "this.zoom.set(2);",
            "this.step.set(this.step() || this.start());",
            "this.zoom.update((value) => value + 1);",
            "this.step.set(this.step()! + (this.zoom() * 2));",
            "(blur)='zoom.set(start())'",
            "[(value)]='zoom'>{{ zoom() }}");
  }

  @Test
  void aValueFromALaterInputGetsItsCallInsideTheBrackets() {
    assertThat(
            modelled(
                card(
                    "<a (click)='zoom = other' (blur)='other = zoom'></a>",
                    ZOOM + "@Input() other = 2;")))
        .contains("'zoom.set(other())'", "'other.set(zoom())'");
  }

  @Test
  void aLocalDoesNotOutliveAWrite() {
    String members =
        "@Input() name?: string;\nclear() { this.name = undefined; }\nshow() { if (this.name) { this.clear(); log(this.name.length); } }";
    assertThat(modelled(card("", members))).contains("this.clear(); log(this.name()!.length);");
  }

  @Test
  void aSpecSetsTheModelItselfAsSetInputWouldSkipARepeatedValue() {
    assertThat(
            RECIPE
                .includingReview()
                .run(
                    card("", ZOOM + "reset() { this.zoom = 1; }")
                        + SPEC.formatted("card.zoom = 2; card.reset(); card.zoom = 2;"))
                .hasReasons()
                .text("app.spec.ts"))
        .contains("card.zoom.set(2); card.reset(); card.zoom.set(2);");
  }

  @Test
  void aWriteThatMarkedNoViewNeedsReview() {
    for (String write :
        List.of(
            "ngOnInit() { setTimeout(() => (this.zoom = 2)); }",
            "ngAfterViewInit() { this.zoom = 2; }",
            "writeValue(to: number) { this.zoom = to; }",
            "async load() { this.zoom = await fetchZoom(); }",
            "copy(to: Card) { this.zoom = 1; to.zoom = 2; }")) {
      RECIPE.refuses(card("", ZOOM + write), InputReason.MODEL_REFRESHES_VIEW);
    }
  }

  @Test
  void aWriteThatCanFollowDestructionNeedsReview() {
    RECIPE.refuses(
        "import { ChangeDetectorRef, inject } from '@angular/core';\n"
            + card(
                "",
                ZOOM
                    + "view = inject(ChangeDetectorRef);\nngOnInit() { setTimeout(() => { this.zoom = 2; this.view.markForCheck(); }); }"),
        InputReason.MODEL_SET_AFTER_DESTRUCTION);
    String closing =
        card(
            "<a (click)='close()'></a>",
            ZOOM + "close() { dialog.close(); this.reset(); }\nreset() { this.zoom = 1; }");
    RECIPE.angular("19.2.0").refuses(closing, InputReason.MODEL_SET_AFTER_DESTRUCTION);
    assertThat(modelled(closing)).contains("model(1)");
    RECIPE
        .angular("19.2.0")
        .run(closing.replace("dialog.close(); this.reset();", "this.reset(); dialog.close();"))
        .hasReasons();
  }

  @Test
  void aListenerThatEndsWithFalseCancelsItsEvent() {
    String source = card("<a href='/' (click)='%s'></a>", "@Input() open = false;");
    assertThat(modelled(source.formatted("open = !open"))).contains("'open.set(!open()); open()'");
    assertThat(modelled(source.formatted("open = true"))).contains("'open.set(true)'");
    assertThat(modelled(source.formatted("open = false; $event.stopPropagation()")))
        .contains("'open.set(false); ");
  }

  @Test
  void whatAModelCannotTakeOverStaysAField() {
    String reset = ZOOM + "reset() { this.zoom = 1; }";
    for (String source :
        List.of(
            card("{{ reset() }}", reset),
            card("", reset + "\nwatch = effect(() => this.reset());"),
            card("", reset.replace("this.zoom = 1;", "return this.zoom = Math.random();")),
            card("", reset.replace("this.zoom = 1;", "[1].some((it) => (this.zoom = it));")),
            card("", reset.replace("@Input()", "@Input({ transform: (it: string) => +it })")),
            card("", reset) + page("<x-card (zoomChange)='say()' />"),
            card("", ZOOM) + "function reset(card: Card) { card.zoom = 1; }\n")) {
      RECIPE.refuses(source, InputReason.INPUT_IS_ASSIGNED);
    }
  }

  @Test
  void anAssignedMethodWouldLoseItsThis() {
    RECIPE.refuses(
        card(
            "{{ format() }}",
            "@Input() format = () => '';\nngOnInit() { this.format = this.format || this.plain; }\nplain() { return this.text; }\ntext = '';"),
        InputReason.INPUT_CALLED_AS_METHOD);
  }

  @Test
  void anAssignedInputWithItsChangeOutputBecomesAModelForReview() {
    String source =
        card(
            "<a (click)='count = step; countChange.emit(count)'></a>",
            """
        @Input() count = 0;
        @Output() countChange = new EventEmitter<number>();
        @Input() step = 1;
        up() {
          this.count += this.step;
          this.countChange.emit(this.count);
        }
        """);
    RECIPE.run(source).hasReasons(InputReason.MODEL_EMITS_ON_EVERY_CHANGE);
    assertThat(RECIPE.includingReview().run(source).text())
        .contains(
            "readonly count = model(0);",
            "'count.set(step())'",
            "this.count.set(this.count() + this.step());\n  }")
        .doesNotContain("countChange");
  }

  @Test
  void aPairThatOnlyAsksTheParentStaysAPair() {
    assertThat(
            safe(
                card(
                    "<a (click)='countChange.emit(count + 1)'></a>",
                    "@Input() count = 0;\n@Output() countChange = new EventEmitter<number>();")))
        .contains("input(0)", "countChange.emit(count() + 1)");
  }

  @Test
  void aZoneChecksAnEagerViewAfterAnyWrite() {
    String source = card("", ZOOM + "writeValue(to: number) { this.zoom = to; }");
    RECIPE.angular("20.0.0").run(source).hasReasons();
    RECIPE
        .angular("20.0.0")
        .refuses(
            source.replace("selector:", "changeDetection: Strategy.OnPush, selector:")
                + "import { ChangeDetectionStrategy as Strategy } from '@angular/core';\n",
            InputReason.MODEL_REFRESHES_VIEW);
  }

  @Test
  void aHookThatASpecHasJustCalledMayRunAgain() {
    String source = card("", ZOOM + "twice = 0;\nngOnChanges() { this.twice = this.zoom * 2; }");
    RecipeTester recipe = RECIPE.angular("20.0.0");
    String steps = "card.zoom = 2; card.ngOnChanges(); fixture.detectChanges();";
    recipe.run(source + SPEC.formatted(steps)).hasReasons();
    recipe.refuses(
        source + SPEC.formatted("card.zoom = 2; fixture.detectChanges();"),
        InputReason.SET_INPUT_DOES_MORE);
    recipe.refuses(
        source.replace("twice = this", "twice += this") + SPEC.formatted(steps),
        InputReason.SET_INPUT_DOES_MORE);
  }
}
