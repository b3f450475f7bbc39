package dev.ngshift.recipes.signalstate;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.signals.DecoratedField;

/** Writes a field as a signal of the very type that the field had. */
record SignalDeclaration(Snapshot snapshot, Declaration field) {
  /** Without a type or a value, a strict compiler takes the type from the constructor. */
  boolean keepsType() {
    return field.type().isPresent()
        || field.initializer().isPresent()
        || !CompilerSettings.of(snapshot, field).noImplicitAny();
  }

  void state(Edits edits) {
    Node name = field.get(Role.NAME);
    if (!field.has(Kind.READONLY_KEYWORD)) {
      edits.replace(name, "readonly " + name.text());
    }
    String opening = " = " + edits.use(field, "@angular/core", "signal") + typeArgument() + "(";
    Node value = field.initializer().orElse(null);
    if (value == null) {
      int end = field.children().get(field.children().size() - 1).end();
      boolean pretends =
          DecoratedField.hasStrictNulls(snapshot, field)
              && !field.isOptional()
              && field.type().filter(it -> !DecoratedField.admitsUndefined(it)).isPresent();
      edits.replace(
          field.file().span(name.end(), end), opening + (pretends ? "undefined!)" : "undefined)"));
    } else {
      edits.replace(
          field.file().span(name.end(), value.start()),
          opening + DecoratedField.commentsBefore(value));
      DecoratedField.closeAfter(edits, value, ")");
    }
  }

  private String typeArgument() {
    Node type = field.type().orElse(null);
    if (type == null) {
      return field.initializer().isEmpty() ? "<any>" : "";
    }
    if (field.isOptional()) {
      return "<" + DecoratedField.orUndefined(type) + ">";
    }
    Kind literal = field.initializer().map(Node::kind).orElse(type.kind());
    boolean evident =
        switch (type.kind()) {
          case BOOLEAN_KEYWORD -> literal == Kind.TRUE_KEYWORD || literal == Kind.FALSE_KEYWORD;
          case NUMBER_KEYWORD -> literal == Kind.NUMERIC_LITERAL;
          case STRING_KEYWORD -> literal == Kind.STRING_LITERAL;
          default -> false;
        };
    return evident ? "" : "<" + type.text() + ">";
  }
}
