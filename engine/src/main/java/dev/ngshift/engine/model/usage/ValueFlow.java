package dev.ngshift.engine.model.usage;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Follows a value forwards, through variables, parameters, fields, template variables and inputs,
 * to where it is changed in place.
 */
public final class ValueFlow {
  /** How many objects around a value are followed. */
  private static final int DEEPEST = 2;

  /** Methods of the language and of RxJS that put an argument into their receiver. */
  private static final Set<String> STORING = Set.of("push", "unshift", "add", "set", "next");

  /** Those, and functions and classes, whose result holds or delivers an argument. */
  private static final Set<String> WRAPPING = Set.of("resolve", "of", "BehaviorSubject");

  /**
   * Something that holds a value: a declaration, or the node of a component's template that
   * declares variables.
   *
   * @param path the keys under which the value lies in it, outermost first; an empty one stands for
   *     any
   */
  private record Holder(
      Located place, Optional<AngularClass> component, boolean deep, List<String> path) {}

  /**
   * What the uses of one holder do: each entry is a {@link Mutation} or the next {@link Holder}.
   * Many flows pass through the same.
   */
  private static final class Steps {
    final Map<Holder, List<Object>> byHolder = new HashMap<>();
  }

  private final Snapshot snapshot;
  private final CallGraph graph;
  private final boolean deep;

  /** Where the value lies in the expression at hand; empty if that is the value itself. */
  private final List<String> path;

  private final List<Object> found;

  private ValueFlow(Snapshot snapshot, boolean deep, List<String> path, List<Object> found) {
    this.path = path;
    this.found = found;
    this.snapshot = snapshot;
    this.graph = CallGraph.of(snapshot);
    this.deep = deep;
  }

  /**
   * The changes that are made to the values of some expressions.
   *
   * @param deep whether changes of its elements and properties count too
   */
  public static List<Mutation> mutationsOf(
      Snapshot snapshot, List<? extends MemberUse> values, boolean deep) {
    ValueFlow flow = new ValueFlow(snapshot, deep, List.of(), new ArrayList<>());
    values.forEach(flow::follow);
    return flow.closure();
  }

  /** The changes that are made to the values of some variables or members. */
  public static List<Mutation> mutationsIn(
      Snapshot snapshot, Collection<Declaration> holders, boolean deep) {
    ValueFlow flow = new ValueFlow(snapshot, deep, List.of(), new ArrayList<>());
    holders.forEach(flow::into);
    return flow.closure();
  }

  private List<Mutation> closure() {
    List<Mutation> mutations = new ArrayList<>();
    collect(found, new HashSet<>(), mutations);
    return mutations;
  }

  private void collect(List<Object> steps, Set<Holder> seen, List<Mutation> mutations) {
    for (Object step : steps) {
      if (step instanceof Mutation mutation) {
        mutations.add(mutation);
      } else if (seen.add((Holder) step)) {
        collect(
            snapshot
                .shared(Steps.class, it -> new Steps())
                .byHolder
                .computeIfAbsent(
                    (Holder) step,
                    holder ->
                        new ValueFlow(snapshot, deep, holder.path(), new ArrayList<>())
                            .stepsOf(holder)),
            seen,
            mutations);
      }
    }
  }

  private List<Object> stepsOf(Holder holder) {
    if (holder.place() instanceof Declaration declaration) {
      if (declaration.is(Kind.SET_ACCESSOR)) {
        declaration.children(Parameter.class).forEach(this::into);
      }
      graph.usesOf(declaration).stream().filter(MemberUse::certain).forEach(this::follow);
    } else {
      AngularClass component = holder.component().orElseThrow();
      BoundNames.variablesOf(
              Templates.of(snapshot).get(component).orElseThrow(), (Markup) holder.place())
          .forEach(
              use ->
                  inTemplate(
                      new MemberUse.InTemplate(component, use.binding(), use.expression(), true)));
    }
    return found;
  }

  private void into(Declaration holder) {
    if (holder.name().isEmpty()) {
      holder
          .nameNode()
          .ifPresent(
              pattern ->
                  pattern
                      .children(Declaration.class)
                      .forEach(
                          element ->
                              part(pattern.is(Kind.OBJECT_BINDING_PATTERN)
                                      ? element.children().get(0).text()
                                      : "")
                                  .ifPresent(flow -> flow.into(element))));
    } else {
      found.add(new Holder(holder, Optional.empty(), deep, path));
    }
  }

  private void follow(MemberUse value) {
    if (value instanceof MemberUse.InTemplate bound) {
      inTemplate(bound);
    } else if (value instanceof MemberUse.InCode code && !Workspace.isTest(code.file().path())) {
      inCode(code.node());
    }
  }

  private void intoParameter(Node function, int position) {
    for (Parameter parameter : function.children(Parameter.class)) {
      if (parameter.isRest() && parameter.position() <= position) {
        container("").ifPresent(flow -> flow.into(parameter));
      } else if (parameter.position() == position) {
        into(parameter);
      }
    }
  }

  /**
   * The flow of a property or an element of the expression at hand, if the value can be that or lie
   * in it.
   */
  private Optional<ValueFlow> part(String key) {
    if (path.isEmpty()) {
      return Optional.of(this).filter(it -> deep);
    }
    return key.isEmpty() || path.get(0).isEmpty() || path.get(0).equals(key)
        ? Optional.of(new ValueFlow(snapshot, deep, path.subList(1, path.size()), found))
        : Optional.empty();
  }

  /** The flow of an object or array into which the expression at hand is put. */
  private Optional<ValueFlow> container(String key) {
    return path.size() < DEEPEST
        ? Optional.of(
            new ValueFlow(
                snapshot, deep, Stream.concat(Stream.of(key), path.stream()).toList(), found))
        : Optional.empty();
  }

  private void inCode(Node value) {
    Mutation.of(value).filter(it -> path.isEmpty()).ifPresent(found::add);
    Node at = value.wrapped();
    Node around = at.parent();
    if (around instanceof MemberAccess access && at.role() == Role.EXPRESSION) {
      Call call = access.calledBy().orElse(null);
      part(call == null ? access.name() : "")
          .ifPresent(
              flow -> {
                if (call != null) {
                  call.argument(0)
                      .ifPresent(callback -> flow.intoParameter(callback.unwrapped(), 0));
                }
                flow.inCode(call != null ? call : access);
              });
    } else if (around instanceof Call call && at.role() == Role.ARGUMENTS) {
      passed(at, call);
    } else if (around.is(Kind.SPREAD_ELEMENT)) {
      part("").ifPresent(flow -> flow.inCode(around));
    } else if (around.is(Kind.SPREAD_ASSIGNMENT)) {
      // The copy holds what the original holds, but a change of the copy itself is its own.
      (path.isEmpty() ? container("").filter(flow -> deep) : Optional.of(this))
          .ifPresent(flow -> flow.inCode(around.parent()));
    } else if (around.is(Kind.AWAIT_EXPRESSION)) {
      inCode(around);
      part("").filter(flow -> flow != this).ifPresent(flow -> flow.inCode(around));
    } else if (around instanceof Call || givesOperand(around, at)) {
      // A signal, or a method, gives what it holds.
      inCode(around);
    } else if (around instanceof ArrayLiteral || around.parent() instanceof ObjectLiteral) {
      boolean keyed = around instanceof Declaration;
      container(keyed ? ((Declaration) around).name() : "")
          .ifPresent(flow -> flow.inCode(keyed ? around.parent() : around));
    } else if (around instanceof Declaration holder && at.role() == Role.INITIALIZER) {
      into(holder);
    } else if (around instanceof Binary binary
        && binary.operator() == Kind.EQUALS_TOKEN
        && at.role() == Role.RIGHT) {
      graph.declarationsOf(binary.left()).forEach(this::into);
    } else if (around.is(Kind.RETURN_STATEMENT) || at.role() == Role.BODY) {
      Routine.around(at)
          .node()
          .as(FunctionLike.class)
          .flatMap(CallTargets::holderOf)
          .filter(holder -> !holder.name().isEmpty())
          .ifPresent(this::into);
    } else if (around.is(Kind.FOR_OF_STATEMENT)) {
      part("")
          .ifPresent(
              flow -> around.get(Role.INITIALIZER).children(Declaration.class).forEach(flow::into));
    }
  }

  private static boolean givesOperand(Node around, Node operand) {
    return around instanceof Binary binary
        ? binary.operator() == Kind.BAR_BAR_TOKEN
            || binary.operator() == Kind.QUESTION_QUESTION_TOKEN
            || (binary.operator() == Kind.AMPERSAND_AMPERSAND_TOKEN && operand.role() == Role.RIGHT)
        : operand.role() == Role.WHEN_TRUE || operand.role() == Role.WHEN_FALSE;
  }

  private void passed(Node argument, Call call) {
    int position = call.arguments().indexOf(argument);
    List<FunctionLike> callees = graph.functionsRunBy(call);
    callees.forEach(callee -> intoParameter(callee, position));
    if (callees.isEmpty() && STORING.contains(call.methodName())) {
      container("")
          .ifPresent(
              flow -> graph.declarationsOf(call.receiver().orElseThrow()).forEach(flow::into));
    } else if (callees.isEmpty()
        && WRAPPING.contains(
            call.methodName().isEmpty()
                ? Symbols.of(snapshot).resolve(call.callee()).name()
                : call.methodName())) {
      container("").ifPresent(flow -> flow.inCode(call));
    }
  }

  private void inTemplate(MemberUse.InTemplate value) {
    Mutation.of(value).filter(it -> path.isEmpty()).ifPresent(found::add);
    Binding binding = value.binding();
    Expr around = value.parent().orElse(null);
    if (around == null) {
      binding.owner().ifPresent(owner -> bound(value, owner));
    } else if (around instanceof Expr.Invocation call && call.callee() != value.expression()) {
      graph.callees(new Routine.Bound(value.owner(), binding)).stream()
          .filter(link -> link.site() == call.callee())
          .forEach(
              link ->
                  intoParameter(
                      ((Routine.Code) link.to()).node(),
                      call.arguments().indexOf(value.expression())));
    } else if (around instanceof Expr.Assignment assignment
        && assignment.value() == value.expression()
        && assignment.target() instanceof Expr.Name name) {
      Hierarchy.of(snapshot).member(value.owner().declaration(), name.name()).ifPresent(this::into);
    } else {
      Optional<ValueFlow> next =
          around instanceof Expr.Property property
              ? part(property.name())
              : around instanceof Expr.Index ? part("") : Optional.of(this);
      next.ifPresent(
          flow -> flow.inTemplate(new MemberUse.InTemplate(value.owner(), binding, around, true)));
    }
  }

  /** The whole value of a binding goes into the variables and inputs of its node. */
  private void bound(MemberUse.InTemplate value, Markup owner) {

    Attribute attribute = value.binding().attribute().orElse(null);
    boolean loop =
        attribute != null
            ? attribute.key().startsWith("ngFor")
            : owner instanceof Block block && block.name().equals("for");
    boolean declares =
        attribute == null
            || attribute.form() == Attribute.Form.STRUCTURAL
            || ((Element) owner).isTemplate();
    if (declares) {
      (loop ? part("") : Optional.of(this))
          .ifPresent(
              flow -> found.add(new Holder(owner, Optional.of(value.owner()), deep, flow.path)));
    } else if (attribute != null) {
      DirectiveUses.of(snapshot).on(value.owner(), SelectorTarget.of((Element) owner)).stream()
          .filter(target -> target.inputs().containsKey(attribute.key()))
          .forEach(
              target ->
                  Hierarchy.of(snapshot)
                      .member(
                          target.declaration(), target.inputs().getOrDefault(attribute.key(), ""))
                      .ifPresent(this::into));
    }
  }
}
