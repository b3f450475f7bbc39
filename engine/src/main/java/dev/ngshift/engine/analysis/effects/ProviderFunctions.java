package dev.ngshift.engine.analysis.effects;

import dev.ngshift.engine.model.NamedFunctions;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Node;
import java.util.Set;

/**
 * Recognises a library's {@code forRoot} or {@code provideX}, under whatever name. Angular asks
 * that such a function only describe providers.
 */
record ProviderFunctions(Snapshot snapshot) {
  private static final Set<String> RESULTS =
      Set.of(
          "ModuleWithProviders",
          "EnvironmentProviders",
          "Provider",
          "StaticProvider",
          "ClassProvider",
          "FactoryProvider",
          "ValueProvider");
  private static final Set<String> LISTS = Set.of("imports", "providers", "viewProviders");

  boolean include(Call call) {
    Symbols symbols = Symbols.of(snapshot);
    return !call.isNew()
        && symbols.resolve(call.receiver().orElse(call.callee())) instanceof Symbol.Imported
        && (isListed(call)
            || NamedFunctions.anywhere(symbols, call.callee()).flatMap(FunctionLike::type).stream()
                .flatMap(type -> type.descendants(Identifier.class).stream())
                .anyMatch(name -> RESULTS.contains(name.name())));
  }

  /** Whether it gives an entry of Angular's metadata, or an option of what does. */
  private boolean isListed(Node call) {
    Node list =
        call.ancestor(at -> at instanceof Declaration || at instanceof Call).orElse(call.parent());
    if (list instanceof Call outer) {
      return include(outer)
          || Symbols.of(snapshot).resolve(outer.callee()).isCore("importProvidersFrom");
    }
    return list instanceof Declaration key
        && LISTS.contains(key.name())
        && key.parent().parent().parent() instanceof Decorator decorator
        && Symbols.of(snapshot).resolve(decorator).isFrom("@angular/core");
  }
}
