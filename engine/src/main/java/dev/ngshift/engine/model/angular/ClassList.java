package dev.ngshift.engine.model.angular;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.NamedFunctions;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The classes that a {@code declarations}, {@code imports} or {@code exports} array stands for, in
 * order.
 */
public record ClassList(List<Entry> entries) {
  public static final ClassList EMPTY = new ClassList(List.of());

  /**
   * One leaf of the array, which may stand in a constant elsewhere.
   *
   * @param type absent if the expression could not be resolved
   * @param withProviders whether it is a call such as {@code forRoot()}, or its result
   */
  public record Entry(Node expression, Optional<ClassDeclaration> type, boolean withProviders)
      implements Located {
    @Override
    public Span span() {
      return expression.span();
    }
  }

  /** The classes that were resolved. */
  public List<ClassDeclaration> types() {
    return entries.stream().flatMap(entry -> entry.type().stream()).toList();
  }

  /**
   * Reads an array expression, through spreads, constants, {@code forwardRef} and {@code
   * forRoot()}.
   */
  public static ClassList read(Snapshot snapshot, Node array) {
    List<Entry> entries = new ArrayList<>();
    Constants.of(snapshot).flatten(array).forEach(leaf -> addEntries(snapshot, leaf, entries));
    return new ClassList(List.copyOf(entries));
  }

  private static void addEntries(Snapshot snapshot, Node leaf, List<Entry> entries) {
    Symbols symbols = Symbols.of(snapshot);
    Node value = Constants.of(snapshot).follow(leaf);
    if (value.is(Kind.CONDITIONAL_EXPRESSION)) {
      addBranches(snapshot, leaf, value, entries);
      return;
    }
    Optional<Node> returnedArray =
        value
            .as(Call.class)
            .filter(call -> call.arguments().isEmpty())
            .flatMap(call -> NamedFunctions.anywhere(symbols, call.callee()))
            .flatMap(FunctionLike::soleResult)
            .filter(result -> Constants.of(snapshot).follow(result) instanceof ArrayLiteral)
            .filter(result -> !result.contains(value));
    if (returnedArray.isPresent()) {
      read(snapshot, returnedArray.get())
          .entries
          .forEach(entry -> entries.add(new Entry(leaf, entry.type, entry.withProviders)));
      return;
    }
    if (value instanceof Call || value instanceof ObjectLiteral) {
      entries.add(new Entry(leaf, moduleOf(snapshot, value), true));
      return;
    }
    // A library may export a constant array of classes, typed as a tuple of typeof.
    Declaration declaration = symbols.declaration(symbols.resolve(value)).orElse(null);
    List<Node> listed =
        declaration != null
                && declaration.is(Kind.VARIABLE_DECLARATION)
                && Libraries.holds(declaration.script())
            ? declaration.descendants().stream().filter(node -> node.is(Kind.TYPE_QUERY)).toList()
            : List.of();
    (listed.isEmpty() ? List.of(value) : listed)
        .forEach(node -> entries.add(new Entry(leaf, symbols.classOf(node), false)));
  }

  /**
   * The module of a {@code ModuleWithProviders}: by the written result type, the {@code ngModule}
   * key, or the class that is called.
   */
  private static Optional<ClassDeclaration> moduleOf(Snapshot snapshot, Node value) {
    Symbols symbols = Symbols.of(snapshot);
    if (!(value instanceof Call call)) {
      return value
          .as(ObjectLiteral.class)
          .flatMap(object -> object.value("ngModule"))
          .flatMap(symbols::classOf);
    }
    Optional<FunctionLike> function = NamedFunctions.anywhere(symbols, call.callee());
    return function
        .flatMap(Declaration::type)
        .flatMap(result -> result.child(Role.TYPE_ARGUMENTS))
        .flatMap(symbols::classOf)
        .or(
            () ->
                function.stream()
                    .flatMap(it -> it.returned().stream())
                    .map(Constants.of(snapshot)::follow)
                    .filter(ObjectLiteral.class::isInstance)
                    .flatMap(object -> moduleOf(snapshot, object).stream())
                    .findFirst())
        .or(
            () ->
                function
                        .filter(
                            it -> it.type().filter(type -> type.is(Kind.ARRAY_TYPE)).isPresent())
                        .isPresent()
                    ? Optional.empty()
                    : call.receiver().flatMap(symbols::classOf));
  }

  /**
   * A condition often switches a module of development tools. It is resolved only if neither side
   * changes what templates see.
   */
  private static void addBranches(
      Snapshot snapshot, Node leaf, Node conditional, List<Entry> entries) {
    ClassList sides =
        new ClassList(
            Stream.of(Role.WHEN_TRUE, Role.WHEN_FALSE)
                .flatMap(side -> read(snapshot, conditional.get(side)).entries.stream())
                .toList());
    TemplateScope scope = Scopes.of(snapshot).broughtBy(sides);
    if (scope.members().isEmpty() && scope.unknown().isEmpty()) {
      sides.entries.forEach(entry -> entries.add(new Entry(leaf, entry.type, entry.withProviders)));
    } else {
      entries.add(new Entry(leaf, Optional.empty(), false));
    }
  }
}
