package dev.ngshift.cli.report;

/** Puts users' text into Markdown, where it stays text. */
public final class Markdown {
  static final int LONGEST_TEXT = 300;

  private Markdown() {}

  /**
   * Text that is neither markup nor a link; a word joiner keeps {@code @Input} and {@code #1} from
   * calling a user or an issue.
   */
  public static String plain(String text) {
    return Printable.cut(Printable.line(text), LONGEST_TEXT)
        .replaceAll("[\\\\`*_\\[\\]|~$]", "\\\\$0")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replaceAll("[@#]|:(?=//)", "$0\u2060");
  }

  public static String code(String text) {
    String content = Printable.cut(Printable.line(text), LONGEST_TEXT);
    String fence = "`";
    while (content.contains(fence)) {
      fence += "`";
    }
    return fence.length() == 1 ? fence + content + fence : fence + " " + content + " " + fence;
  }
}
