package dev.ngshift.recipes.controlflow.types;

import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.LetDeclaration;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import dev.ngshift.engine.workspace.AngularVersion;
import dev.ngshift.recipes.controlflow.Conversion;
import dev.ngshift.recipes.controlflow.Directive;
import dev.ngshift.recipes.controlflow.conditions.Narrowing;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What declarations say of an expression's type where {@link Type} is too coarse: whether it is
 * {@code any}, and which literals it allows.
 */
public final class WrittenTypes {
  private static final Set<String> HOLDERS =
      Set.of(
          "Array",
          "ReadonlyArray",
          "Set",
          "QueryList",
          "Observable",
          "Subject",
          "BehaviorSubject",
          "ReplaySubject",
          "Promise",
          "Signal",
          "WritableSignal",
          "InputSignal",
          "ModelSignal",
          "signal",
          "computed",
          "input",
          "input.required",
          "model",
          "model.required",
          "EventEmitter",
          "output",
          "TemplateRef");
  private static final Set<String> RELATIONS = Set.of("<", ">", "<=", ">=", "in", "instanceof");

  private final Conversion conversion;
  private final Symbols symbols;

  public WrittenTypes(Conversion conversion) {
    this.conversion = conversion;
    this.symbols = Symbols.of(conversion.snapshot);
  }

  public static boolean isComparison(Expr expression) {
    return Narrowing.isEquality(expression)
        || (expression instanceof Expr.Infix infix && RELATIONS.contains(infix.operator()));
  }

  /** The one member that a name or an access means. */
  public Optional<Declaration> declarationOf(Expr expression) {
    Types types = Types.of(conversion.snapshot);
    Expr inner = expression.unwrapped();
    List<Declaration> found = List.of();
    if (inner instanceof Expr.Name name && conversion.reads().bindingOf(name).isMember(name)) {
      found =
          types.membersOf(
              types.instance(conversion.template.component().declaration()), name.name());
    } else if (inner instanceof Expr.Property property) {
      Type receiver = conversion.typeOf(property.receiver());
      found =
          receiver instanceof Type.Static type
                  && symbols
                      .declaration(type.symbol())
                      .filter(owner -> owner.is(Kind.ENUM_DECLARATION))
                      .isPresent()
              ? symbols
                  .declaration(type.symbol())
                  .orElseThrow()
                  .children(Declaration.class)
                  .stream()
                  .filter(member -> member.name().equals(property.name()))
                  .toList()
              : types.membersOf(receiver, property.name());
    }
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  /**
   * The node that gives an expression its type: an annotation, an initial value, or a declaration
   * that has neither.
   */
  public Optional<Node> evidence(Expr expression) {
    Expr inner = expression.unwrapped();
    Optional<TemplateVariable> variable = conversion.reads().variable(inner);
    if (variable.isPresent()) {
      return source(variable.get())
          .flatMap(this::evidence)
          .flatMap(node -> isItem(variable.get()) ? held(node) : Optional.of(node));
    } else if (inner instanceof Expr.Pipe pipe) {
      return pipe.name().equals("slice")
          ? evidence(pipe.input())
          : pipe.name().equals("async")
              ? evidence(pipe.input()).flatMap(this::held)
              : Optional.empty();
    } else if (inner instanceof Expr.Invocation call) {
      return declarationOf(call.callee())
          .flatMap(
              callee ->
                  callee.is(Kind.METHOD_DECLARATION)
                      ? callee.type()
                      : evidence(callee).flatMap(this::held));
    }
    return declarationOf(inner)
        .filter(member -> !member.is(Kind.METHOD_DECLARATION))
        .flatMap(WrittenTypes::evidence);
  }

  private static Optional<Node> evidence(Declaration member) {
    if (member instanceof FunctionLike accessor) {
      return accessor
          .type()
          .or(() -> accessor.parameters().stream().findFirst().flatMap(Declaration::type));
    }
    return member.is(Kind.ENUM_MEMBER)
        ? Optional.of(member)
        : member.type().or(member::initializer).or(() -> Optional.of(member));
  }

  /** The expression that a variable names, or whose items it does. */
  Optional<Expr> source(TemplateVariable variable) {
    if (variable.owner() instanceof LetDeclaration let) {
      return Optional.of(let.value())
          .filter(
              value ->
                  conversion.reads().in(value).stream()
                      .allMatch(
                          read ->
                              read.variable()
                                  .filter(other -> other.start() >= let.start())
                                  .isEmpty()));
    } else if (variable.sort() == TemplateVariable.Sort.REFERENCE
        || !Set.of("$implicit", "as", "ngIf", "ngForOf").contains(variable.key())) {
      return Optional.empty();
    }
    return variable.owner() instanceof Block block
        ? block.expression()
        : directiveOf(variable).flatMap(directive -> directive.input(directive.sort().mainKey));
  }

  private static Optional<Directive> directiveOf(TemplateVariable variable) {
    return Directive.allOn((Element) variable.owner()).stream()
        .filter(
            directive ->
                directive.isStarred() == (variable.sort() == TemplateVariable.Sort.MICROSYNTAX)
                    && (directive.sort() == Directive.Sort.IF
                        || directive.sort() == Directive.Sort.FOR))
        .findFirst();
  }

  static boolean isItem(TemplateVariable variable) {
    return variable.key().equals("$implicit")
        && (variable.owner() instanceof Block
            || directiveOf(variable)
                .filter(directive -> directive.sort() == Directive.Sort.FOR)
                .isPresent());
  }

  /** What an array, stream or signal holds. */
  Optional<Node> held(Node holder) {
    if (holder.is(Kind.ARRAY_TYPE)) {
      return holder.child(Role.ELEMENT_TYPE);
    } else if (holder.is(Kind.UNION_TYPE)) {
      List<Node> parts =
          holder.children().stream().filter(part -> !Narrowing.isNullish(part.text())).toList();
      return parts.size() == 1 ? held(parts.get(0)) : Optional.empty();
    } else if (holder instanceof TypeReference reference
        && HOLDERS.contains(reference.target().text())) {
      return reference.typeArguments().stream().findFirst();
    } else if (holder instanceof TypeReference reference && reference.typeArguments().isEmpty()) {
      return arrayBehind(reference).flatMap(this::held);
    } else if (holder instanceof Call call && HOLDERS.contains(call.callee().text())) {
      return call.typeArguments().stream()
          .findFirst()
          .or(() -> call.argument(0).filter(value -> call.arguments().size() == 1));
    }
    return Optional.empty();
  }

  /** The array type that an alias names, or that an interface extends. */
  Optional<Node> arrayBehind(TypeReference reference) {
    return symbols.declaration(symbols.resolve(reference)).stream()
        .flatMap(
            type ->
                type.is(Kind.TYPE_ALIAS_DECLARATION)
                    ? type.type().stream()
                    : Annotations.bases(type))
        .filter(
            type ->
                type.is(Kind.ARRAY_TYPE)
                    || (type instanceof TypeReference base && base.target().text().equals("Array")))
        .findFirst();
  }

  private boolean isAny(Node evidence) {
    return evidence.is(Kind.ANY_KEYWORD)
        || (evidence instanceof Declaration member
            && (member.is(Kind.PROPERTY_DECLARATION) || member instanceof Parameter)
            && !conversion
                .settings()
                .any(it -> it.strictFlag("noImplicitAny", conversion.snapshot.version())));
  }

  public boolean isAny(Expr expression) {
    Expr inner = expression.unwrapped();
    TemplateVariable variable = conversion.reads().variable(inner).orElse(null);
    if (variable != null) {
      return source(variable)
          .map(value -> isAny(value) || (isItem(variable) && holdsAny(value)))
          .orElseGet(() -> isUntypedContext(variable));
    } else if (inner instanceof Expr.Invocation call && call.callee().text().equals("$any")) {
      return true;
    }
    boolean access =
        inner instanceof Expr.Property
            || inner instanceof Expr.Index
            || inner instanceof Expr.Invocation;
    return (access && isAny(inner.children().get(0)))
        || (inner instanceof Expr.Index index && holdsAny(index.receiver()))
        || evidence(inner).filter(this::isAny).isPresent();
  }

  /** A template's variables get types only from a directive, and only in strict templates. */
  private boolean isUntypedContext(TemplateVariable variable) {
    return variable.owner() instanceof Element template
        && variable.sort() != TemplateVariable.Sort.REFERENCE
        && directiveOf(variable).isEmpty()
        && (!conversion.mayTypeVariables()
            || template.attributes().stream()
                .allMatch(
                    it ->
                        it.form() == Attribute.Form.VARIABLE
                            || it.form() == Attribute.Form.REFERENCE));
  }

  /** Whether the items of a collection, or the values of an output, are {@code any}. */
  public boolean holdsAny(Expr expression) {
    return isAny(expression)
        || evidence(expression)
            .filter(
                node ->
                    held(node).filter(this::isAny).isPresent()
                        || (node instanceof Call call
                            && call.callee().text().equals("EventEmitter")
                            && call.typeArguments().isEmpty())
                        || (node instanceof ArrayLiteral array
                            && array.elements().isEmpty()
                            && !conversion.checksNulls()))
            .isPresent();
  }

  /**
   * Without strict templates {@code a?.b} is {@code any}, of which the async pipe makes {@code
   * unknown}, whatever the declarations say.
   */
  boolean isUnknownToCompiler(Expr expression) {
    AngularVersion version = conversion.snapshot.version();
    return expression.unwrapped() instanceof Expr.Pipe pipe
        && (isUnknownToCompiler(pipe.input())
            || (pipe.name().equals("async")
                && isOptionalChain(pipe.input())
                && conversion
                    .settings()
                    .any(
                        config ->
                            config.checksTemplateBodies(version)
                                && !config.angularFlag(
                                    "strictSafeNavigationTypes",
                                    config.strictTemplates(version)))));
  }

  private static boolean isOptionalChain(Expr expression) {
    return Stream.concat(Stream.of(expression), expression.descendants(Expr.class).stream())
        .anyMatch(
            part ->
                (part instanceof Expr.Property property && property.safe())
                    || (part instanceof Expr.Index index && index.safe())
                    || (part instanceof Expr.Invocation call && call.safe()));
  }

  public boolean takesAnyContext(Expr template) {
    return holdsAny(template)
        || evidence(template)
            .flatMap(this::held)
            .filter(context -> context.is(Kind.UNKNOWN_KEYWORD))
            .isPresent();
  }

  /**
   * Whether TypeScript rejects a value as the test of an {@code if}, which it is not asked to do
   * for {@code ngIf}.
   */
  public boolean isNoTest(Expr condition) {
    Expr inner = condition.unwrapped();
    if (inner instanceof Expr.Infix infix) {
      return (infix.operator().equals("&&") || infix.operator().equals("||"))
          && isNoTest(infix.right());
    }
    Type type = conversion.typeOf(inner);
    return type.equals(new Type.Primitive("void"))
        || (conversion.checksNulls()
            && ((type instanceof Type.Shape shape
                    && shape.node() instanceof FunctionLike function
                    && !function.isOptional())
                || (type instanceof Type.Named named
                    && named.symbol().equals(new Symbol.Global("Promise")))));
  }
}
