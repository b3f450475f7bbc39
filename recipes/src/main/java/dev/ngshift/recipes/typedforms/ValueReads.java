package dev.ngshift.recipes.typedforms;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.FormTyping;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Follows the values that come out of a form, which were {@code any} and get a type. */
record ValueReads(Form form) {
  private static final Set<String> EQUALITY = Set.of("==", "!=", "===", "!==");
  private static final Set<String> ARITHMETIC = Set.of("-", "*", "/", "%", "<", ">", "<=", ">=");
  private static final Set<String> CHOICE = Set.of("||", "??", "?");

  void read(Term value, Typed typed) {
    if (!compiles(value, typed)) {
      form.doubt(value);
    }
  }

  private boolean compiles(Term value, Typed typed) {
    Optional<Node> cast = castOf(value);
    if (cast.isPresent()) {
      return Places.takesAnything(cast.get()) || overlaps(typed, cast.get().text());
    }
    if (Places.isOnlyLookedAt(value)) {
      return true;
    }
    Term around = value.around().orElse(null);
    if (around == null) {
      return new Places(form).isUnchecked(value.binding());
    } else if (around.receiver().isPresent()) {
      return around.receiver().get().equals(value)
          ? member(value, around, typed)
          : isKey(value, typed);
    } else if (around.syntax() instanceof Declaration holder && !(holder instanceof FunctionLike)) {
      return stored(value, holder, typed);
    } else if (around.syntax() instanceof ArrayLiteral list) {
      String position = String.valueOf(list.elements().indexOf(((Node) value.syntax()).wrapped()));
      return compiles(around, new Typed.Within(position, typed, value));
    } else if (!operatorOf(around).isEmpty()) {
      return operand(value, around, typed);
    } else if (around.runs(form.snapshot).is(Api.GLOBAL, "expect")) {
      return expected(around, typed);
    }
    return new ValueStreams(form).takes(value, typed) || new Destinations(form).take(value, typed);
  }

  private static Optional<Node> castOf(Term value) {
    Node at = value.syntax() instanceof Node node ? node : null;
    for (Node whole = at == null ? null : at.wrapped();
        at != null && at != whole;
        at = at.parent()) {
      if (at.parent().child(Role.TYPE).isPresent()) {
        return at.parent().child(Role.TYPE);
      }
    }
    return Optional.empty();
  }

  private static boolean overlaps(Typed typed, String type) {
    Shape.Control control = typed.control().orElse(null);
    if (control != null && Shape.Control.isPrimitive(type)) {
      control.assume(type);
    }
    return control != null && (!control.isKnown() || control.types.stream().anyMatch(type::equals));
  }

  private boolean member(Term value, Term access, Typed typed) {
    Typed part = partOf(typed, access.name()).orElse(null);
    if (part != null && !access.use().isWrite()) {
      // The value of a group lacks its disabled controls, so a group in it may be missing.
      boolean present =
          access.text().startsWith("?.", value.text().length())
              || !value.receiver().map(Term::name).orElse("").equals("value")
              || new Destinations(form).makePresent(value, typed);
      return present && compiles(access, part);
    }
    if (typed instanceof Typed.Within within) {
      return !access.name().isEmpty()
          && access.calledBy().isEmpty()
          && !access.name().equals(within.key());
    }
    return ofText(value, access, typed);
  }

  private static Optional<Typed> partOf(Typed typed, String key) {
    return typed instanceof Typed.Within within
        ? Optional.of(within.inner()).filter(it -> within.key().equals(key))
        : ((Typed.Value) typed).shape() instanceof Shape.Group group
            ? Optional.ofNullable(group.controls().get(key)).map(it -> new Typed.Value(it, false))
            : Optional.empty();
  }

  /** A member of strings, which is given only strings, numbers and patterns. */
  private boolean ofText(Term value, Term access, Typed typed) {
    String result =
        Catalogue.of(form.snapshot.workspace())
            .about(Api.global("String").dot(access.name()))
            .value(FormTyping.VALUE)
            .orElse(null);
    Term whole = access.calledBy().orElse(access);
    Shape.Control control = typed.control().orElse(null);
    if (result == null || control == null) {
      return false;
    }
    if (!access.name().equals("length")) {
      control.assume("string");
    }
    boolean optional = access.text().startsWith("?.", value.text().length());
    return control.is("string")
        && whole.arguments().stream()
            .allMatch(it -> !Values.literalType(it).isEmpty() || it.text().startsWith("/"))
        && (optional || new Destinations(form).makePresent(value, typed))
        && (Shape.Control.isPrimitive(result)
            ? compiles(
                whole, new Typed.Value(Shape.Control.of(result), !whole.text().contains("?.")))
            : Places.isOnlyLookedAt(whole));
  }

  private boolean isKey(Term value, Typed typed) {
    return typed.control().filter(it -> it.is("string")).isPresent()
        && value.syntax() instanceof Node
        && !CompilerSettings.of(form.snapshot, value).noImplicitAny()
        && new Destinations(form).makePresent(value, typed)
        && value
            .around()
            .flatMap(Term::receiver)
            .map(it -> it.type(form.snapshot))
            .filter(Type.Shape.class::isInstance)
            .isPresent();
  }

  private boolean stored(Term value, Declaration holder, Typed typed) {
    if (holder.parent() instanceof ObjectLiteral object) {
      return !holder.name().isEmpty()
          && compiles(Term.of(object), new Typed.Within(holder.name(), typed, value));
    }
    return holder.type().isPresent()
        ? new Destinations(form).fits(value, typed, holder)
        : holder.is(Kind.VARIABLE_DECLARATION) && keptIn(holder, typed);
  }

  /** Follows a variable or a parameter that takes its type from the value. */
  boolean keptIn(Declaration holder, Typed typed) {
    if (holder.name().isEmpty()) {
      return destructured(holder.get(Role.NAME), typed);
    }
    for (MemberUse use :
        form.followed.add(List.of(holder, keyOf(typed)))
            ? CallGraph.of(form.snapshot).usesOf(holder)
            : List.<MemberUse>of()) {
      if (use.isWrite()) {
        form.doubt(use);
      } else {
        read(new Term(use), typed);
      }
    }
    return true;
  }

  private static String keyOf(Typed typed) {
    return typed instanceof Typed.Within within ? within.key() + "." + keyOf(within.inner()) : "";
  }

  private boolean destructured(Node pattern, Typed typed) {
    List<Node> elements = pattern.children();
    for (Declaration element : pattern.children(Declaration.class)) {
      String key =
          pattern.is(Kind.ARRAY_BINDING_PATTERN)
              ? String.valueOf(elements.indexOf(element))
              : element.children().get(0).text();
      Typed part = partOf(typed, key).orElse(null);
      boolean plain =
          element.initializer().isEmpty() && element.child(Role.DOT_DOT_DOT_TOKEN).isEmpty();
      if (!plain
          || (part == null
              ? typed instanceof Typed.Value
              : element.name().isEmpty() || !keptIn(element, part))) {
        return false;
      }
    }
    return true;
  }

  private static String operatorOf(Term term) {
    Located syntax = term.syntax();
    if (syntax instanceof Binary binary) {
      return binary.operator() == Kind.EQUALS_TOKEN ? "" : binary.get(Role.OPERATOR_TOKEN).text();
    }
    boolean choice =
        syntax instanceof Expr.Conditional
            || (syntax instanceof Node node && node.is(Kind.CONDITIONAL_EXPRESSION));
    return choice ? "?" : syntax instanceof Expr.Infix infix ? infix.operator() : "";
  }

  /** The other operand, or the other branch. */
  static Term besides(Term value, Term operation) {
    List<Term> parts =
        operation.syntax() instanceof Node node
            ? node.children().stream()
                .filter(it -> !it.role().name().endsWith("TOKEN"))
                .map(Term::of)
                .toList()
            : ((Expr) operation.syntax()).children().stream().map(operation::part).toList();
    return parts.get(parts.size() - (parts.get(parts.size() - 1).equals(value) ? 2 : 1));
  }

  private boolean operand(Term value, Term operation, Typed typed) {
    String operator = operatorOf(operation);
    Term other = besides(value, operation);
    Values values = new Values(form);
    Shape.Control control = typed.control().orElse(null);
    if (Values.isNothing(other) && EQUALITY.contains(operator)) {
      return true;
    } else if (values.isAny(other)) {
      return EQUALITY.contains(operator) || CHOICE.contains(operator);
    } else if (control == null) {
      return false;
    } else if (EQUALITY.contains(operator)) {
      return !control.isKnown()
          || control.types.stream().anyMatch(values.primitiveOf(other)::equals);
    } else if (CHOICE.contains(operator)) {
      Shape.Control either = control.copy();
      values.widen(either, other);
      boolean present = !operator.equals("?") && !Values.literalType(other).isEmpty();
      return values.isPlain(other) && compiles(operation, new Typed.Value(either, present));
    } else if (operator.equals("+")) {
      return values.primitiveOf(other).equals("string");
    }
    if (values.primitiveOf(other).equals("number")) {
      control.assume("number");
    }
    return ARITHMETIC.contains(operator)
        && control.is("number")
        && values.primitiveOf(other).equals("number")
        && new Destinations(form).makePresent(value, typed);
  }

  /**
   * Jasmine's matchers take the type of what they judge, so a control takes what it is expected to
   * hold.
   */
  private boolean expected(Term expectation, Typed typed) {
    Term matcher =
        expectation
            .around()
            .flatMap(it -> it.name().equals("not") ? it.around() : Optional.of(it))
            .flatMap(Term::calledBy)
            .orElse(null);
    if (matcher == null || matcher.arguments().isEmpty()) {
      return matcher != null;
    }
    Term wanted = matcher.arguments().get(0);
    Shape.Control control = typed.control().orElse(null);
    if (control != null
        && control.isKnown()
        && new Values(form).isPlain(wanted)
        && !control.isDerived) {
      new Values(form).widen(control, wanted);
      return true;
    }
    return control != null
        && (!control.isKnown() || control.is(new Values(form).primitiveOf(wanted)));
  }
}
