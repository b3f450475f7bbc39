package dev.ngshift.recipes.controlflow;

import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.Whitespace;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.Microsyntax;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.workspace.AngularVersion;
import java.util.Optional;

/** What must hold of any directive before a block can take its place. */
final class Preconditions {
  /** The first release whose compiler has {@code checkControlFlowBodies}. */
  private static final AngularVersion SKIPS_BLOCK_BODIES = new AngularVersion(17, 3, 7);

  private Preconditions() {}

  static void check(Conversion conversion, Directive directive) {
    Element element = directive.element();
    if (element.isInIcuMessage()) {
      throw new Obstacle(FlowReason.INSIDE_ICU_MESSAGE, directive);
    }
    checkDirectives(conversion, directive);
    checkSpelling(conversion, directive);
    checkPipes(conversion, directive);
    checkRegularExpressions(directive);
    Observers observers = Observers.of(conversion.snapshot);
    observers
        .ofInstance(conversion, directive)
        .or(
            () ->
                directive.sort() == Directive.Sort.SWITCH
                    ? Optional.empty()
                    : observers.ofAnyTemplate(conversion, element))
        .ifPresent(
            observer -> {
              throw new Obstacle(FlowReason.DIRECTIVE_INSTANCE_USED, observer);
            });
    Whitespace.messageAround(element)
        .ifPresent(marker -> conversion.doubt(FlowReason.CHANGES_TRANSLATED_MESSAGE, marker));
    AngularVersion version = conversion.snapshot.version();
    if (!version.atLeast(SKIPS_BLOCK_BODIES)
        && !conversion.settings().all(config -> config.checksTemplateBodies(version))) {
      conversion.doubt(FlowReason.BLOCK_BODY_TYPE_CHECK, directive);
    }
  }

  private static void checkDirectives(Conversion conversion, Directive directive) {
    SelectorTarget target = directive.target();
    boolean inScope = !conversion.scope().unknown().isEmpty();
    for (Declarable other : conversion.matching(target)) {
      if (other.is("@angular/common", directive.sort().className)) {
        inScope = true;
      } else if (directive.sort() != Directive.Sort.SWITCH
          || other.inputs().containsKey("ngSwitch")
          || other.selector().alternatives().stream()
              .anyMatch(it -> it.attributes().containsKey("ngSwitch"))) {
        throw new Obstacle(
            FlowReason.OTHER_DIRECTIVE_ON_TEMPLATE,
            other.isFromLibrary()
                ? directive
                : other.declaration().nameNode().orElse(other.declaration()),
            other.name() + " matches the same template, and would not apply to a block.");
      }
    }
    if (!inScope) {
      conversion.doubt(FlowReason.DIRECTIVE_NOT_IN_SCOPE, conversion.template.component());
    }
  }

  /** Angular does not check what is bound to a template on which it knows no directive. */
  private static void checkPipes(Conversion conversion, Directive directive) {
    AngularClass component = conversion.template.component();
    boolean onTemplate = directive.sort() != Directive.Sort.SWITCH;
    if (onTemplate
        && component.isInTest()
        && directive.input(directive.sort().mainKey).filter(Expr::hasPipe).isPresent()
        && !AngularClasses.of(conversion.snapshot).isStandalone(component)
        && Scopes.of(conversion.snapshot).declaring(component.declaration()).isEmpty()) {
      throw new Obstacle(FlowReason.PIPE_ONLY_IN_TEST_MODULE, directive);
    }
  }

  /** Angular finds the end of a block's parameter before it knows of regular expressions. */
  private static void checkRegularExpressions(Directive directive) {
    directive.attributes().stream()
        .flatMap(attribute -> attribute.expressions().stream())
        .flatMap(expression -> expression.descendants(Expr.Literal.class).stream())
        .filter(literal -> literal.text().startsWith("/") && !Block.canHold(literal.text()))
        .findFirst()
        .ifPresent(
            pattern -> {
              throw Obstacle.irregular(
                  pattern,
                  "A semicolon, quote or parenthesis in this regular expression would end a block's header; put a backslash before it.");
            });
  }

  private static void checkSpelling(Conversion conversion, Directive directive) {
    Element element = directive.element();
    for (Microsyntax part : directive.attribute().microsyntax()) {
      if (part instanceof Microsyntax.Input input && !directive.sort().takes(input.key())) {
        throw Obstacle.irregular(
            input, directive.sort().className + " has no input " + input.key() + ".");
      }
    }
    if (directive.isCase()) {
      conversion.reads().declaredBy(directive).stream()
          .filter(conversion.reads()::isUsed)
          .findFirst()
          .ifPresent(
              variable -> {
                throw Obstacle.irregular(
                    variable, "A case gives no value to " + variable.name() + ".");
              });
    }
    if (directive.isStarred() || directive.sort() == Directive.Sort.SWITCH) {
      return;
    } else if (!element.isTemplate()) {
      throw Obstacle.irregular(
          directive, "The directive has no star, and its element is no template.");
    }
    for (Attribute attribute : element.attributes()) {
      if (!directive.attributes().contains(attribute)
          && !attribute.name().equals("i18n")
          && attribute.form() != Attribute.Form.REFERENCE) {
        throw Obstacle.irregular(
            attribute, "The template also carries " + attribute.name() + ", which a block cannot.");
      }
    }
    Optional<Located> user =
        conversion.reads().declaredBy(element, TemplateVariable.Sort.REFERENCE).stream()
            .flatMap(reference -> conversion.reads().of(reference).stream())
            .map(Located.class::cast)
            .findFirst();
    user.or(() -> Observers.of(conversion.snapshot).ofReferences(conversion, element))
        .ifPresent(
            place -> {
              throw new Obstacle(
                  FlowReason.DIRECTIVE_INSTANCE_USED,
                  place,
                  "The template is also used by its name, and a block has none.");
            });
  }
}
