package dev.ngshift.engine.model;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds every place that names a symbol, under whatever alias. */
@Released
public final class References {
  private final Snapshot snapshot;
  private final Symbols symbols;
  private final Map<String, Map<Symbol, List<Identifier>>> byName = new HashMap<>();
  private final Map<Symbol, List<Identifier>> found = new HashMap<>();
  private @Nullable Set<String> defaultImportNames;

  private References(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
  }

  public static References of(Snapshot snapshot) {
    return snapshot.shared(References.class, References::new);
  }

  /**
   * Every identifier for a declaration but its own name: uses, and import and export specifiers.
   * For members, see {@code MemberUses}.
   */
  public List<Identifier> to(Declaration declaration) {
    boolean local = declaration.ancestor(at -> at instanceof FunctionLike).isPresent();
    if (local) {
      return declaration
          .nameNode()
          .flatMap(name -> name.as(Identifier.class))
          .map(LexicalScopes::referencesTo)
          .orElse(List.of());
    }
    return to(new Symbol.Declared(declaration));
  }

  /** Every identifier for a symbol: uses, and import and export specifiers. */
  public List<Identifier> to(Symbol symbol) {
    return found.computeIfAbsent(symbol, this::search);
  }

  /**
   * The places that use a declaration, leaving out imports and exports. Each is a whole name, so
   * {@code ns.X} rather than {@code X}.
   */
  public List<Node> uses(Declaration declaration) {
    return usesAmong(to(declaration));
  }

  /**
   * The places that use an export of a package, leaving out imports and exports. Each is a whole
   * name.
   */
  public List<Node> uses(String module, String name) {
    List<Identifier> all = new ArrayList<>();
    named(name).keySet().stream()
        .filter(symbol -> symbol.is(module, name))
        .toList()
        .forEach(symbol -> all.addAll(to(symbol)));
    all.sort(
        Comparator.comparing((Identifier it) -> it.script().path()).thenComparingInt(Node::start));
    return usesAmong(all);
  }

  private static List<Node> usesAmong(List<Identifier> identifiers) {
    List<Node> uses = new ArrayList<>();
    for (Identifier identifier : identifiers) {
      Node around = identifier.parent();
      if (identifier.isReference()
          ? !around.is(Kind.EXPORT_SPECIFIER) && !around.is(Kind.EXPORT_ASSIGNMENT)
          : around instanceof MemberAccess || around.is(Kind.QUALIFIED_NAME)) {
        uses.add(identifier.isReference() ? identifier : around);
      }
    }
    return uses;
  }

  private List<Identifier> search(Symbol symbol) {
    Node ownName = symbol.declaredAs(Declaration.class).flatMap(Declaration::nameNode).orElse(null);
    Set<String> seen = new HashSet<>();
    Deque<String> names = new ArrayDeque<>(List.of(symbol.name()));
    if (symbol
        .declaredAs(Declaration.class)
        .filter(it -> it.has(Kind.DEFAULT_KEYWORD))
        .isPresent()) {
      names.add("default");
    }
    List<Identifier> all = new ArrayList<>();
    while (!names.isEmpty()) {
      String name = names.pop();
      if (!seen.add(name)) {
        continue;
      }
      if (name.equals("default")) {
        names.addAll(defaultImportNames());
      }
      for (Identifier identifier : named(name).getOrDefault(symbol, List.of())) {
        if (identifier.role() == Role.PROPERTY_NAME) {
          names.add(identifier.parent().get(Role.NAME).text());
        } else if (identifier.parent().is(Kind.EXPORT_ASSIGNMENT)) {
          names.add("default");
        }
        if (identifier != ownName) {
          all.add(identifier);
        }
      }
    }
    return List.copyOf(all);
  }

  private Map<Symbol, List<Identifier>> named(String name) {
    return byName.computeIfAbsent(
        name,
        key -> {
          Map<Symbol, List<Identifier>> grouped = new LinkedHashMap<>();
          for (Script script : snapshot.scriptsMentioning(name)) {
            for (Identifier identifier : script.identifiers(name)) {
              grouped
                  .computeIfAbsent(symbols.resolve(identifier), symbol -> new ArrayList<>())
                  .add(identifier);
            }
          }
          return grouped;
        });
  }

  private Set<String> defaultImportNames() {
    if (defaultImportNames == null) {
      defaultImportNames = new TreeSet<>();
      for (Script script : snapshot.scripts()) {
        for (ImportDeclaration declaration : script.imports()) {
          Optional<Node> name =
              declaration.child(Role.IMPORT_CLAUSE).flatMap(clause -> clause.child(Role.NAME));
          if (name.isPresent()) {
            defaultImportNames.add(name.get().text());
          }
        }
      }
    }
    return defaultImportNames;
  }
}
