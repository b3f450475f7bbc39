package dev.ngshift.engine.model.angular;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.LetDeclaration;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.Microsyntax;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.template.TemplateVariable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Infers the types of template expressions and variables. */
public final class TemplateTypes {
  private static final Type UNKNOWN = Type.Opaque.UNKNOWN;

  private final Snapshot snapshot;
  private final Types types;
  private final Set<TemplateVariable> open = new HashSet<>();
  private final Map<List<Object>, Type> variables = new HashMap<>();

  private TemplateTypes(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.types = Types.of(snapshot);
  }

  public static TemplateTypes of(Snapshot snapshot) {
    return snapshot.shared(TemplateTypes.class, TemplateTypes::new);
  }

  /**
   * The type of a part of a binding, in the template or host metadata of a class. {@code $any} is
   * seen through.
   */
  public Type typeOf(AngularClass owner, Binding binding, Expr expression) {
    if (expression instanceof Expr.Name name) {
      return binding.isMember(name)
          ? types.member(types.instance(owner.declaration()), name.name())
          : binding
              .variable(name)
              .map(variable -> typeOf(owner, variable))
              .orElseGet(() -> event(binding, name));
    } else if (expression instanceof Expr.This) {
      return types.instance(owner.declaration());
    } else if (expression instanceof Expr.Property property) {
      return orUndefined(
          types.member(typeOf(owner, binding, property.receiver()), property.name()),
          property.safe());
    } else if (expression instanceof Expr.Index index) {
      Type receiver = typeOf(owner, binding, index.receiver());
      return orUndefined(
          index.key() instanceof Expr.Str key
              ? types.member(receiver, key.value())
              : types.indexed(receiver),
          index.safe());
    } else if (expression instanceof Expr.Invocation call) {
      return result(owner, binding, call);
    } else if (expression instanceof Expr.Pipe pipe) {
      return piped(owner, pipe, typeOf(owner, binding, pipe.input()));
    } else if (expression instanceof Expr.Parenthesized parenthesized) {
      return typeOf(owner, binding, parenthesized.inner());
    } else if (expression instanceof Expr.NonNull nonNull) {
      return typeOf(owner, binding, nonNull.operand()).nonNull();
    } else if (expression instanceof Expr.Conditional choice) {
      return Type.anyOf(
          List.of(
              typeOf(owner, binding, choice.whenTrue()),
              typeOf(owner, binding, choice.whenFalse())));
    } else if (expression instanceof Expr.Infix infix) {
      return switch (infix.operator()) {
        case "&&" -> typeOf(owner, binding, infix.right());
        case "||", "??" ->
            Type.anyOf(
                List.of(
                    typeOf(owner, binding, infix.left()).nonNull(),
                    typeOf(owner, binding, infix.right())));
        case "+" ->
            Type.anyOf(
                List.of(
                    typeOf(owner, binding, infix.left()), typeOf(owner, binding, infix.right())));
        case "-", "*", "/", "%", "**" -> new Type.Primitive("number");
        default -> new Type.Primitive("boolean");
      };
    } else if (expression instanceof Expr.ListLiteral list) {
      return Type.arrayOf(
          Type.anyOf(
              list.elements().stream().map(element -> typeOf(owner, binding, element)).toList()));
    }
    return constant(expression);
  }

  private static Type orUndefined(Type type, boolean safe) {
    return safe ? Type.anyOf(List.of(type, new Type.Primitive("undefined"))) : type;
  }

  private static Type constant(Expr expression) {
    if (expression instanceof Expr.Str || expression instanceof Expr.Backticks) {
      return new Type.Primitive("string");
    } else if (expression instanceof Expr.Prefix prefix) {
      return switch (prefix.operator()) {
        case "!" -> new Type.Primitive("boolean");
        case "-", "+" -> new Type.Primitive("number");
        default -> UNKNOWN;
      };
    } else if (!(expression instanceof Expr.Literal)) {
      return UNKNOWN;
    }
    return switch (expression.text()) {
      case "true", "false" -> new Type.Primitive("boolean");
      case "null", "undefined" -> new Type.Primitive(expression.text());
      default ->
          expression.text().startsWith("/") ? Type.Opaque.FOREIGN : new Type.Primitive("number");
    };
  }

  /**
   * The {@code $event} of a listener for one of the DOM's own events holds nothing of the
   * workspace.
   */
  private static Type event(Binding binding, Expr.Name name) {
    boolean onNativeElement =
        binding.owner().orElse(null) instanceof Element element && !element.name().contains("-");
    boolean nativeName =
        binding
            .attribute()
            .filter(it -> it.key().equals(it.key().toLowerCase(Locale.ROOT)))
            .isPresent();
    return name.name().equals("$event") && onNativeElement && nativeName
        ? Type.Opaque.FOREIGN
        : UNKNOWN;
  }

  private Type result(AngularClass owner, Binding binding, Expr.Invocation call) {
    if (call.callee() instanceof Expr.Name name
        && name.name().equals("$any")
        && call.arguments().size() == 1) {
      return typeOf(owner, binding, call.arguments().get(0));
    }
    return call.callee() instanceof Expr.Property method
        ? types.methodResult(typeOf(owner, binding, method.receiver()), method.name())
        : types.called(typeOf(owner, binding, call.callee()), List.of());
  }

  private Type piped(AngularClass owner, Expr.Pipe pipe, Type input) {
    return switch (pipe.name()) {
      case "async" -> Type.anyOf(List.of(types.delivered(input), new Type.Primitive("null")));
      case "slice" -> input;
      default ->
          Scopes.of(snapshot)
              .of(owner)
              .pipe(pipe.name())
              .map(found -> types.methodResult(types.instance(found.declaration()), "transform"))
              .orElse(UNKNOWN);
    };
  }

  /** The type of a variable of a component's template. */
  public Type typeOf(AngularClass component, TemplateVariable variable) {
    Template template = Templates.of(snapshot).get(component).orElse(null);
    if (template == null || !open.add(variable)) {
      return UNKNOWN;
    }
    try {
      List<Object> key = List.of(component.declaration(), variable);
      Type type = variables.get(key);
      if (type == null) {
        type = variable(template, variable);
        variables.put(key, type);
      }
      return type;
    } finally {
      open.remove(variable);
    }
  }

  private Type variable(Template template, TemplateVariable variable) {
    Markup owner = variable.owner();
    String key = variable.key().replace("$", "");
    if (owner instanceof LetDeclaration let) {
      return evaluate(template, let.value());
    } else if (variable.sort() == TemplateVariable.Sort.REFERENCE) {
      return referenced(template, (Element) owner, variable.key());
    }
    Optional<Expr> collection =
        owner instanceof Block block
            ? block.expression().filter(it -> block.name().equals("for"))
            : input(variable, "ngForOf");
    if (collection.isPresent()) {
      return switch (key) {
        case "implicit" -> types.element(evaluate(template, collection.get()));
        case "ngForOf" -> evaluate(template, collection.get());
        default ->
            new Type.Primitive(key.equals("index") || key.equals("count") ? "number" : "boolean");
      };
    }
    return (owner instanceof Block block ? block.expression() : input(variable, "ngIf"))
        .map(condition -> evaluate(template, condition).nonNull())
        .orElse(UNKNOWN);
  }

  private static Optional<Expr> input(TemplateVariable variable, String key) {
    Element element = (Element) variable.owner();
    if (variable.sort() == TemplateVariable.Sort.CONTEXT) {
      return element.attribute(Attribute.Form.PROPERTY, key).flatMap(Attribute::expression);
    }
    return element.structural().stream()
        .flatMap(attribute -> attribute.microsyntax().stream())
        .flatMap(
            part ->
                part instanceof Microsyntax.Input input && input.key().equals(key)
                    ? input.value().stream()
                    : Stream.<Expr>empty())
        .findFirst();
  }

  private Type evaluate(Template template, Expr whole) {
    Binding binding =
        template
            .document()
            .memo()
            .get(TemplateTypes.class, () -> byExpression(template))
            .get(whole);
    return binding == null ? UNKNOWN : typeOf(template.component(), binding, whole);
  }

  private static IdentityHashMap<Expr, Binding> byExpression(Template template) {
    IdentityHashMap<Expr, Binding> found = new IdentityHashMap<>();
    template
        .views()
        .bindings()
        .forEach(binding -> found.putIfAbsent(binding.expression(), binding));
    return found;
  }

  private Type referenced(Template template, Element element, String exportAs) {
    SelectorTarget target = SelectorTarget.of(element);
    Predicate<Declarable> meant =
        it -> exportAs.isEmpty() ? it.isComponent() : it.exportAs().contains(exportAs);
    Declarables declarables = Declarables.of(snapshot);
    if (exportAs.isEmpty()
        && declarables.ofWorkspace().matching(target).stream().noneMatch(meant)) {
      return element.isTemplate()
          ? new Type.Named(new Symbol.Imported("@angular/core", "TemplateRef"), List.of())
          : Type.Opaque.FOREIGN;
    }
    List<Type> found =
        Scopes.of(snapshot).possiblyMatching(template.component(), target).stream()
            .flatMap(
                it ->
                    Stream.concat(
                        Stream.of(it),
                        it.hostDirectives().stream()
                            .flatMap(hosted -> declarables.get(hosted).stream())))
            .filter(meant)
            .filter(it -> !it.isFromLibrary())
            .map(it -> types.instance(it.declaration()))
            .toList();
    return found.isEmpty() ? Type.Opaque.FOREIGN : Type.anyOf(found);
  }
}
