package dev.ngshift.recipes.blocks.rename;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StylesheetTest {
  private static List<String> elements(String sheet) {
    List<String> names = new ArrayList<>();
    RecipeTester.of()
        .inspect(
            "--- app.ts\nexport {};\n--- a.scss\n" + sheet + "\n",
            snapshot ->
                Stylesheet.inRules(snapshot.file("a.scss").orElseThrow())
                    .forEach(it -> names.add(it.name() + (it.uncertain() ? "&" : ""))));
    return names;
  }

  @Test
  void findsElementsWhereverASelectorHasThem() {
    assertThat(
            elements(
                """
        a, b>c~d:hover e[title='f; {'] { g:not(h, .i) & {} }
        @media (min-width: 1px) { :host(j) ::ng-deep k.l#m /deep/ n {} }
        .o { @extend p; @at-root q {} }
        r#{$state} #{$parent} s { width: calc(#{$t} + 1px) }
        u /* ; */ v {}
        """))
        .containsSubsequence(
            "a", "b", "c", "d", "e", "g", "h", "j", "k", "n", "p", "q", "r", "s", "u", "v")
        .doesNotContain("f", "i", "l", "m", "t");
  }

  @Test
  void takesNoOtherWordForAnElement() {
    assertThat(
            elements(
                """
        // x-a's rule {
        /* x-a {} */
        @use 'x-a' as x-a;
        @mixin x-a { .b { font: x-a { size: 1em } } }
        @include x-a { .c::part(x-a), [is=x-a], [title~="b x-a"] { grid-area: x-a #{$d}; } }
        @keyframes x-a {}
        $map: (x-a: 1, b: (x-a));
        .e { background: url(//host/x-a.png); content: ' x-a {' }
        .mixin(x-a) {}
        """))
        .isEmpty();
  }

  @Test
  void followsNamesThatAreSplicedFromTheirParents() {
    assertThat(elements("x-a { @media print { &-b { &-c {} } } &.d {} } x-e .f { &-g {} }"))
        .containsExactly("x-a", "x-a&", "x-a-b&", "x-a-b&", "x-a-b-c&", "x-e");
  }
}
