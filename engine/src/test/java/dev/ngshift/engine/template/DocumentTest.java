package dev.ngshift.engine.template;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.source.Limits;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.typescript.Workers;
import dev.ngshift.engine.workspace.AngularVersion;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentTest {
  private static Document parse(String template) {
    return Document.parse(SourceFile.of("a.html", template), TemplateSyntax.LATEST);
  }

  private static Document parse(String template, int major, int minor) {
    return Document.parse(
        SourceFile.of("a.html", template), TemplateSyntax.of(AngularVersion.of(major, minor)));
  }

  /** Each name that is read, with a mark on those that are template variables. */
  private static String names(Document document) {
    assertThat(document.errors()).isEmpty();
    return document.views().bindings().stream()
        .flatMap(
            binding ->
                binding.expression().descendants(Expr.Name.class).stream()
                    .map(name -> (binding.isMember(name) ? "" : "#") + name.name()))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '~',
      textBlock =
          """
      <p *ngFor="let a of a; index as i" [b]="a + i"></p>{{ i }} -> a #a #i i
      {{ box }}<ng-template><input #box>{{ box }}</ng-template> -> box #box
      {{ box }}<input #box> -> #box
      @for ((a of a); track a; let i = $index) { {{ i + $odd }} } @empty { {{ a }} } -> a #a #i #$odd a
      @if (a; as a) { {{ a }} } @else if (a; as b) { {{ b }} } -> a #a a #b
      @boundary {} @error (let e; when e) { {{ $reset }} } -> #e #$reset
      @defer (when a) {} @error { {{ $error }} } -> a $error
      @let a = b; {{ f(b => a + b) }} -> b f #a #b
      <p (click)="f($event)" [a]="$event"></p> -> f #$event $event
      {n, plural, =1 {{{ a }}}} -> n a
      <p [a]="a" ngNonBindable>{{ b }} <i [c]="c"></i> @if (d) {}</p> -> a
      <style>{{ a }}</style><textarea><i [b]="b">{{ c }}</textarea> -> c
      &#123;&#123; a &#125;&#125; -> a
      """)
  void aNameMeansTheNearestVariableOrElseAMember(String template, String expected) {
    assertThat(names(parse(template))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<div></span>",
        "<p><div></div></p>",
        "<a b=\"",
        "<!-- a",
        "<textarea>",
        "a }",
        "a { b",
        "{{ }}",
        "{{ a b }}",
        "<a [b]=\"c = 1\"></a>",
        "<a (b)=\"c | d\"></a>",
        "<a (b)=\"c?.d = 1\"></a>",
        "<a (b)=\"\"></a>",
        "<a *b *c></a>",
        "<a let-b></a>",
        "@if (a) {",
        "@if (a) {<b>}</b>",
        "@if {}",
        "@if (a; b) {}",
        "@else {}",
        "@if (a) {} b @else {}",
        "@if (a) {} @else {} @else {}",
        "@for (a of b) {}",
        "@for (a of b; track a | c) {}",
        "@for (a of b; track a; let i = index) {}",
        "@switch (a) { b }",
        "@switch (a) { @default {} @default {} }",
        "@case (1) {}",
        "@let a = 1"
      })
  void rejectsWhatAngularRejects(String template) {
    assertThat(parse(template).errors()).isNotEmpty();
  }

  @Test
  void syntaxFollowsTheVersion() {
    assertThat(names(parse("a@if.org } {{ a }}", 16, 2))).isEqualTo("a");
    assertThat(parse("a@if.org", 17, 0).errors()).isNotEmpty();
    assertThat(names(parse("@let a = b;", 18, 0))).isEmpty();
    assertThat(names(parse("@let a = b;", 18, 1))).isEqualTo("b");
    assertThat(names(parse("a@content.org <a data-on-click=\"f()\"></a>", 21, 2))).isEqualTo("f");
    assertThat(names(parse("<a data-on-click=\"f()\"></a>", 22, 0))).isEmpty();
    assertThat(names(parse("{{ a--b }} {{ in }}", 17, 0))).isEqualTo("a b in");
  }

  @Test
  void aComponentMayChooseItsInterpolationMarks() {
    assertThat(
            names(
                Document.parse(
                    SourceFile.of("a.html", "<a b=\"[[ b ]]\">[[ c ]]</a>"),
                    TemplateSyntax.LATEST.withInterpolation("[[", "]]"))))
        .isEqualTo("b c");
  }

  @Test
  void anExpressionWithCharacterReferencesMapsBackToTheFile() {
    Expr.Infix both =
        (Expr.Infix)
            parse("<a [b]=\"c &amp;&amp; '&copy;'\"></a>").views().bindings().get(0).expression();
    assertThat(both.operator()).isEqualTo("&&");
    assertThat(((Expr.Str) both.right()).value()).isEqualTo("©");
    assertThat(both.right().span().inFile().text()).isEqualTo("'&copy;'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(b)=\"a = 1\"",
        "(b)=\"a ??= 1\"",
        "(b)=\"a++\"",
        "(b)=\"--(a)\"",
        "[(b)]=\"a!\""
      })
  void everyFormOfWriteIsSeen(String attribute) {
    Binding binding = parse("<p " + attribute + "></p>").views().bindings().get(0);
    assertThat(binding.writes(binding.expression().descendants(Expr.Name.class).get(0))).isTrue();
  }

  @Test
  void anEndTagMayBeImplied() {
    assertThat(parse("<ul><li>a<li>b<br></ul>").elements())
        .extracting(Element::text)
        .containsExactly("<ul><li>a<li>b<br></ul>", "<li>a", "<li>b<br>", "<br>");
  }

  @Test
  void namespacesAreInherited() {
    assertThat(parse("<svg><a></a><foreignObject><a></a></foreignObject></svg>").elements())
        .extracting(Element::qualifiedName)
        .containsExactly("svg:svg", "svg:a", "svg:foreignObject", "a");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<div>", "@if (a) {", "(", "!", "a => ", "++"})
  void nestingPastTheLimitIsAnError(String level) {
    String levels = level.repeat(Limits.NESTING * 5);
    String template =
        level.length() > 4 && !level.startsWith("a") ? levels : "<p (a)=\"" + levels + "a\"></p>";
    assertThat(Workers.onDeepStack(() -> parse(template)).errors().get(0).message())
        .contains("deeper than the limit");
  }
}
