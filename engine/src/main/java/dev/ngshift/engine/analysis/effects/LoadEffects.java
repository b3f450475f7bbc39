package dev.ngshift.engine.analysis.effects;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.NamedFunctions;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds what a file does on loading that other files can notice. Functions of the workspace are
 * followed; any other call counts unless it is known to change nothing.
 */
public final class LoadEffects {

  private final Snapshot snapshot;
  private final Symbols symbols;
  private final Map<Script, Optional<Node>> known = new HashMap<>();

  private LoadEffects(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
  }

  public static LoadEffects of(Snapshot snapshot) {
    return snapshot.shared(LoadEffects.class, LoadEffects::new);
  }

  /**
   * The first place at which a file does more than declare things: a statement, an import of
   * nothing, or an initialiser or decorator that changes something outside the file.
   */
  public Optional<Node> first(Script script) {
    return known.computeIfAbsent(
        script,
        key ->
            script.statements().stream()
                .flatMap(
                    statement ->
                        isAction(statement)
                            ? Stream.of(statement)
                            : new Search(script).in(statement).stream())
                .findFirst());
  }

  private static boolean isAction(Node statement) {
    return switch (statement.kind()) {
      case IMPORT_DECLARATION -> statement.child(Role.IMPORT_CLAUSE).isEmpty();
      case EXPRESSION_STATEMENT -> !(statement.get(Role.EXPRESSION) instanceof StringLiteral);
      case IF_STATEMENT,
          FOR_STATEMENT,
          FOR_IN_STATEMENT,
          FOR_OF_STATEMENT,
          WHILE_STATEMENT,
          DO_STATEMENT,
          SWITCH_STATEMENT,
          TRY_STATEMENT,
          BLOCK ->
          true;
      default -> false;
    };
  }

  private static boolean isNewAccumulator(Parameter parameter) {
    return parameter.position() == 0
        && parameter
            .parent()
            .passedTo()
            .filter(call -> call.methodName().equals("reduce"))
            .flatMap(call -> call.argument(1))
            .map(Node::unwrapped)
            .filter(start -> start instanceof ObjectLiteral || start instanceof ArrayLiteral)
            .isPresent();
  }

  /** One walk through the code that runs while a file loads. */
  private final class Search {
    private final Script loading;
    private final Set<Node> entered = new HashSet<>();

    /** The functions that are given the decorated class, which is theirs to change. */
    private final Set<Node> decorating = new HashSet<>();

    Search(Script loading) {
      this.loading = loading;
    }

    Optional<Node> in(Node node) {
      if (node instanceof ImportDeclaration
          || node.kind().isType()
          || node.is(Kind.INTERFACE_DECLARATION)) {
        return Optional.empty();
      } else if (isEffect(node)) {
        return Optional.of(node);
      }
      boolean later =
          (node instanceof FunctionLike
                  && !node.is(Kind.CLASS_STATIC_BLOCK_DECLARATION)
                  && node.calledBy().isEmpty()
                  && node.passedTo()
                      .filter(call -> ForeignCalls.ITERATING.contains(call.methodName()))
                      .isEmpty())
              || (node.is(Kind.PROPERTY_DECLARATION) && !node.has(Kind.STATIC_KEYWORD));
      for (Node child : later ? node.children(Role.MODIFIERS) : node.children()) {
        Optional<Node> found = in(child);
        if (found.isPresent()) {
          return found;
        }
      }
      return Optional.empty();
    }

    private boolean isEffect(Node node) {
      if (node instanceof Decorator decorator) {
        List<FunctionLike> functions =
            NamedFunctions.inWorkspace(symbols, decorator.callee()).stream()
                .flatMap(
                    factory ->
                        Stream.concat(
                            Stream.of(factory),
                            factory.returned().stream()
                                .flatMap(
                                    result -> result.unwrapped().as(FunctionLike.class).stream())))
                .toList();
        decorating.addAll(functions);
        return functions.stream().anyMatch(this::hasEffect);
      } else if (node instanceof Call call) {
        return acts(call);
      }
      return (node instanceof MemberAccess || node instanceof Identifier)
          && node.isWritten()
          && isOutside(node);
    }

    private boolean hasEffect(FunctionLike function) {
      return entered.add(function) && function.body().flatMap(this::in).isPresent();
    }

    private boolean acts(Call call) {
      Node callee = call.callee().unwrapped();
      if (callee instanceof FunctionLike || callee.is(Kind.SUPER_KEYWORD)) {
        return false; // The one is walked where it stands, the other with its subclass.
      }
      ClassDeclaration created =
          symbols.resolve(callee).declaredAs(ClassDeclaration.class).orElse(null);
      if (created != null) {
        return Hierarchy.of(snapshot).lineage(created).stream().anyMatch(this::constructionActs);
      }
      return NamedFunctions.inWorkspace(symbols, callee)
          .or(() -> methodOf(call))
          .map(function -> !(call.parent() instanceof Decorator) && hasEffect(function))
          .orElseGet(() -> new ForeignCalls(snapshot, this::isOutside).mayAct(call));
    }

    private boolean constructionActs(ClassDeclaration type) {
      return entered.add(type)
          && (type.constructor().filter(this::hasEffect).isPresent()
              || type.members().stream()
                  .filter(member -> !member.isStatic())
                  .flatMap(member -> member.initializer().stream())
                  .anyMatch(value -> in(value).isPresent()));
    }

    /** A method of the workspace, on an object that the loading code has made. */
    private Optional<FunctionLike> methodOf(Call call) {
      return call.receiver()
          .filter(receiver -> !isOutside(receiver))
          .flatMap(receiver -> Types.of(snapshot).typeOf(receiver).instanceOf())
          .flatMap(type -> Hierarchy.of(snapshot).member(type, call.methodName()))
          .flatMap(member -> member.as(FunctionLike.class));
    }

    /**
     * Whether a place belongs to a global, to another file, or to whoever called the function
     * around it. A constant may be another name for such a place.
     */
    private boolean isOutside(Node place) {
      Node root = ForeignCalls.rootOf(place);
      Node named = Constants.of(snapshot).follow(root);
      boolean elsewhere = named.script() != loading && named.ancestor(FunctionLike.class).isEmpty();
      return startsOutside(place) || (named != root && (elsewhere || startsOutside(named)));
    }

    private boolean startsOutside(Node place) {
      Node root = ForeignCalls.rootOf(place);
      if (root.is(Kind.THIS_KEYWORD)) {
        return root.script() != loading
            && root.thisOwner().filter(owner -> owner.has(Kind.STATIC_KEYWORD)).isPresent();
      }
      return root instanceof Identifier
          && symbols
              .resolve(root)
              .declaredAs(Declaration.class)
              .map(
                  owner ->
                      owner instanceof Parameter parameter
                          ? (!decorating.contains(owner.parent())
                              && !isNewAccumulator(parameter)
                              && !(place instanceof Identifier && place.isWritten()))
                          : owner.script() != loading
                              && owner.ancestor(FunctionLike.class).isEmpty())
              .orElse(true);
    }
  }
}
