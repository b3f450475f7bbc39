package dev.ngshift.engine.edit;

import dev.ngshift.engine.typescript.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What stands between two elements that remain, once those between them are gone: blanks, comments
 * and additions.
 */
final class Gap {
  /** Additions that follow the element before the gap. */
  final List<String> following = new ArrayList<>();

  /** Additions that precede the element after the gap. */
  final List<String> preceding = new ArrayList<>();

  final @Nullable Node before;
  private final List<String> pieces = new ArrayList<>();
  @Nullable Node after;

  Gap(@Nullable Node before) {
    this.before = before;
  }

  /** Adds the blanks and comments on one side of a removed element. */
  void addTrivia(String trivia) {
    pieces.add(trivia);
  }

  boolean isChanged() {
    return pieces.size() > 1 || hasAdditions();
  }

  boolean hasAdditions() {
    return !following.isEmpty() || !preceding.isEmpty();
  }

  /**
   * The trivia of all pieces as one: every comment, and no line that only a removed element stood
   * on.
   */
  String trivia() {
    String joined = pieces.get(0);
    for (int i = 1; i < pieces.size(); i++) {
      joined = join(joined, pieces.get(i), after == null && i == pieces.size() - 1);
    }
    return joined;
  }

  private String join(String left, String right, boolean atClose) {
    String head = left.stripTrailing();
    String tail = right.stripLeading();
    String first = left.substring(head.length());
    String second = right.substring(0, right.length() - tail.length());
    boolean atOpen = before == null && head.isEmpty();
    String blank;
    if (atClose && tail.isEmpty()) {
      blank = breaks(second) == 0 && head.contains("//") ? first : second;
    } else if (atOpen) {
      blank = first;
    } else {
      blank = breaks(first) >= breaks(second) && breaks(first) > 0 ? first : second;
    }
    return head + blank + tail;
  }

  static int breaks(String text) {
    return text.length() - text.replace("\n", "").length();
  }
}
