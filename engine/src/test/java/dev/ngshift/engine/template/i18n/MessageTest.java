package dev.ngshift.engine.template.i18n;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.testing.RecipeTester;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessageTest {
  /** The ids are those that Angular's compiler gives. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      <p i18n>Hello {{ name }}</p> → 8a9b667094bb4de662bff2b17ab8df9599ef3455 → 3771704108176831903
      <p i18n="card|On a card">Dear <b>{{name}}</b>,<br> &amp; <b class="x">{{ name }}</b> {{name}}! <!-- c --> Grüße</p> → 177aab1ecfe82f4228db87db36d799f2bc008cb9 → 6481220669834802113
      <img i18n-alt alt="Picture of {{ name }}"> → ab44251fcf49c04c07cf68f3951012e40cfcf3e7 → 7051419695034730737
      <p i18n>{count, plural, =0 {none} other { {{ count }} <i>items</i> }}</p> → f28300362cc59ae148b06685a1143b252226d86d → 6968430142661541634
      <p i18n>{{ name }} has {count, plural, =1 {one} other {many}} @if (a) {yes} @else {no}</p> → 24d63e597dbc1813988ce1e68f215f954a1d2640 → 8111545909292645030
      <p i18n>{{ name // i18n(ph="who") }}</p> → 2383d14ec2b61dff794f9f79ea6f99863e809c2a → 4031771978669187021
      """)
  void legacyIdsAreAngulars(String template, String sha1, String decimal) {
    RecipeTester.of(List.of())
        .inspect(
            """
            import { Component } from '@angular/core';
            @Component({ selector: 'x-a', template: `%s` })
            export class A {}
            """
                .formatted(template),
            snapshot -> {
              Binding first = Templates.of(snapshot).all().get(0).views().bindings().get(0);
              assertThat(Message.around(first).orElseThrow().legacyIds())
                  .containsExactly(sha1, decimal);
            });
  }
}
