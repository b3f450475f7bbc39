package dev.ngshift.engine.typescript;

import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import java.util.ArrayList;
import java.util.List;

/** Finds comments, which are not nodes. */
public final class Comments {
  private Comments() {}

  /** Every comment between a node's first token and its last; for the root, all of the file's. */
  public static List<Span> inside(Node node) {
    List<Span> found = new ArrayList<>();
    int at = node.start();
    for (Node leaf : node.descendants()) {
      if (leaf.kind().holdsText()) {
        found.addAll(between(node.file(), at, leaf.start()));
        at = leaf.end();
      }
    }
    found.addAll(between(node.file(), at, node.end()));
    return found;
  }

  /** The comments in a range that holds no string. */
  public static List<Span> between(SourceFile file, int start, int end) {
    List<Span> found = new ArrayList<>();
    String text = file.text();
    for (int at = start; at < end; at++) {
      int commentEnd = text.charAt(at) == '/' ? Lexical.commentEnd(text, at) : at;
      if (commentEnd > at) {
        found.add(file.span(at, commentEnd));
        at = commentEnd - 1;
      }
    }
    return found;
  }

  /**
   * The comments that belong before a node: no blank line parts them from it, and they trail
   * nothing else.
   */
  public static List<Span> leading(Node node) {
    SourceFile file = node.file();
    List<Span> all = between(file, node.fullStart(), node.start());
    int first = all.size();
    for (int next = node.start(); first > 0; first--) {
      Span comment = all.get(first - 1);
      long breaks =
          file.text().substring(comment.end(), next).chars().filter(c -> c == '\n').count();
      boolean trailsPrevious =
          node.fullStart() > 0
              && file.lineEnd(node.fullStart()) >= comment.start()
              && file.lineEnd(comment.end()) < node.start();
      if (breaks > 1 || trailsPrevious) {
        break;
      }
      next = comment.start();
    }
    return all.subList(first, all.size());
  }

  /** The comments that end a node's line, after it and any comma. */
  public static List<Span> trailing(Node node) {
    SourceFile file = node.file();
    String text = file.text();
    List<Span> found = new ArrayList<>();
    int at = node.end();
    while (at < file.lineEnd(at)) {
      int commentEnd = Lexical.commentEnd(text, at);
      if (commentEnd > at) {
        found.add(file.span(at, commentEnd));
        at = commentEnd;
      } else if (" \t,".indexOf(text.charAt(at)) >= 0) {
        at++;
      } else {
        // More code follows on the line: only what stands before a comma or a closing bracket is
        // this node's.
        found.removeIf(
            comment -> ",)]}".indexOf(text.charAt(Lexical.skipTrivia(text, comment.end()))) < 0);
        break;
      }
    }
    return found;
  }

  /** A node with its leading comments. */
  public static Span withLeading(Node node) {
    List<Span> leading = leading(node);
    return leading.isEmpty() ? node.span() : leading.get(0).to(node);
  }
}
