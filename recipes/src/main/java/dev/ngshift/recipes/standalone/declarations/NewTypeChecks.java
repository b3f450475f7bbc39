package dev.ngshift.recipes.standalone.declarations;

import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.model.angular.TemplateTypes;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.template.TextNode;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The AOT compiler does not know the scope of a component that only a test module declares, so it
 * checks none of its bindings against directives and pipes. Once the component is standalone it
 * does. This finds the first binding that is not sure to pass.
 */
final class NewTypeChecks {
  private final Snapshot snapshot;
  private final Template template;
  private final TemplateScope scope;
  private final Assignability types;
  private final Hierarchy hierarchy;

  NewTypeChecks(Snapshot snapshot, Template template, TemplateScope scope) {
    this.snapshot = snapshot;
    this.template = template;
    this.scope = scope;
    this.types = new Assignability(snapshot, config());
    this.hierarchy = Hierarchy.of(snapshot);
  }

  private CompilerSettings config() {
    return CompilerSettings.of(snapshot, template.component());
  }

  Optional<Located> firstDoubt() {
    boolean strict = config().strictTemplates();
    boolean full = strict || config().angularFlag("fullTemplateTypeCheck", false);
    for (Element element : template.elements()) {
      for (Optional<Attribute> star :
          Stream.of(element.structural(), Optional.<Attribute>empty()).distinct().toList()) {
        DirectiveUses.Use use = new DirectiveUses.Use(template, element, star);
        for (Declarable directive :
            scope.matching(
                star.map(SelectorTarget::of).orElseGet(() -> SelectorTarget.of(element)))) {
          if (!directive.hostDirectives().isEmpty()
              || !setsRequired(use, directive)
              || !namesExist(use, directive)
              || (strict && !(inputsFit(use, directive) && outputsFit(use, directive)))) {
            return Optional.of(use);
          }
        }
      }
    }
    return template.views().bindings().stream()
        .filter(binding -> full && !(pipesFit(binding) && variablesFit(binding)))
        .<Located>map(binding -> binding)
        .findFirst();
  }

  /** What is bound on a template is not even read as long as no directive is known to take it. */
  private boolean namesExist(DirectiveUses.Use use, Declarable directive) {
    return (use.structural().isEmpty() && !use.element().isTemplate())
        || directive.inputs().keySet().stream()
            .flatMap(input -> use.bound(input).stream())
            .flatMap(
                value ->
                    template.views().bindings().stream()
                        .filter(binding -> binding.expression() == value))
            .allMatch(
                binding ->
                    binding.expression().descendants(Expr.class).stream()
                        .allMatch(part -> exists(binding, part)));
  }

  private boolean exists(Binding binding, Expr part) {
    if (part instanceof Expr.Name name) {
      return name.name().equals("$any")
          || binding.variable(name).isPresent()
          || member(name).filter(member -> !member.isPrivate()).isPresent();
    }
    return !(part instanceof Expr.Property property)
        || TemplateTypes.of(snapshot)
            .typeOf(template.component(), binding, property.receiver())
            .nonNull()
            .alternatives()
            .stream()
            .allMatch(
                type ->
                    type.instanceOf().isEmpty()
                        || Types.of(snapshot).membersOf(type, property.name()).stream()
                            .anyMatch(member -> !member.isPrivate()));
  }

  private boolean setsRequired(DirectiveUses.Use use, Declarable directive) {
    return directive.inputs().entrySet().stream()
        .allMatch(
            input ->
                use.sets(input.getKey())
                    || !new BoundMember(snapshot, directive, input.getValue()).isRequired());
  }

  private boolean inputsFit(DirectiveUses.Use use, Declarable directive) {
    return directive.inputs().entrySet().stream()
        .filter(
            input ->
                use.sets(input.getKey())
                    && !(directive.is("@angular/common", "NgIf") && input.getKey().equals("ngIf")))
        .allMatch(
            input -> {
              Optional<Node> wanted =
                  new BoundMember(snapshot, directive, input.getValue()).accepted();
              Attribute plain =
                  use.element()
                      .attribute(Attribute.Form.PLAIN, input.getKey())
                      .filter(it -> use.structural().isEmpty())
                      .orElse(null);
              List<Expr> values = use.bound(input.getKey());
              if (plain != null || values.isEmpty()) {
                Optional<String> text =
                    plain == null
                        ? Optional.of("")
                        : Optional.of(plain.value()).filter(it -> !plain.isInterpolated());
                return wanted.filter(type -> types.takesString(type, text)).isPresent();
              }
              return values.stream()
                  .allMatch(
                      value ->
                          (directive.is("@angular/common", "NgForOf")
                                  && input.getKey().equals("ngForOf"))
                              ? typeOf(value).filter(types::isArray).isPresent()
                              : wanted.filter(type -> fits(value, type)).isPresent());
            });
  }

  private boolean outputsFit(DirectiveUses.Use use, Declarable directive) {
    return use.structural().isPresent()
        || directive.outputs().entrySet().stream()
            .allMatch(
                output -> {
                  Optional<Node> emitted =
                      new BoundMember(snapshot, directive, output.getValue()).emitted();
                  Stream<Optional<Node>> bananas =
                      use.element().attributes().stream()
                          .filter(
                              it ->
                                  it.form() == Attribute.Form.TWO_WAY
                                      && output.getKey().equals(it.key() + "Change"))
                          .flatMap(it -> it.expression().stream())
                          .map(this::typeOf);
                  Stream<Optional<Node>> handlers =
                      use
                          .element()
                          .attribute(Attribute.Form.EVENT, output.getKey())
                          .flatMap(Attribute::expression)
                          .stream()
                          .flatMap(
                              handler ->
                                  handler.descendants(Expr.Name.class).stream()
                                      .filter(name -> name.name().equals("$event"))
                                      .map(
                                          event ->
                                              handler
                                                  .parentOf(event)
                                                  .flatMap(around -> receiverOf(event, around))));
                  return Stream.concat(bananas, handlers)
                      .allMatch(
                          receiver ->
                              receiver
                                  .filter(
                                      type ->
                                          types.takesAnything(type)
                                              || emitted
                                                  .filter(value -> types.takes(type, value))
                                                  .isPresent())
                                  .isPresent());
                });
  }

  /** The type of the member or parameter that an event is given to. */
  private Optional<Node> receiverOf(Expr event, Expr around) {
    if (around instanceof Expr.Assignment assignment) {
      return typeOf(assignment.target());
    }
    return around instanceof Expr.Invocation call && call.arguments().contains(event)
        ? member(call.callee())
            .flatMap(method -> method.as(FunctionLike.class))
            .flatMap(
                method ->
                    method.parameters().stream().skip(call.arguments().indexOf(event)).findFirst())
            .map(Assignability::typeOf)
        : Optional.empty();
  }

  /** A pipe's result gets a type too, so it may only be shown. */
  private boolean pipesFit(Binding binding) {
    return binding.expression().descendants(Expr.Pipe.class).stream()
        .allMatch(
            pipe ->
                pipe == binding.expression()
                    && isShown(binding)
                    && scope.pipe(pipe.name()).stream()
                        .allMatch(
                            found -> {
                              List<Expr> arguments =
                                  Stream.concat(Stream.of(pipe.input()), pipe.arguments().stream())
                                      .toList();
                              return found.declaration().members().stream()
                                  .filter(member -> member.name().equals("transform"))
                                  .flatMap(member -> member.as(FunctionLike.class).stream())
                                  .anyMatch(signature -> fit(arguments, signature.parameters()));
                            }));
  }

  private boolean fit(List<Expr> arguments, List<Parameter> parameters) {
    return arguments.size() <= parameters.size()
        && IntStream.range(0, parameters.size())
            .allMatch(
                i ->
                    i < arguments.size()
                        ? fits(arguments.get(i), Assignability.typeOf(parameters.get(i)))
                        : parameters.get(i).isOptional()
                            || parameters.get(i).initializer().isPresent());
  }

  /**
   * The variables that directives give were {@code any}. One may be shown, and so may a public
   * member of it.
   */
  private boolean variablesFit(Binding binding) {
    Expr whole = binding.expression();
    return whole.descendants(Expr.Name.class).stream()
        .filter(name -> binding.variable(name).filter(this::getsType).isPresent())
        .allMatch(
            name ->
                isShown(binding)
                    && (name == whole
                        || (whole instanceof Expr.Property property
                            && property.receiver() == name
                            && Types.of(snapshot)
                                .membersOf(
                                    TemplateTypes.of(snapshot)
                                        .typeOf(template.component(), binding, name),
                                    property.name())
                                .stream()
                                .anyMatch(
                                    member ->
                                        !member.isPrivate()
                                            && !member.has(Kind.PROTECTED_KEYWORD)))));
  }

  private boolean getsType(TemplateVariable variable) {
    return variable.owner() instanceof Element element
        && switch (variable.sort()) {
          case REFERENCE ->
              !variable.key().isEmpty()
                  || scope.matching(element).stream().anyMatch(Declarable::isComponent);
          case CONTEXT -> !scope.matching(element).isEmpty();
          default -> true;
        };
  }

  private static boolean isShown(Binding binding) {
    return binding.owner().filter(TextNode.class::isInstance).isPresent();
  }

  private boolean fits(Expr value, Node type) {
    if (types.takesAnything(type)
        || (value instanceof Expr.Invocation call && call.callee().text().equals("$any"))) {
      return true;
    } else if (value instanceof Expr.Str string) {
      return types.takesString(type, Optional.of(string.value()));
    } else if (value instanceof Expr.Literal) {
      return types.takesLiteral(type, value.text());
    }
    return variable(value)
        .map(
            variable ->
                variable.sort() == TemplateVariable.Sort.REFERENCE
                    && !getsType(variable)
                    && ((Element) variable.owner()).isTemplate()
                    && types.takesTemplate(type))
        .orElseGet(
            () ->
                member(value)
                    .filter(
                        member ->
                            !(member instanceof FunctionLike)
                                && (!member.isOptional() || types.takesLiteral(type, "undefined"))
                                && types.takes(type, Assignability.typeOf(member)))
                    .isPresent());
  }

  private Optional<TemplateVariable> variable(Expr value) {
    return template.views().variables().stream()
        .filter(variable -> value instanceof Expr.Name name && variable.name().equals(name.name()))
        .findFirst();
  }

  private Optional<Declaration> member(Expr value) {
    return value instanceof Expr.Name name && variable(value).isEmpty()
        ? hierarchy.member(template.component().declaration(), name.name())
        : Optional.empty();
  }

  private Optional<Node> typeOf(Expr value) {
    return member(value)
        .filter(member -> !(member instanceof FunctionLike))
        .map(Assignability::typeOf);
  }
}
