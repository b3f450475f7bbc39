package dev.ngshift.engine.model;

import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What one file exports, read from its syntax alone.
 *
 * @param named for each exported name, its declaration, export specifier, namespace export or
 *     default expression
 * @param stars the modules of its {@code export *} statements
 */
record ExportTable(Map<String, Node> named, List<String> stars) {
  static ExportTable of(Script script) {
    return script
        .file()
        .memo()
        .get(
            ExportTable.class,
            () -> {
              ExportTable table = new ExportTable(new LinkedHashMap<>(), new ArrayList<>());
              script.statements().forEach(table::add);
              return table;
            });
  }

  private void add(Node statement) {
    if (statement.is(Kind.EXPORT_ASSIGNMENT)) {
      named.put("default", statement.get(Role.EXPRESSION));
    } else if (statement.is(Kind.EXPORT_DECLARATION)) {
      Node clause = statement.child(Role.EXPORT_CLAUSE).orElse(null);
      if (clause == null) {
        moduleOf(statement).ifPresent(stars::add);
      } else {
        (clause.is(Kind.NAMESPACE_EXPORT) ? List.of(clause) : clause.children())
            .forEach(specifier -> named.put(specifier.get(Role.NAME).text(), specifier));
      }
    } else if (statement.has(Kind.EXPORT_KEYWORD)) {
      if (statement instanceof Declaration declaration) {
        put(statement.has(Kind.DEFAULT_KEYWORD) ? "default" : declaration.name(), declaration);
      } else {
        statement
            .child(Role.DECLARATION_LIST)
            .ifPresent(list -> list.children(Declaration.class).forEach(this::addVariable));
      }
    }
  }

  private void addVariable(Declaration variable) {
    if (variable.name().isEmpty()) {
      variable.get(Role.NAME).children(Declaration.class).forEach(this::addVariable);
    } else {
      put(variable.name(), variable);
    }
  }

  /** Where a type and a value share a name, the value stands for both. */
  private void put(String name, Declaration declaration) {
    named.merge(
        name,
        declaration,
        (first, second) ->
            first.is(Kind.INTERFACE_DECLARATION) || first.is(Kind.TYPE_ALIAS_DECLARATION)
                ? second
                : first);
  }

  static Optional<String> moduleOf(Node statement) {
    return statement
        .child(Role.MODULE_SPECIFIER)
        .flatMap(node -> node.as(StringLiteral.class))
        .map(StringLiteral::value);
  }
}
