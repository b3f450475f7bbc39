package dev.ngshift.engine.analysis.effects;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.model.injectors.ProviderObjects;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Tells what code reads and writes before it returns. The workspace's functions are followed, with
 * their accessors, overrides and callbacks. A library's call does what the catalogue says, and any
 * other call is unknown. What happens to objects that the code makes itself is left out.
 */
public final class Effects {
  private record Question(String sort, Object subject) {}

  private final Snapshot snapshot;
  private final Map<Question, Footprint> known = new HashMap<>();

  private Effects(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  public static Effects of(Snapshot snapshot) {
    return snapshot.shared(Effects.class, Effects::new);
  }

  /** Of evaluating an expression or a statement. A function that is only written is not run. */
  public Footprint ofCode(Node code) {
    return ask("code", code, walk -> walk.add(Frame.asked(code, Value.THIS)));
  }

  /** Of calling a function, a method or a getter, or the one that an expression names. */
  public Footprint ofCalling(Node function) {
    return ask("call", function, walk -> walk.startCalling(function.unwrapped()));
  }

  /** Of a statement, a callback, or all the handlers of an observer. */
  public Footprint ofRunning(Node code) {
    Node at = code.unwrapped();
    if (at instanceof ObjectLiteral) {
      return Footprint.of(at.children().stream().map(this::ofRunning).toList());
    } else if (at instanceof Declaration handler && handler.initializer().isPresent()) {
      return ofRunning(handler.initializer().get());
    }
    return new Values(snapshot).mayBeFunction(at) || at instanceof FunctionLike
        ? ofCalling(at)
        : ofCode(at);
  }

  /** Of the field initialisers and constructors of a class and its bases, without its arguments. */
  public Footprint ofConstructing(ClassDeclaration type) {
    return ask(
        "new", type, walk -> walk.creations().construct(type, List.of(), type, Frame.outside()));
  }

  /** Of an initialiser or a constructor's statement, which may do as it likes with {@code this}. */
  public Footprint ofInitializing(Node code) {
    return ask("initializer", code, walk -> walk.add(Frame.asked(code, Value.INSTANCE)));
  }

  /** Of asking an injector for a token for the first time, whichever of its providers answers. */
  public Footprint ofInjecting(Node token) {
    return ask(
        "token",
        ProviderObjects.identity(snapshot, token),
        walk -> walk.creations().inject(token, token, Frame.outside()));
  }

  /** Of asking for a dependency for the first time. */
  public Footprint ofInjecting(Dependency dependency) {
    return dependency.attribute() ? Footprint.NONE : ofInjecting(dependency.token());
  }

  /**
   * Of running a file's top level, without the files that it imports. Its variables are its own.
   */
  public Footprint ofLoading(Script script) {
    return ofCode(script.root());
  }

  private Footprint ask(String sort, Object subject, Consumer<Walk> start) {
    return known.computeIfAbsent(
        new Question(sort, subject),
        key -> {
          Walk walk = new Walk(snapshot);
          start.accept(walk);
          return new Footprint(walk::touches);
        });
  }

  /** The nodes of some code that are evaluated with it: no types, and no bodies of functions. */
  public static List<Node> evaluatedWith(Node code) {
    List<Node> nodes = new ArrayList<>();
    collect(code, nodes);
    return nodes;
  }

  private static void collect(Node node, List<Node> nodes) {
    if (node.kind().isType()
        || node instanceof ImportDeclaration
        || node.is(Kind.EXPORT_DECLARATION)
        || node.is(Kind.INTERFACE_DECLARATION)
        || node.is(Kind.TYPE_ALIAS_DECLARATION)
        || (node.is(Kind.HERITAGE_CLAUSE) && node.text().startsWith("implements"))) {
      return;
    }
    nodes.add(node);
    boolean later =
        (node instanceof FunctionLike && !node.is(Kind.CLASS_STATIC_BLOCK_DECLARATION))
            || (node.is(Kind.PROPERTY_DECLARATION) && !node.has(Kind.STATIC_KEYWORD));
    for (Node child : later ? node.children(Role.MODIFIERS) : node.children()) {
      collect(child, nodes);
    }
  }
}
