package dev.ngshift.engine.analysis.streams;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;

/** The part of an observer that a function is. */
enum Handler {
  NEXT,
  ERROR,
  COMPLETE,
  /** {@code finalize} and {@code unsubscribe} of {@code tap}. */
  TEARDOWN,
  /** A whole observer that is made elsewhere, such as a subject. */
  ANY;

  /** For a function within the arguments of {@code subscribe} or {@code tap}. */
  static Handler of(CallGraph graph, Node site, Call receiver) {
    Node argument = site;
    String key = "";
    while (argument.parent() != receiver) {
      if (argument.parent() instanceof ObjectLiteral && argument instanceof Declaration property) {
        key = property.name();
      }
      argument = argument.parent();
    }
    return switch (key.isEmpty() ? "" + receiver.arguments().indexOf(argument) : key) {
      case "0" -> graph.functionsPassedAs(site).isEmpty() ? ANY : NEXT;
      case "next" -> NEXT;
      case "1", "error" -> ERROR;
      case "2", "complete" -> COMPLETE;
      case "finalize", "unsubscribe" -> TEARDOWN;
      default -> ANY;
    };
  }
}
