package dev.ngshift.engine.template;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.workspace.AngularVersion;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class TemplatePropertiesTest {
  private static final List<String> TEMPLATES =
      List.of(
          "<ul class='a'><li *ngFor=\"let a of b | c:1; index as i\" (d)=\"e[0] = f($event); g++\">{{ a?.b ?? 'c' }}<li #h></ul>",
          "@if (a; as b) { <br> } @else if (c) {} @for ((d of e); track d.f; let i = $index) { {{ `g${h}` }} } @empty {}",
          "@switch (a) { @case (1) @case (2) {b} @default never; } @let c = d => /[/]/g.test({ d, ...e });",
          "{n, plural, =0 {none} other {{{ n }} <b title=\"{{ a &amp;&amp; '&#x41;' }}\">more</b>}}",
          "<!-- a --><![CDATA[ {{ b }} ]]><?c?><svg:g/><textarea>{{ d }}</textarea><p ngNonBindable>{{ e }} @if (f) {}</p>",
          "@defer (on idle; when a) {} @error {} @boundary {} @error (let e) { <a-b /* c */ [(d)]=\"e!\" f=g /> }");

  private record Slip(int place, int removed, String inserted) {
    String in(String text) {
      int at = place % (text.length() + 1);
      return text.substring(0, at)
          + inserted
          + text.substring(Math.min(text.length(), at + removed));
    }
  }

  @Provide
  Arbitrary<String> mutated() {
    Arbitrary<String> inserted =
        Arbitraries.oneOf(
            Arbitraries.strings().withChars("<>/!?-\"'`\\{}()[]@*#;,:=|.&$ \na1").ofMaxLength(3),
            Arbitraries.strings().all().ofMaxLength(2),
            Arbitraries.of(TEMPLATES));
    Arbitrary<Slip> slip =
        Combinators.combine(
                Arbitraries.integers().between(0, 400),
                Arbitraries.of(0, 0, 1, 2, 7, 400),
                inserted)
            .as(Slip::new);
    return Combinators.combine(Arbitraries.of(TEMPLATES), slip.list().ofMaxSize(4))
        .as(
            (template, slips) -> {
              String text = template;
              for (Slip each : slips) {
                text = each.in(text);
              }
              return text;
            });
  }

  @Property(tries = 5000, seed = "1")
  void anyTextGivesATreeThatCoversEveryCharacter(
      @ForAll("mutated") String text, @ForAll boolean blocks) {
    TemplateSyntax syntax =
        blocks ? TemplateSyntax.LATEST : TemplateSyntax.of(AngularVersion.of(12, 0));
    // The limit only turns a hang into a failure that names its input.
    Document document =
        org.junit.jupiter.api.Assertions.assertTimeoutPreemptively(
            Duration.ofMinutes(1), () -> Document.parse(SourceFile.of("a.html", text), syntax));

    assertThat(reprinted(document)).isEqualTo(text);
    for (Binding binding : document.views().bindings()) {
      Span owner = binding.owner().orElseThrow().span();
      for (Expr part : binding.expression().descendants()) {
        assertThat(part.span().inFile().start()).isBetween(owner.start(), owner.end());
        assertThat(part.span().inFile().end()).isBetween(owner.start(), owner.end());
      }
    }
  }

  /** The text put together from the nodes alone, so that a gap or an overlap shows. */
  private static String reprinted(Markup node) {
    String content =
        node.children().stream()
            .map(TemplatePropertiesTest::reprinted)
            .collect(Collectors.joining());
    if (node instanceof Document) {
      return content;
    } else if (node instanceof Element element) {
      return element.startTag().text() + content + element.endTag().map(Span::text).orElse("");
    } else if (node instanceof Block block) {
      String inside = block.header().text() + content;
      return inside + (inside.length() < node.text().length() ? "}" : "");
    }
    // The head of a message and the keys of its cases are no nodes of their own.
    node.children().forEach(child -> assertThat(node.text()).contains(reprinted(child)));
    return node.text();
  }
}
