package dev.ngshift.recipes.controlflow;

import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.Optional;

/** Follows a loop's collection through declarations as they are written, those of libraries too. */
final class ItemTypes {
  private final Conversion conversion;
  private final WrittenTypes written;
  private final Symbols symbols;

  ItemTypes(Conversion conversion) {
    this.conversion = conversion;
    this.written = new WrittenTypes(conversion);
    this.symbols = Symbols.of(conversion.snapshot);
  }

  /** Whether the items are declared with the very type of a parameter. */
  boolean fit(Expr collection, Parameter parameter) {
    Node wanted = parameter.type().orElse(null);
    Node item = typeOf(collection).flatMap(written::held).orElse(null);
    if (wanted == null || item == null || wanted.kind() != item.kind()) {
      return false;
    }
    return wanted.is(Kind.NUMBER_KEYWORD)
        || wanted.is(Kind.STRING_KEYWORD)
        || (wanted instanceof TypeReference reference
            && reference.typeArguments().isEmpty()
            && item.children(Role.TYPE_ARGUMENTS).isEmpty()
            && named(item).isPresent()
            && named(item).equals(named(wanted)));
  }

  private Optional<Declaration> named(Node type) {
    return type.as(TypeReference.class)
        .flatMap(reference -> symbols.declaration(symbols.resolve(reference)));
  }

  private Optional<Node> typeOf(Expr expression) {
    Expr inner = expression.unwrapped();
    Optional<TemplateVariable> variable = conversion.reads().variable(inner);
    if (variable.isPresent()) {
      return written
          .source(variable.get())
          .flatMap(this::typeOf)
          .flatMap(
              type -> WrittenTypes.isItem(variable.get()) ? written.held(type) : Optional.of(type));
    } else if (inner instanceof Expr.Pipe pipe && pipe.name().equals("slice")) {
      return typeOf(pipe.input());
    } else if (inner instanceof Expr.Index index) {
      return typeOf(index.receiver())
          .filter(type -> type.is(Kind.ARRAY_TYPE))
          .flatMap(written::held);
    } else if (inner instanceof Expr.Property property && written.declarationOf(inner).isEmpty()) {
      return typeOf(property.receiver()).flatMap(this::named).stream()
          .flatMap(owner -> owner.children(Declaration.class).stream())
          .filter(
              member ->
                  member.role() == Role.MEMBERS
                      && !(member instanceof FunctionLike)
                      && member.name().equals(property.name()))
          .findFirst()
          .flatMap(Declaration::type);
    }
    return written.evidence(inner);
  }
}
