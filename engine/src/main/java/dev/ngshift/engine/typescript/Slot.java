package dev.ngshift.engine.typescript;

import org.jspecify.annotations.Nullable;

/**
 * A kind of bracket content, with the least code around it that makes the parser read it as that
 * kind.
 */
enum Slot {
  STATEMENTS("", "", ';'),
  CLASS_MEMBERS("class a{", "}", ';'),
  TYPE_MEMBERS("interface a{", "}", ';'),
  CASES("switch(a){", "}", '\0'),
  PROPERTIES("({", "})", ','),
  ARGUMENTS("a(", ")", ','),
  PARAMETERS("function a(", ")", ','),
  ELEMENTS("[", "]", ','),
  TUPLE("let a:[", "]", ','),
  OBJECT_PATTERN("var{", "}", ','),
  ARRAY_PATTERN("var[", "]", ','),
  ENUM_MEMBERS("enum a{", "}", ','),
  IMPORTS("import{", "}from''", ','),
  EXPORTS("export{", "}", ',');

  final String opening;
  final String closing;

  /** What parts its elements; 0 if it is read whole. */
  final char separator;

  Slot(String opening, String closing, char separator) {
    this.opening = opening;
    this.closing = closing;
    this.separator = separator;
  }

  /**
   * What stands in the brackets that belong to a node; null for the rare kinds that are not listed.
   */
  static @Nullable Slot of(Kind owner, char bracket) {
    if (bracket == '(') {
      return switch (owner) {
        case CALL_EXPRESSION, NEW_EXPRESSION -> ARGUMENTS;
        case CONSTRUCTOR,
            METHOD_DECLARATION,
            METHOD_SIGNATURE,
            GET_ACCESSOR,
            SET_ACCESSOR,
            FUNCTION_DECLARATION,
            FUNCTION_EXPRESSION ->
            PARAMETERS;
        default -> null;
      };
    }
    return switch (owner) {
      case BLOCK, MODULE_BLOCK -> STATEMENTS;
      case CLASS_DECLARATION, CLASS_EXPRESSION -> CLASS_MEMBERS;
      case INTERFACE_DECLARATION, TYPE_LITERAL -> TYPE_MEMBERS;
      case CASE_BLOCK -> CASES;
      case OBJECT_LITERAL_EXPRESSION -> PROPERTIES;
      case ARRAY_LITERAL_EXPRESSION -> ELEMENTS;
      case TUPLE_TYPE -> TUPLE;
      case OBJECT_BINDING_PATTERN -> OBJECT_PATTERN;
      case ARRAY_BINDING_PATTERN -> ARRAY_PATTERN;
      case ENUM_DECLARATION -> ENUM_MEMBERS;
      case NAMED_IMPORTS -> IMPORTS;
      case NAMED_EXPORTS -> EXPORTS;
      default -> null;
    };
  }
}
