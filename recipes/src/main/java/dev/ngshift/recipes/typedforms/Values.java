package dev.ngshift.recipes.typedforms;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.FormTyping;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.NamedFunctions;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Checks the values that go into a form and come out of it, which were {@code any} and get a type.
 */
record Values(Form form) {
  private static final Set<String> PRIMITIVES = Set.of("string", "number", "boolean");
  private static final Set<String> EQUALITY = Set.of("==", "!=", "===", "!==");

  /** The type of a string, number or boolean that is written out; else empty. */
  static String literalType(Term term) {
    String text = term.text();
    return text(term).isPresent()
        ? "string"
        : text.matches("true|false") ? "boolean" : text.matches("-?[\\d.]+") ? "number" : "";
  }

  static Optional<String> text(Term term) {
    return Optional.ofNullable(
        term.syntax() instanceof StringLiteral code
            ? code.value()
            : term.syntax() instanceof Expr.Str bound ? bound.value() : null);
  }

  private static boolean isNothing(Term term) {
    return term.text().matches("null|undefined");
  }

  /**
   * A parameter or field without type and initialiser is {@code any}, unless it is a callback's.
   */
  static boolean takesAnything(Declaration holder) {
    return holder
        .type()
        .map(Values::takesAnything)
        .orElse(
            holder.initializer().isEmpty()
                && (holder.is(Kind.PROPERTY_DECLARATION)
                    || holder.parent().is(Kind.METHOD_DECLARATION)));
  }

  static boolean takesAnything(Node type) {
    return type.is(Kind.ANY_KEYWORD) || type.is(Kind.UNKNOWN_KEYWORD);
  }

  /** Whether it is null or of a primitive type, and so is no control. */
  boolean isPlain(Term value) {
    return isNothing(value) || !primitiveOf(value).isEmpty();
  }

  /** The primitive type that declarations spell out for an expression; else empty. */
  private String primitiveOf(Term value) {
    Type type = value.type(form.snapshot).nonNull();
    return !literalType(value).isEmpty()
        ? literalType(value)
        : type instanceof Type.Primitive primitive && PRIMITIVES.contains(primitive.name())
            ? primitive.name()
            : "";
  }

  /** Makes a control's type wide enough for a value. */
  void widen(Shape.Control control, Term value) {
    String type = primitiveOf(value);
    if (!type.isEmpty()) {
      control.take(type);
    }
    control.anything |= type.isEmpty() && !isNothing(value) && !isAny(value);
    control.mayBeUndefined |=
        CompilerSettings.of(form.snapshot, value).strictNullChecks() && mayBeUndefined(value);
  }

  /**
   * The model drops what {@code ?.}, an index or a library adds, so only declared members are
   * trusted.
   */
  private boolean mayBeUndefined(Term value) {
    if (!literalType(value).isEmpty() || value.text().equals("null") || isAny(value)) {
      return false;
    }
    if (value.syntax() instanceof Binary choice
        && (choice.operator() == Kind.QUESTION_QUESTION_TOKEN
            || choice.operator() == Kind.BAR_BAR_TOKEN)) {
      return mayBeUndefined(Term.of(choice.right()));
    }
    return value.text().contains("?.")
        || value.declarations(form.snapshot).stream()
            .noneMatch(
                it ->
                    it.type().isPresent()
                        || it.initializer()
                            .filter(start -> !literalType(Term.of(start)).isEmpty())
                            .isPresent())
        || value.type(form.snapshot).alternatives().contains(new Type.Primitive("undefined"));
  }

  private boolean isAny(Term value) {
    return value.declarations(form.snapshot).stream()
            .anyMatch(it -> it.type().filter(type -> type.is(Kind.ANY_KEYWORD)).isPresent())
        || value.receiver().filter(this::isAny).isPresent();
  }

  /** A value is given to {@code setValue}, {@code patchValue} or {@code reset}. */
  void written(Term value, Shape shape, boolean partly) {
    if (isAny(value)) {
      return;
    }
    if (shape instanceof Shape.Control control) {
      widen(control, value);
    } else if (shape instanceof Shape.Group group
        && value.syntax() instanceof ObjectLiteral object
        && object.isPlain()
        && object.properties().stream().allMatch(it -> group.controls().containsKey(it.name()))
        && (partly || object.properties().size() == group.controls().size())) {
      for (Declaration property : object.properties()) {
        written(
            Term.of(object.value(property.name()).orElse(property)),
            Objects.requireNonNull(group.controls().get(property.name())),
            partly);
      }
    } else if (shape instanceof Shape.Rows rows
        && rows.row != null
        && value.syntax() instanceof ArrayLiteral list) {
      list.elements().forEach(it -> written(Term.of(it), Objects.requireNonNull(rows.row), partly));
    } else {
      form.doubt(value);
    }
  }

  /** An expression is {@code valueChanges}, perhaps behind operators that keep its values. */
  void streamed(Term stream, Shape shape) {
    Term call = stream.around().flatMap(Term::calledBy).orElse(stream);
    String method =
        !call.equals(stream) && call.runs(form.snapshot) instanceof Callee.Library library
            ? library.api().member()
            : "";
    if (method.equals("subscribe")) {
      call.arguments().stream().limit(1).forEach(subscriber -> calledBack(subscriber, shape));
    } else if (!method.equals("pipe")) {
      form.doubt(stream);
    } else if (call.arguments().stream().allMatch(operator -> keepsValues(operator, shape))) {
      streamed(call, shape);
    }
  }

  /** Checks what an operator does with the values; whether the next one gets the same. */
  private boolean keepsValues(Term operator, Shape shape) {
    FormTyping typing = operator.runs(form.snapshot).facts().answer(FormTyping.class).orElse(null);
    if (typing == FormTyping.PATCHES && shape instanceof Shape.Control control) {
      operator.arguments().stream()
          .filter(it -> !it.name().equals("value") && !primitiveOf(it).equals(control.type))
          .forEach(form::doubt);
    } else if (typing == FormTyping.VALUES || typing == FormTyping.VALUE) {
      operator.arguments().forEach(callback -> calledBack(callback, shape));
    } else if (typing != FormTyping.NONE) {
      form.doubt(operator);
    }
    return typing != FormTyping.VALUE;
  }

  private void calledBack(Term callback, Shape shape) {
    if (callback.syntax() instanceof FunctionLike function) {
      function.parameters().stream().limit(2).forEach(parameter -> keptIn(parameter, shape));
    } else {
      form.doubt(callback);
    }
  }

  private void keptIn(Declaration holder, Shape shape) {
    if (shape instanceof Shape.Control control
        && control.isKnown()
        && holder.type().filter(it -> it.text().equals(control.type)).isPresent()
        && !CompilerSettings.of(form.snapshot, holder).strictNullChecks()) {
      return;
    }
    if (holder.type().isPresent()
        ? !takesAnything(holder.type().get())
        : holder.name().isEmpty() || holder.owner().isPresent()) {
      form.doubt(holder);
    } else if (holder.type().isEmpty() && form.holders.add(holder)) {
      for (MemberUse use : CallGraph.of(form.snapshot).usesOf(holder)) {
        if (use.isWrite()) {
          form.doubt(use);
        } else {
          read(new Term(use), shape);
        }
      }
    }
  }

  /** An expression is the value of a control. */
  void read(Term value, Shape shape) {
    Term around = value.around().orElse(null);
    String type = shape instanceof Shape.Control control && control.isKnown() ? control.type : "";
    if (value.syntax() instanceof Node node
        && node.parent()
            .child(Role.TYPE)
            .filter(it -> node.role() == Role.EXPRESSION && takesAnything(it))
            .isPresent()) {
      return;
    }
    if (isTakenAsItIs(value)
        || isComparedWith(value, type)
        || (around != null && isStartOfItsOwnStream(around))) {
      return;
    }
    if (around != null && around.receiver().filter(value::equals).isPresent()) {
      Shape part = shape instanceof Shape.Group group ? group.controls().get(around.name()) : null;
      if (part != null && !around.use().isWrite()) {
        // The value of a group lacks its disabled controls, so a group in it may be missing.
        if (value.receiver().filter(it -> it.name().equals("value")).isPresent()) {
          assertPresent(value, around);
        }
        read(around, part);
      } else if (type.equals("string")
          && (around.name().equals("length") || isTextMethod(around))) {
        assertPresent(value, around);
      } else {
        form.doubt(around);
      }
    } else if (around != null
        && around.syntax() instanceof Declaration holder
        && holder.is(Kind.VARIABLE_DECLARATION)
        && holder.type().isEmpty()) {
      keptIn(holder, shape);
    } else if (!type.isEmpty() && goesToType(value, it -> isWrittenAs(it, type))) {
      assertPresent(value, value);
    } else {
      form.doubt(value);
    }
  }

  /** A method of strings whose arguments are written out, and whose result needs no type. */
  private boolean isTextMethod(Term access) {
    return Catalogue.of(form.snapshot.workspace())
            .about(Api.global("String").dot(access.name()))
            .has(FormTyping.VALUE)
        && access
            .calledBy()
            .filter(
                call ->
                    call.arguments().stream()
                        .allMatch(
                            it ->
                                text(it).isPresent()
                                    || (access.name().equals("match")
                                        && it.text().startsWith("/"))))
            .filter(this::isTakenAsItIs)
            .isPresent();
  }

  private static boolean isWrittenAs(Declaration holder, String type) {
    return holder
        .type()
        .map(Node::text)
        .or(
            () ->
                holder
                    .initializer()
                    .filter(it -> !holder.isConst() && !holder.has(Kind.READONLY_KEYWORD))
                    .map(start -> literalType(Term.of(start))))
        .orElse("")
        .equals(type);
  }

  /** As {@link #goesTo}, also as the property of an object that is written on the spot. */
  private boolean goesToType(Term value, Predicate<Declaration> takes) {
    if (value.around().map(Term::syntax).orElse(null) instanceof Declaration property
        && property.is(Kind.PROPERTY_ASSIGNMENT)) {
      Types types = Types.of(form.snapshot);
      return goesToType(
          Term.of(property.parent()),
          whole ->
              whole.type().isPresent()
                  && types.membersOf(types.declared(whole).nonNull(), property.name()).stream()
                      .anyMatch(takes));
    }
    return goesTo(value, takes);
  }

  private boolean isStartOfItsOwnStream(Term call) {
    return call.runs(form.snapshot).has(FormTyping.PATCHES)
        && call.around()
            .flatMap(Term::callee)
            .flatMap(Term::receiver)
            .filter(it -> it.name().equals("valueChanges"))
            .isPresent();
  }

  /** Whether a value of any type may stand there, also as part of a literal or a text. */
  private boolean isTakenAsItIs(Term value) {
    Term around = value.around().orElse(value);
    if (around.syntax() instanceof Declaration property
        && property.parent() instanceof ObjectLiteral object) {
      return isTakenAsItIs(Term.of(object));
    }
    if (around.syntax() instanceof Binary binary && binary.operator() == Kind.PLUS_TOKEN) {
      return Stream.of(binary.left(), binary.right()).anyMatch(it -> text(Term.of(it)).isPresent());
    }
    return isOnlyLookedAt(value)
        || goesTo(value, Values::takesAnything)
        || (around.syntax() instanceof Binary write
            && write.operator() == Kind.EQUALS_TOKEN
            && isAny(Term.of(write.left())));
  }

  private void assertPresent(Term value, Term use) {
    boolean optional =
        use != value
            && (use.syntax() instanceof MemberAccess access
                ? access.isOptional()
                : use.syntax() instanceof Expr.Property bound && bound.safe());
    boolean asserted =
        value.file().text().startsWith("!", value.span().inFile().end())
            && !value.file().text().startsWith("!=", value.span().inFile().end());
    if (!optional && !asserted && CompilerSettings.of(form.snapshot, value).strictNullChecks()) {
      if (value.syntax() instanceof Node) {
        form.asserted.add(value);
      } else {
        form.doubt(value); // In a template, the mark could change the id of a translated message.
      }
    }
  }

  private boolean isComparedWith(Term value, String type) {
    Term around = value.around().orElse(value);
    if (around.runs(form.snapshot).is(Api.GLOBAL, "expect")) {
      Term matcher =
          around
              .around()
              .flatMap(it -> it.name().equals("not") ? it.around() : Optional.of(it))
              .flatMap(Term::calledBy)
              .orElse(null);
      return matcher != null
          && matcher.arguments().stream()
              .allMatch(
                  it ->
                      it.text().equals("null")
                          || (!type.isEmpty() && literalType(it).equals(type)));
    }
    List<Term> sides =
        around.syntax() instanceof Binary code
                && EQUALITY.contains(code.get(Role.OPERATOR_TOKEN).text())
            ? List.of(Term.of(code.left()), Term.of(code.right()))
            : around.syntax() instanceof Expr.Infix bound && EQUALITY.contains(bound.operator())
                ? List.of(around.part(bound.left()), around.part(bound.right()))
                : List.of();
    return sides.stream()
        .anyMatch(
            it -> isNothing(it) || (!literalType(it).isEmpty() && literalType(it).equals(type)));
  }

  /** Whether it is tested, shown or dropped, which a value of any type may be. */
  static boolean isOnlyLookedAt(Term value) {
    Term around = value.around().orElse(null);
    if (around == null) {
      Binding binding = value.binding();
      return binding.isHandler()
          || binding
              .attribute()
              .map(
                  it ->
                      it.isInterpolated()
                          || it.key().matches("(class|attr)\\..+")
                          || (it.key().equals("ngIf") && it.microsyntax().size() < 2))
              .orElseGet(
                  () ->
                      !(binding.owner().orElse(null) instanceof Block block)
                          || (block.name().equals("for")
                              && block.expression().orElse(null) != binding.expression())
                          || (block.name().endsWith("if") && block.variables().isEmpty()));
    }
    if (around.syntax() instanceof Expr outer) {
      return outer instanceof Expr.Prefix prefix
          ? prefix.operator().equals("!")
          : outer instanceof Expr.Infix infix
              ? infix.operator().matches("&&|\\|\\|") && isOnlyLookedAt(around)
              : outer instanceof Expr.Pipe pipe
                  ? pipe.name().equals("json")
                  : outer instanceof Expr.Conditional choice
                      && choice.condition().unwrapped() == value.syntax();
    }
    Node outer = (Node) around.syntax();
    Node whole = ((Node) value.syntax()).wrapped();
    return outer instanceof Binary binary
        ? (binary.operator() == Kind.AMPERSAND_AMPERSAND_TOKEN
                || binary.operator() == Kind.BAR_BAR_TOKEN)
            && isOnlyLookedAt(around)
        : whole.role() == Role.CONDITION
            || Set.of(
                    Kind.EXPRESSION_STATEMENT,
                    Kind.IF_STATEMENT,
                    Kind.WHILE_STATEMENT,
                    Kind.TEMPLATE_SPAN)
                .contains(outer.kind())
            || (outer.is(Kind.PREFIX_UNARY_EXPRESSION) && outer.text().startsWith("!"));
  }

  /** Whether it is passed for a parameter, or assigned to something, that passes a test. */
  boolean goesTo(Term value, Predicate<Declaration> takes) {
    Term around = value.around().orElse(value);

    if (around.syntax() instanceof Binary write && write.operator() == Kind.EQUALS_TOKEN) {
      List<Declaration> targets = Term.of(write.left()).declarations(form.snapshot);
      return !targets.isEmpty()
          && targets.stream().allMatch(takes)
          && write.parent().is(Kind.EXPRESSION_STATEMENT);
    }
    int position = around.arguments().indexOf(value);
    if (position < 0) {
      return around.syntax() instanceof Declaration holder
          && holder.is(Kind.VARIABLE_DECLARATION)
          && takes.test(holder);
    }
    Callee callee = around.runs(form.snapshot);
    List<FunctionLike> functions =
        callee instanceof Callee.Workspace own
            ? own.functions()
            : callee instanceof Callee.Library global
                    && global.api().is(Api.GLOBAL, global.api().member())
                ? NamedFunctions.ambient(form.snapshot, global.api().member())
                : around.callee().stream()
                    .flatMap(it -> it.declarations(form.snapshot).stream())
                    .flatMap(it -> it.as(FunctionLike.class).stream())
                    .toList();
    return (callee.has(FormTyping.NONE)
            && !(callee instanceof Callee.Library operator
                && operator.api().module().equals("rxjs")))
        || (!functions.isEmpty()
            && functions.stream()
                .allMatch(
                    function ->
                        function.parameters().stream()
                            .filter(
                                it ->
                                    it.position() == position
                                        || (it.isRest() && it.position() < position))
                            .anyMatch(
                                it ->
                                    it.isRest()
                                        ? it.type()
                                            .flatMap(list -> list.child(Role.ELEMENT_TYPE))
                                            .filter(Values::takesAnything)
                                            .isPresent()
                                        : takes.test(it))));
  }
}
