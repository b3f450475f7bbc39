package dev.ngshift.recipes.misuse;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.LetDeclaration;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.Set;

/** Tells the places that want a signal's value from those that may want the signal. */
record Uncalled(Snapshot snapshot) {
  private static final Set<String> CHOICES = Set.of("&&", "||", "??");
  private static final Set<String> EQUALITY = Set.of("==", "!=", "===", "!==");

  boolean wantsValue(Term signal) {
    Term around = signal.around().orElse(null);
    if (around == null) {
      return isShown(signal);
    }
    if (around.syntax() instanceof Expr.Infix infix) {
      return isOperand(
          signal, around, infix.operator(), around.part(infix.left()), around.part(infix.right()));
    }
    if (around.syntax() instanceof Binary binary) {
      return !binary.operator().isAssignment()
          && isOperand(
              signal,
              around,
              binary.get(Role.OPERATOR_TOKEN).text(),
              Term.of(binary.left()),
              Term.of(binary.right()));
    }
    if (around.syntax() instanceof Node outer) {
      return ((Node) signal.syntax()).wrapped().role() == Role.CONDITION
          || (outer.is(Kind.TEMPLATE_SPAN) && outer.parent().role() != Role.TEMPLATE)
          || Set.of(
                  Kind.IF_STATEMENT,
                  Kind.WHILE_STATEMENT,
                  Kind.DO_STATEMENT,
                  Kind.SWITCH_STATEMENT,
                  Kind.PREFIX_UNARY_EXPRESSION)
              .contains(outer.kind());
    }
    return around.syntax() instanceof Expr.Prefix
        || (around.syntax() instanceof Expr.Conditional choice
            && choice.condition().unwrapped() == signal.syntax());
  }

  /** Two signals can be compared with each other, and either side of a choice can be handed on. */
  private boolean isOperand(Term signal, Term whole, String operator, Term left, Term right) {
    if (CHOICES.contains(operator)) {
      return signal.equals(left) || wantsValue(whole);
    }
    Type other = (signal.equals(left) ? right : left).type(snapshot);
    return EQUALITY.contains(operator)
        ? other.alternatives().stream().allMatch(Type.Primitive.class::isInstance)
        : !Set.of(",", "in", "instanceof").contains(operator);
  }

  /** An input of the workspace or of a library may take a signal, and the page never does. */
  private boolean isShown(Term signal) {
    Binding binding = signal.binding();
    Attribute attribute = binding.attribute().orElse(null);
    if (binding.isHandler() || binding.owner().orElse(null) instanceof LetDeclaration) {
      return false;
    }
    if (attribute == null) {
      return !(binding.owner().orElse(null) instanceof Block block && block.name().equals("for"));
    }
    if (attribute.isInterpolated()
        || Term.inputOf(binding).matches("ngIf|ngSwitch|(class|attr|style)\\..+")) {
      return true;
    }
    return attribute.form() == Attribute.Form.PROPERTY
        && binding.owner().orElse(null) instanceof Element element
        && !element.name().contains("-")
        && Set.of("checked", "disabled", "hidden", "href", "src", "title", "value")
            .contains(attribute.key())
        && signal.use() instanceof MemberUse.InTemplate use
        && DirectiveUses.of(snapshot).on(use.owner(), SelectorTarget.of(element)).stream()
            .noneMatch(it -> it.inputs().containsKey(attribute.key()));
  }
}
