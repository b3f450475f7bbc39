package dev.ngshift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.source.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BadInputTest {
  @TempDir Path folder;

  private static String component(String template) {
    return "import { Component } from '@angular/core';\n@Component({ selector: 'app-x', "
        + template
        + " })\nexport class X {}\n";
  }

  private static Stream<Arguments> badFiles() {
    String conflict = "<<<<<<< HEAD\n<p>a</p>\n=======\n<p>b</p>\n>>>>>>> topic\n";
    return Stream.of(
        bad("bad.ts", Sandbox.directive("Bad") + "class {{", "syntax error at line 9"),
        bad("bad.ts", "<<<<<<< HEAD\nlet a;\n=======\nlet b;\n>>>>>>> topic\n", "conflict marker"),
        bad("bad.ts", "G@\u0000\u0010\u0000\u0000\u0000\u0001video", "binary"),
        bad("bad.ts", "// " + "x".repeat(Limits.FILE_BYTES), "limit of 5 MB"),
        bad("x.html", conflict, "conflict marker"),
        bad("x.html", "<div></span>", "template error at line 1"),
        bad("x.html", "<div>".repeat(100_000), "limit of 1000"),
        bad("x.html", "@if (a) {".repeat(100_000), "limit of 1000"),
        bad("x.html", "{{ " + "(".repeat(100_000) + " }}", "limit of 1000"),
        bad("x.html", "\u0000\u0000\u0001\u0000", "binary"));
  }

  private static Arguments bad(String file, String text, String cause) {
    return Arguments.of(file, cause, text);
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("badFiles")
  void aBadFileIsNamedWithItsCauseAndTheRestGoesOn(String file, String cause, String text)
      throws IOException {
    Sandbox app = new Sandbox(folder).withDirectives("A");
    app.write("src/x.ts", component("templateUrl: './x.html'"));
    app.write("src/x.html", "");
    app.write("src/" + file, text);
    Sandbox.Ran ran = app.host("apply", "--format", "json").ok();
    assertThat(ran.err()).startsWith("ngshift: src/" + file + ": ").contains(cause).hasLineCount(1);
    assertThat(ran.json().at("/problems/0/file").asText()).isEqualTo("src/" + file);
    assertThat(ran.json().path("files").toString()).isEqualTo("[\"src/a.ts\"]");
  }

  @Test
  void codePastTheLimitsIsRefusedWithoutAStackOverflow() throws IOException {
    Sandbox app = new Sandbox(folder).withDirectives("A");
    app.write("src/brackets.ts", "let a = " + "[".repeat(100_000) + "]".repeat(100_000));
    app.write("src/chain.ts", "let a = 1" + "+1".repeat(Limits.TREE_DEPTH + 20));
    app.write("src/prefixes.ts", "let a = " + "!".repeat(Limits.TREE_DEPTH + 20) + "1");
    Sandbox.Ran ran = app.host("plan", "--no-cache", "--threads", "1", "--format", "json").ok();
    assertThat(ran.err().lines()).hasSize(3).allMatch(line -> line.contains("the limit of"));
    assertThat(ran.verdicts()).containsExactly("A.open proven");
  }

  @Test
  void inputAtTheLimitIsRead() throws IOException {
    Sandbox app = new Sandbox(folder);
    int depth = Limits.NESTING - 5;
    app.write(
        "src/a.ts",
        Sandbox.directive("A")
            + "export const deep = "
            + "[".repeat(depth)
            + "]".repeat(depth)
            + ";\n");
    app.write(
        "src/x.ts", component("template: `" + "<b>".repeat(depth) + "</b>".repeat(depth) + "`"));
    Sandbox.Ran ran = app.host("plan", "--format", "json").ok();
    assertThat(ran.err()).isEmpty();
    assertThat(ran.verdicts()).containsExactly("A.open proven");
  }

  @Test
  void aMissingTemplateIsNamedWithItsComponent() throws IOException {
    Sandbox app = new Sandbox(folder);
    app.write("src/x.ts", component("templateUrl: './gone.html'"));
    assertThat(app.host("plan").ok().err())
        .contains("src/gone.html: the template of X (src/x.ts) does not exist");
  }

  @Test
  void anAngularJsProjectIsToldWhyNothingConverts() throws IOException {
    Sandbox app = new Sandbox(folder);
    Files.delete(app.root.resolve("tsconfig.json"));
    app.write("package.json", "{\"dependencies\": {\"angular\": \"~1.8.2\"}}");
    app.write("app.js", "angular.module('shop', []);\n");
    assertThat(app.run("plan").ok().err())
        .contains(
            "AngularJS 1.8",
            "a different framework from Angular",
            "only the set accessibility applies");
  }
}
