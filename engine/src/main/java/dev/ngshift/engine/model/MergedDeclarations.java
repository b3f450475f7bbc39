package dev.ngshift.engine.model;

import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is declared apart from its owner: the interfaces that add members to a type, from its own
 * file, from {@code declare module} or from {@code declare global}, and modules without a file.
 */
public final class MergedDeclarations {
  private final Snapshot snapshot;

  /** The files with ambient declarations. No fix writes one. */
  private final List<String> paths;

  private final Map<Symbol, List<Declaration>> added = new HashMap<>();
  private final Map<String, Declaration> globalVariables = new HashMap<>();
  private final Set<Symbol> throughBarrels = new HashSet<>();
  private boolean read;
  private @Nullable Set<String> ambientModules;

  private MergedDeclarations(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.paths =
        snapshot.scripts().isEmpty()
            ? List.of()
            : snapshot
                .workspace()
                .memo()
                .get(
                    MergedDeclarations.class,
                    () ->
                        snapshot.scripts().stream()
                            .filter(
                                script -> !isModule(script) || blocks(script).findAny().isPresent())
                            .map(Script::path)
                            .toList());
  }

  public static MergedDeclarations of(Snapshot snapshot) {
    return snapshot.shared(MergedDeclarations.class, MergedDeclarations::new);
  }

  private static boolean isModule(Script script) {
    return script.statements().stream()
        .anyMatch(
            it ->
                it.is(Kind.IMPORT_DECLARATION)
                    || it.is(Kind.EXPORT_DECLARATION)
                    || it.is(Kind.EXPORT_ASSIGNMENT)
                    || it.has(Kind.EXPORT_KEYWORD));
  }

  private static Stream<Node> blocks(Script script) {
    return script.statements().stream()
        .filter(it -> it.is(Kind.MODULE_DECLARATION))
        .filter(it -> moduleOf(it).isPresent() || it.get(Role.NAME).text().equals("global"));
  }

  private static Optional<String> moduleOf(Node block) {
    return block.get(Role.NAME).as(StringLiteral.class).map(StringLiteral::value);
  }

  private Stream<Script> scripts() {
    return paths.stream().flatMap(path -> snapshot.script(path).stream());
  }

  /** The names and patterns of the modules that exist by declaration alone. */
  Set<String> ambientModules() {
    if (ambientModules == null) {
      ambientModules =
          new HashSet<>(
              scripts()
                  .filter(script -> !isModule(script))
                  .flatMap(MergedDeclarations::blocks)
                  .flatMap(block -> moduleOf(block).stream())
                  .toList());
    }
    return ambientModules;
  }

  /** The further interfaces of a class or an interface. */
  List<Declaration> into(Symbol type) {
    readAll();
    List<Declaration> found = added.getOrDefault(type, List.of());
    if (type instanceof Symbol.Declared declared) {
      Declaration first = declared.declaration();
      for (Node name : first.script().mentions(first.name())) {
        if (name.role() == Role.NAME
            && name.parent() instanceof Declaration other
            && other != first
            && other.is(Kind.INTERFACE_DECLARATION)
            && other.parent() == first.parent()) {
          found = Stream.concat(found.stream(), Stream.of(other)).toList();
        }
      }
    }
    return found;
  }

  /** The declaration of a global variable that the workspace makes known to all files. */
  Optional<Declaration> globalVariable(String name) {
    readAll();
    return Optional.ofNullable(globalVariables.get(name));
  }

  /**
   * Whether a class is augmented under a module that only passes it on. Its name as a type may then
   * have members that its name as a value does not construct.
   */
  public boolean isAugmentedThroughBarrel(Symbol type) {
    readAll();
    return throughBarrels.contains(type);
  }

  private void readAll() {
    if (read) {
      return;
    }
    read = true;
    for (Script script : scripts().toList()) {
      if (!isModule(script)) {
        addGlobals(script.root());
      }
      for (Node block : blocks(script).toList()) {
        block
            .child(Role.BODY)
            .ifPresent(
                body ->
                    moduleOf(block)
                        .ifPresentOrElse(module -> augment(module, body), () -> addGlobals(body)));
      }
    }
  }

  private void addGlobals(Node body) {
    interfacesIn(body).forEach(it -> add(new Symbol.Global(it.name()), it));
    body.children().stream()
        .flatMap(statement -> statement.child(Role.DECLARATION_LIST).stream())
        .flatMap(list -> list.children(Declaration.class).stream())
        .filter(variable -> variable.type().isPresent())
        .forEach(variable -> globalVariables.putIfAbsent(variable.name(), variable));
  }

  private void augment(String module, Node body) {
    Optional<Script> target = snapshot.imported(body.script().path(), module);
    for (Declaration part : interfacesIn(body).toList()) {
      Symbol type =
          target
              .flatMap(script -> Symbols.of(snapshot).exported(script, part.name()))
              .orElse(new Symbol.Imported(module, part.name()));
      add(type, part);
      if (!(type instanceof Symbol.Declared own
          && target.equals(Optional.of(own.declaration().script())))) {
        throughBarrels.add(type);
      }
    }
  }

  private static Stream<Declaration> interfacesIn(Node body) {
    return body.children(Declaration.class).stream()
        .filter(it -> it.is(Kind.INTERFACE_DECLARATION));
  }

  private void add(Symbol type, Declaration part) {
    added.computeIfAbsent(type, key -> new ArrayList<>()).add(part);
  }
}
