package dev.ngshift.recipes.controlflow.types;

import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import dev.ngshift.recipes.controlflow.Conversion;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Follows an expression through type annotations as they are written, those of libraries too, and
 * compares them. It takes no account of null.
 */
public final class Annotations {
  private static final int MOST_STEPS = 8;
  private static final Set<Kind> KEYWORDS =
      Set.of(Kind.NUMBER_KEYWORD, Kind.STRING_KEYWORD, Kind.BOOLEAN_KEYWORD);

  private final Conversion conversion;
  private final WrittenTypes written;
  private final Symbols symbols;

  public Annotations(Conversion conversion) {
    this.conversion = conversion;
    this.written = new WrittenTypes(conversion);
    this.symbols = Symbols.of(conversion.snapshot);
  }

  /** Whether a parameter is sure to take the items of a collection. */
  public boolean itemsFit(Expr collection, Parameter parameter) {
    return fits(typeOf(collection).flatMap(written::held), parameter);
  }

  /** Whether a parameter is sure to take a value. */
  boolean fits(Expr value, Parameter parameter) {
    return fits(typeOf(value), parameter);
  }

  /** Whether a value is declared as an array, under another name too. */
  boolean isArray(Expr value) {
    return typeOf(value)
        .filter(
            type ->
                type.is(Kind.ARRAY_TYPE)
                    || (type instanceof TypeReference reference
                        && written.arrayBehind(reference).isPresent()))
        .isPresent();
  }

  /** Whether an access names a public property of its receiver. */
  boolean declares(Expr.Property access) {
    return typeOf(access.receiver())
        .flatMap(owner -> property(owner, access.name(), MOST_STEPS))
        .isPresent();
  }

  /**
   * Whether a value has a type that is a keyword or has a name, and so is not {@code unknown} or
   * {@code void}.
   */
  boolean isKnown(Expr value) {
    return typeOf(value)
        .filter(
            type ->
                KEYWORDS.contains(type.kind())
                    || named(type).filter(it -> !it.is(Kind.TYPE_PARAMETER)).isPresent())
        .isPresent();
  }

  private boolean fits(Optional<Node> type, Parameter parameter) {
    return type.isPresent()
        && !parameter.isRest()
        && parameter
            .type()
            .filter(wanted -> isAssignable(type.get(), wanted, MOST_STEPS))
            .isPresent();
  }

  private boolean isAssignable(Node type, Node wanted, int steps) {
    if (wanted.is(Kind.ANY_KEYWORD)
        || type.is(Kind.ANY_KEYWORD)
        || (KEYWORDS.contains(wanted.kind()) && type.is(wanted.kind()))) {
      return true;
    } else if (steps == 0) {
      return false;
    } else if (wanted.is(Kind.UNION_TYPE)) {
      return wanted.children().stream().anyMatch(part -> isAssignable(type, part, steps - 1));
    } else if (wanted.is(Kind.ARRAY_TYPE)) {
      return type.is(Kind.ARRAY_TYPE)
          && isAssignable(type.get(Role.ELEMENT_TYPE), wanted.get(Role.ELEMENT_TYPE), steps - 1);
    } else if (wanted.is(Kind.TYPE_LITERAL)) {
      return wanted.children().stream()
          .allMatch(
              part -> part instanceof Declaration member && hasProperty(type, member, steps - 1));
    }
    return wanted.children(Role.TYPE_ARGUMENTS).isEmpty()
        && named(wanted).filter(target -> isOrExtends(type, target, steps)).isPresent();
  }

  private boolean hasProperty(Node owner, Declaration wanted, int steps) {
    return wanted.is(Kind.PROPERTY_SIGNATURE)
        && wanted.type().isPresent()
        && property(owner, wanted.name(), steps)
            .filter(own -> !own.isOptional())
            .flatMap(Declaration::type)
            .filter(type -> isAssignable(type, wanted.type().get(), steps))
            .isPresent();
  }

  private boolean isOrExtends(Node type, Declaration target, int steps) {
    return type.children(Role.TYPE_ARGUMENTS).isEmpty()
        && steps > 0
        && named(type)
            .filter(
                own ->
                    own.equals(target)
                        || bases(own).anyMatch(base -> isOrExtends(base, target, steps - 1)))
            .isPresent();
  }

  private Optional<Declaration> named(Node type) {
    return type.as(TypeReference.class)
        .flatMap(reference -> symbols.declaration(symbols.resolve(reference)));
  }

  /** What a class or an interface extends. */
  static Stream<Node> bases(Declaration type) {
    return type instanceof ClassDeclaration own
        ? own.extended().stream().map(Node.class::cast)
        : type.children(Role.HERITAGE_CLAUSES).stream()
            .flatMap(clause -> clause.children().stream());
  }

  private Optional<Declaration> property(Node type, String name, int steps) {
    return named(type)
        .filter(owner -> steps > 0 && !owner.is(Kind.ENUM_DECLARATION))
        .flatMap(
            owner ->
                owner.children(Declaration.class).stream()
                    .filter(
                        member ->
                            member.role() == Role.MEMBERS
                                && member.name().equals(name)
                                && !member.isStatic())
                    .findFirst()
                    .or(
                        () ->
                            bases(owner)
                                .flatMap(base -> property(base, name, steps - 1).stream())
                                .findFirst()))
        .filter(member -> !(member instanceof FunctionLike) && StricterTypes.isPublic(member));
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
      return typeOf(property.receiver())
          .flatMap(owner -> property(owner, property.name(), MOST_STEPS))
          .flatMap(Declaration::type);
    } else if (inner instanceof Expr.Invocation call) {
      return typeOf(call.callee())
          .filter(
              type -> type.is(Kind.FUNCTION_TYPE) && type.children(Role.TYPE_PARAMETERS).isEmpty())
          .flatMap(type -> type.child(Role.TYPE))
          .or(() -> written.evidence(inner));
    }
    return written.evidence(inner);
  }
}
