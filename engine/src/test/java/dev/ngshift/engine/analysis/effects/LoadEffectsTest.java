package dev.ngshift.engine.analysis.effects;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.Node;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoadEffectsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      const own = [1]; own.push(2);                                   →
      const load = createAction('load'); const first = load();        →
      const pick = createSelectorFactory(it => it)(() => 1);          →
      const start = createEntityAdapter().getInitialState();          →
      @NgModule({ imports: [Charts.withThemes()] }) class Feature {}  →
      const theme = Charts.getTheme();                                → Charts.getTheme()
      function mark() { document.title = 'a'; } const done = mark();  → mark()
      """)
  void loadingActsOnlyByWhatOtherFilesMayNotice(String code, String place) {
    RecipeTester.of()
        .inspect(
            """
            import { NgModule } from '@angular/core';
            import { createEntityAdapter } from '@ngrx/entity';
            import { createAction, createSelectorFactory } from '@ngrx/store';
            import { Charts } from 'charts';
            """
                + code,
            snapshot ->
                assertThat(
                        LoadEffects.of(snapshot)
                            .first(snapshot.script("app.ts").orElseThrow())
                            .map(Node::text))
                    .isEqualTo(Optional.ofNullable(place)));
  }
}
