package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.TemplateTypes;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.LetDeclaration;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.engine.typescript.TypeReference;
import dev.ngshift.recipes.shared.ByName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the {@link Chain} of a read in a template, and says how far its test reaches. */
final class TemplateChains {
  private static final Set<String> EQUALITIES = Set.of("==", "===", "!=", "!==");
  private static final Set<String> LOGICAL = Set.of("&&", "||", "??");
  private static final Set<String> CONDITIONS = Set.of("if", "else if");
  private static final Set<String> UNCHECKED =
      Set.of("attr", "class", "style", "ngSwitch", "ngSwitchCase", "ngIf", "ngModel", "hidden");

  private final Snapshot snapshot;
  private final Types types;

  TemplateChains(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.types = Types.of(snapshot);
  }

  Chain of(Read read, Optional<Node> valueType) {
    MemberUse.InTemplate use = (MemberUse.InTemplate) read.use();
    Binding binding = use.binding();
    Expr at = (Expr) read.value();
    Type type = TemplateTypes.of(snapshot).typeOf(use.owner(), binding, at);
    List<Chain.Step> steps =
        new ArrayList<>(List.of(new Chain.Step(at, "", type, valueType, demand(binding, at))));
    for (Expr next = property(binding, at); next != null; next = property(binding, at)) {
      String name =
          next instanceof Expr.Property property
              ? property.name()
              : next.children().get(1) instanceof Expr.Str key
                  ? key.value()
                  : next.children().get(1).text();
      Optional<Node> written = Chain.writtenType(types, type, name);
      type = TemplateTypes.of(snapshot).typeOf(use.owner(), binding, next);
      steps.add(new Chain.Step(next, name, type, written, demand(binding, next)));
      at = next;
    }
    return new Chain(read, steps, test(use, at));
  }

  private static @Nullable Expr parent(Binding binding, Expr part) {
    Expr around = binding.expression().parentOf(part).orElse(null);
    return around instanceof Expr.Parenthesized ? parent(binding, around) : around;
  }

  private static boolean isFirst(Expr around, Expr part) {
    return around.children().get(0).contains(part);
  }

  private static @Nullable Expr property(Binding binding, Expr receiver) {
    Expr around = parent(binding, receiver);
    if (around instanceof Expr.NonNull) {
      return property(binding, around);
    }
    return around instanceof Expr.Property
            || (around instanceof Expr.Index && isFirst(around, receiver))
        ? around
        : null;
  }

  private static Chain.Demand demand(Binding binding, Expr part) {
    Expr around = parent(binding, part);
    if (around == null) {
      return isChecked(binding) ? Chain.Demand.PASSED : Chain.Demand.NONE;
    } else if (around instanceof Expr.NonNull) {
      return demand(binding, around) == Chain.Demand.NONE
          ? Chain.Demand.NONE
          : Chain.Demand.OPTIONAL_ACCESS;
    } else if (around instanceof Expr.Property property) {
      return access(property.safe());
    } else if (around instanceof Expr.Index index && isFirst(index, part)) {
      return access(index.safe());
    } else if (around instanceof Expr.Invocation call) {
      return isFirst(call, part)
          ? access(call.safe())
          : call.callee().text().equals("$any") ? Chain.Demand.NONE : Chain.Demand.PASSED;
    } else if (around instanceof Expr.Infix choice
        && LOGICAL.contains(choice.operator())
        && isFirst(choice, part)) {
      return demand(binding, around) == Chain.Demand.NONE
          ? Chain.Demand.NONE
          : choice.operator().equals("&&") ? Chain.Demand.CONJOINED : Chain.Demand.DEFAULTED;
    } else if (isCondition(binding, part)
        || around instanceof Expr.Backticks
        || (around instanceof Expr.Infix infix && EQUALITIES.contains(infix.operator()))
        || (around instanceof Expr.Prefix prefix && prefix.operator().equals("typeof"))
        || (around instanceof Expr.Assignment && isFirst(around, part))) {
      return Chain.Demand.NONE;
    }
    boolean handedUp =
        around instanceof Expr.Conditional
            || (around instanceof Expr.Infix infix && LOGICAL.contains(infix.operator()));
    return handedUp && demand(binding, around) == Chain.Demand.NONE
        ? Chain.Demand.NONE
        : Chain.Demand.PASSED;
  }

  private static Chain.Demand access(boolean safe) {
    return safe ? Chain.Demand.OPTIONAL_ACCESS : Chain.Demand.ACCESS;
  }

  /** Whether the whole value of a binding may have to fit a type. */
  private static boolean isChecked(Binding binding) {
    Markup owner = binding.owner().orElse(null);
    return owner instanceof LetDeclaration
        || (owner instanceof Block block
            && (block.name().equals("for") || !block.variables().isEmpty())
            && !CONDITIONS.contains(block.name()))
        || binding
            .attribute()
            .filter(
                it ->
                    it.form() != Attribute.Form.PLAIN
                        && it.form() != Attribute.Form.EVENT
                        && !UNCHECKED.contains(it.key().split("\\.", -1)[0]))
            .isPresent();
  }

  private static boolean isCondition(Binding binding, Expr part) {
    Expr around = parent(binding, part);
    if (around == null) {
      return binding.owner().orElse(null) instanceof Block block
          ? CONDITIONS.contains(block.name())
          : guardsContent(binding);
    }
    return (around instanceof Expr.Prefix prefix && prefix.operator().equals("!"))
        || (around instanceof Expr.Conditional && isFirst(around, part))
        || (around instanceof Expr.Infix infix
            && LOGICAL.contains(infix.operator())
            && (isFirst(infix, part) || isCondition(binding, infix)));
  }

  private static boolean guardsContent(Binding binding) {
    return binding
        .attribute()
        .filter(it -> it.key().equals("ngIf") && it.expressions().get(0) == binding.expression())
        .isPresent();
  }

  private Chain.Test test(MemberUse.InTemplate use, Expr last) {
    Binding binding = use.binding();
    Expr around = parent(binding, last);
    if (around instanceof Expr.NonNull) {
      return test(use, around);
    } else if ((around instanceof Expr.Prefix prefix && prefix.operator().equals("typeof"))
        || (around instanceof Expr.Infix infix
            && infix.operator().equals(isFirst(infix, last) ? "instanceof" : "in"))) {
      return Chain.Test.TYPE;
    } else if (around instanceof Expr.Infix infix && EQUALITIES.contains(infix.operator())) {
      return Set.of("null", "undefined")
              .contains((isFirst(infix, last) ? infix.right() : infix.left()).text())
          ? Chain.Test.NULLNESS
          : Chain.Test.EQUALITY;
    } else if (around instanceof Expr.Invocation call && isFirst(call, last)) {
      return test(use, call) == Chain.Test.NONE ? Chain.Test.NONE : Chain.Test.NULLNESS;
    } else if (around instanceof Expr.Invocation call) {
      return isTypeGuard(use, call) ? Chain.Test.TYPE : Chain.Test.NONE;
    } else if (around == null
        && binding.owner().orElse(null) instanceof Block block
        && block.name().equals("switch")) {
      return Chain.Test.EQUALITY;
    }
    return isCondition(binding, last) ? Chain.Test.TRUTH : Chain.Test.NONE;
  }

  /**
   * A component lends its template a function through a field, as in {@code isArray =
   * Array.isArray}.
   */
  @ByName("the catalogue does not hold libraries' type guards; a wrong guess only adds $any")
  private boolean isTypeGuard(MemberUse.InTemplate use, Expr.Invocation call) {
    CallGraph graph = CallGraph.of(snapshot);
    List<FunctionLike> functions =
        Stream.concat(
                Term.of(use.owner(), use.binding(), call).functions(snapshot).stream(),
                Term.of(use.owner(), use.binding(), call.callee()).declarations(snapshot).stream()
                    .flatMap(field -> field.initializer().stream())
                    .flatMap(value -> graph.functionsNamedBy(value).stream()))
            .toList();
    return functions.isEmpty()
        ? call.callee().text().matches("(.*\\.)?is[A-Z]\\w*")
        : functions.stream()
            .anyMatch(it -> it.type().filter(type -> type.is(Kind.TYPE_PREDICATE)).isPresent());
  }

  /** Such an object takes no key but its own, not even one of type {@code any}. */
  boolean isKeyOfFixedObject(MemberUse.InTemplate use, Chain.Step step) {
    return parent(use.binding(), (Expr) step.place()) instanceof Expr.Index index
        && !isFirst(index, (Expr) step.place())
        && TemplateTypes.of(snapshot).typeOf(use.owner(), use.binding(), index.receiver()).nonNull()
            instanceof Type.Shape shape
        && shape.node().children().stream().noneMatch(it -> it.is(Kind.INDEX_SIGNATURE));
  }

  /**
   * Whether a guard's outcome is known at a read: later in its expression, or in the content that
   * it shows.
   */
  boolean reaches(MemberUse.InTemplate guard, MemberUse.InTemplate read) {
    Binding binding = guard.binding();
    if (binding.expression() == read.binding().expression()) {
      return guard.end() <= read.start();
    }
    Markup owner = binding.owner().orElse(null);
    Markup place = read.binding().owner().orElse(null);
    if (owner == null || place == null) {
      return false;
    }
    Predicate<Markup> holds = node -> node == place || place.ancestors().contains(node);
    if (!(owner instanceof Block block)) {

      return guardsContent(binding)
          && holds.test(owner)
          && CompilerSettings.of(snapshot, guard.owner()).checksTemplateBodies();
    }
    if (block.name().equals("switch") || !CONDITIONS.contains(block.name())) {
      return block.name().equals("switch") && holds.test(block);
    }
    for (Markup at = block;
        at != null
            && (at == block
                || at.isTrivia()
                || (at instanceof Block next && next.name().startsWith("else")));
        at = at.next().orElse(null)) {
      if (holds.test(at)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether what receives one of several literals is declared to take no more than some of them.
   */
  boolean mayExpectFewer(MemberUse.InTemplate use, Chain.Step step) {
    Binding binding = use.binding();
    Expr around = parent(binding, (Expr) step.place());
    if (isKeyOfFixedObject(use, step)
        || (around == null
            && step.isChoice()
            && binding.owner().orElse(null) instanceof LetDeclaration)) {
      return true;
    }
    Stream<Declaration> receivers = Stream.empty();
    if (around instanceof Expr.Invocation call) {
      receivers =
          CallGraph.of(snapshot).callees(new Routine.Bound(use.owner(), binding)).stream()
              .filter(link -> link.site() == call.callee())
              .flatMap(link -> ((Routine.Code) link.to()).node().children(Parameter.class).stream())
              .filter(
                  parameter ->
                      parameter.position() < call.arguments().size()
                          && call.arguments().get(parameter.position()).contains(step.place()))
              .map(parameter -> parameter);
    } else if (binding.owner().orElse(null) instanceof Element element
        && binding.attribute().isPresent()) {
      String input = binding.attribute().get().key();
      receivers =
          Stream.concat(
                  Scopes.of(snapshot).of(use.owner()).matching(element).stream(),
                  Declarables.of(snapshot).ofWorkspace().matching(element).stream())
              .flatMap(
                  directive ->
                      Hierarchy.of(snapshot).lineageWithLibraries(directive.declaration()).stream()
                          .flatMap(type -> type.properties().stream())
                          .filter(it -> it.name().equals(directive.inputs().get(input))))
              .map(it -> it.is(Kind.SET_ACCESSOR) ? it.children(Parameter.class).get(0) : it);
    }
    String own = step.written().map(Node::text).orElse("");
    return receivers
        .flatMap(
            it ->
                it
                    .type()
                    .or(() -> it.initializer().flatMap(value -> value.child(Role.TYPE_ARGUMENTS)))
                    .stream())
        .anyMatch(
            type ->
                !Site.compact(type.text()).contains(Site.compact(own))
                    && type.descendants().stream()
                        .anyMatch(
                            it -> it instanceof TypeReference || it instanceof StringLiteral));
  }

  /**
   * Where a union is known to be truthy it loses only parts that cannot be, which takes a boolean,
   * a literal or {@code void}.
   */
  boolean keepsEveryPart(Chain.Narrowed narrowed) {
    List<Chain.Step> tested = narrowed.guard().steps();
    Chain.Step step = narrowed.step();
    Binding condition = ((MemberUse.InTemplate) narrowed.guard().read().use()).binding();
    return narrowed.guard().test() == Chain.Test.TRUTH
        && narrowed.chain().steps().indexOf(step) == tested.size() - 1
        && condition.expression() == tested.get(tested.size() - 1).place()
        && condition.owner().filter(owner -> owner.contains(step.place())).isPresent()
        && step.written()
            .filter(
                type ->
                    type.is(Kind.UNION_TYPE)
                        && type.children().stream()
                            .noneMatch(
                                part ->
                                    part.is(Kind.VOID_KEYWORD)
                                        || (part.is(Kind.LITERAL_TYPE)
                                            && !part.text().equals("null"))))
            .isPresent()
        && step.written().orElseThrow().children(TypeReference.class).stream()
            .map(types::written)
            .allMatch(Type.Named.class::isInstance)
        && !step.type().alternatives().contains(new Type.Primitive("boolean"));
  }
}
