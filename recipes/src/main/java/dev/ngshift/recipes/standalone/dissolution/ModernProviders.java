package dev.ngshift.recipes.standalone.dissolution;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The functions that replace Angular's own modules. */
public final class ModernProviders {
  private static final String HTTP = "@angular/common/http";
  private static final String ANIMATIONS = "@angular/platform-browser/animations";
  private static final Map<Symbol.Imported, String> FUNCTIONS =
      Map.of(
          new Symbol.Imported(HTTP, "HttpClientModule"),
          "provideHttpClient",
          new Symbol.Imported(ANIMATIONS, "BrowserAnimationsModule"),
          "provideAnimations",
          new Symbol.Imported(ANIMATIONS, "NoopAnimationsModule"),
          "provideNoopAnimations");

  private ModernProviders() {}

  static boolean replaces(Snapshot snapshot, ClassDeclaration module) {
    return snapshot.version().atLeast(15, 0)
        && Libraries.holds(module.script())
        && ImportPaths.of(snapshot).to("", module).filter(FUNCTIONS::containsKey).isPresent();
  }

  static String write(Snapshot snapshot, Edits edits, Node place, ClassDeclaration module) {
    Symbol.Imported export = ImportPaths.of(snapshot).to("", module).orElseThrow();
    return export.module().equals(HTTP)
        ? httpClient(snapshot, edits, place)
        : edits.use(place, export.module(), Objects.requireNonNull(FUNCTIONS.get(export))) + "()";
  }

  /** The module used class interceptors and XMLHttpRequest; the function does neither unasked. */
  public static String httpClient(Snapshot snapshot, Edits edits, Node place) {
    List<String> features =
        snapshot.version().atLeast(22, 0)
            ? List.of("withInterceptorsFromDi", "withXhr")
            : List.of("withInterceptorsFromDi");
    return edits.use(place, HTTP, "provideHttpClient")
        + features.stream()
            .map(feature -> edits.use(place, HTTP, feature) + "()")
            .collect(Collectors.joining(", ", "(", ")"));
  }
}
