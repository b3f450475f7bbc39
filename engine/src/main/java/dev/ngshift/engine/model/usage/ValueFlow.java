package dev.ngshift.engine.model.usage;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.LetDeclaration;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Follows a value forwards, through variables, parameters, fields, template variables and inputs,
 * to where it is changed in place.
 */
public final class ValueFlow {
  private final Snapshot snapshot;
  private final CallGraph graph;
  private final boolean deep;
  private final Set<Object> seen = new HashSet<>();
  private final List<Mutation> found = new ArrayList<>();

  private ValueFlow(Snapshot snapshot, boolean deep) {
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
    ValueFlow flow = new ValueFlow(snapshot, deep);
    values.forEach(flow::follow);
    return List.copyOf(flow.found);
  }

  private void follow(MemberUse value) {
    if (value instanceof MemberUse.InTemplate bound) {
      inTemplate(bound);
    } else if (value instanceof MemberUse.InCode code && !Workspace.isTest(code.file().path())) {
      inCode(code.node());
    }
  }

  private void into(Declaration holder) {
    if (holder.name().isEmpty()) {
      holder
          .nameNode()
          .filter(pattern -> deep)
          .ifPresent(pattern -> pattern.children(Declaration.class).forEach(this::into));
    } else if (seen.add(holder)) {
      if (holder.is(Kind.SET_ACCESSOR)) {
        holder.children(Parameter.class).forEach(this::into);
      }
      graph.usesOf(holder).stream().filter(MemberUse::certain).forEach(this::follow);
    }
  }

  private void intoParameter(Node function, int position) {
    function.children(Parameter.class).stream().skip(position).findFirst().ifPresent(this::into);
  }

  private void inCode(Node value) {
    Mutation.of(value).ifPresent(found::add);
    Node at = value.wrapped();
    Node around = at.parent();
    if (around instanceof MemberAccess access && at.role() == Role.EXPRESSION && deep) {
      Call call = access.calledBy().orElse(null);
      if (call != null) {
        call.argument(0).ifPresent(callback -> intoParameter(callback.unwrapped(), 0));
      }
      inCode(call != null ? call : access);
    } else if (around instanceof Call read && at.role() == Role.EXPRESSION) {
      // A signal, or a method, gives what it holds.
      inCode(read);
    } else if (around instanceof Call call && at.role() == Role.ARGUMENTS) {
      graph
          .functionsNamedBy(call.callee())
          .forEach(callee -> intoParameter(callee, call.arguments().indexOf(at)));
    } else if (around instanceof Declaration holder
        && at.role() == Role.INITIALIZER
        && !(holder.parent() instanceof ObjectLiteral)) {
      into(holder);
    } else if (around instanceof Binary binary
        && binary.operator() == Kind.EQUALS_TOKEN
        && at.role() == Role.RIGHT) {
      graph.declarationsOf(binary.left()).forEach(this::into);
    } else if (around.is(Kind.FOR_OF_STATEMENT) && deep) {
      around.get(Role.INITIALIZER).children(Declaration.class).forEach(this::into);
    }
  }

  private void inTemplate(MemberUse.InTemplate value) {
    Mutation.of(value).ifPresent(found::add);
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
    } else if (deep || !(around instanceof Expr.Property || around instanceof Expr.Index)) {
      inTemplate(new MemberUse.InTemplate(value.owner(), binding, around, true));
    }
  }

  /** The whole value of a binding goes into the variables and inputs of its node. */
  private void bound(MemberUse.InTemplate value, Markup owner) {
    Template template = Templates.of(snapshot).get(value.owner()).orElseThrow();
    Attribute attribute = value.binding().attribute().orElse(null);
    boolean loop =
        attribute != null
            ? attribute.key().startsWith("ngFor")
            : owner instanceof Block block && block.name().equals("for");
    boolean declares =
        attribute == null
            || attribute.form() == Attribute.Form.STRUCTURAL
            || ((Element) owner).isTemplate();
    if (declares && (deep || !loop) && seen.add(owner)) {
      for (Binding binding : template.views().bindings()) {
        if (owner instanceof LetDeclaration
            || (binding.owner().orElseThrow().start() >= owner.start()
                && binding.owner().orElseThrow().end() <= owner.end())) {
          binding.expression().descendants(Expr.Name.class).stream()
              .filter(
                  name ->
                      binding
                          .variable(name)
                          .filter(
                              it ->
                                  it.owner() == owner
                                      && it.sort() != TemplateVariable.Sort.REFERENCE)
                          .isPresent())
              .forEach(
                  name -> inTemplate(new MemberUse.InTemplate(value.owner(), binding, name, true)));
        }
      }
    } else if (attribute != null && !declares) {
      Declarables.of(snapshot)
          .ofWorkspace()
          .matching(
              template
                  .document()
                  .memo()
                  .<SelectorTarget>get(
                      List.of(SelectorTarget.class, owner),
                      () -> SelectorTarget.of((Element) owner)))
          .stream()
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
