package dev.ngshift.engine.analysis.objects;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds what a function makes anew inside its result each time it runs, such as the items in {@code
 * return names.map(name => ({ name }))}. It follows the usual ways to build a value, and says no to
 * any other.
 */
public final class FreshParts {
  /** The step of a path that leads to any element of a list. Every other step is a key. */
  public static final String ELEMENT = "[]";

  private static final int LONGEST_PATH = 6;
  private static final Set<String> KEEP_ELEMENTS =
      Set.of("filter", "slice", "sort", "reverse", "concat", "toSorted", "toReversed", "from");
  private static final Set<Kind> CHOICES =
      Set.of(Kind.BAR_BAR_TOKEN, Kind.QUESTION_QUESTION_TOKEN, Kind.AMPERSAND_AMPERSAND_TOKEN);

  private final Types types;
  private final CallGraph graph;
  private final Set<List<Object>> seen = new HashSet<>();

  private FreshParts(Snapshot snapshot) {
    this.types = Types.of(snapshot);
    this.graph = CallGraph.of(snapshot);
  }

  /** The expression that makes the object at a path in a function's result. */
  public static Optional<Node> of(Snapshot snapshot, FunctionLike function, List<String> path) {
    return new FreshParts(snapshot).returnedBy(function, path).findFirst();
  }

  /** Whether a method's result has the elements of its receiver or its arguments. */
  public static boolean keepsElements(String method) {
    return KEEP_ELEMENTS.contains(method);
  }

  /** A path with one more step at its start. */
  public static List<String> behind(String step, List<String> path) {
    return Stream.concat(Stream.of(step), path.stream()).toList();
  }

  /** A decorator may remember the result. */
  private Stream<Node> returnedBy(FunctionLike function, List<String> path) {
    return function.isAsync() || (!function.decorators().isEmpty() && !function.isAccessor())
        ? Stream.empty()
        : among(function.returned(), path);
  }

  private Stream<Node> among(List<Node> values, List<String> path) {
    return values.stream().flatMap(value -> in(value.unwrapped(), path));
  }

  private Stream<Node> in(Node value, List<String> path) {
    if (path.size() > LONGEST_PATH || !seen.add(List.of(value, path))) {
      return Stream.empty();
    }
    if (value instanceof Identifier name) {
      return inLocal(name, path);
    } else if (path.isEmpty() && NewObjects.include(graph.snapshot(), value) && !isText(value)) {
      return Stream.of(value);
    } else if (value.is(Kind.CONDITIONAL_EXPRESSION)) {
      return among(List.of(value.get(Role.WHEN_TRUE), value.get(Role.WHEN_FALSE)), path);
    } else if (value instanceof Binary choice && CHOICES.contains(choice.operator())) {
      return among(List.of(choice.left(), choice.right()), path);
    } else if (value instanceof ArrayLiteral list) {
      return inElements(list.elements(), path);
    } else if (value instanceof ObjectLiteral object) {
      return among(object.value(path.get(0)).stream().toList(), rest(path));
    } else if (value instanceof MemberAccess access) {
      return Stream.concat(
          graph.functionsNamedBy(access).stream()
              .filter(FunctionLike::isAccessor)
              .flatMap(getter -> returnedBy(getter, path)),
          among(
              List.of(access.receiver()),
              behind(access.name().isEmpty() ? ELEMENT : access.name(), path)));
    }
    return value instanceof Call call && !call.isNew() ? inCall(call, path) : Stream.empty();
  }

  /** Strings have {@code slice} and {@code concat} too. */
  private boolean isText(Node value) {
    return value instanceof Call call
        && !call.methodName().equals("split")
        && call.receiver()
            .filter(receiver -> types.typeOf(receiver).nonNull() instanceof Type.Primitive)
            .isPresent();
  }

  private Stream<Node> inElements(List<Node> elements, List<String> path) {
    return !leadsToElements(path)
        ? Stream.empty()
        : elements.stream()
            .flatMap(
                element ->
                    element.is(Kind.SPREAD_ELEMENT)
                        ? among(element.children(), path)
                        : among(List.of(element), rest(path)));
  }

  private Stream<Node> inCall(Call call, List<String> path) {
    List<FunctionLike> functions = graph.functionsRunBy(call);
    if (!functions.isEmpty() || !leadsToElements(path)) {
      return functions.stream().flatMap(function -> returnedBy(function, path));
    }
    String method = call.methodName();
    if (method.equals("entries")) {
      return path.size() == 1 ? Stream.of(call) : Stream.empty();
    } else if (method.equals("map")
        || method.equals("flatMap")
        || (method.equals("from") && call.arguments().size() == 2)) {
      return call.argument(method.equals("from") ? 1 : 0).stream()
          .flatMap(callback -> graph.functionsPassedAs(callback).stream())
          .flatMap(callback -> returnedBy(callback, method.equals("flatMap") ? path : rest(path)));
    }
    return keepsElements(method)
        ? among(Stream.concat(call.receiver().stream(), call.arguments().stream()).toList(), path)
        : Stream.empty();
  }

  /** What a function also stores is taken to be made once, and returned from there later. */
  private Stream<Node> inLocal(Identifier name, List<String> path) {
    Identifier origin =
        LexicalScopes.declarationOf(name)
            .filter(
                it ->
                    it.parent().is(Kind.VARIABLE_DECLARATION)
                        && it.ancestor(FunctionLike.class).isPresent())
            .orElse(null);
    if (origin == null
        || LexicalScopes.referencesTo(origin).stream().anyMatch(FreshParts::isStored)) {
      return Stream.empty();
    }
    return Stream.concat(
        among(origin.parent().child(Role.INITIALIZER).stream().toList(), path),
        LexicalScopes.referencesTo(origin).stream().flatMap(use -> givenAt(use, path)));
  }

  private Stream<Node> givenAt(Identifier use, List<String> path) {
    if (use.isWritten() && use.parent() instanceof Binary assignment) {
      return among(List.of(assignment.right()), path);
    }
    return use
        .accessedBy()
        .flatMap(Node::calledBy)
        .filter(call -> call.methodName().equals("push") || call.methodName().equals("unshift"))
        .stream()
        .flatMap(call -> inElements(call.arguments(), path));
  }

  private static boolean isStored(Identifier use) {
    return (use.role() == Role.RIGHT
            && use.parent() instanceof Binary assignment
            && assignment.operator().isAssignment()
            && assignment.left() instanceof MemberAccess)
        || use.passedTo().filter(call -> call.methodName().equals("set")).isPresent();
  }

  private static boolean leadsToElements(List<String> path) {
    return !path.isEmpty() && path.get(0).equals(ELEMENT);
  }

  private static List<String> rest(List<String> path) {
    return path.subList(1, path.size());
  }
}
