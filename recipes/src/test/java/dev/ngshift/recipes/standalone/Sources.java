package dev.ngshift.recipes.standalone;

import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.typescript.Lexical;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the files of a test workspace without their imports, which it works out. */
final class Sources {
  private static final Map<String, String> PACKAGES =
      new TreeMap<>(
          Map.of(
              "@angular/common",
              "CommonModule LocationStrategy",
              "@angular/common/http",
              "HttpClientModule",
              "@angular/core",
              "ApplicationRef LOCALE_ID importProvidersFrom ModuleWithProviders CUSTOM_ELEMENTS_SCHEMA Component Directive EventEmitter Inject Injectable InjectionToken Injector Input Output inject NO_ERRORS_SCHEMA NgModule Optional Pipe SkipSelf ViewChild createNgModule",
              "@angular/core/testing",
              "TestBed",
              "@angular/forms",
              "FormsModule ReactiveFormsModule",
              "@angular/platform-browser",
              "BrowserModule bootstrapApplication platformBrowser",
              "@angular/platform-server",
              "ServerModule",
              "@angular/router",
              "ActivatedRoute ActivatedRouteSnapshot ActivationEnd ROUTES PreloadAllModules RouterModule Routes",
              "@storybook/angular",
              "moduleMetadata",
              "ng-mocks",
              "MockBuilder MockComponent"));
  private static final Pattern EXPORT =
      Pattern.compile("export (?:class|const|function|interface) (\\w+)");

  private Sources() {}

  /** The files lie in one folder. One that has imports already is left alone. */
  static String withImports(String text) {
    Map<String, String> files = Example.files(text);
    Map<String, String> modules = new LinkedHashMap<>(PACKAGES);
    files.forEach(
        (path, code) ->
            modules.put(
                "./" + path.replace(".ts", ""),
                EXPORT
                    .matcher(code)
                    .results()
                    .map(match -> match.group(1))
                    .collect(Collectors.joining(" "))));
    StringBuilder out = new StringBuilder();
    files.forEach(
        (path, code) -> {
          out.append("--- ").append(path).append('\n');
          Set<String> used =
              code.startsWith("import ") || !path.endsWith(".ts") ? Set.of() : Lexical.names(code);
          int start = out.length();
          modules.forEach(
              (module, names) -> {
                List<String> wanted =
                    Stream.of(names.split(" "))
                        .filter(
                            name ->
                                used.contains(name) && !path.equals(module.substring(2) + ".ts"))
                        .toList();
                out.append(
                    wanted.isEmpty()
                        ? ""
                        : "import { " + String.join(", ", wanted) + " } from '" + module + "';\n");
              });
          out.append(out.length() > start ? "\n" : "").append(code);
        });
    return out.toString();
  }

  /** A file with a component that is not standalone, named and selected after the file. */
  static String component(String name, String template) {
    return "--- %s.ts\n@Component({ selector: 'x-%s', standalone: false, template: '%s' })\nexport class %s {}\n"
        .formatted(name, name, template, Identifiers.capitalize(name));
  }

  /** A file with a directive that is not standalone, for the attribute of the file's name. */
  static String directive(String name) {
    return "--- %s.ts\n@Directive({ selector: '[%s]', standalone: false })\nexport class %s {}\n"
        .formatted(name, name, Identifiers.capitalize(name));
  }

  /** A file with an empty module class, such as {@code ShopModule} in {@code shop.module.ts}. */
  static String module(String name, String metadata) {
    return "--- %s.module.ts\n@NgModule({ %s })\nexport class %sModule {}\n"
        .formatted(name, metadata, Identifiers.capitalize(name));
  }
}
