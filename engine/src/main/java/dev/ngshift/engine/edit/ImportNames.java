package dev.ngshift.engine.edit;

import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds or makes up the names by which one fix refers to what it imports. */
final class ImportNames {
  private final Snapshot snapshot;
  private final Edits edits;

  ImportNames(Snapshot snapshot, Edits edits) {
    this.snapshot = snapshot;
    this.edits = edits;
  }

  /** The local name for a symbol, which is imported by a path if the file does not have it yet. */
  String use(Node place, Symbol symbol, Symbol.@Nullable Imported path, String preferred) {
    Script script = place.script();
    for (ImportDeclaration statement : script.imports()) {
      for (ImportDeclaration.Binding binding : statement.bindings()) {
        String local = binding.local().name();
        boolean same =
            Symbols.of(snapshot).resolve(binding.local()).equals(symbol)
                || symbol.equals(new Symbol.Imported(statement.module(), binding.imported()))
                || (symbol.isFrom("rxjs")
                    && Symbols.of(snapshot).is(binding.local(), "rxjs", symbol.name()));
        if (same && LexicalScopes.valueAt(place, local).orElse(null) == binding.local()) {
          if (binding.isTypeOnly() && !Symbols.of(snapshot).isOnlyType(symbol)) {
            edits.remove(binding.node().is(Kind.IMPORT_SPECIFIER) ? binding.node() : statement);
            edits.state(
                new Intent.Import(script, statement.module(), binding.imported(), local, false));
          }
          return local;
        }
      }
    }
    if (path == null) {
      throw new IllegalArgumentException(script.path() + " has no way to import " + preferred);
    }
    String local = freeName(place, symbol, path, preferred);
    boolean typeOnly =
        CompilerSettings.of(snapshot, script).keepsImports()
            && Symbols.of(snapshot).isOnlyType(symbol);
    edits.state(new Intent.Import(script, path.module(), path.name(), local, typeOnly));
    return local;
  }

  /** The preferred name if it is free in the file, else one that says where it comes from. */
  private String freeName(Node place, Symbol symbol, Symbol.Imported path, String preferred) {
    Predicate<String> taken = name -> isTaken(place, symbol, name);
    String local =
        taken.test(preferred)
            ? Identifiers.firstFree(List.of(preferred, qualified(path, preferred)), taken)
            : preferred;
    edits.claim(List.of(place.script(), local), symbol);
    return local;
  }

  private boolean isTaken(Node place, Symbol symbol, String name) {
    Script script = place.script();
    return !edits.mayClaim(List.of(script, name), symbol)
        || LexicalScopes.valueAt(place, name).isPresent()
        || script.identifiers(name).stream()
            .anyMatch(
                other ->
                    other.isReference()
                        ? LexicalScopes.declarationOf(other).isEmpty()
                        : other.role() == Role.NAME
                            && other.parent().parent().is(Kind.SOURCE_FILE));
  }

  private static String qualified(Symbol.Imported path, String name) {
    List<String> words =
        Stream.of(path.module().split("[^A-Za-z]+"))
            .filter(
                word ->
                    !word.isEmpty()
                        && !name.toLowerCase(Locale.ROOT).contains(word.toLowerCase(Locale.ROOT)))
            .toList();
    String origin =
        path.module().startsWith("@angular/")
            ? "ng"
            : words.isEmpty() ? "other" : words.get(words.size() - 1);
    return (Character.isUpperCase(name.charAt(0)) ? Identifiers.capitalize(origin) : origin)
        + Identifiers.capitalize(name);
  }
}
