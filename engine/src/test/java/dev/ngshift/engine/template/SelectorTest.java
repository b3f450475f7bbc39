package dev.ngshift.engine.template;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.source.SourceFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectorTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " | ",
      quoteCharacter = '~',
      textBlock =
          """
      a-b | <a-b/> | true
      g | <svg:g/> | true
      DIV | <div></div> | false
      input[type=text] | <input type="TEXT"> | true
      [type=text] | <input [type]="'text'"> | false
      [a][aChange] | <input [(a)]="b"> | true
      [a] | <input [attr.a]="b"> | false
      [resize] | <input (window:resize)="f()"> | true
      [href] | <a xlink:href="b"></a> | true
      .a.b | <input class=" b A "> | true
      .a | <input [class.a]="b"> | false
      input:not([a]):not(.b) | <input class="b"> | false
      [a], :not(p) | <input> | true
      ng-template[ngFor][ngForOf] | <input *ngFor="let a of b"> | true
      input[ngIf] | <input *ngIf="a"> | false
      """)
  void matchesAsAngularDoes(String selector, String template, boolean expected) {
    Element element =
        Document.parse(SourceFile.of("a.html", template), TemplateSyntax.LATEST).elements().get(0);
    assertThat(SelectorTarget.allOf(element).stream().anyMatch(Selector.parse(selector)::matches))
        .isEqualTo(expected);
  }
}
