package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A constant that holds a signal's value for several reads, so that TypeScript narrows it as it did
 * the property.
 *
 * @param statement the statement before which it is declared
 */
record SharedLocal(Node statement, List<Read> reads) {
  /**
   * A local for reads that are in source order; empty if it has no place, or could be stale at one
   * of them.
   */
  static Optional<SharedLocal> of(List<Read> reads, Predicate<Node> mayChange) {
    Node first = (Node) reads.get(0).value();
    Node last = (Node) reads.get(reads.size() - 1).value();
    Routine.Code function = Routine.around(first);
    Node statement =
        first
            .ancestor(at -> at.parent().is(Kind.BLOCK) && at.parent().contains(last))
            .filter(function::contains)
            .orElse(null);
    if (statement == null
        || !(((MemberUse.InCode) reads.get(0).use()).node() instanceof MemberAccess access)) {
      return Optional.empty();
    }
    int end = last.start();
    for (Node at = last; at != statement.parent(); at = at.parent()) {
      end = at.child(Role.STATEMENT).isPresent() ? at.end() : end;
    }
    for (Node node : function.ownNodes()) {
      boolean between = node.start() >= statement.start() && node.end() <= end;
      if (between
          && (node.is(Kind.AWAIT_EXPRESSION)
              || node.is(Kind.YIELD_EXPRESSION)
              || mayChange.test(node)
              || (node.isWritten()
                  && (access.receiver().text() + ".").startsWith(node.text() + ".")))) {
        return Optional.empty();
      }
    }
    return access.isOnThis() || isAlwaysEvaluated(first, statement)
        ? Optional.of(new SharedLocal(statement, reads))
        : Optional.empty();
  }

  /** Moving a read on another object out of a condition could make it throw. */
  private static boolean isAlwaysEvaluated(Node read, Node statement) {
    for (Node at = read; at != statement; at = at.parent()) {
      if (!Set.of(Role.EXPRESSION, Role.LEFT, Role.OPERAND, Role.CONDITION).contains(at.role())
          || at.parent().child(Role.STATEMENT).isPresent()) {
        return false;
      }
    }
    return true;
  }

  /** A name that hides no other, which linters object to, and is not hidden in the function. */
  String freeName(String member, Predicate<String> given) {
    String plain = member.replace("#", "").replaceFirst("^_+(?=\\p{L})", "");
    Routine.Code function = Routine.around(statement);
    return Identifiers.firstFree(
        List.of(plain, plain + "Value"),
        name ->
            given.test(name)
                || ReservedWords.has(name)
                || LexicalScopes.valueAt(statement, name).isPresent()
                || statement.script().identifiers(name).stream()
                    .anyMatch(
                        other ->
                            function.contains(other)
                                && (other.isReference()
                                    || LexicalScopes.valueAt(other, name).orElse(null) == other)));
  }
}
