package dev.ngshift.engine.analysis.injectors;

import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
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
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads from its form alone which state a piece of code touches, and under what condition. */
final class StatePlaces {
  private static final Set<String> COPYING =
      Set.of("keys", "values", "entries", "map", "filter", "slice");
  private static final Set<String> SEARCHES =
      Set.of("has", "get", "includes", "some", "find", "indexOf");

  private StatePlaces() {}

  private static Node rootOf(Node place) {
    return place.unwrapped() instanceof MemberAccess access
        ? rootOf(access.receiver())
        : place.unwrapped();
  }

  private static Optional<Declaration> localOf(Node root) {
    return root.as(Identifier.class)
        .flatMap(LexicalScopes::declarationOf)
        .flatMap(name -> name.parent().as(Declaration.class))
        .filter(declared -> declared.ancestor(FunctionLike.class).isPresent());
  }

  /** Whether a place is a local variable, or lies in an object that the code has just made. */
  static boolean isLocal(Node place) {
    Node root = rootOf(place);
    if (root instanceof Identifier) {
      return localOf(root)
          .filter(
              local ->
                  root.isWritten()
                      || (!(local instanceof Parameter)
                          && local.isConst()
                          && (place.unwrapped() == root || root.wrapped().parent() == place)
                          && local
                              .initializer()
                              .map(Node::unwrapped)
                              .filter(StatePlaces::isFresh)
                              .isPresent()))
          .isPresent();
    }
    return root == place.unwrapped() && isFresh(root);
  }

  private static boolean isFresh(Node value) {
    return value instanceof ObjectLiteral
        || value instanceof ArrayLiteral
        || (value instanceof Call call && (call.isNew() || COPYING.contains(call.methodName())));
  }

  /**
   * The variable at the top of a file, or the field of {@code this}, a class or an injected
   * service, in which a place lies. It is empty behind any other local, which may stand for
   * anything.
   */
  static Optional<String> stateOf(Node place) {
    Node root = rootOf(place);
    Optional<Declaration> local = localOf(root);
    if (!(root instanceof Identifier || root.is(Kind.THIS_KEYWORD))
        || local
            .filter(it -> !(it instanceof Parameter && it.parent().is(Kind.CONSTRUCTOR)))
            .isPresent()) {
      return Optional.empty();
    }
    return root.accessedBy()
        .filter(access -> place.contains(access) && !access.isIndexed())
        .map(MemberAccess::name)
        .or(() -> root.as(Identifier.class).map(Identifier::name));
  }

  /** Whether a node reads some stored state in such a way that a second run could store more. */
  static boolean feedsBack(Node node, Set<String> stored) {
    boolean whole =
        (node instanceof MemberAccess || (node instanceof Identifier name && name.isReference()))
            && node.calledBy().isEmpty()
            && node.accessedBy().filter(next -> next.calledBy().isEmpty()).isEmpty();
    String state = whole && !node.isWritten() ? stateOf(node).orElse("") : "";
    if (!stored.contains(state)
        && !(whole && !node.isWritten() && stored.contains(rootOf(node).text()))) {
      return false;
    }
    Node at = node.wrapped();
    Optional<Binary> assignment =
        at.ancestor(it -> it instanceof Binary binary && binary.operator().isAssignment())
            .flatMap(it -> it.as(Binary.class));
    return !(at.parent().is(Kind.SPREAD_ASSIGNMENT)
        || isChangedHere(node)
        || isDefaulted(at)
        || absenceTestOf(node).filter(StatePlaces::onlyGuards).isPresent()
        || (node.passedTo().filter(call -> call.callee().text().equals("Object.keys")).isPresent()
            && assignment
                .flatMap(it -> stateOf(it.left()))
                .filter(it -> !it.equals(state))
                .isPresent()));
  }

  private static boolean isChangedHere(Node state) {
    return state
            .accessedBy()
            .filter(method -> Set.of("set", "add", "push").contains(method.name()))
            .isPresent()
        || state
            .passedTo()
            .filter(call -> call.callee().text().equals("Object.assign"))
            .isPresent();
  }

  /** As in {@code known[name] = known[name] ?? {}}. */
  private static boolean isDefaulted(Node read) {
    return read.parent() instanceof Binary choice
        && (choice.operator() == Kind.BAR_BAR_TOKEN
            || choice.operator() == Kind.QUESTION_QUESTION_TOKEN)
        && choice.parent() instanceof Binary assignment
        && assignment.left().text().equals(read.text());
  }

  /** The test around a read that is true only where something is missing. */
  private static Optional<Node> absenceTestOf(Node read) {
    Node lookup =
        read.accessedBy()
            .filter(method -> SEARCHES.contains(method.name()))
            .<Node>flatMap(Node::calledBy)
            .orElse(read)
            .wrapped();
    Node test = lookup.parent();
    boolean absent =
        test instanceof Binary comparison
            ? comparison.left() == lookup
                && Set.of("===-1", "==-1", "<0", "===undefined")
                    .contains(test.text().substring(lookup.text().length()).replace(" ", ""))
            : test.is(Kind.PREFIX_UNARY_EXPRESSION) && test.text().startsWith("!");
    return Optional.of(test).filter(it -> absent);
  }

  /** Whether a test only skips work: it is all of a filter, or of an {@code if} that goes on. */
  private static boolean onlyGuards(Node test) {
    Node around = test.wrapped().parent();
    return around.is(Kind.IF_STATEMENT)
        ? around.child(Role.ELSE_STATEMENT).isEmpty()
            && around.descendants().stream().noneMatch(it -> it.is(Kind.RETURN_STATEMENT))
        : around.passedTo().filter(call -> call.methodName().equals("filter")).isPresent();
  }

  /** Whether code at a place runs only if something is missing from that very place. */
  static boolean isOnlyIfAbsent(Node place) {
    return place.ancestor(at -> at.is(Kind.IF_STATEMENT)).stream()
        .flatMap(statement -> statement.get(Role.EXPRESSION).descendants().stream())
        .anyMatch(
            read ->
                read.text().equals(place.text())
                    && absenceTestOf(read).filter(StatePlaces::onlyGuards).isPresent());
  }

  /**
   * Whether an assignment adds only the keys that its object lacks: the old entries come last, or
   * the new ones are filtered by a lookup.
   */
  static boolean keepsKnown(Binary assignment) {
    if (!(assignment.right().unwrapped() instanceof ObjectLiteral merged)) {
      return assignment.right() instanceof Binary choice && isDefaulted(choice.left());
    }
    String old = "..." + assignment.left().text();
    List<Node> parts = merged.children();
    return parts.stream().anyMatch(part -> part.text().equals(old))
        && parts.stream()
            .dropWhile(part -> !part.text().equals(old))
            .skip(1)
            .allMatch(part -> isFilteredBy(part, assignment.left()));
  }

  /** The lookup is in the object itself, or in a getter of the same class that shows it. */
  private static boolean isFilteredBy(Node entries, Node object) {
    return entries.descendants(MemberAccess.class).stream()
        .filter(
            lookup ->
                lookup.isIndexed()
                    && absenceTestOf(lookup).filter(StatePlaces::onlyGuards).isPresent())
        .map(MemberAccess::receiver)
        .anyMatch(
            table ->
                table.text().equals(object.text())
                    || stateOf(table)
                        .flatMap(
                            name ->
                                table
                                    .ancestor(ClassDeclaration.class)
                                    .flatMap(it -> it.member(name)))
                        .filter(getter -> getter.text().contains("..." + object.text()))
                        .isPresent());
  }
}
