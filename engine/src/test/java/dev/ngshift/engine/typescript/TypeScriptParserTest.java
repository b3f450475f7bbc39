package dev.ngshift.engine.typescript;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.source.Position;
import dev.ngshift.engine.source.SourceFile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypeScriptParserTest {
  private static final TypeScriptParser PARSER = new TypeScriptParser(TreeCache.none(), 2);

  /** Code in which a wrong cut, a wrong token or a missing context would give another tree. */
  private static final List<String> TRAPS =
      List.of(
          "if (a) b; else c;\ndo x(); while (y);\ntry {}\ncatch {}\nfinally {}\n",
          "let a = b\n(c)\nlet d = {}\n[e] = f\nreturn\ng\nh\n++i\n",
          "x = a / b / c; y = /[/]'\"/g.test(z) ? (q) / 2 : !/\\//.test(w);\n",
          "f<A, B>(c, new Map<D, E[]>(), g < h, i > j);\n",
          "t = `a${b}c${ {d: `e${f}`}.d }\\u00e9`; tag`x`;\n",
          "const [, a, , ...b] = [,, c,], {d = 1, e: [f], ...g} = h; k(([, m]) => m);\n",
          "type M<T> = { readonly [K in keyof T]?: T[K] }; type N = { a: 1, b(): void; [k: string]: [x: 1, y?: 2] };\n",
          "type C<T> = T extends { a: infer U extends string ? 1 : 2 } ? U : never;\n",
          "@A({b: [c]}) export default class D<T extends {}> extends E<T> implements F {\n@G() h?: {i: 1}\n'constructor'(@J(k) private l: M) { super(l) }\n"
              + "static { n() }\nget o() { return 1 }\nset o(p) {}\n*q() { yield r }\n#s = 1;;\nasync t() { await this.u }\n[v]() {}\n}\n",
          "switch (a) { case 1: { b; } default: c; }\nouter: for (const d of e) { continue outer; }\nfor (let i = {j: k in l}; ; ) {}\n",
          "import a, { type B, c as d } from 'e';\nexport { a as default, d };\nexport * as f from \"g\";\nenum H { I = 1, J }\ndeclare module 'k' { const l: 1; }\n",
          "n = 1_000 + 0x1E + 1e-3 + .5 + 10n + (a?.5:1) + b?.c + [...0 .d]; a >>= b >>> c >= d; e = - -f + +g;\n",
          "#!/usr/bin/env node\n/* a\n*/ b /* c */ . /* d */ type\n.get(é) // 😀\nlet f = (x: number): {y: 1} => ({y: 1}), g = a ? (b) : c => d;\n");

  static List<String> traps() {
    return TRAPS;
  }

  @AfterAll
  static void close() {
    PARSER.close();
  }

  @ParameterizedTest
  @MethodSource("traps")
  void aTreeFromShapesIsTheCompilersTree(String code) {
    assertThat(PARSER.whole(code).error).isEmpty();
    assertThat(PARSER.assembled(code)).isNotNull();
    assertThat(PARSER.agreesWithCompiler(code)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if (a) /'/.test(b);",
        "a! / 2 / b;",
        "async function f() { await (g); }",
        "function* f() { yield; }",
        "let \\u0061 = 1;",
        "import a from 'a' with { type: 'json' };"
      })
  void whatShapesCannotSettleIsParsedWhole(String code) {
    assertThat(PARSER.assembled(code)).isNull();
    assertThat(PARSER.parse(SourceFile.of("a.ts", code)).statements()).hasSize(1);
  }

  @Test
  void mutatedCodeNeverGetsAnotherTreeOrLosesAnError() {
    Random random = new Random(7);
    List<String> splices =
        List.of(
            "", " ", "\n", ";", ",", "/", "<", ">", "a", "(", "{}", "[]", "()", "'", "=", ":", ".",
            "?", "@", "else ", "async ");
    for (int i = 0; i < 600; i++) {
      StringBuilder code = new StringBuilder(TRAPS.get(i % TRAPS.size()));
      int at = random.nextInt(code.length());
      code.replace(at, at + random.nextInt(3), splices.get(random.nextInt(splices.size())));
      assertThat(PARSER.agreesWithCompiler(code.toString())).as("%s", code).isTrue();
    }
  }

  @Test
  void kindsAreThoseOfTheCompiler() {
    Pattern constant =
        Pattern.compile("SyntaxKind\\d*\\[SyntaxKind\\d*\\[\"(\\w+)\"\\] = (\\d+)\\]");
    Map<Integer, String> names = new HashMap<>();
    constant
        .matcher(ParserBundle.resource(ParserBundle.COMPILER))
        .results()
        .forEach(match -> names.putIfAbsent(Integer.valueOf(match.group(2)), match.group(1)));
    assertThat(Kind.values())
        .allSatisfy(
            kind ->
                assertThat(kind.name().replace("_", ""))
                    .isEqualToIgnoringCase(names.get(kind.ordinal())));
  }

  @Test
  void offsetsAreUtf16AndLeaveOutLeadingComments() {
    Script script =
        PARSER.parse(SourceFile.of("a.ts", "// 😀\nclass A { /* b */ c = 'd\\u{1F600}e'; }"));
    StringLiteral literal = script.root().descendants(StringLiteral.class).get(0);
    assertThat(script.classes().get(0).members().get(0).text()).isEqualTo("c = 'd\\u{1F600}e';");
    assertThat(literal.value()).isEqualTo("d😀e");
    assertThat(literal.content().span(3, 4).position()).isEqualTo(new Position("a.ts", 2, 34));
  }

  @Test
  void aSyntaxErrorIsNamedWithItsPlace() {
    assertThat(
            PARSER
                .parse(SourceFile.of("a.ts", "let a = 1;\nlet b = ;"))
                .syntaxError()
                .orElseThrow()
                .message())
        .contains("line 2, column 9", "Expression expected");
  }
}
