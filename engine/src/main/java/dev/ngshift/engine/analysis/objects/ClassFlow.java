package dev.ngshift.engine.analysis.objects;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Traces a value back to the classes that it may be, through variables, containers, parameters and
 * results. It errs on the side of too many.
 */
public final class ClassFlow {
  private final Snapshot snapshot;
  private final Symbols symbols;
  private final Set<Node> seen = new HashSet<>();
  private final Set<ClassDeclaration> found = new LinkedHashSet<>();

  private ClassFlow(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
  }

  public static Set<ClassDeclaration> into(Snapshot snapshot, Node expression) {
    ClassFlow flow = new ClassFlow(snapshot);
    flow.value(expression);
    return flow.found;
  }

  private void value(Node expression) {
    Node node = expression.unwrapped();
    if (!seen.add(node)) {
      return;
    }
    Symbol symbol = symbols.resolve(node);
    if (symbol instanceof Symbol.Declared declared) {
      declaration(declared.declaration());
    } else if (symbol instanceof Symbol.Namespace namespace) {
      symbols
          .exportedNames(namespace.script())
          .forEach(
              name ->
                  symbols
                      .exported(namespace.script(), name)
                      .flatMap(it -> it.declaredAs(Declaration.class))
                      .ifPresent(this::declaration));
    } else if (node instanceof MemberAccess access) {
      member(access);
    } else if (node instanceof Call call) {
      result(call);
    } else if (node instanceof FunctionLike function) {
      function.returned().forEach(this::value);
    } else if (node instanceof Declaration property && !(node instanceof ClassDeclaration)) {
      property.initializer().ifPresent(this::value);
    } else if (node.is(Kind.THIS_KEYWORD)) {
      node.thisOwner()
          .filter(owner -> owner.has(Kind.STATIC_KEYWORD))
          .ifPresent(owner -> classesAround(node));
    } else if (node instanceof ClassDeclaration mixin) {
      mixin.extended().ifPresent(this::value);
    } else {
      node.children().stream().filter(child -> child.role() != Role.CONDITION).forEach(this::value);
    }
  }

  private void classesAround(Node node) {
    node.ancestor(ClassDeclaration.class)
        .ifPresent(type -> found.addAll(Hierarchy.of(snapshot).withDescendants(type)));
  }

  private void member(MemberAccess access) {
    Types types = Types.of(snapshot);
    if (access.name().equals("constructor")) {
      types
          .typeOf(access.receiver().unwrapped())
          .instanceOf()
          .ifPresent(type -> found.addAll(Hierarchy.of(snapshot).withDescendants(type)));
      return;
    }
    List<Declaration> members =
        access.name().isEmpty()
            ? List.of()
            : types.membersOf(types.typeOf(access.receiver()), access.name());
    members.forEach(this::declaration);
    if (members.stream().allMatch(member -> member.is(Kind.PROPERTY_SIGNATURE))) {
      value(access.receiver());
    }
  }

  /** An instance is no class, but a collection or a mixin may give back what it was handed. */
  private void result(Call call) {
    Symbol callee = symbols.resolve(call.callee());
    if (callee.isCore("inject") || (call.isNew() && !(callee instanceof Symbol.Global))) {
      return;
    }
    value(call.callee());
    // What the workspace's own function gives back of its arguments is found through its result.
    if (CallGraph.of(snapshot).functionsRunBy(call).isEmpty()
        && !Set.of("get", "inject").contains(call.methodName())) {
      call.arguments().forEach(this::value);
    }
  }

  private void declaration(Declaration declaration) {
    if (declaration instanceof ClassDeclaration type) {
      found.add(type);
    } else if (declaration instanceof FunctionLike function) {
      value(function);
    } else if (seen.add(declaration)) {
      declaration.initializer().ifPresent(this::value);
      uses(declaration).forEach(this::stored);
      if (declaration instanceof Parameter parameter) {
        arguments(parameter);
      } else if (declaration.is(Kind.BINDING_ELEMENT)) {
        declaration.parent().parent().as(Declaration.class).ifPresent(this::declaration);
      } else if (declaration.parent().parent().is(Kind.FOR_OF_STATEMENT)) {
        value(declaration.parent().parent().get(Role.EXPRESSION));
      }
    }
  }

  /** What a use puts into the variable or into the collection that it holds. */
  private void stored(Node use) {
    MemberAccess part = use.accessedBy().orElse(null);
    Node target = part == null ? use : part;
    if (target.isWritten() && target.wrapped().parent() instanceof Binary assignment) {
      value(assignment.right());
    } else if (part != null && Set.of("push", "unshift", "set", "add").contains(part.name())) {
      part.calledBy().ifPresent(call -> call.arguments().forEach(this::value));
    }
  }

  private void arguments(Parameter parameter) {
    Node function = parameter.parent();
    function.passedTo().flatMap(Call::receiver).ifPresent(this::value);
    Node named =
        function.is(Kind.CONSTRUCTOR) || function.role() == Role.INITIALIZER
            ? function.parent()
            : function;
    List<Call> calls = new ArrayList<>();
    named
        .as(Declaration.class)
        .ifPresent(it -> uses(it).forEach(use -> use.calledBy().ifPresent(calls::add)));
    if (named instanceof ClassDeclaration type) {
      Hierarchy.of(snapshot)
          .withDescendants(type)
          .forEach(
              subclass ->
                  subclass.constructor().stream()
                      .flatMap(constructor -> constructor.descendants(Call.class).stream())
                      .filter(call -> call.callee().is(Kind.SUPER_KEYWORD))
                      .forEach(calls::add));
    }
    calls.forEach(
        call ->
            call.arguments().stream()
                .skip(parameter.position())
                .limit(parameter.isRest() ? Long.MAX_VALUE : 1)
                .forEach(this::value));
  }

  private List<Node> uses(Declaration declaration) {
    if (declaration.name().isEmpty()) {
      return List.of();
    }
    return declaration.owner().isEmpty()
        ? References.of(snapshot).uses(declaration)
        : MemberUses.of(snapshot).of(declaration).stream()
            .flatMap(
                use ->
                    use instanceof MemberUse.InCode code && code.certain()
                        ? Stream.of(code.node())
                        : Stream.empty())
            .toList();
  }
}
