package dev.ngshift.recipes.typedforms;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.FormTyping;
import dev.ngshift.engine.model.NamedFunctions;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Expr;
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
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Which types the place of an expression takes. */
record Places(Form form) {
  private static final Set<String> EQUALITY = Set.of("==", "!=", "===", "!==");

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

  /** Whether a value of any type may stand there, also as part of a literal or a text. */
  boolean isTakenAsItIs(Term value) {
    Term around = value.around().orElse(value);
    if (around.syntax() instanceof Declaration property
        && property.parent() instanceof ObjectLiteral object) {
      return isTakenAsItIs(Term.of(object));
    }
    if (around.syntax() instanceof Binary binary && binary.operator() == Kind.PLUS_TOKEN) {
      return Stream.of(binary.left(), binary.right())
          .anyMatch(it -> Values.text(Term.of(it)).isPresent());
    }
    return isOnlyLookedAt(value)
        || goesTo(value, Places::takesAnything)
        || (around.syntax() instanceof Binary write
            && write.operator() == Kind.EQUALS_TOKEN
            && new Values(form).isAny(Term.of(write.left())));
  }

  boolean isComparedWith(Term value, String type) {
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
                          || (!type.isEmpty() && Values.literalType(it).equals(type)));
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
            it ->
                Values.isNothing(it)
                    || (!Values.literalType(it).isEmpty() && Values.literalType(it).equals(type)));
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
                                            .filter(Places::takesAnything)
                                            .isPresent()
                                        : takes.test(it))));
  }

  /** As {@link #goesTo}, also as the property of an object that is written on the spot. */
  boolean goesToType(Term value, Predicate<Declaration> takes) {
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

  /**
   * A parameter or field without type and initialiser is {@code any}, unless it is a callback's.
   */
  static boolean takesAnything(Declaration holder) {
    return holder
        .type()
        .map(Places::takesAnything)
        .orElse(
            holder.initializer().isEmpty()
                && (holder.is(Kind.PROPERTY_DECLARATION)
                    || holder.parent().is(Kind.METHOD_DECLARATION)));
  }

  static boolean takesAnything(Node type) {
    return type.is(Kind.ANY_KEYWORD) || type.is(Kind.UNKNOWN_KEYWORD);
  }

  static boolean isWrittenAs(Declaration holder, String type) {
    return holder
        .type()
        .map(Node::text)
        .or(
            () ->
                holder
                    .initializer()
                    .filter(it -> !holder.isConst() && !holder.has(Kind.READONLY_KEYWORD))
                    .map(start -> Values.literalType(Term.of(start))))
        .orElse("")
        .equals(type);
  }
}
