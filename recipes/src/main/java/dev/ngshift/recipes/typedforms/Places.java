package dev.ngshift.recipes.typedforms;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.views.UnusedValues;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.FormTyping;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.NamedFunctions;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Which types the place of an expression takes. */
record Places(Form form) {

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
      return UnusedValues.include(form.snapshot, write)
          && (new Values(form).isAny(Term.of(write.left()))
              || (!targets.isEmpty()
                  && targets.stream()
                      .allMatch(it -> !(it instanceof FunctionLike) && takes.test(it))));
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
                                            .map(
                                                list ->
                                                    takesAnything(
                                                        list.child(Role.ELEMENT_TYPE).orElse(list)))
                                            .orElse(true)
                                        : takes.test(it))));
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

  static boolean isReturned(Node value) {
    return value.wrapped().role() == Role.BODY
        || value.wrapped().parent().is(Kind.RETURN_STATEMENT);
  }

  /** Whether the compiler leaves alone what a binding gives to an input. */
  boolean isUnchecked(Binding binding) {
    CompilerSettings settings = CompilerSettings.of(form.snapshot, binding);
    return binding.attribute().filter(it -> it.form() == Attribute.Form.PROPERTY).isPresent()
        && !settings.strictTemplates()
        && !settings.any(it -> it.angularFlag("strictInputTypes", false));
  }
}
