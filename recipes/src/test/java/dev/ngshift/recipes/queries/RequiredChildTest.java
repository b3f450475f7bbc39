package dev.ngshift.recipes.queries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.api.Test;

class RequiredChildTest {
  private static final String PROGRAM =
      """
      import { Component, ViewChild } from '@angular/core';
      @Component({ selector: 'x-map', template: '' })
      export class Map { zoom() {} }
      @Component({ selector: 'x-trip', imports: [Map], template: '<x-map />' })
      export class Trip {
        @ViewChild(Map) map!: Map;
        zoom() { this.map.zoom(); }
      }
      """;

  private static String converted(String source) {
    return RecipeTester.of(new SignalQueries()).run(source).hasReasons().text();
  }

  @Test
  void aChildThatIsAlwaysRenderedIsRequired() {
    assertThat(converted(PROGRAM)).contains("viewChild.required(Map)", "this.map().zoom()");
  }

  @Test
  void oneThatMayBeMissingIsNot() {
    assertThat(converted(PROGRAM.replace("<x-map />", "@if (true) { <x-map /> }")))
        .contains("this.map()!.zoom()");
    assertThat(converted(PROGRAM + "export const config = { providers: [Trip] };\n"))
        .contains("this.map()!.zoom()");
  }
}
