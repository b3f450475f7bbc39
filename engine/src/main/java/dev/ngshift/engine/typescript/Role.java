package dev.ngshift.engine.typescript;

import dev.ngshift.engine.api.Released;
import java.util.Locale;

/**
 * What a node is to its parent: the name of the property that holds it in TypeScript's own tree.
 */
@Released
public enum Role {
  OTHER,
  ARGUMENT,
  ARGUMENT_EXPRESSION,
  ARGUMENTS,
  ASSERTS_MODIFIER,
  ASTERISK_TOKEN,
  ATTRIBUTES,
  AWAIT_MODIFIER,
  BLOCK,
  BODY,
  CASE_BLOCK,
  CATCH_CLAUSE,
  CHECK_TYPE,
  CLAUSES,
  COLON_TOKEN,
  CONDITION,
  CONSTRAINT,
  DECLARATION_LIST,
  DECLARATIONS,
  DEFAULT,
  DOT_DOT_DOT_TOKEN,
  ELEMENT_TYPE,
  ELEMENTS,
  ELSE_STATEMENT,
  EQUALS_GREATER_THAN_TOKEN,
  EQUALS_TOKEN,
  EXCLAMATION_TOKEN,
  EXPORT_CLAUSE,
  EXPR_NAME,
  EXPRESSION,
  EXTENDS_TYPE,
  FALSE_TYPE,
  FINALLY_BLOCK,
  HEAD,
  HERITAGE_CLAUSES,
  IMPORT_CLAUSE,
  INCREMENTOR,
  INDEX_TYPE,
  INITIALIZER,
  LABEL,
  LEFT,
  LITERAL,
  MEMBERS,
  MODIFIERS,
  MODULE_REFERENCE,
  MODULE_SPECIFIER,
  NAME,
  NAME_TYPE,
  NAMED_BINDINGS,
  OBJECT_ASSIGNMENT_INITIALIZER,
  OBJECT_TYPE,
  OPERAND,
  OPERATOR_TOKEN,
  PARAMETER_NAME,
  PARAMETERS,
  PROPERTIES,
  PROPERTY_NAME,
  QUALIFIER,
  QUESTION_DOT_TOKEN,
  QUESTION_TOKEN,
  READONLY_TOKEN,
  RIGHT,
  STATEMENT,
  STATEMENTS,
  TAG,
  TEMPLATE,
  TEMPLATE_SPANS,
  THEN_STATEMENT,
  TRUE_TYPE,
  TRY_BLOCK,
  TYPE,
  TYPE_ARGUMENTS,
  TYPE_NAME,
  TYPE_PARAMETER,
  TYPE_PARAMETERS,
  TYPES,
  VALUE,
  VARIABLE_DECLARATION,
  WHEN_FALSE,
  WHEN_TRUE;

  /** The property name, as TypeScript spells it. */
  String property() {
    StringBuilder camel = new StringBuilder();
    for (String word : name().toLowerCase(Locale.ROOT).split("_")) {
      camel.append(
          camel.isEmpty() ? word : Character.toUpperCase(word.charAt(0)) + word.substring(1));
    }
    return camel.toString();
  }
}
