package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.Comparator;

/** Which members a place can touch that takes an instance by a computed key, or all at once. */
public enum KeyedAccess {
  /** The source shows that it leaves the member alone. */
  NEVER,
  /**
   * It copies from an object whose type lacks the member, or is only what a spec expects something
   * of.
   */
  DOUBTFULLY,
  POSSIBLY;

  /** What one of the places of {@link Escapes#byKey} does to a member. */
  public static KeyedAccess of(Snapshot snapshot, Node instance, String member) {
    Node key = instance.accessedBy().map(MemberAccess::key).map(Node::unwrapped).orElse(null);
    if (key != null) {
      boolean expected =
          instance.isInTest()
              && instance
                  .accessedBy()
                  .flatMap(Node::passedTo)
                  .filter(call -> call.callee().text().equals("expect"))
                  .isPresent();
      return !canSpell(key, member) ? NEVER : expected ? DOUBTFULLY : POSSIBLY;
    }
    return instance
        .passedTo()
        .filter(
            call ->
                call.callee().text().equals("Object.assign")
                    && call.arguments().get(0) == instance.wrapped())
        .stream()
        .flatMap(call -> call.arguments().stream().skip(1))
        .map(source -> copying(snapshot, source.unwrapped(), member))
        .max(Comparator.naturalOrder())
        .orElse(POSSIBLY);
  }

  private static boolean canSpell(Node key, String member) {
    if (key.is(Kind.TEMPLATE_EXPRESSION)) {
      String text = key.text();
      String head = text.substring(1, text.indexOf("${"));
      String tail = text.substring(text.lastIndexOf('}') + 1, text.length() - 1);
      return text.contains("\\") || (member.startsWith(head) && member.endsWith(tail));
    }
    return !(key instanceof Binary sum && sum.operator() == Kind.PLUS_TOKEN)
        || (!(sum.left() instanceof StringLiteral head && !member.startsWith(head.value()))
            && !(sum.right() instanceof StringLiteral tail && !member.endsWith(tail.value())));
  }

  private static KeyedAccess copying(Snapshot snapshot, Node source, String member) {
    if (source instanceof ObjectLiteral literal) {
      return literal.isPlain() && literal.property(member).isEmpty() ? NEVER : POSSIBLY;
    }
    Types types = Types.of(snapshot);
    ClassDeclaration type = types.typeOf(source).instanceOf().orElse(null);
    Hierarchy hierarchy = Hierarchy.of(snapshot);
    boolean lacks =
        type != null
            && hierarchy.foreignBase(type).isEmpty()
            && hierarchy.relatives(type).stream()
                .allMatch(
                    relative ->
                        relative.member(member).isEmpty()
                            && relative.children().stream()
                                .noneMatch(it -> it.is(Kind.INDEX_SIGNATURE)));
    return lacks ? DOUBTFULLY : POSSIBLY;
  }
}
