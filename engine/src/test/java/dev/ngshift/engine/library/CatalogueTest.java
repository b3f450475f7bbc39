package dev.ngshift.engine.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.workspace.AngularVersion;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CatalogueTest {
  private static Catalogue catalogue(String version, String text) {
    FactFiles files = new FactFiles();
    files.read(text);
    return new Catalogue(files, module -> AngularVersion.parse(version));
  }

  @Test
  void theNearestEntryAnswersEachQuestion() {
    Catalogue catalogue =
        catalogue(
            "1",
            """
            package base
            [List]
            each walk = callback.now result.type(Array<>)
            package lazy
            [Queue extends base:List]
            each = callback.later
            [Clock]
            * = callback.later
            now = callback.now
            """);
    Facts each = catalogue.about(new Api("lazy", "Queue", "each"));
    assertThat(each.answer(Callback.class)).contains(Callback.LATER);
    assertThat(each.value(Result.TYPE)).contains("Array<>");
    assertThat(catalogue.about(new Api("lazy", "Queue", "walk")).has(Callback.NOW)).isTrue();
    assertThat(catalogue.about(new Api("lazy", "Clock", "tick")).has(Callback.LATER)).isTrue();
    assertThat(catalogue.about(new Api("lazy", "Clock", "now")).has(Callback.LATER)).isFalse();
    assertThat(catalogue.about(new Api("lazy", "Other", "each")).isEmpty()).isTrue();
  }

  @Test
  void aFactHoldsOnlyInItsVersions() {
    String text = "package p\nf@2.1..4 = callback.now";
    assertThat(Stream.of("2", "2.1", "3.9", "4", "unknown"))
        .filteredOn(it -> catalogue(it, text).about(Api.exported("p", "f")).has(Callback.NOW))
        .containsExactly("2.1", "3.9");
  }

  @Test
  void entryPointsOfOneLibraryShareTheirFacts() {
    assertThat(Api.exported("rxjs/operators", "map")).isEqualTo(Api.exported("rxjs", "map"));
    assertThat(Api.exported("rxjs/operators", "zip")).isNotEqualTo(Api.exported("rxjs", "zip"));
    assertThat(
            List.of(
                Api.exported("lodash-es", "default").dot("pull"),
                Api.exported("lodash/pull", "default")))
        .containsOnly(Api.exported("lodash", "pull"));
  }

  @Test
  void aLineWithoutFactsIsRefused() {
    assertThatThrownBy(() -> catalogue("1", "package p\nf g")).hasMessageContaining("f g");
  }

  @Test
  void everyWordOfTheDataFilesIsAFact() {
    List<String> words =
        new ClassFileImporter()
            .importPackagesOf(Fact.class, Cause.class).stream()
                .filter(type -> type.isEnum() && type.isAssignableTo(Fact.class))
                .flatMap(type -> Stream.of(type.reflect().getEnumConstants()))
                .map(fact -> Words.of((Fact) fact))
                .toList();
    assertThat(FactFiles.shipped().entries.values())
        .flatMap(entries -> entries.stream().flatMap(it -> it.words().keySet().stream()).toList())
        .isNotEmpty()
        .isSubsetOf(words);
  }
}
