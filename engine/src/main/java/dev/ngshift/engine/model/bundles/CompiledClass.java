package dev.ngshift.engine.model.bundles;

import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.model.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the compiler wrote for a module or a component of a bundle.
 *
 * @param imports the local names of the classes that an injector walks for it
 * @param constructs whether creating it runs code
 * @param dependencies the tokens of its constructor
 * @param providers the code of its providers, and of the calls among its imports
 */
public record CompiledClass(
    Definition definition,
    List<String> imports,
    boolean constructs,
    List<String> dependencies,
    String providers) {
  private static final Pattern DEPENDENCY =
      Pattern.compile(
          "kind: \"(?:ngmodule|component)\", type: (?:i0\\.forwardRef\\(\\(\\) => )?([\\w$.ɵ]+)");
  private static final Pattern NAME = Pattern.compile("([\\w$.ɵ]+)(\\s*\\()?");
  private static final Pattern INJECTED = Pattern.compile("\\{ token: ([\\w$.ɵ]+)");

  /** The code is what follows the name, as far as the next class. */
  static Optional<CompiledClass> read(Definition type, String code) {
    int injector = code.indexOf("ɵinj = ");
    if (injector < 0) {
      List<String> used =
          code.contains("isStandalone: true")
              ? DEPENDENCY.matcher(code).results().map(match -> match.group(1)).toList()
              : List.of();
      // Only partly compiled code says of each dependency what it is.
      return code.contains("ɵɵdefineComponent(") && code.contains("dependencies:")
          ? Optional.empty()
          : Optional.of(new CompiledClass(type, used, false, List.of(), ""));
    }
    String definition = CompiledCode.bracketed(code, code.indexOf("({", injector) + 1);
    List<String> entries = CompiledCode.leaves(CompiledCode.valueOf(definition, "imports"));
    String providers =
        Stream.concat(
                entries.stream().filter(entry -> entry.contains("(")),
                CompiledCode.leaves(CompiledCode.valueOf(definition, "providers")).stream())
            .collect(Collectors.joining(", "));
    return Optional.of(
        new CompiledClass(
            type,
            entries.stream()
                .flatMap(entry -> NAME.matcher(CompiledCode.withoutArguments(entry)).results())
                .map(
                    entry ->
                        entry.group(2) != null && entry.group(1).contains(".")
                            ? entry.group(1).substring(0, entry.group(1).lastIndexOf('.'))
                            : entry.group(1))
                .flatMap(name -> opened(type.bundle(), name))
                .toList(),
            constructs(code),
            INJECTED.matcher(code).results().map(match -> match.group(1)).toList(),
            providers));
  }

  private static boolean constructs(String code) {
    int open = code.indexOf('{');
    String body = CompiledCode.bracketed(code, open);
    String own = body.contains("ɵfac") ? body.substring(0, body.indexOf("ɵfac")) : body;
    int constructor = own.indexOf("constructor(");
    return code.substring(0, open).contains("extends")
        || own.contains("= inject(")
        || (constructor >= 0 && !own.startsWith("constructor() { }", constructor));
  }

  /** A name in a list, or the names in the constant array that it stands for. */
  private static Stream<String> opened(Bundle bundle, String name) {
    String value = bundle.statement(name).isEmpty() ? "" : new Definition(bundle, name).value();
    return value.startsWith("[") && !value.contains("(")
        ? CompiledCode.leaves(CompiledCode.bracketed(value, 0)).stream()
        : Stream.of(name);
  }

  /** Whether a static method, such as {@code forRoot()}, gives it together with providers. */
  public boolean isConfigurable() {
    return definition.source().contains("ngModule: " + definition.name() + ",");
  }

  /** What it provides itself. That includes the services that name it in {@code providedIn}. */
  public List<Provision> provisions(Snapshot snapshot) {
    Bundle bundle = definition.bundle();
    return bundle
        .memo()
        .get(
            List.of(Provision.class, definition.name()),
            () -> {
              List<Provision> found =
                  new ArrayList<>(CompiledProviders.in(snapshot, bundle, providers));
              for (Definition service :
                  bundle.classesWith("providedIn: " + definition.name() + " ")) {
                found.add(
                    CompiledProviders.ofClass(
                        Api.exported(bundle.packageName(), service.name()), Optional.of(service)));
              }
              return List.copyOf(found);
            });
  }
}
