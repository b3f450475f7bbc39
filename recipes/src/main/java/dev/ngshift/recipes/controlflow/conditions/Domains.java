package dev.ngshift.recipes.controlflow.conditions;

import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.controlflow.Conversion;
import dev.ngshift.recipes.controlflow.types.WrittenTypes;
import java.util.HashSet;
import java.util.Set;

/** Which values TypeScript allows an expression, as far as declarations spell them out. */
public final class Domains {
  private static final int MOST_STEPS = 12;

  private final Conversion conversion;
  private final WrittenTypes written;
  private final Symbols symbols;

  public Domains(Conversion conversion) {
    this.conversion = conversion;
    this.written = new WrittenTypes(conversion);
    this.symbols = Symbols.of(conversion.snapshot);
  }

  /**
   * The values that an expression's type allows: keywords such as {@code string}, literals, and
   * members of enums. What is not understood is left out.
   */
  public Set<String> of(Expr expression) {
    Expr inner = expression.unwrapped();
    if (WrittenTypes.isComparison(inner)
        || (inner instanceof Expr.Prefix prefix && prefix.operator().equals("!"))
        || joinsBooleans(inner)) {
      return Set.of("boolean");
    } else if ((inner instanceof Expr.Property property
            && property.name().equals("length")
            && written.declarationOf(inner).isEmpty())
        || (inner instanceof Expr.Infix infix && "-*/%".contains(infix.operator()))
        || conversion
            .reads()
            .variable(inner)
            .filter(
                variable -> Set.of("index", "$index", "count", "$count").contains(variable.key()))
            .isPresent()) {
      return Set.of("number");
    }
    Set<String> values = new HashSet<>();
    written.evidence(inner).ifPresent(node -> addValues(node, values, MOST_STEPS));
    return values;
  }

  private boolean joinsBooleans(Expr expression) {
    return expression instanceof Expr.Infix infix
        && Set.of("&&", "||").contains(infix.operator())
        && of(infix.left()).equals(Set.of("boolean"))
        && of(infix.right()).equals(Set.of("boolean"));
  }

  private void addValues(Node node, Set<String> values, int steps) {
    boolean widens = !node.parent().has(Kind.READONLY_KEYWORD);
    switch (steps == 0 ? Kind.NEVER_KEYWORD : node.kind()) {
      case STRING_KEYWORD, NUMBER_KEYWORD, BOOLEAN_KEYWORD -> values.add(node.text());
      case UNION_TYPE, PARENTHESIZED_TYPE ->
          node.children().forEach(part -> addValues(part, values, steps - 1));
      case LITERAL_TYPE -> CaseValue.literal(node.get(Role.LITERAL)).ifPresent(values::add);
      case STRING_LITERAL, NUMERIC_LITERAL, TRUE_KEYWORD, FALSE_KEYWORD ->
          CaseValue.literal(node)
              .map(literal -> widens ? CaseValue.keywordOf(literal) : literal)
              .ifPresent(values::add);
      case AS_EXPRESSION -> addValues(node.get(Role.TYPE), values, steps - 1);
      case TYPE_ALIAS_DECLARATION -> addValues(node.get(Role.TYPE), values, steps - 1);
      case ENUM_DECLARATION ->
          node.children(Declaration.class).forEach(member -> values.add(CaseValue.nameOf(member)));
      case TYPE_REFERENCE ->
          symbols
              .declaration(symbols.resolve(node))
              .ifPresent(declaration -> addValues(declaration, values, steps - 1));
      case PROPERTY_ACCESS_EXPRESSION ->
          symbols
              .declaration(symbols.resolve(((MemberAccess) node).receiver()))
              .filter(owner -> widens && owner.is(Kind.ENUM_DECLARATION))
              .ifPresent(owner -> addValues(owner, values, steps - 1));
      default -> {}
    }
  }
}
