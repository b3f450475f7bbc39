package dev.ngshift.recipes.subject;

import dev.ngshift.engine.analysis.objects.Aliases;
import dev.ngshift.engine.analysis.objects.Mutation;
import dev.ngshift.engine.analysis.objects.NewObjects;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Decides whether a projection gives the same for the same value and does nothing else, so that it
 * may run later, or once for all.
 */
final class Purity {
  private static final Set<String> GLOBALS =
      Set.of(
          "undefined",
          "NaN",
          "Infinity",
          "Math",
          "JSON",
          "Object",
          "Array",
          "String",
          "Number",
          "Boolean",
          "Set",
          "Map",
          "RegExp",
          "parseInt",
          "parseFloat",
          "isNaN",
          "isFinite",
          "encodeURIComponent",
          "decodeURIComponent",
          "structuredClone");

  private final Snapshot snapshot;
  private final CallGraph graph;
  private final Set<Node> open = new HashSet<>();

  Purity(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.graph = CallGraph.of(snapshot);
  }

  /** For the argument of a {@code map}, whose second parameter would count the values. */
  boolean isPureProjection(Node projection) {
    if (Symbols.of(snapshot).resolve(projection) instanceof Symbol.Global global
        && !global.name().isEmpty()) {
      return Set.of("Boolean", "String", "Number").contains(global.name());
    }
    List<FunctionLike> functions =
        projection.is(Kind.ARROW_FUNCTION)
            ? List.of((FunctionLike) projection)
            : projection instanceof Identifier ? graph.functionsNamedBy(projection) : List.of();
    return functions.size() == 1
        && functions.get(0).parameters().size() == 1
        && isPure(functions.get(0));
  }

  /** Whether an expression means the same object whenever it is evaluated. */
  boolean isStable(Node receiver) {
    Node at = receiver.unwrapped();
    List<Declaration> declared = graph.declarationsOf(at);
    return at.is(Kind.THIS_KEYWORD)
        || (!declared.isEmpty()
            && declared.stream().allMatch(this::isFixed)
            && (!(at instanceof MemberAccess access) || isStable(access.receiver())));
  }

  private boolean isFixed(Declaration declaration) {
    return !(declaration instanceof FunctionLike)
        && (declaration instanceof Parameter
            || declaration instanceof ClassDeclaration
            || declaration.decorators().isEmpty())
        && (declaration.has(Kind.READONLY_KEYWORD)
            || graph.usesOf(declaration).stream()
                .noneMatch(
                    use ->
                        use.isWrite()
                            && !(use instanceof MemberUse.InCode code
                                && Routine.around(code.node()).node().is(Kind.CONSTRUCTOR))));
  }

  private boolean isPure(FunctionLike function) {
    if (!open.add(function)) {
      return true;
    }
    boolean pure =
        !function.isAsync()
            && function.descendants().stream()
                .allMatch(node -> node.isInType() || isPure(node, function));
    open.remove(function);
    return pure;
  }

  private boolean isPure(Node node, FunctionLike function) {
    if (node.is(Kind.THROW_STATEMENT)
        || node.is(Kind.TAGGED_TEMPLATE_EXPRESSION)
        || (node.is(Kind.THIS_KEYWORD) && node.accessedBy().isEmpty())) {
      return false;
    }
    if (Mutation.of(snapshot, node).isPresent() && !NewObjects.include(snapshot, node)) {
      return false;
    }
    if (node instanceof Call call
        && call.callee().unwrapped() instanceof MemberAccess method
        && Types.of(snapshot).typeOf(method.receiver()).nonNull() instanceof Type.Named named
        && named.symbol() instanceof Symbol.Imported) {
      return false;
    }
    if (node instanceof MemberAccess access) {
      return !access.name().equals("random")
          && (access.isOnThis()
              ? isConstant(access)
              : graph.functionsNamedBy(access).stream().allMatch(this::isPure));
    }
    if (!(node instanceof Identifier name && name.isReference())) {
      return true;
    }
    Symbol symbol = Symbols.of(snapshot).resolve(name);
    if (symbol instanceof Symbol.Declared declared) {
      return function.contains(declared.declaration()) || (!name.isWritten() && isConstant(name));
    }
    return symbol instanceof Symbol.Global
        && (GLOBALS.contains(symbol.name())
            || (symbol.name().equals("Date")
                && name.calledBy().filter(call -> !call.arguments().isEmpty()).isPresent()));
  }

  private boolean isConstant(Node reference) {
    List<FunctionLike> functions = graph.functionsNamedBy(reference);
    if (!functions.isEmpty()) {
      return functions.stream().allMatch(this::isPure);
    }
    List<Declaration> declared = graph.declarationsOf(reference);
    return !declared.isEmpty()
        && reference.calledBy().filter(call -> !call.isNew()).isEmpty()
        && declared.stream().allMatch(it -> it.is(Kind.ENUM_DECLARATION) || isUnchanging(it));
  }

  private boolean isUnchanging(Declaration declaration) {
    boolean data =
        Types.of(snapshot).declared(declaration).alternatives().stream()
                .allMatch(Type.Primitive.class::isInstance)
            || declaration
                .initializer()
                .map(Node::unwrapped)
                .filter(it -> it instanceof ObjectLiteral || it instanceof ArrayLiteral)
                .isPresent();
    return data && isFixed(declaration) && !Aliases.in(snapshot, declaration).mayChange();
  }
}
