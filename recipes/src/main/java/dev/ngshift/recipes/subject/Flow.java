package dev.ngshift.recipes.subject;

import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.ByName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** An expression that makes a stream from members by steps that a signal can take too. */
sealed interface Flow {
  /** The expression. */
  Node node();

  /** The members that it starts from, in source order. */
  List<Source> sources();

  /**
   * A member's stream.
   *
   * @param node the access, or for a method its call
   */
  record Source(Node node, MemberAccess access) implements Flow {
    @Override
    public List<Source> sources() {
      return List.of(this);
    }
  }

  /** The same values as another flow, without the means to write: {@code asObservable()}. */
  record View(Node node, Flow inner) implements Flow {
    @Override
    public List<Source> sources() {
      return inner.sources();
    }
  }

  /**
   * A pipe of {@code map} and of operators that change no value.
   *
   * @param projections the argument of each {@code map}
   * @param distinct whether it ends by dropping a value that repeats
   */
  record Piped(Node node, Flow inner, List<Node> projections, boolean distinct) implements Flow {
    @Override
    public List<Source> sources() {
      return inner.sources();
    }
  }

  /**
   * A {@code combineLatest}.
   *
   * @param keys the names of the parts, if they are given as an object
   */
  record Combined(Node node, List<Flow> parts, List<String> keys) implements Flow {
    @Override
    public List<Source> sources() {
      return parts.stream().flatMap(part -> part.sources().stream()).toList();
    }
  }

  /** The source whose values this flow passes on unchanged. */
  default Optional<Source> passedOn() {
    return this instanceof Source source
        ? Optional.of(source)
        : this instanceof View view ? view.inner().passedOn() : Optional.empty();
  }

  @ByName("a flow counts only if each of its sources turns out to be a subject")
  static Optional<Flow> parse(Symbols symbols, Node node) {
    if (node.is(Kind.PARENTHESIZED_EXPRESSION)) {
      return parse(symbols, node.get(Role.EXPRESSION));
    }
    if (node instanceof MemberAccess access) {
      return source(node, access);
    }
    if (!(node instanceof Call call) || call.isNew() || !call.typeArguments().isEmpty()) {
      return Optional.empty();
    }
    if (symbols.is(call.callee(), "rxjs", "combineLatest")) {
      return call.arguments().size() == 1
          ? combined(symbols, call, call.arguments().get(0))
          : Optional.empty();
    }
    if (!(call.callee() instanceof MemberAccess method) || method.isOptional()) {
      return Optional.empty();
    }
    return switch (method.name()) {
      case "asObservable" -> parse(symbols, method.receiver()).map(inner -> new View(call, inner));
      case "pipe" ->
          parse(symbols, method.receiver()).flatMap(inner -> piped(symbols, call, inner));
      default -> source(call, method);
    };
  }

  private static Optional<Flow> source(Node node, MemberAccess access) {
    return access.descendants(MemberAccess.class).stream().anyMatch(MemberAccess::isOptional)
        ? Optional.empty()
        : Optional.of(new Source(node, access));
  }

  private static Optional<Flow> combined(Symbols symbols, Call call, Node list) {
    List<Declaration> properties =
        list instanceof ObjectLiteral object && object.isPlain() ? object.properties() : List.of();
    List<Node> elements =
        list instanceof ArrayLiteral array
            ? array.elements()
            : properties.stream().map(property -> property.initializer().orElse(property)).toList();
    List<Flow> parts =
        elements.stream().flatMap(element -> parse(symbols, element).stream()).toList();
    return parts.isEmpty() || parts.size() < elements.size()
        ? Optional.empty()
        : Optional.of(
            new Combined(call, parts, properties.stream().map(Declaration::name).toList()));
  }

  private static Optional<Flow> piped(Symbols symbols, Call pipe, Flow inner) {
    List<Node> projections = new ArrayList<>();
    boolean distinct = false;
    for (Node argument : pipe.arguments()) {
      if (!(argument instanceof Call operator)
          || !symbols.resolve(operator.callee()).isFrom("rxjs")
          || !operator.typeArguments().isEmpty()) {
        return Optional.empty();
      }
      String name = symbols.resolve(operator.callee()).name();
      // One computed cannot skip its second half when its first gives the same again.
      if (name.equals("map")
          && operator.arguments().size() == 1
          && !(distinct && !projections.isEmpty())) {
        projections.add(operator.arguments().get(0).unwrapped());
        distinct = false;
      } else if (name.equals("distinctUntilChanged") && operator.arguments().isEmpty()) {
        distinct = true;
      } else if (!name.equals("shareReplay") || !replaysOne(operator)) {
        return Optional.empty();
      }
    }
    return Optional.of(new Piped(pipe, inner, projections, distinct));
  }

  private static boolean replaysOne(Call operator) {
    return operator.arguments().size() == 1
        && operator
            .argument(0)
            .flatMap(
                size ->
                    size instanceof ObjectLiteral config
                        ? config
                            .value("bufferSize")
                            .filter(it -> config.property("windowTime").isEmpty())
                        : Optional.of(size))
            .filter(size -> size.text().equals("1"))
            .isPresent();
  }

  /** The arguments of every {@code map} in it. */
  default List<Node> allProjections() {
    if (this instanceof Piped piped) {
      return Stream.concat(piped.inner().allProjections().stream(), piped.projections().stream())
          .toList();
    }
    return this instanceof Combined combined
        ? combined.parts().stream().flatMap(part -> part.allProjections().stream()).toList()
        : this instanceof View view ? view.inner().allProjections() : List.of();
  }
}
