package dev.ngshift.recipes.controlflow;

import java.util.List;
import org.junit.jupiter.api.Test;

class AnnotationsTest {
  private static final String LOOP = "<p *ngFor=\"let x of xs\">{{ %s }}</p>";
  private static final Fixture TYPED =
      Fixture.LOOSE
          .with(
              it ->
                  it.withFiles(
                      """
      --- node_modules/shapes/package.json
      {"name": "shapes", "types": "index.d.ts"}
      --- node_modules/shapes/index.d.ts
      export interface Arc { angle: number; }
      """))
          .beside(
              "import { Arc } from 'shapes'; type Size = string | number; interface Slice extends Arc { size: Size; }",
              "")
          .members(
              "xs: Slice[]; turn(arc: Arc) {} grow(size: Size) {} pick({ angle }: { angle: any }) {} name(text: { label: any }) {}");

  @Test
  void usesThatTheAnnotationsAllowNeedNoCast() {
    for (String use :
        List.of("x.angle", "turn(x)", "grow(x.size)", "pick(x)", "x.size.toLocaleString()")) {
      TYPED.gives(LOOP.formatted(use), "x of xs;");
    }
  }

  @Test
  void anInterfaceThatExtendsAnArrayIsOne() {
    TYPED
        .beside("interface Row { id: number; } interface Rows extends Array<Row> {}", "")
        .members("xs: Rows;")
        .gives(LOOP.formatted("x.id"), "x of xs;");
  }

  @Test
  void aFieldThatHoldsAFunctionGivesWhatItsTypeSays() {
    TYPED
        .members("format: (value: any) => string; trim(text: string) {}")
        .gives("<p *ngIf=\"format(1) as text\">{{ trim(text) }}</p>", "@if (format(1); as text)");
  }

  @Test
  void othersDo() {
    for (String use : List.of("x.radius", "turn(x.size)", "grow(x)", "name(x)", "x.angle.first")) {
      TYPED.gives(LOOP.formatted(use), "x of $any(xs);");
    }
  }
}
