package dev.ngshift.recipes.blocks;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.Role;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A class or other type as a recipe names it. */
public record TypeName(String name, ModuleName module) {
  /** The name under a key, in the module under {@code module}. */
  public static TypeName of(YamlValue settings, String key) {
    return new TypeName(identifier(settings.get(key)), ModuleName.optional(settings, "module"));
  }

  public static String identifier(YamlValue value) {
    return value.text(Lexical::isIdentifier, "an identifier");
  }

  public boolean is(Snapshot snapshot, Symbol symbol) {
    return symbol.name().equals(name) && module.offers(snapshot, symbol);
  }

  /** The workspace's classes of this name. */
  public List<ClassDeclaration> inWorkspace(Snapshot snapshot) {
    return snapshot.scriptsMentioning(name).stream()
        .flatMap(script -> script.classes().stream())
        .filter(type -> is(snapshot, new Symbol.Declared(type)))
        .toList();
  }

  /** Whether a symbol is this type, or extends or implements it. */
  public boolean covers(Snapshot snapshot, Symbol symbol) {
    return covers(snapshot, symbol, new HashSet<>());
  }

  private boolean covers(Snapshot snapshot, Symbol symbol, Set<Symbol> seen) {
    boolean subject =
        (symbol.isFrom("rxjs") && symbol.name().endsWith("Subject"))
            || symbol.isCore("EventEmitter");
    // Known without reading the package, which may not be installed.
    if (is(snapshot, symbol)
        || (subject
            && Stream.of("Subject", "Observable")
                .anyMatch(base -> is(snapshot, new Symbol.Imported("rxjs", base))))) {
      return true;
    }
    Symbols symbols = Symbols.of(snapshot);
    return seen.add(symbol)
        && symbols.declaration(symbol).stream()
            .flatMap(declaration -> declaration.children(Role.HERITAGE_CLAUSES).stream())
            .flatMap(clause -> clause.children().stream())
            .anyMatch(base -> covers(snapshot, symbols.resolve(base), seen));
  }

  /** Whether every value of a type, null aside, is one of this; empty if that cannot be told. */
  public Optional<Boolean> covers(Snapshot snapshot, Type type) {
    List<Type> parts = type.nonNull().alternatives();
    boolean refuted =
        parts.stream()
            .anyMatch(
                part ->
                    part instanceof Type.Named named
                        ? !covers(snapshot, named.symbol())
                        : part instanceof Type.Primitive primitive
                            ? !primitive.name().equals(name)
                            : part != Type.Opaque.UNKNOWN);
    return refuted
        ? Optional.of(false)
        : parts.contains(Type.Opaque.UNKNOWN) ? Optional.empty() : Optional.of(true);
  }
}
