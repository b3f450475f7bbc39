package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.usage.CallGraph;
import dev.ngshift.engine.model.usage.MemberUse;
import dev.ngshift.engine.model.usage.Mutation;
import dev.ngshift.engine.model.usage.NewObjects;
import dev.ngshift.engine.model.usage.Routine;
import dev.ngshift.engine.model.usage.ValueFlow;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.workspace.Workspace;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Traces a shown value back to the members and variables that hold the same object, or one that
 * contains it.
 */
final class Origins {
  private final Snapshot snapshot;
  private final Set<Declaration> holders = new LinkedHashSet<>();
  private final Set<TemplateVariable> variables = new HashSet<>();
  private final Map<Boolean, List<Mutation>> mutations = new HashMap<>();
  private final Set<Type> types = new LinkedHashSet<>();
  private boolean closed = true;
  private boolean shared;
  private boolean nested;

  private final boolean deep;
  private final Suppliers suppliers;

  private Origins(Snapshot snapshot, Shown value, boolean deep) {
    this.deep = deep;
    this.suppliers = new Suppliers(snapshot);
    this.snapshot = snapshot;
    trace(value);
  }

  /** The origins that have been traced in a snapshot. */
  private static final class Known {
    final Map<Object, Origins> byValue = new HashMap<>();
  }

  /**
   * Traces a value.
   *
   * @param deep whether what is in it is shown too
   */
  static Origins of(Snapshot snapshot, Shown value, boolean deep) {
    Object key =
        value.isOnSelf()
            ? value.declarations(snapshot)
            : value.variable().isPresent() ? value.variable().get() : value.span();
    return snapshot
        .shared(Known.class, it -> new Known())
        .byValue
        .computeIfAbsent(List.of(key, deep), it -> new Origins(snapshot, value, deep));
  }

  /**
   * Whether every object that the value can be is created on the way, so that only these holders
   * have it.
   */
  boolean isClosed() {
    return closed && !nested;
  }

  /**
   * Whether it is, or lies in, something that is created on the way, and its own type is that of a
   * literal.
   */
  boolean isLiteral(Type type) {
    return closed && type instanceof Type.Shape shape && shape.node() instanceof ObjectLiteral;
  }

  /**
   * Whether it comes through an input or from another object, so that other instances may show it
   * too.
   */
  boolean isShared() {
    return shared;
  }

  /** Whether some holder has the value as an element or a property. */
  boolean isNested() {
    return nested;
  }

  /** The types that the value, or something in it, has on its way. */
  Set<Type> types() {
    return types;
  }

  boolean isHeldBy(Shown reference) {
    return !Collections.disjoint(holders, reference.declarations(snapshot));
  }

  /** The changes in place that are made through any of the holders, in specs too. */
  List<Mutation> mutations(boolean deep) {
    return mutations.computeIfAbsent(
        deep,
        key -> {
          List<MemberUse> uses =
              holders.stream()
                  .flatMap(holder -> CallGraph.of(snapshot).usesOf(holder).stream())
                  .filter(MemberUse::certain)
                  .toList();
          Stream<Mutation> inSpecs =
              uses.stream()
                  .flatMap(
                      use ->
                          use instanceof MemberUse.InCode code
                                  && Workspace.isTest(use.file().path())
                              ? inSpec(code.node(), deep)
                              : Stream.empty());
          return Stream.concat(ValueFlow.mutationsIn(snapshot, holders, deep).stream(), inSpecs)
              .distinct()
              .toList();
        });
  }

  private static Stream<Mutation> inSpec(Node value, boolean deep) {
    return Stream.concat(
        Mutation.of(value).stream(),
        value.accessedBy().filter(it -> deep).stream().flatMap(next -> inSpec(next, true)));
  }

  private void trace(Shown value) {
    Located syntax = value.syntax();
    TemplateVariable variable = value.variable().orElse(null);
    Shown named = value.callee().orElse(value);
    Type type = value.type(snapshot);
    if (type instanceof Type.Primitive) {
      return;
    }
    types.addAll(type.alternatives());
    types.addAll(Types.of(snapshot).element(type).alternatives());
    if (syntax instanceof Node made && NewObjects.include(made)) {
      made.descendants().stream()
          .filter(part -> part.is(Kind.NEW_EXPRESSION) || part instanceof ObjectLiteral)
          .map(Types.of(snapshot)::typeOf)
          .forEach(types::add);
    }
    if (variable != null) {
      boolean first = variables.add(variable);
      Optional<Shown> source = first ? suppliers.of(value, variable) : Optional.empty();
      closed &= source.isPresent();
      nested = true;
      source.ifPresent(this::trace);
      if (first && variable.sort() == TemplateVariable.Sort.CONTEXT) {
        suppliers.contextsIn(((MemberUse.InTemplate) value.use()).owner()).forEach(this::trace);
      }
    } else if (syntax instanceof Expr.Pipe
        || syntax instanceof Expr.Infix
        || syntax instanceof Expr.Conditional) {
      closed &= !(syntax instanceof Expr.Pipe);
      nested |= syntax instanceof Expr.Pipe pipe && pipe.name().equals("async");
      ((Expr) syntax).children().forEach(part -> trace(value.part(part)));
    } else if (syntax instanceof Binary binary) {
      List.of(binary.left(), binary.right()).forEach(part -> trace(Shown.of(part)));
    } else if (syntax instanceof Expr.ListLiteral
        || syntax instanceof Expr.MapLiteral
        || (syntax instanceof Node node
            && !(node instanceof Identifier)
            && NewObjects.include(node))) {
      if (nested || deep) {
        Suppliers.contentsOf(value).forEach(this::trace);
      }
    } else {
      List<Declaration> declarations = named.declarations(snapshot);
      suppliers.inputBehind(named).filter(holders::add).ifPresent(this::trace);
      Shown container = named.receiver().filter(it -> !named.isOnSelf()).orElse(null);
      if (container != null && declarations.stream().allMatch(it -> it.owner().isEmpty())) {
        nested = true;
        trace(container);
      } else {
        closed &= !declarations.isEmpty();
        shared |= container != null;
        declarations.stream().filter(holders::add).forEach(this::trace);
      }
    }
  }

  private void trace(Declaration holder) {
    Optional<String> input =
        holder.owner().flatMap(it -> Declarables.of(snapshot).publicName(holder, true));
    input.ifPresent(name -> suppliers.boundTo(holder, name).forEach(this::trace));
    shared |= input.isPresent();
    if (holder instanceof FunctionLike function) {
      closed &= function.body().isPresent();
      function.returned().forEach(result -> trace(Shown.of(result)));
      return;
    }
    Node initial = holder.initializer().orElse(null);
    boolean injected =
        holder instanceof Parameter parameter
            ? parameter.isProperty()
            : initial != null
                && Symbols.of(snapshot).callTo(initial, "@angular/core", "inject").isPresent();
    shared |=
        injected
            || holder.isStatic()
            || (holder.owner().isEmpty()
                && !(Routine.around(holder).node() instanceof FunctionLike));
    closed &= !(holder instanceof Parameter) && (holder.owner().isPresent() || initial != null);
    if (holder instanceof Parameter
        && holder.parent() instanceof Declaration setter
        && setter.is(Kind.SET_ACCESSOR)
        && holders.add(setter)) {
      trace(setter);
    }
    if (holder instanceof Parameter parameter && !injected) {
      suppliers.argumentsFor(parameter).forEach(this::trace);
    }
    if (holder.is(Kind.BINDING_ELEMENT) && holder.parent().parent() instanceof Declaration whole) {
      nested = true;
      whole.initializer().ifPresent(it -> trace(Shown.of(it)));
    }
    if (initial != null) {
      boolean signal =
          initial instanceof Call call
              && (input.isPresent()
                  || Symbols.of(snapshot).resolve(call.callee()).isCore("signal"));
      (signal ? ((Call) initial).argument(0) : Optional.of(initial))
          .ifPresent(it -> trace(Shown.of(it)));
    }
    if (holder.owner().isPresent() || holder.is(Kind.VARIABLE_DECLARATION)) {
      CallGraph.of(snapshot).usesOf(holder).stream()
          .filter(use -> use.certain() && !Workspace.isTest(use.file().path()))
          .forEach(this::traceAssigned);
    }
  }

  private void traceAssigned(MemberUse use) {
    if (use instanceof MemberUse.InCode code) {
      Node given =
          code.node()
              .accessedBy()
              .filter(it -> Set.of("set", "update", "next").contains(it.name()))
              .flatMap(Node::calledBy)
              .flatMap(call -> call.argument(0))
              .orElse(null);
      if (given != null) {
        (given instanceof FunctionLike function ? function.returned() : List.of(given))
            .forEach(it -> trace(Shown.of(it)));
      } else if (use.isWrite() && code.node().parent() instanceof Binary assignment) {
        trace(Shown.of(assignment.right()));
      }
    } else if (use instanceof MemberUse.InTemplate bound && use.isWrite()) {
      closed &= bound.parent().isPresent();
      bound
          .parent()
          .ifPresent(assignment -> trace(new Shown(use).part(assignment.children().get(1))));
    }
  }
}
