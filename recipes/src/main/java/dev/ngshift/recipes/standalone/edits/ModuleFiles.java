package dev.ngshift.recipes.standalone.edits;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.source.Access;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.shared.lists.DropEmptyBarrel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Removes module classes with what only they used, and deletes or renames the files that they
 * leave.
 */
public final class ModuleFiles {
  private final Snapshot snapshot;
  private final Map<Script, List<ClassDeclaration>> modules = new LinkedHashMap<>();
  private final Set<Declaration> kept;
  private final Set<Script> growing;
  private final Set<ClassDeclaration> staying = new HashSet<>();
  private final Map<Script, String> newPaths = new HashMap<>();

  /**
   * Plans the removal.
   *
   * @param kept declarations that code which moves out of the modules still needs
   * @param growing the files that get new code
   */
  public ModuleFiles(
      Snapshot snapshot, List<AngularClass> removed, Set<Declaration> kept, Set<Script> growing) {
    this.snapshot = snapshot;
    this.kept = kept;
    this.growing = growing;
    removed.forEach(
        module ->
            modules
                .computeIfAbsent(module.declaration().script(), key -> new ArrayList<>())
                .add(module.declaration()));
  }

  /** Keeps the class of a module, which the caller turns into something else, in a growing file. */
  public void keep(ClassDeclaration module) {
    staying.add(module);
  }

  /** The statements of a file that go. */
  public List<Node> removedFrom(Script script) {
    List<Node> removed =
        modules.getOrDefault(script, List.of()).stream()
            .<Node>map(type -> staying.contains(type) ? type.decorators().get(0) : type)
            .toList();
    return Stream.concat(
            removed.stream().filter(ClassDeclaration.class::isInstance),
            deadConstants(script, removed, kept).stream())
        .toList();
  }

  /** Whether a node lies in code that goes. */
  public boolean removes(Node node) {
    return removedFrom(node.script()).stream().anyMatch(statement -> statement.contains(node))
        || staying.stream().anyMatch(type -> type.decorators().get(0).contains(node));
  }

  /** The private constant arrays whose every use lies in code that goes. */
  static List<Node> deadConstants(Script script, List<Node> removed, Set<Declaration> kept) {
    List<Node> gone = new ArrayList<>(removed);
    List<Node> statements = new ArrayList<>(script.statements());
    Collections.reverse(statements);
    for (Node statement : statements) {
      List<Declaration> variables =
          statement.is(Kind.VARIABLE_STATEMENT) && !statement.has(Kind.EXPORT_KEYWORD)
              ? statement.get(Role.DECLARATION_LIST).children(Declaration.class)
              : List.of();
      if (variables.size() == 1
          && !kept.contains(variables.get(0))
          && variables
              .get(0)
              .initializer()
              .filter(value -> value.unwrapped() instanceof ArrayLiteral)
              .isPresent()
          && variables.get(0).get(Role.NAME) instanceof Identifier name) {
        List<Identifier> uses = LexicalScopes.referencesTo(name);
        if (!uses.isEmpty()
            && uses.stream().allMatch(use -> gone.stream().anyMatch(node -> node.contains(use)))) {
          gone.add(statement);
        }
      }
    }
    return gone.subList(removed.size(), gone.size());
  }

  private List<Node> leftIn(Script script) {
    List<Node> removed = removedFrom(script);
    return script.statements().stream()
        .filter(
            statement ->
                !removed.contains(statement)
                    && !statement.is(Kind.EMPTY_STATEMENT)
                    && !onlyNamesModules(statement)
                    && !(statement instanceof ImportDeclaration
                        && statement.child(Role.IMPORT_CLAUSE).isPresent()))
        .toList();
  }

  /** Whether an import or export statement is of removed modules alone. */
  private boolean onlyNamesModules(Node statement) {
    List<Identifier> names =
        statement instanceof ImportDeclaration
                || statement.is(Kind.EXPORT_DECLARATION)
                || statement.is(Kind.EXPORT_ASSIGNMENT)
            ? statement.descendants(Identifier.class)
            : List.of();
    return !names.isEmpty()
        && names.stream()
            .allMatch(
                name ->
                    Symbols.of(snapshot)
                        .resolve(name)
                        .declaredAs(ClassDeclaration.class)
                        .filter(
                            type -> modules.getOrDefault(type.script(), List.of()).contains(type))
                        .isPresent());
  }

  public boolean survives(Script script) {
    return growing.contains(script) || !leftIn(script).isEmpty();
  }

  /**
   * Names a file for what it now holds, as {@code app.routes.ts} for {@code app-routing.module.ts},
   * if only code that this fix rewrites imports it.
   */
  public void rename(Script script, List<String> endings, Predicate<StringLiteral> rewritten) {
    String stem = script.path().replaceFirst("([-.]routing)?[-.]module\\.ts$", "");
    boolean free =
        modules.containsKey(script)
            && survives(script)
            && !newPaths.containsKey(script)
            && !stem.equals(script.path())
            && script.classes().stream()
                .allMatch(
                    type ->
                        modules.getOrDefault(script, List.of()).contains(type)
                            || AngularClasses.of(snapshot)
                                .get(type)
                                .filter(it -> it.sort() != AngularClass.Sort.INJECTABLE)
                                .isEmpty())
            && LoadOrder.of(snapshot).specifiersOf(script).stream()
                .allMatch(
                    specifier -> rewritten.test(specifier) || onlyNamesModules(specifier.parent()));
    endings.stream()
        .map(ending -> stem + ending)
        .filter(
            path ->
                free
                    && !snapshot.exists(path)
                    && !newPaths.containsValue(path)
                    && snapshot.workspace().access(path) == Access.EDITABLE)
        .findFirst()
        .ifPresent(path -> newPaths.put(script, path));
  }

  public String pathOf(Script script) {
    return newPaths.getOrDefault(script, script.path());
  }

  /** The predicate says which other files are deleted by fixes that this one requires. */
  public void write(Edits edits, Predicate<Script> gone) {
    modules.forEach(
        (script, classes) -> {
          for (ClassDeclaration module : classes) {
            DropEmptyBarrel.removeExports(snapshot, edits, module);
            References.of(snapshot).to(module).stream()
                .filter(
                    name ->
                        name.parent().is(Kind.IMPORT_SPECIFIER)
                            && name.role() == Role.NAME
                            && !gone.test(name.script())
                            && LexicalScopes.referencesTo(name).isEmpty())
                .forEach(name -> edits.remove(name.parent()));
          }
          boolean exportsNothing =
              !growing.contains(script)
                  && kept.stream().noneMatch(local -> local.script() == script)
                  && leftIn(script).stream()
                      .noneMatch(
                          statement ->
                              statement.has(Kind.EXPORT_KEYWORD)
                                  || statement.is(Kind.EXPORT_DECLARATION)
                                  || statement.is(Kind.EXPORT_ASSIGNMENT));
          for (StringLiteral specifier : LoadOrder.of(snapshot).specifiersOf(script)) {
            if (exportsNothing
                && specifier.parent().is(Kind.EXPORT_DECLARATION)
                && specifier.parent().child(Role.EXPORT_CLAUSE).isEmpty()) {
              edits.remove(specifier.parent()).then(new DropEmptyBarrel(specifier.file().path()));
            }
          }
          if (!survives(script)) {
            edits.delete(script.file());
            return;
          }
          removedFrom(script)
              .forEach(growing.contains(script) ? edits::remove : edits::removeWithComments);
          if (newPaths.containsKey(script)) {
            edits.move(script.file(), pathOf(script));
          }
        });
  }
}
