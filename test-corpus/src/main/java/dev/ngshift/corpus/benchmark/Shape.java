package dev.ngshift.corpus.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Workspaces that are deep or wide in one way, on which time must grow no faster than the input.
 */
enum Shape {
  SIBLING_CONDITIONS(
      1500, size -> page("", lines(size, i -> "<p *ngIf=\"n > " + i + "\">row</p>"))),
  NESTED_CONDITIONS(
      20,
      size ->
          page("", lines(size, i -> "<div *ngIf=\"n > " + i + "\">") + "</div>\n".repeat(size))),
  SIBLING_LOOPS(
      300, size -> page("", lines(size, i -> "<p *ngFor=\"let row of rows\">{{ row }}</p>"))),
  INPUTS_OF_ONE_COMPONENT(
      200,
      size ->
          page(
              lines(size, i -> "  @Input() v" + i + " = 0;"),
              lines(size, i -> "<p>{{ v" + i + " }}</p>"))),
  CHAIN_OF_CALLS(
      200,
      size ->
          page(
              lines(
                  size,
                  i ->
                      "  m"
                          + i
                          + "() { this.n++; "
                          + (i > 0 ? "this.m" + (i - 1) + "(); " : "")
                          + "}"),
              "<p (click)=\"m" + (size - 1) + "()\">{{ n }}</p>")),
  CHAIN_OF_SUBCLASSES(50, Shape::subclasses),
  CHAIN_OF_COMPONENTS(50, Shape::components);

  private static final String CORE =
      "import { Component, Directive, ElementRef, Input, NgModule } from '@angular/core';\n";

  /** The smaller of the two sizes that are timed. */
  final int size;

  @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
  private final IntFunction<Map<String, String>> files;

  Shape(int size, IntFunction<Map<String, String>> files) {
    this.size = size;
    this.files = files;
  }

  Path layOut(Path folder, int wanted) throws IOException {
    Files.createDirectories(folder);
    Files.writeString(
        folder.resolve("package.json"), "{\"dependencies\": {\"@angular/core\": \"21.2.0\"}}");
    Files.writeString(folder.resolve("tsconfig.json"), "{}");
    for (Map.Entry<String, String> file : files.apply(wanted).entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    return folder;
  }

  private static String lines(int size, IntFunction<String> line) {
    return IntStream.range(0, size).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  private static Map<String, String> page(String members, String template) {
    return Map.of(
        "page.html",
        template,
        "page.ts",
        CORE
            + "import { CommonModule } from '@angular/common';\n@Component({ imports: [CommonModule], templateUrl: './page.html' })\nexport class Page {\n  n = 0;\n  rows = ['a'];\n"
            + members
            + "}\n");
  }

  private static Map<String, String> subclasses(int size) {
    Map<String, String> files = new HashMap<>();
    files.put(
        "c0.ts",
        CORE + "@Directive() export class C0 { constructor(public host: ElementRef) {} }\n");
    for (int i = 1; i < size; i++) {
      files.put(
          "c" + i + ".ts",
          CORE
              + "import { C%2$d } from './c%2$d';\n@Directive() export class C%1$d extends C%2$d {\n  @Input() v%1$d = 0;\n  constructor(host: ElementRef) { super(host); }\n}\n"
                  .formatted(i, i - 1));
    }
    return files;
  }

  private static Map<String, String> components(int size) {
    Map<String, String> files = new HashMap<>();
    for (int i = 0; i < size; i++) {
      String template = i == 0 ? "{{ v }}" : "<x-c%1$d [v]=\"v\"></x-c%1$d>".formatted(i - 1);
      files.put(
          "c" + i + ".ts",
          CORE
              + "@Component({ selector: 'x-c%1$d', standalone: false, template: '%2$s' })\nexport class C%1$d {\n  @Input() v = 0;\n}\n"
                  .formatted(i, template));
    }
    files.put(
        "all.ts",
        CORE
            + lines(size, i -> "import { C%1$d } from './c%1$d';".formatted(i))
            + "@NgModule({ declarations: [\n"
            + lines(size, i -> "  C" + i + ",")
            + "] })\nexport class All {}\n");
    return files;
  }
}
