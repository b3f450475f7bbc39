package dev.ngshift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilesAsSavedTest {
  @TempDir Path folder;

  /** A way of saving a text. */
  private record Form(String name, UnaryOperator<String> spell, Charset charset) {
    byte[] save(String text) {
      return spell.apply(text).getBytes(charset);
    }
  }

  private static final List<Form> FORMS =
      List.of(
          new Form("bom", text -> "\uFEFF" + text, StandardCharsets.UTF_8),
          new Form(
              "utf16le",
              text -> "\uFEFF// é\r\n" + text.replace("\n", "\r\n"),
              StandardCharsets.UTF_16LE),
          new Form("utf16be", text -> "\uFEFF" + text, StandardCharsets.UTF_16BE),
          new Form("utf16 unmarked", text -> text, StandardCharsets.UTF_16LE),
          new Form("windows-1252", text -> "// café €\n" + text, Charset.forName("windows-1252")),
          new Form(
              "unassigned bytes",
              text -> "// \u0081\u008D\u008F\u0090\u009D\n" + text,
              StandardCharsets.ISO_8859_1),
          new Form("shift-jis", text -> "// 、日本語のコメント。\n" + text, Charset.forName("Shift_JIS")),
          new Form("crlf", text -> text.replace("\n", "\r\n"), StandardCharsets.UTF_8),
          new Form("mixed", text -> "// one\r\n" + text + "// two\r\n", StandardCharsets.UTF_8),
          new Form("tabs", text -> text.replace("  ", "\t"), StandardCharsets.UTF_8),
          new Form("no final newline", String::strip, StandardCharsets.UTF_8),
          new Form("é 日本 \"emoji\"", text -> "/* 🎉 שלום 𝒳 */ " + text, StandardCharsets.UTF_8));

  private Sandbox everyForm() throws IOException {
    Sandbox app = new Sandbox(folder, "my äpp");
    for (Form form : FORMS) {
      app.write("src/" + form.name() + "/a.ts", form.save(Sandbox.directive("A")));
    }
    return app;
  }

  private static void assertConverted(Sandbox app) {
    FORMS.forEach(
        form ->
            assertThat(app.root.resolve("src/" + form.name() + "/a.ts"))
                .as(form.name())
                .hasBinaryContent(form.save(Sandbox.converted("A"))));
  }

  @Test
  void eachFileKeepsItsFormAndUndoRestoresIt() throws IOException {
    Sandbox app = everyForm();
    Map<String, String> before = app.files();
    assertThat(app.host("apply").ok().err()).isEmpty();
    assertConverted(app);
    app.run("undo").ok();
    assertThat(app.files()).isEqualTo(before);
  }

  @Test
  void thePatchAppliesToEveryForm() throws IOException {
    Sandbox app = everyForm();
    app.git("init", "-q");
    String patch = folder.resolve("changes.patch").toString();
    app.host("plan", "--format", "patch", "--out", patch).ok();
    app.git("apply", patch);
    assertConverted(app);
  }

  @Test
  void configurationIsReadInEveryForm() throws IOException {
    Sandbox app = new Sandbox(folder).withDirectives("A");
    for (Form form : FORMS) {
      app.write(
          "package.json",
          form.save("{\n  \"dependencies\": {\"@angular/core\": \"^17.3.0\"}\n}\n"));
      app.write(
          "angular.json", form.save("{\n  \"projects\": {\"shop\": {\"root\": \"\"},},\n}\n"));
      app.write("tsconfig.json", form.save("{\n  \"compilerOptions\": {} // none\n}\n"));
      assertThat(app.host("plan", "--format", "json").ok().json().path("angularVersion").asText())
          .as(form.name())
          .isEqualTo("17.3");
    }
  }

  @Test
  void aLetterThatSpoilsJsonIsBlamedOnTheEncodingAndAnotherFaultIsNot() throws IOException {
    Sandbox app = new Sandbox(folder).withDirectives("A");
    Charset shiftJis = Charset.forName("Shift_JIS");
    // The second byte of this letter is a backslash.
    app.write("angular.json", "{\n  \"title\": \"表\",\n  \"projects\": {}\n}\n".getBytes(shiftJis));
    app.host("plan").fails(2, "angular.json:2: not valid JSON", "save it as UTF-8");
    app.write("angular.json", "{\n  \"title\": \"日\",\n  \"projects\": }\n".getBytes(shiftJis));
    assertThat(app.host("plan").fails(2, "angular.json:3: not valid JSON").err())
        .doesNotContain("UTF-8");
  }

  @Test
  void aLetterThatSpoilsCodeOrATemplateIsBlamedOnTheEncoding() throws IOException {
    Sandbox app = new Sandbox(folder);
    Charset shiftJis = Charset.forName("Shift_JIS");
    app.write("a.ts", "export const title = '表';\n".getBytes(shiftJis));
    app.write(
        "b.ts",
        "import { Component } from '@angular/core';\n@Component({ templateUrl: './b.html' })\nexport class B {}\n");
    app.write("b.html", "<p [title]=\"'表'\"></p>\n".getBytes(shiftJis));
    assertThat(app.host("plan").ok().err().lines())
        .hasSize(2)
        .allMatch(line -> line.endsWith("save it as UTF-8"));
  }

  @Test
  void aSharedTemplateIsConvertedOnceAndOneOutsideTheWorkspaceNever() throws IOException {
    Sandbox app = new Sandbox(folder);
    String component =
        "import { NgIf } from '@angular/common';\nimport { Component } from '@angular/core';\n@Component({ imports: [NgIf], templateUrl: '%s' })\nexport class %s { open = true; }\n";
    String markup = "<p *ngIf=\"open\"></p>\n";
    app.write("a.ts", component.formatted("./shared.html", "A"));
    app.write("b.ts", component.formatted("./shared.html", "B"));
    app.write("c.ts", component.formatted("../outside.html", "C"));
    app.write("shared.html", markup);
    Path outside = app.write("../outside.html", markup);
    app.run("apply", "-r", "control-flow").ok();
    assertThat(app.read("shared.html")).containsOnlyOnce("@if (open)");
    assertThat(outside).hasContent(markup);
    assertThat(app.read("c.ts")).contains("imports: [NgIf]");
  }

  @Test
  void theModeStays() throws IOException {
    Sandbox app = new Sandbox(folder).withDirectives("A");
    Path file =
        Files.setPosixFilePermissions(
            app.root.resolve("src/a.ts"), PosixFilePermissions.fromString("rwxr-x---"));
    app.host("apply").ok();
    assertThat(file).hasContent(Sandbox.converted("A"));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rwxr-x---");
  }

  @Test
  void nothingIsWrittenThroughALinkAndLoopsEnd() throws IOException {
    Sandbox app = new Sandbox(folder);
    Path outside = app.write("../outside/a.ts", Sandbox.directive("A"));
    app.write(
        "src/main.ts", "import './folder/a';\nimport './up/src/up/src/main';\nimport './self';\n");
    Files.createSymbolicLink(app.root.resolve("src/file.ts"), outside);
    Files.createSymbolicLink(app.root.resolve("src/folder"), outside.getParent());
    Files.createSymbolicLink(app.root.resolve("src/up"), Path.of(".."));
    Files.createSymbolicLink(app.root.resolve("src/self.ts"), Path.of("self.ts"));
    Files.createLink(app.root.resolve("src/hard.ts"), outside);
    assertThat(app.host("apply", "--format", "json").ok().json().path("files").toString())
        .isEqualTo("[\"src/hard.ts\"]");
    assertThat(outside).hasContent(Sandbox.directive("A"));
    assertThat(app.root.resolve("src/file.ts")).isSymbolicLink();
  }
}
