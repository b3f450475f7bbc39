package dev.ngshift.engine.model;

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
 * followed; those of libraries are judged by their names.
 */
public final class LoadEffects {
  private static final Set<String> CHANGING =
      Set.of(
          "add",
          "addEventListener",
          "append",
          "appendChild",
          "clear",
          "define",
          "delete",
          "dispatchEvent",
          "emit",
          "next",
          "pop",
          "push",
          "set",
          "setItem",
          "shift",
          "splice",
          "subscribe",
          "unshift",
          "use");
  private static final Set<String> CHANGING_FIRST_ARGUMENT =
      Set.of("assign", "defineProperties", "defineProperty", "setPrototypeOf");
  private static final Set<String> STARTING = Set.of("fetch", "setInterval", "setTimeout");

  private final Symbols symbols;
  private final Map<Script, Optional<Node>> known = new HashMap<>();

  private LoadEffects(Snapshot snapshot) {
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
                        acts(statement)
                            ? Stream.of(statement)
                            : new Search(script).in(statement).stream())
                .findFirst());
  }

  private static boolean acts(Node statement) {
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
                  && node.calledBy().isEmpty())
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
            functionsOf(decorator.callee())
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
        List<FunctionLike> functions = functionsOf(call.callee()).toList();
        return functions.isEmpty()
            ? isKnownToAct(call)
            : !(call.parent() instanceof Decorator) && functions.stream().anyMatch(this::hasEffect);
      }
      return (node instanceof MemberAccess || node instanceof Identifier)
          && node.isWritten()
          && isOutside(node);
    }

    private boolean hasEffect(FunctionLike function) {
      return entered.add(function) && function.body().flatMap(this::in).isPresent();
    }

    private Stream<FunctionLike> functionsOf(Node callee) {
      return callee
          .as(MemberAccess.class)
          .flatMap(
              access ->
                  symbols
                      .resolve(access.receiver())
                      .declaredAs(ClassDeclaration.class)
                      .flatMap(owner -> owner.member(access.name())))
          .or(() -> symbols.resolve(callee).declaredAs(Declaration.class))
          .flatMap(
              declared ->
                  declared instanceof ClassDeclaration type
                      ? type.constructor()
                      : declared.initializer().orElse(declared).unwrapped().as(FunctionLike.class))
          .stream();
    }

    private boolean isKnownToAct(Call call) {
      String name =
          call.methodName().isEmpty() ? symbols.resolve(call.callee()).name() : call.methodName();
      // A module's register(), like its forRoot(), only returns providers.
      boolean registers =
          name.startsWith("register")
              && call.receiver().filter(owner -> owner.text().endsWith("Module")).isEmpty();
      return registers
          || (call.receiver().isEmpty() && STARTING.contains(name))
          || (CHANGING.contains(name) && call.receiver().filter(this::isOutside).isPresent())
          || (CHANGING_FIRST_ARGUMENT.contains(name)
              && call.argument(0).filter(this::isOutside).isPresent());
    }

    /**
     * Whether a place belongs to a global, to another file, or to whoever called the function
     * around it.
     */
    private boolean isOutside(Node place) {
      Node root = place.unwrapped();
      while (root instanceof MemberAccess access) {
        root = access.receiver().unwrapped();
      }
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
                      owner instanceof Parameter
                          ? (!decorating.contains(owner.parent())
                              && !(place instanceof Identifier && place.isWritten()))
                          : owner.script() != loading
                              && owner.ancestor(FunctionLike.class).isEmpty())
              .orElse(true);
    }
  }
}
