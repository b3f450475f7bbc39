package dev.ngshift.engine.typescript;

/** Chooses the typed view for each kind of node. */
final class NodeViews {
  private NodeViews() {}

  static Node create(Kind kind, Node.Place place) {
    return switch (kind) {
      case IDENTIFIER, PRIVATE_IDENTIFIER -> new Identifier(kind, place);
      case STRING_LITERAL, NO_SUBSTITUTION_TEMPLATE_LITERAL -> new StringLiteral(kind, place);
      case CLASS_DECLARATION, CLASS_EXPRESSION -> new ClassDeclaration(kind, place);
      case CONSTRUCTOR,
          METHOD_DECLARATION,
          METHOD_SIGNATURE,
          GET_ACCESSOR,
          SET_ACCESSOR,
          FUNCTION_DECLARATION,
          FUNCTION_EXPRESSION,
          ARROW_FUNCTION,
          FUNCTION_TYPE ->
          new FunctionLike(kind, place);
      case PARAMETER -> new Parameter(kind, place);
      case PROPERTY_DECLARATION,
          PROPERTY_SIGNATURE,
          VARIABLE_DECLARATION,
          BINDING_ELEMENT,
          PROPERTY_ASSIGNMENT,
          SHORTHAND_PROPERTY_ASSIGNMENT,
          INTERFACE_DECLARATION,
          TYPE_ALIAS_DECLARATION,
          ENUM_DECLARATION,
          ENUM_MEMBER,
          MODULE_DECLARATION,
          TYPE_PARAMETER,
          IMPORT_EQUALS_DECLARATION ->
          new Declaration(kind, place);
      case DECORATOR -> new Decorator(kind, place);
      case CALL_EXPRESSION, NEW_EXPRESSION -> new Call(kind, place);
      case PROPERTY_ACCESS_EXPRESSION, ELEMENT_ACCESS_EXPRESSION -> new MemberAccess(kind, place);
      case BINARY_EXPRESSION -> new Binary(kind, place);
      case OBJECT_LITERAL_EXPRESSION -> new ObjectLiteral(kind, place);
      case ARRAY_LITERAL_EXPRESSION -> new ArrayLiteral(kind, place);
      case TYPE_REFERENCE, EXPRESSION_WITH_TYPE_ARGUMENTS -> new TypeReference(kind, place);
      case IMPORT_DECLARATION -> new ImportDeclaration(kind, place);
      default -> new Node(kind, place);
    };
  }
}
