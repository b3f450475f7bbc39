package dev.ngshift.engine.model.injectors;

import dev.ngshift.engine.typescript.Lexical;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads what the compiler wrote for one module or component of a bundle. */
record ClassReader(Bundle bundle) {
  private static final Pattern DEPENDENCY =
      Pattern.compile(
          "kind: \"(?:ngmodule|component)\", type: (?:i0\\.forwardRef\\(\\(\\) => )?([\\w$.ɵ]+)");
  private static final Pattern NAME = Pattern.compile("([\\w$.ɵ]+)(\\s*\\()?");
  private static final Pattern INJECTED = Pattern.compile("\\{ token: ([\\w$.ɵ]+)");
  private static final Pattern TOKEN = Pattern.compile("provide: (?:[\\w$]+\\.)?([\\w$]+)");

  /** The code is what follows the name, as far as the next class. */
  Optional<Bundle.Compiled> read(String name, String code) {
    int injector = code.indexOf("ɵinj = ");
    if (injector < 0) {
      List<String> used =
          code.contains("isStandalone: true")
              ? DEPENDENCY.matcher(code).results().map(match -> match.group(1)).toList()
              : List.of();
      // Only partly compiled code says of each dependency what it is.
      return code.contains("ɵɵdefineComponent(") && code.contains("dependencies:")
          ? Optional.empty()
          : Optional.of(new Bundle.Compiled(used, false, List.of(), "", false, false, Set.of()));
    }
    String definition = CompiledCode.bracketed(code, code.indexOf("({", injector) + 1);
    String providers = CompiledCode.valueOf(definition, "providers");
    String imports = CompiledCode.valueOf(definition, "imports");
    List<MatchResult> entries =
        NAME.matcher(CompiledCode.withoutArguments(imports)).results().toList();
    boolean providesMore =
        entries.stream().anyMatch(entry -> entry.group(2) != null)
            || bundle.count("providedIn: " + name + " ") > 0;
    List<String> modules =
        entries.stream()
            .map(
                entry ->
                    entry.group(2) != null && entry.group(1).contains(".")
                        ? entry.group(1).substring(0, entry.group(1).lastIndexOf('.'))
                        : entry.group(1))
            .flatMap(this::opened)
            .toList();
    return Optional.of(
        new Bundle.Compiled(
            modules,
            constructs(code),
            INJECTED.matcher(code).results().map(match -> match.group(1)).toList(),
            Lexical.names(providers).isEmpty() ? "" : providers,
            providesMore,
            imports.contains("RouterModule.for"),
            tokens(providers)));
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
  private Stream<String> opened(String name) {
    String constant = bundle.constant(name);
    return constant.startsWith("[") && !constant.contains("(")
        ? Lexical.names(constant).stream().sorted(Comparator.comparingInt(constant::indexOf))
        : Stream.of(name);
  }

  private Set<String> tokens(String providers) {
    Set<String> tokens = new TreeSet<>();
    for (String name : Lexical.names(providers)) {
      if (Character.isUpperCase(name.charAt(0))) {
        tokens.add(name);
        TOKEN.matcher(bundle.constant(name)).results().forEach(match -> tokens.add(match.group(1)));
      }
    }
    return tokens;
  }
}
