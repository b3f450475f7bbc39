package dev.ngshift.engine.model.bundles;

import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Lexical;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds all that some compiled code may provide: each provider that is written in it, or in a
 * constant, function or static method that it names. Conditions are not evaluated.
 */
public final class CompiledProviders {
  private static final Pattern NAME = Pattern.compile("(new )?([\\w$ɵ]+(?:\\.[\\w$ɵ]+)*)(\\(|:)?");

  private final Snapshot snapshot;
  private final Set<Provision> found = new LinkedHashSet<>();
  private final Set<List<Object>> seen = new HashSet<>();

  private CompiledProviders(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  static Set<Provision> in(Snapshot snapshot, Bundle bundle, String code) {
    CompiledProviders providers = new CompiledProviders(snapshot);
    for (String entry : CompiledCode.leaves("[" + code + "]")) {
      String first = entry.split("[^\\w$ɵ]", 2)[0];
      if (!first.isEmpty()
          && bundle.resolve(snapshot, first).isEmpty()
          && bundle.origin(first).isEmpty()) {
        providers.found.add(Provision.UNKNOWN);
      }
      providers.scan(bundle, entry);
    }
    return providers.found;
  }

  /** What an export of a library, or a static method of one, stands for or returns. */
  public static List<Provision> of(Snapshot snapshot, Api api, boolean called) {
    return snapshot
        .workspace()
        .memo()
        .get(
            List.of(CompiledProviders.class, api, called),
            () -> {
              CompiledProviders providers = new CompiledProviders(snapshot);
              String name = api.owner().isEmpty() ? api.member() : api.owner();
              providers.add(
                  api, Bundle.find(snapshot, new Bundle.Export(api.module(), name)), called);
              return List.copyOf(providers.found);
            });
  }

  private void scan(Bundle bundle, String code) {
    Matcher name = NAME.matcher(code);
    int at = 0;
    while (at < code.length()) {
      String object = code.charAt(at) == '{' ? CompiledCode.bracketed(code, at) : "";
      if (object.contains("provide:") && !CompiledCode.valueOf(object, "provide").isEmpty()) {
        found.add(read(bundle, object));
        at += object.length();
      } else if (name.region(at, code.length()).lookingAt()) {
        boolean member = at > 0 && code.charAt(at - 1) == '.' && !code.startsWith("...", at - 3);
        if (!member && name.group(1) == null && !":".equals(name.group(3))) {
          addNamed(bundle, name.group(2), name.group(3) != null);
        }
        at = name.end();
      } else {
        at = Lexical.skipToken(code, at);
      }
    }
  }

  /** A name that the bundle neither declares nor imports is a local, which comes from the rest. */
  private void addNamed(Bundle bundle, String path, boolean called) {
    List<String> parts = List.of(path.split("\\.", -1));
    boolean namespace =
        parts.size() > 1
            && bundle.origin(parts.get(0)).filter(it -> it.name().equals("*")).isPresent();
    int length = namespace ? 2 : 1;
    String name = String.join(".", parts.subList(0, length));
    Optional<Definition> definition = bundle.resolve(snapshot, name);
    if (definition.isPresent() || bundle.origin(name).isPresent()) {
      Api api = apiOf(bundle, name);
      add(parts.size() > length ? api.dot(parts.get(length)) : api, definition, called);
    }
  }

  private void add(Api api, Optional<Definition> found, boolean called) {
    Definition definition = found.orElse(null);
    Optional<List<Provision>> listed = Provision.listedFor(snapshot, api);
    if (listed.isPresent()) {
      this.found.addAll(listed.get());
    } else if (definition == null) {
      boolean named = !called && Bundle.isKnown(snapshot, api.module());
      this.found.add(named ? ofClass(api, found) : Provision.UNKNOWN);
    } else if (seen.add(List.of(definition, api.member()))) {
      open(api, definition, called);
    }
  }

  private void open(Api api, Definition definition, boolean called) {
    if (!definition.isClass()) {
      // What is made with new is a token or some other value, and holds no provider.
      if (!definition.value().startsWith("new ")) {
        scan(definition.bundle(), definition.value());
      }
    } else if (!api.owner().isEmpty()) {
      String source = definition.source();
      int method = source.indexOf("static " + api.member() + "(");
      if (method >= 0) {
        int body = source.indexOf('{', CompiledCode.end(source, source.indexOf('(', method)));
        scan(definition.bundle(), CompiledCode.bracketed(source, body));
      } else if (called) {
        found.add(Provision.UNKNOWN);
      }
    } else if (!definition
        .bundle()
        .afterClass(definition.name())
        .orElseThrow()
        .contains("ɵinj = ")) {
      found.add(ofClass(api, Optional.of(definition)));
    }
  }

  static Provision ofClass(Api token, Optional<Definition> type) {
    return new Provision(token, Provision.Form.MADE, token.member(), type);
  }

  private Provision read(Bundle bundle, String provider) {
    String token = CompiledCode.valueOf(provider, "provide");
    if (bundle.resolve(snapshot, token).isEmpty() && bundle.origin(token).isEmpty()) {
      return token.startsWith("'") || token.startsWith("\"")
          ? Provision.of(
              Api.exported("", token.substring(1, token.length() - 1)),
              formOf(provider, token),
              provider)
          : Provision.UNKNOWN;
    }
    return new Provision(
        apiOf(bundle, token),
        formOf(provider, token),
        provider,
        bundle.resolve(snapshot, CompiledCode.valueOf(provider, "useClass")));
  }

  private static Provision.Form formOf(String provider, String token) {
    if (!CompiledCode.valueOf(provider, "multi").isEmpty()) {
      return Provision.Form.MULTI;
    } else if (!CompiledCode.valueOf(provider, "useValue").isEmpty()) {
      return Provision.Form.VALUE;
    }
    return provider.contains("[new Optional(), new SkipSelf(), " + token + "]")
        ? Provision.Form.INHERITED
        : Provision.Form.MADE;
  }

  /** Between the files of one package a name may be shortened, or numbered to keep it apart. */
  private Api apiOf(Bundle bundle, String name) {
    Optional<Bundle.Export> origin =
        bundle.origin(name).filter(export -> !export.module().contains("node_modules/"));
    return origin
        .map(export -> Api.exported(export.module(), export.name()))
        .orElseGet(
            () ->
                Api.exported(
                    bundle.packageName(),
                    bundle
                        .resolve(snapshot, name)
                        .map(Definition::name)
                        .orElse(name)
                        .replaceFirst("\\$\\d+$", "")));
  }
}
