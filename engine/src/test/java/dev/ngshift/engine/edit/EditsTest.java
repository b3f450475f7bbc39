package dev.ngshift.engine.edit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditsTest {
  /** Applies one fix, once, to a file that starts with the given text. */
  private static String edit(String source, BiConsumer<Script, Edits> fix) {
    List<String> result = new ArrayList<>();
    RecipeTester.of()
        .inspect(
            source,
            snapshot -> {
              Script script = snapshot.script("app.ts").orElseThrow();
              EditPlan plan = Fix.of(edits -> fix.accept(script, edits)).plan(snapshot);
              result.add(EditSet.changesOf(snapshot, plan).get(0).after().orElseThrow().text());
            });
    return result.get(0);
  }

  private static Node named(Script script, String name) {
    Identifier last = script.identifiers(name).get(script.identifiers(name).size() - 1);
    return last.role() == Role.NAME ? last.parent() : last;
  }

  private static <T extends Node> T first(Script script, Class<T> type) {
    return script.root().descendants(type).get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      [a, b, c]|a|[b, c]
      [a, b, c]|b|[a, c]
      [a, b, c]|c|[a, b]
      [a, b, c]|a b c|[]
      [ a, b ]|b|[ a ]
      [~  a,~  b,~]|b|[~  a,~]
      [~  a,~  b~]|b|[~  a~]
      [~  a,~  b,~]|a|[~  b,~]
      [~  a, // one~  b,~]|b|[~  a, // one~]
      [~  a,~  // two~  b,~  c~]|b|[~  a,~  // two~  c~]
      [~  a,~~  b,~  c,~]|b|[~  a,~~  c,~]
      [~  a, b,~  c, d~]|b c|[~  a,~  d~]
      """)
  void removingListElementsKeepsTheListsShape(String list, String names, String expected) {
    assertThat(
            edit(
                "x = " + list.replace('~', '\n') + ";\n",
                (script, edits) ->
                    Stream.of(names.split(" ")).forEach(name -> edits.remove(named(script, name)))))
        .isEqualTo("x = " + expected.replace('~', '\n') + ";\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      []|[n]
      [a]|[a, n]
      [ a ]|[ a, n ]
      [~  a~]|[~  a,~  n~]
      [~  a, // one~]|[~  a, // one~  n,~]
      [~  a // one~]|[~  a, // one~  n~]
      [~]|[~  n,~]
      """)
  void addingToAListFollowsItsShape(String list, String expected) {
    assertThat(
            edit(
                "x = " + list.replace('~', '\n') + ";\n",
                (script, edits) -> edits.addLast(first(script, ArrayLiteral.class), "n")))
        .isEqualTo("x = " + expected.replace('~', '\n') + ";\n");
  }

  @Test
  void aListThatOutgrowsItsLineIsBroken() {
    String name = "n".repeat(120);
    assertThat(
            edit(
                "x = [a];\n",
                (script, edits) -> edits.addLast(first(script, ArrayLiteral.class), name)))
        .isEqualTo("x = [\n  a,\n  " + name + ",\n];\n");
  }

  @Test
  void newFieldsComeFirstAndARemovedMemberLeavesNoHole() {
    assertThat(
            edit(
                "class A {\n    a = 1;\n\n    constructor() {}\n\n    b() {}\n}\n",
                (script, edits) -> {
                  ClassDeclaration type = script.classes().get(0);
                  edits
                      .addFirst(type, "x = 1;")
                      .addFirst(type, "y = {\n    z: 2,\n};")
                      .remove(type.constructor().orElseThrow());
                }))
        .isEqualTo(
            "class A {\n    x = 1;\n    y = {\n        z: 2,\n    };\n\n    a = 1;\n\n    b() {}\n}\n");
  }

  @Test
  void aMemberCanReplaceTheOnlyOne() {
    assertThat(
            edit(
                "class A {\r\n\tconstructor() {}\r\n}\r\n",
                (script, edits) ->
                    edits
                        .addFirst(script.classes().get(0), "x = 1;")
                        .remove(script.classes().get(0).constructor().orElseThrow())))
        .isEqualTo("class A {\r\n\tx = 1;\r\n}\r\n");
    assertThat(
            edit(
                "class A {}\n",
                (script, edits) -> edits.addFirst(script.classes().get(0), "x = 1;")))
        .isEqualTo("class A {\n  x = 1;\n}\n");
  }

  @Test
  void commentsStayUnlessTheyMoveOrAreDropped() {
    String source =
        "class A {\n  a = 1;\n\n  /** Doc. */\n  b() {\n    // inside\n  } // after\n\n  c = 2;\n}\n";
    assertThat(edit(source, (script, edits) -> edits.remove(named(script, "b"))))
        .contains("/** Doc. */", "// inside", "// after")
        .doesNotContain("b()");
    assertThat(edit(source, (script, edits) -> edits.removeWithComments(named(script, "b"))))
        .isEqualTo("class A {\n  a = 1;\n\n  c = 2;\n}\n");
    assertThat(
            edit(
                source,
                (script, edits) ->
                    edits
                        .remove(named(script, "b"))
                        .addLast(
                            script.classes().get(0), "\n/** Doc. */\n// inside\nd = 3; // after")))
        .isEqualTo(
            "class A {\n  a = 1;\n\n  c = 2;\n\n  /** Doc. */\n  // inside\n  d = 3; // after\n}\n");
  }

  @Test
  void importsAreMergedSortedAndDroppedWithTheirLastUse() {
    assertThat(
            edit(
                "// Licence\nimport { Old } from 'gone';\nimport {A, Z} from \"lib\"\n\nimport { L } from './local';\n\nf(Old, A, Z, L);\n",
                (script, edits) -> {
                  Node old = named(script, "Old");
                  edits.replace(
                      old,
                      edits.use(old, "lib", "M")
                          + edits.use(old, "./other", "N").transform(name -> " + " + name));
                }))
        .isEqualTo(
            "// Licence\nimport {A, M, Z} from \"lib\"\n\nimport { L } from './local';\nimport { N } from './other';\n\nf(M + N, A, Z, L);\n");
  }

  @Test
  void whatReplacesAnElementStaysInItsParagraph() {
    assertThat(
            edit(
                "a;\n\nb;\n\nc;\nd;\n\ne;\n",
                (script, edits) ->
                    Stream.of("b", "d")
                        .map(name -> named(script, name).parent())
                        .forEach(old -> edits.addBefore(old, "x;").remove(old))))
        .isEqualTo("a;\n\nx;\n\nc;\nx;\n\ne;\n");
  }

  @Test
  void templateLiteralsAreNeitherIndentedNorMistakenForCode() {
    String code = "f(`a\n${g(`b\n`)} c`,\nh)";
    assertThat(Indentation.indent(code, "  ")).isEqualTo(code.replace("h)", "  h)"));
    assertThat(Lexical.names(code)).containsExactlyInAnyOrder("f", "g", "h");
  }

  @Test
  void anImportAvoidsNamesThatAreTaken() {
    assertThat(
            edit(
                "const inject = 1;\nf(x);\n",
                (script, edits) ->
                    edits.replace(
                        named(script, "x"),
                        edits.use(named(script, "x"), "@angular/core", "inject"))))
        .isEqualTo(
            "import { inject as ngInject } from '@angular/core';\n\nconst inject = 1;\nf(ngInject);\n");
  }

  @Test
  void theFirstImportsOfAFileStandTogether() {
    assertThat(
            edit(
                "f(x);\n",
                (script, edits) ->
                    edits.replace(
                        named(script, "x"),
                        edits.use(named(script, "x"), "a", "A")
                            + ", "
                            + edits.use(named(script, "x"), "b", "B"))))
        .isEqualTo("import { A } from 'a';\nimport { B } from 'b';\n\nf(A, B);\n");
  }

  @Test
  void aTypeOnlyImportBecomesAValueImportWhenItIsUsedAsOne() {
    assertThat(
            edit(
                "import type { A, B } from 'lib';\nlet b: B;\nf(x);\n",
                (script, edits) ->
                    edits.replace(named(script, "x"), edits.use(named(script, "x"), "lib", "A"))))
        .isEqualTo("import type { B } from 'lib';\nimport { A } from 'lib';\nlet b: B;\nf(A);\n");
  }

  @Test
  void aHeritageClauseGoesWithItsLastType() {
    assertThat(
            edit(
                "import { I } from 'lib';\n\nclass A extends B implements I {}\n",
                (script, edits) -> edits.remove(script.classes().get(0).implemented().get(0))))
        .isEqualTo("class A extends B {}\n");
  }

  @Test
  void aClassHeadThatWasBrokenForItsClausesIsJoined() {
    Map.of(
            "class A\n  implements I\n{\n}\n",
            "class A {\n}\n",
            "class A\n  extends B\n  implements I\n{\n}\n",
            "class A extends B {\n}\n",
            "class A implements I\n{\n}\n",
            "class A\n{\n}\n",
            "class A // why\n  implements I\n{\n}\n",
            "class A // why\n{\n}\n")
        .forEach(
            (before, after) ->
                assertThat(
                        edit(
                            before,
                            (script, edits) ->
                                edits.remove(script.classes().get(0).implemented().get(0))))
                    .isEqualTo(after));
  }

  @Test
  void anImportThatItsAuthorLeftTooLongStaysOnItsLine() {
    String name = "L" + "o".repeat(120) + "ng";
    assertThat(
            edit(
                "import { " + name + ", Other } from 'lib';\nrun(" + name + ", Other);\n",
                (script, edits) ->
                    edits.prefix(
                        first(script, Call.class), edits.use(script.root(), "lib", "Third") + ".")))
        .startsWith("import { " + name + ", Other, Third } from 'lib';\n");
  }

  @Test
  void anEditInAStringKeepsItsEscapes() {
    assertThat(
            edit(
                "x = 'caf\\u00e9 old';\n",
                (script, edits) ->
                    edits.replace(
                        first(script, StringLiteral.class).content().span(0, 8), "café it's\nnew")))
        .isEqualTo("x = 'caf\\u00e9 it\\'s\\nnew';\n");
  }
}
