package dev.ngshift.recipes.controlflow.conditions;

import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.MarkupComment;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.template.TextNode;
import dev.ngshift.recipes.controlflow.Conversion;
import dev.ngshift.recipes.controlflow.Directive;
import dev.ngshift.recipes.controlflow.FlowReason;
import dev.ngshift.recipes.controlflow.NamedTemplate;
import dev.ngshift.recipes.controlflow.Obstacle;
import dev.ngshift.recipes.controlflow.Projection;
import dev.ngshift.recipes.controlflow.layout.BlockWriter;
import dev.ngshift.recipes.controlflow.layout.Body;
import dev.ngshift.recipes.controlflow.types.StricterTypes;
import dev.ngshift.recipes.controlflow.types.WrittenTypes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns {@code ngIf} into {@code @if}, and into {@code @else if} where it is all that an
 * {@code @else} holds.
 */
public final class IfConversion {
  private static final List<String> CONTEXT_KEYS = List.of("$implicit", "ngIf");

  private record Branch(List<? extends Markup> comments, Body body) {}

  private final Conversion conversion;
  private final Directive directive;
  private final Element element;
  private final Expr condition;
  private @Nullable String letName;

  public IfConversion(Conversion conversion) {
    this.conversion = conversion;
    this.directive = conversion.directive;
    this.element = directive.element();
    this.condition = directive.value();
  }

  public void run() {
    Optional<Expr> then = directive.input("ngIfThen");
    Optional<TemplateVariable> alias = then.isPresent() ? Optional.empty() : alias();
    Branch first =
        then.map(template -> named(template, true))
            .orElseGet(() -> new Branch(List.of(), Body.of(conversion, directive)));
    Optional<Branch> second =
        directive
            .input("ngIfElse")
            .filter(template -> !Narrowing.isNullish(template.text()))
            .map(template -> named(template, false));
    List<Body> bodies = Stream.concat(Stream.of(first), second.stream()).map(Branch::body).toList();
    List<MarkupComment> leftOver = then.isPresent() ? Body.remainsOf(element) : List.of();

    Projection projection = new Projection(conversion, element);
    Optional<String> aliasName =
        alias
            .map(TemplateVariable::name)
            .or(() -> isLiteral() ? Optional.of(conversion.newName("value")) : Optional.empty());
    String guard = alias.map(this::lostNarrowing).orElse("");
    boolean chained =
        leftOver.isEmpty() && joinsElse(aliasName.isPresent()) && projection.keepsBranches(bodies);
    Markup replaced = chained ? element.parent() : element;
    BlockWriter out = new BlockWriter(conversion, replaced, replaced);
    Optional<String> container =
        chained ? Optional.empty() : projection.container(bodies, !guard.isEmpty());
    out.container(
        container,
        () -> {
          for (MarkupComment comment : leftOver) {
            out.comment(comment);
            out.next();
          }
          String test = out.expression(condition);
          if (letName != null) {
            out.let(letName, test);
          }
          List<String> parameters =
              new ArrayList<>(
                  List.of(
                      needsCast(alias)
                          ? "$any(" + Objects.requireNonNullElse(letName, test) + ")"
                          : Objects.requireNonNullElse(letName, test)));
          aliasName.ifPresent(name -> parameters.add("as " + name));
          String header = out.header(chained ? "else if" : "if", parameters);
          if (guard.isEmpty()) {
            out.block(header, first.comments(), first.body());
          } else {
            out.block(header, () -> out.block(out.header("if", List.of(guard)), first.body()));
          }
          second.ifPresent(branch -> out.block(" @else", branch.comments(), branch.body()));
        });
    if (chained || container.isPresent()) {
      out.finish();
    } else {
      out.finishConditional();
    }
  }

  private Optional<TemplateVariable> alias() {
    List<TemplateVariable> used =
        conversion.reads().declaredBy(directive).stream()
            .filter(conversion.reads()::isUsed)
            .toList();
    for (TemplateVariable variable : used) {
      if (!CONTEXT_KEYS.contains(variable.key())) {
        throw Obstacle.irregular(variable, "ngIf gives no value to " + variable.name() + ".");
      }
    }
    used.stream()
        .skip(1)
        .forEach(
            other -> {
              if (conversion.reads().of(other).stream()
                  .anyMatch(
                      read ->
                          read.binding().view().lookUp(used.get(0).name()).orElse(null)
                              != used.get(0))) {
                throw Obstacle.irregular(
                    other, "The condition has two names, and a block gives it one.");
              }
              conversion
                  .reads()
                  .of(other)
                  .forEach(read -> conversion.patch(read, used.get(0).name()));
            });
    return used.stream().findFirst();
  }

  /**
   * Angular 17 narrows only the alias of a condition. The parts of it that the body relies on are
   * tested again inside.
   */
  private String lostNarrowing(TemplateVariable alias) {
    if (conversion.atLeast(18, 0) || !conversion.checksBodies()) {
      return "";
    }
    Set<String> read =
        conversion.template.views().bindingsIn(element).stream()
            .filter(binding -> binding.view().lookUp(alias.name()).equals(Optional.of(alias)))
            .flatMap(binding -> binding.expression().descendants().stream())
            .flatMap(part -> Narrowing.path(part).stream())
            .collect(Collectors.toSet());
    List<Expr> parts =
        conjuncts(condition)
            .filter(
                part ->
                    !part.hasPipe()
                        && conversion.reads().in(part).stream()
                            .noneMatch(name -> name.name().equals(alias.name())))
            .filter(
                part ->
                    part.descendants().stream()
                        .anyMatch(
                            inner ->
                                Narrowing.path(inner).filter(read::contains).isPresent()
                                    && (Narrowing.isEquality(part.unwrapped())
                                        || canBeNarrowed(inner))))
            .toList();
    return parts.stream().map(conversion::spelled).collect(Collectors.joining(" && "));
  }

  static Stream<Expr> conjuncts(Expr expression) {
    return expression.unwrapped() instanceof Expr.Infix infix && infix.operator().equals("&&")
        ? Stream.concat(conjuncts(infix.left()), conjuncts(infix.right()))
        : Stream.of(expression);
  }

  private boolean canBeNarrowed(Expr path) {
    Type type = conversion.typeOf(path);
    return conversion.checksNulls()
        ? type instanceof Type.Several
            || (type == Type.Opaque.UNKNOWN && !new WrittenTypes(conversion).isAny(path))
        : type.nonNull() instanceof Type.Several;
  }

  private boolean needsCast(Optional<TemplateVariable> alias) {
    WrittenTypes written = new WrittenTypes(conversion);
    return written.isNoTest(condition)
        || (conversion.checksBodies()
            && !conversion.typesVariables()
            && alias
                .filter(
                    variable ->
                        !written.isAny(condition)
                            && !new StricterTypes(conversion).doubtfulUses(variable).isEmpty())
                .isPresent());
  }

  /**
   * From 5.6 TypeScript rejects a test whose outcome it can read off, even under a cast. Behind an
   * alias Angular does not report that.
   */
  private boolean isLiteral() {
    Expr inner = condition.unwrapped();
    return conversion.atLeast(18, 2)
        && (inner instanceof Expr.Str
            || inner instanceof Expr.MapLiteral
            || inner instanceof Expr.ListLiteral
            || (inner instanceof Expr.Literal
                && !Set.of("true", "false", "0", "1").contains(inner.text())));
  }

  private Branch named(Expr expression, boolean holds) {
    NamedTemplate template = new NamedTemplate(conversion, expression);
    if (template.canMove(Narrowing.facts(condition, holds))) {
      return new Branch(template.comments(), template.move());
    }
    if (!template.isLocal() && expression.hasPipe()) {
      throw Obstacle.irregular(
          expression,
          "The template comes through a pipe, which a branch would create anew each time that it is shown.");
    }
    Map<String, String> context = new LinkedHashMap<>();
    CONTEXT_KEYS.stream()
        .filter(key -> !template.isLocal() || template.keysRead().contains(key))
        .forEach(key -> context.put(key, conditionAgain(holds)));
    return new Branch(List.of(), template.outlet(context));
  }

  /**
   * The condition's value for a template's context, without evaluating anything twice that could
   * notice.
   */
  private String conditionAgain(boolean holds) {
    Expr inner = condition.unwrapped();
    if (inner instanceof Expr.Prefix prefix
        ? prefix.operator().equals("!")
        : WrittenTypes.isComparison(inner)) {
      return String.valueOf(holds);
    }
    // A name would hide from TypeScript what an operator tells it about the operands.
    boolean opaque =
        inner instanceof Expr.Pipe
            || (inner instanceof Expr.Invocation call && call.arguments().isEmpty())
            || (inner.hasPipe() && inner instanceof Expr.Property);
    if (opaque && conversion.hasLet()) {
      letName = letName != null ? letName : conversion.newName("condition");
      return letName;
    } else if (condition.hasPipe()) {
      throw new Obstacle(
          FlowReason.VALUE_NEEDS_A_NAME,
          condition,
          "The template gets the condition as its context, and the condition's pipe must not run twice.");
    }
    return inner.text();
  }

  /**
   * A pipe in an {@code @else if} would live on while an earlier branch shows, where the nested one
   * ends with its view.
   */
  private boolean joinsElse(boolean aliased) {
    return element.parent() instanceof Block block
        && block.name().equals("else")
        && letName == null
        && !condition.hasPipe()
        && (!aliased || conversion.atLeast(20, 2))
        && conversion.checksBodies()
        && block.children().stream()
            .allMatch(
                child ->
                    child == element
                        || (child instanceof TextNode text
                            && text.isBlank()
                            && !conversion.preservesIn(block)));
  }
}
