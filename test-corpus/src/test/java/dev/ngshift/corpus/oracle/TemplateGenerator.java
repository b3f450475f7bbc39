package dev.ngshift.corpus.oracle;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes templates and selectors from a grammar. Most are well formed; the same seed gives the same
 * ones.
 */
final class TemplateGenerator {
  private static final Pattern SYMBOL = Pattern.compile("«(\\w+)»");
  private static final int DEPTH = 7;

  /** Each symbol's spellings. Past the depth limit only the first is used, which must end. */
  private static final Map<String, List<String>> GRAMMAR =
      Map.ofEntries(
          rule("name", "a", "b", "item", "i", "$index", "ref", "x$", "_y1", "$event", "$error"),
          rule("own", "a", "item", "i", "ref", "x$"),
          rule("s", "", " ", " ", "\n  ", "\r\n\t"),
          rule(
              "atom",
              "«name»",
              "«name»",
              "«name»",
              "1",
              "1_000.5e-3",
              ".5",
              "'it\\'s'",
              "'a}}b;c)'",
              "'\\u00e9\\n//'",
              "'é😀'",
              "true",
              "null",
              "undefined",
              "this.«name»",
              "(«expr»)",
              "[«expr»,«s»...«name»]",
              "[«expr»,]",
              "[]",
              "{«s»a: «expr», 'b-c': «expr»,«s»item }",
              "{ ...«name», if: 1, }",
              "`t ${«expr»} \\` $`",
              "(/[/)]\\/x+/gi)"),
          rule(
              "chain",
              "«name»",
              "«atom»",
              "«atom»",
              "«chain».«name»",
              "«name»«s»?.«name»",
              "«name».let",
              "«chain»[«expr»]",
              "«chain»?.[«expr»]",
              "«chain»(«expr»,«s»«expr»)",
              "«chain»?.()",
              "f(...«name»)",
              "«name»!.b",
              "tag`${«name»}`",
              "f(«own» => «term»)",
              "f((a, i) => a = «name»)",
              "f(() => ({ a }))"),
          rule(
              "term",
              "«name»",
              "«chain»",
              "«chain»",
              "«chain»",
              "!«term»",
              "- «term»",
              "typeof «term»",
              "void «chain»",
              "«term» «operator» «term»",
              "«term» «operator» «term»",
              "«name»«s»**«s»«name» ** 2",
              "«name»?«name»:«name»",
              "«term» ? «term» : «term»"),
          rule(
              "operator",
              "+",
              "-",
              "*",
              "/",
              "%",
              "&&",
              "||",
              "??",
              "==",
              "===",
              "!=",
              "!==",
              "<",
              ">",
              "<=",
              ">=",
              "in",
              "instanceof"),
          rule(
              "expr",
              "«name»",
              "«term»",
              "«term»",
              "«term»",
              "«term»«s»|«s»async",
              "«term» | slice:«term»:«name» | json",
              "«name» ? «name» : «name» | p"),
          rule(
              "statement",
              "f($event)",
              "«name» = «name»",
              "«name».b += «name»",
              "«name»[0] ??= a = 1",
              "«name» && f(«name»)",
              "«name»++",
              "--«name».b",
              "(«name»)!--",
              "«statement»;«s»«statement»",
              "«name»(); ;",
              "f() // why"),
          rule("separator", ";", "; ", ", ", " ", ";\n"),
          rule(
              "part",
              "let «own»",
              "let «own» = index",
              "index as «own»",
              "of «expr»",
              "else «name»",
              "trackBy: «name»",
              "then«s»:«s»«name»",
              "of «expr» as «own»",
              "my-key: «name»",
              "'quoted': 1",
              "let a = 'b'"),
          rule(
              "star",
              "",
              "",
              "",
              " *ngIf=\"«expr»\"",
              " *ngIf=\"«expr» as «own»«separator»«part»\"",
              " *ngFor=\"let «own» of «expr»«separator»«part»«separator»«part»\"",
              " *dir",
              " *dir=\"«part»;\""),
          rule(
              "attribute",
              "",
              " a",
              " a=\"X\"",
              " b = 'y z'",
              " a=x",
              " class=\" One two \"",
              " id=\"Main\"",
              " title=\"t {{«expr» }} &amp; {{ «name» }}\"",
              " b=\"{{ «expr» }}\"",
              " [a]=\"«expr»\"",
              " [b]=\"«s»«expr»«s»\"",
              " [a]",
              " bind-a=\"«expr»\"",
              " [attr.a]=\"«name»\"",
              " [class.one]=\"«name»\"",
              " [class.w-[1/2]]=\"«name»\"",
              " [style.a.px]=\"«name»\"",
              " [class]=\"«name»\"",
              " (b)=\"«statement»\"",
              " on-a=\"«statement»\"",
              " (window:a)=\"f()\"",
              " [(a)]=\"«name».b\"",
              " bindon-b=\"«name»\"",
              " #«own»",
              " ref-b=\"ngModel\"",
              " @a",
              " [@a]=\"«name»\"",
              " (@a.done)=\"f()\"",
              " [animate.enter]=\"«name»\"",
              " xlink:href=\"x\"",
              " [a]=\"b &amp;&amp; i &lt; '&copy;&#65;'\"",
              " a=\"{{ 'x\\\"' }}\"",
              " i18n-title title=\"x\"",
              " /* why */",
              "\n// why\n",
              " data-on-a=\"x y\""),
          rule("attributes", "«attribute»", "«attribute»«star»«attribute»«s»"),
          rule(
              "text",
              "text",
              " a < b & c ",
              "\n  ",
              "{{«expr» }}",
              "x {{ «expr» }} y {{«name»}}",
              "{{ «name» // it's\n}}",
              "me@example.org ",
              "&nbsp;&lt;",
              "&#123;&#123; «name» }}",
              "é😀",
              "<!-- <a> {{ b }} -->",
              "<?x y?>",
              "<!doctype html>"),
          rule(
              "message",
              "{«name», plural, =0 {none} other {{{ «name» }} <b>more</b>}}",
              "{ «name».b , select,«s»x { {«name», plural, =1 {a@if} } }«s»}"),
          rule(
              "node",
              "«text»",
              "«text»",
              "<div«attributes»>«nodes»</div«s»>",
              "<x-y«attributes»>«nodes»</x-y>",
              "<x-y«attributes» />",
              "<input«attributes»>",
              "<br/>",
              "<ng-container«star»>«nodes»</ng-container>",
              "<ng-template let-«own» let-b=\"c\"«attributes»>«nodes»</ng-template>",
              "<ng-content select=\"a\"«star»></ng-content>",
              "<ul><li«attributes»>«text»<li>«nodes»</ul>",
              "<div><p>«text»<div></div><p>a</div>",
              "<table><tr><td>«text»<td><tr><th></table>",
              "<svg«attributes»><a«attributes»/><source></source><style>{{ a }}</style><foreignObject><br>«nodes»</foreignObject></svg>",
              "<svg:g«attributes»><svg:title><a></a></svg:title></g>",
              "<textarea«attributes»><a>{{ «name» }}</textarea>",
              "<style>a { b: c } @if</style>",
              "<pre ngNonBindable>«nodes»</pre>",
              "«message»",
              "«block»",
              "«block»",
              "«block»",
              "@let «own» =«s»«expr»;"),
          rule("nodes", "«text»", "«node»", "«node»«node»", "«node»«s»«node»«node»"),
          rule(
              "block",
              "@if (a) {}",
              "@if«s»(«expr»«s»)«s»{ «nodes» }",
              "@if («expr»; as «own») { «nodes» } <!-- c --> @else  if («expr»;as b;) { «nodes» }«s»@else { «nodes» }",
              "@for («own» of «expr»; track «name».id) { «nodes» }",
              "@for ((item of «expr»); let i = $index,«s»a=$odd; track f(i, «name»)) { «nodes» } @empty { «nodes» }",
              "@switch («expr») {«s»@case («expr») { «nodes» } @case (1) @case (2) { «nodes» } @default { «nodes» } }",
              "@switch (a) { @case (1) {} @default never; }",
              "@defer (on idle; when «expr»; prefetch when «name») { «nodes» } @placeholder (minimum 1s) { «nodes» } @loading { «nodes» } @error { «nodes» }",
              "@boundary { «nodes» } @error (let «own», b = $reset; when «name») { «nodes» } @error { «nodes» }",
              "@content (row; let cell, n) { «nodes» }"),
          rule(
              "simple",
              "[a]",
              "[b]",
              "[a=x]",
              "[a='X']",
              "[b=\"y z\"]",
              ".one",
              ".Two",
              "#main",
              "[class]",
              "[aChange]",
              "[title]",
              "[ngIf]",
              "[ngForOf]",
              "[dir]",
              "[dirOf]",
              "[dirMy-key]",
              "[i18n-title]",
              "[attr.a]",
              "[href]",
              "[a\\$]"),
          rule("tag", "", "", "div", "x-y", "input", "ng-template", "a", "g", "DIV"),
          rule(
              "selector",
              "«tag»«simple»",
              "«tag»«simple»«simple»",
              "«tag»:not(«simple»)",
              "«simple»:not(«tag»«simple»):not(«simple»)",
              "«selector»,«s»«selector»",
              "x-y",
              "svg"));

  private static final List<String> SPLINTERS =
      List.of(
          "<",
          ">",
          "/",
          "\"",
          "'",
          "`",
          "{",
          "}",
          "{{",
          "}}",
          "(",
          ")",
          "[",
          "]",
          "@",
          "*",
          "#",
          ";",
          ",",
          ":",
          "=",
          "|",
          "?",
          ".",
          "!",
          "-",
          "\\",
          "&",
          " ",
          "\n",
          "e",
          "_",
          "</div>",
          "<p>",
          "<!--",
          "@else {}",
          "let ",
          " as ");

  /**
   * Junk that we do not follow Angular on: it reads a tag name that ends in a colon as text, cuts a
   * textarea's interpolation at an ampersand, and rejects a bad character reference or a last
   * backslash.
   */
  private static final Pattern READ_DIFFERENTLY =
      Pattern.compile(
          "<\\w+:([\\s<>=/\"']|$)|<textarea.*&|&(?!(amp|lt|copy|nbsp|#65|#123);)[#\\w]|\\\\$|//$",
          Pattern.DOTALL);

  private final Random random;

  TemplateGenerator(long seed) {
    random = new Random(seed);
  }

  private static Map.Entry<String, List<String>> rule(String symbol, String... spellings) {
    return Map.entry(symbol, List.of(spellings));
  }

  String template() {
    return expand("node", random.nextInt(4));
  }

  String selector() {
    return expand("selector", 0);
  }

  /** A small template with a slip of the pen in it. */
  String damagedTemplate() {
    String damaged;
    do {
      damaged = damage(expand("node", 3));
    } while (READ_DIFFERENTLY.matcher(damaged).find());
    return damaged;
  }

  private String damage(String template) {
    StringBuilder text = new StringBuilder(template);
    int at = random.nextInt(text.length());
    text.replace(
        at,
        Math.min(text.length(), at + random.nextInt(3)),
        random.nextInt(3) == 0 ? "" : pick(SPLINTERS));
    // Half of a surrogate pair would not survive the trip to Node.
    return new String(text.toString().getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
  }

  private String expand(String symbol, int depth) {
    List<String> spellings = GRAMMAR.get(symbol);
    String chosen = depth >= DEPTH ? spellings.get(0) : pick(spellings);
    return SYMBOL
        .matcher(chosen)
        .replaceAll(inner -> Matcher.quoteReplacement(expand(inner.group(1), depth + 1)));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
