package dev.ngshift.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The sample application compiles, passes its specs and serves a customer in the same way after a
 * migration as before.
 */
class LegacyShopTest {
  private static String specs;
  private static String visit;

  @TempDir Path directory;

  @BeforeAll
  static void observeTheOriginal(@TempDir Path original) throws IOException {
    Copy shop = Copy.of(Sample.LEGACY_SHOP, original);
    Sample.LEGACY_SHOP.compile(original).orThrow();
    specs = shop.node("run-specs.mjs");
    visit = shop.node("visit-shop.mjs");
  }

  @Test
  void theOriginalWorks() {
    assertThat(specs.lines()).hasSize(13).allMatch(line -> line.startsWith("passed "));
    assertThat(visit)
        .contains(
            "page /login?next=%2Fcheckout",
            "Authorization: Bearer demo-guest", "Total €29.60", "Your order is T-1")
        .doesNotContain("\nerror ");
  }

  @Test
  void coreLeavesNoLegacyPattern() throws IOException {
    Copy shop = migratedUnnoticed("core");
    assertThat(
            shop.occurrences(
                Legacy.HOST_DECORATOR,
                Legacy.STRUCTURAL_DIRECTIVE,
                Legacy.INJECTING_CONSTRUCTOR,
                Legacy.NG_MODULE,
                Legacy.TAKE_UNTIL_DESTROY))
        .isEmpty();
    // The third has a subscriber, for which it stays.
    assertThat(shop.occurrences(Legacy.BEHAVIOR_SUBJECT))
        .singleElement()
        .asString()
        .contains("session.service.ts");
  }

  @Test
  void allGoesFurther() throws IOException {
    Copy shop = migratedUnnoticed("all");
    assertThat(
            shop.occurrences(
                Legacy.NG_MODULE,
                Legacy.MEMBER_DECORATOR,
                Legacy.CLASS_OR_STYLE_DIRECTIVE,
                Legacy.CLASS_GUARD_OR_INTERCEPTOR))
        .isEmpty();
    // The browser parses this page, and knows no self-closing custom elements.
    assertThat(shop.occurrences(Legacy.EMPTY_COMPONENT_TAG))
        .containsExactly("src/index.html: ></shop-root>");
  }

  @Test
  void fixesForReviewCompileAndKeepTheSubjectThatHasASubscriber() throws IOException {
    Copy shop = Copy.of(Sample.LEGACY_SHOP, directory);
    shop.migrate("--recipe", "all", "--include-review");
    assertThat(shop.occurrences(Legacy.BEHAVIOR_SUBJECT))
        .containsExactly("src/app/core/session.service.ts: new BehaviorSubject");
    assertThat(directory.resolve("src/app/core/session.service.ts"))
        .content()
        .contains("toSignal(")
        .doesNotContain("toObservable");
  }

  @Test
  void oneCommandTakesItOffZoneJs() throws IOException {
    Copy shop = migratedUnnoticed("modern,zoneless");
    assertThat(shop.occurrences(Legacy.NG_MODULE)).isEmpty();
    assertThat(directory.resolve("angular.json")).content().contains("\"polyfills\": []");
  }

  private Copy migratedUnnoticed(String recipes) throws IOException {
    Copy shop = Copy.of(Sample.LEGACY_SHOP, directory);
    shop.migrate("--recipe", recipes);
    assertThat(shop.node("run-specs.mjs")).isEqualTo(specs);
    assertThat(shop.node("visit-shop.mjs").lines())
        .containsExactlyElementsOf(visit.lines().toList());
    return shop;
  }
}
