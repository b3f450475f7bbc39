package dev.ngshift.engine.typescript;

import dev.ngshift.engine.source.Limits;
import java.util.Optional;

/**
 * Refuses code that is past a limit by one look at its text. The parser would take minutes to get
 * to the same answer.
 */
final class EarlyLimits {
  static final String TOO_DEEP =
      "the code nests deeper than the limit of " + Limits.NESTING + " levels";
  static final String TOO_LONG =
      "an expression chains more than the limit of " + Limits.TREE_DEPTH + " steps";

  private EarlyLimits() {}

  /**
   * Counts, within each pair of brackets, the run of one operator between operands. Anything else
   * starts the count again, so it is never higher than the chain is long.
   */
  static Optional<FlatTree> refusal(String text) {
    char[] operators = new char[Limits.NESTING + 1];
    int[] links = new int[Limits.NESTING + 1];
    int depth = 0;
    boolean afterOperand = false;
    for (int at = Lexical.skipTrivia(text, 0);
        at < text.length();
        at = Lexical.skipTrivia(text, at)) {
      char c = text.charAt(at);
      int end = Lexical.skipToken(text, at);
      if ("([{".indexOf(c) >= 0) {
        if (++depth > Limits.NESTING) {
          return Optional.of(FlatTree.failed(at, TOO_DEEP));
        }
        links[depth] = 0;
        afterOperand = false;
      } else if (")]}".indexOf(c) >= 0) {
        depth = Math.max(0, depth - 1);
        afterOperand = true;
      } else if (Character.isJavaIdentifierPart(c) || "'\"`".indexOf(c) >= 0) {
        while (Character.isJavaIdentifierPart(c)
            && end < text.length()
            && Character.isJavaIdentifierPart(text.charAt(end))) {
          end++;
        }
        links[depth] = afterOperand ? 0 : links[depth];
        afterOperand = true;
      } else {
        boolean doubled =
            text.startsWith("||", at) || text.startsWith("&&", at) || text.startsWith("??", at);
        end += doubled ? 1 : 0;
        if (c != '.' || operators[depth] == '.' || links[depth] == 0) {
          boolean chains = afterOperand && (doubled || "+-*.".indexOf(c) >= 0);
          links[depth] = !chains ? 0 : operators[depth] == c ? links[depth] + 1 : 1;
          operators[depth] = c;
        }
        if (links[depth] > Limits.TREE_DEPTH) {
          return Optional.of(FlatTree.failed(at, TOO_LONG));
        }
        afterOperand = false;
      }
      at = end;
    }
    return Optional.empty();
  }
}
