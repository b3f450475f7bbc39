package dev.ngshift.recipes.controlflow.types;

import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.LetDeclaration;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.controlflow.Conversion;
import dev.ngshift.recipes.controlflow.Reads;
import dev.ngshift.recipes.controlflow.conditions.CaseValue;
import dev.ngshift.recipes.controlflow.conditions.Domains;
import dev.ngshift.recipes.controlflow.conditions.Narrowing;
import java.util.List;
import java.util.Set;

/**
 * Without strict templates the variables of {@code ngIf} and {@code ngFor} are {@code any}, while
 * those of a block have types. This tells which uses are sure to compile all the same.
 */
public final class StricterTypes {
  private static final Type NUMBER = new Type.Primitive("number");
  private static final Type STRING = new Type.Primitive("string");
  private static final Set<String> ITERABLES =
      Set.of("Array", "Set", "ReadonlySet", "Map", "Iterable", "QueryList");

  private final Conversion conversion;
  private final Types types;
  private final WrittenTypes written;
  private final Annotations annotations;
  private final boolean nullsCount;

  public StricterTypes(Conversion conversion) {
    this.conversion = conversion;
    this.types = Types.of(conversion.snapshot);
    this.written = new WrittenTypes(conversion);
    this.annotations = new Annotations(conversion);
    this.nullsCount = conversion.checksNulls();
  }

  public static boolean isPublic(Declaration member) {
    return !member.isPrivate() && !member.has(Kind.PROTECTED_KEYWORD);
  }

  public static boolean isRequired(Parameter parameter) {
    return !parameter.isOptional() && !parameter.isRest() && parameter.initializer().isEmpty();
  }

  public boolean isIterable(Expr collection) {
    if (written.isUnknownToCompiler(collection)) {
      return false;
    }
    return (collection.unwrapped() instanceof Expr.Pipe pipe && pipe.name().equals("keyvalue"))
        || annotations.isArray(collection)
        || conversion.typeOf(collection).nonNull().alternatives().stream()
            .allMatch(
                type ->
                    type instanceof Type.Named named && ITERABLES.contains(named.symbol().name()));
  }

  public List<Reads.Read> doubtfulUses(TemplateVariable variable) {
    boolean unknown = written.source(variable).filter(written::isUnknownToCompiler).isPresent();
    return conversion.reads().of(variable).stream()
        .filter(read -> unknown || !fits(read.binding(), read.expression()))
        .toList();
  }

  private Type typeOf(Expr expression) {
    return nullsCount ? conversion.typeOf(expression) : conversion.typeOf(expression).nonNull();
  }

  /** Whether all that is done with a value, and with what comes of it, suits its type. */
  private boolean fits(Binding binding, Expr value) {
    Expr around = binding.expression().parentOf(value).orElse(null);
    if (around == null) {
      return fitsAsWhole(binding, value);
    } else if (around instanceof Expr.Property property) {
      return isTextConversion(binding, property)
          || ((hasMember(property) || (!nullsCount && annotations.declares(property)))
              && (written.isAny(property) || fits(binding, property)));
    } else if (around instanceof Expr.Invocation call) {
      return call.callee() == value
          ? takesArguments(call) && fits(binding, call)
          : isAccepted(call, value);
    } else if (around instanceof Expr.Pipe pipe) {
      int position = pipe.input() == value ? 0 : pipe.arguments().indexOf(value) + 1;
      return conversion
          .scope()
          .pipe(pipe.name())
          .flatMap(it -> it.declaration().member("transform"))
          .filter(transform -> accepts(transform, position, value))
          .isPresent();
    } else if (around instanceof Expr.Infix infix) {
      return fitsOperator(binding, infix, value);
    } else if (around instanceof Expr.Index index) {
      return index.key() == value
          && (written.isAny(index.receiver())
              || (typeOf(value).equals(NUMBER) && isArray(typeOf(index.receiver()))));
    } else if (around instanceof Expr.Assignment assignment) {
      return assignment.value() == value
          && (written.isAny(assignment.target())
              || written
                  .declarationOf(assignment.target())
                  .filter(target -> accepts(target, typeOf(value)))
                  .isPresent());
    } else if (around instanceof Expr.Conditional choice) {
      return choice.condition() == value || fits(binding, choice);
    } else if (around instanceof Expr.Parenthesized || around instanceof Expr.NonNull) {
      return fits(binding, around);
    }
    // Literals are any under these settings.
    return around instanceof Expr.Prefix prefix
        ? prefix.operator().equals("!") || typeOf(value).equals(NUMBER)
        : around instanceof Expr.MapEntry
            || around instanceof Expr.ListLiteral
            || around instanceof Expr.Chain;
  }

  private boolean fitsAsWhole(Binding binding, Expr value) {
    Markup owner = binding.owner().orElseThrow();
    if (owner instanceof Block block) {
      return block.variables().isEmpty() && block.name().endsWith("if");
    }
    return !(owner instanceof LetDeclaration)
        && (!binding.writes(value)
            || written
                .declarationOf(value)
                .filter(
                    member ->
                        !(member instanceof FunctionLike) && !member.has(Kind.READONLY_KEYWORD))
                .isPresent());
  }

  private boolean fitsOperator(Binding binding, Expr.Infix infix, Expr value) {
    Expr other = infix.left() == value ? infix.right() : infix.left();
    boolean numbers =
        typeOf(value).equals(NUMBER) && (typeOf(other).equals(NUMBER) || written.isAny(other));
    if (Narrowing.isEquality(infix)) {
      return written.isAny(other)
          || CaseValue.of(conversion, other).isComparableTo(new Domains(conversion).of(value))
          || (typeOf(value) instanceof Type.Named && typeOf(value).equals(typeOf(other).nonNull()));
    }
    return switch (infix.operator()) {
      case "&&", "||", "??" -> fits(binding, infix);
      case "+" ->
          (numbers || typeOf(other).equals(STRING) || typeOf(value).equals(STRING))
              && fits(binding, infix);
      default -> numbers;
    };
  }

  /** Every value can be asked for its text, and that can be shown. */
  private boolean isTextConversion(Binding binding, Expr.Property method) {
    return !nullsCount
        && Set.of("toString", "toLocaleString").contains(method.name())
        && annotations.isKnown(method.receiver())
        && binding.expression() instanceof Expr.Invocation call
        && call.callee() == method
        && call.arguments().isEmpty();
  }

  private static boolean isArray(Type type) {
    return type instanceof Type.Named named && named.symbol().name().equals("Array");
  }

  private boolean hasMember(Expr.Property property) {
    Type receiver =
        property.safe() ? typeOf(property.receiver()).nonNull() : typeOf(property.receiver());
    return receiver.alternatives().stream()
        .allMatch(
            type ->
                (property.name().equals("length") && (isArray(type) || type.equals(STRING)))
                    || types.membersOf(type, property.name()).stream()
                        .anyMatch(StricterTypes::isPublic));
  }

  private boolean takesArguments(Expr.Invocation call) {
    return typeOf(call.callee()) instanceof Type.Shape shape
        && shape.node() instanceof FunctionLike function
        && function.parameters().stream()
            .skip(call.arguments().size())
            .noneMatch(StricterTypes::isRequired)
        && call.arguments().stream().allMatch(argument -> isAccepted(call, argument));
  }

  private boolean isAccepted(Expr.Invocation call, Expr argument) {
    Expr callee = call.callee();
    if (callee.text().equals("$any") || written.isAny(callee)) {
      return true;
    } else if (callee instanceof Expr.Property method
        && Set.of("emit", "next").contains(method.name())
        && conversion.typeOf(method.receiver()) instanceof Type.Named emitter
        && emitter.symbol() instanceof Symbol.Imported) {
      return written.holdsAny(method.receiver())
          || (typeOf(argument) instanceof Type.Named
              && typeOf(argument).equals(emitter.argument(0)));
    }
    return conversion.typeOf(callee) instanceof Type.Shape shape
        && accepts(shape.node(), call.arguments().indexOf(argument), argument);
  }

  private boolean accepts(Node callee, int position, Expr argument) {
    return callee instanceof FunctionLike function
        && position < function.parameters().size()
        && function.children(Role.TYPE_PARAMETERS).isEmpty()
        && (accepts(function.parameters().get(position), typeOf(argument))
            || (!nullsCount && annotations.fits(argument, function.parameters().get(position))));
  }

  /** Whether a parameter or field is sure to take a value of a type. */
  public boolean accepts(Declaration target, Type value) {
    Node annotation = target.type().orElse(null);
    if (annotation == null) {
      return target.initializer().isEmpty();
    }
    List<Node> allowed =
        annotation.is(Kind.UNION_TYPE) ? annotation.children() : List.of(annotation);
    return (nullsCount ? value : value.nonNull())
        .alternatives().stream()
            .allMatch(
                type ->
                    allowed.stream()
                        .anyMatch(
                            part ->
                                part.is(Kind.ANY_KEYWORD)
                                    || part.is(Kind.UNKNOWN_KEYWORD)
                                    || (type instanceof Type.Primitive primitive
                                        ? part.text().equals(primitive.name())
                                        : type instanceof Type.Named
                                            && !part.text().contains("<")
                                            && types.written(part).equals(type))));
  }
}
