package dev.ngshift.engine.model.bundles;

import dev.ngshift.engine.typescript.Lexical;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts pieces out of a bundle's text by its brackets. */
public final class CompiledCode {
  private static final Pattern MINIFIED = Pattern.compile("(?:im|ex)port\\{");
  private static final Pattern KEYWORD =
      Pattern.compile("(?:import|export|class|const|let|var|function)\\b");

  private CompiledCode() {}

  /** The code under a key of an object. */
  static String valueOf(String object, String key) {
    return elements(object).stream()
        .filter(entry -> entry.startsWith(key + ":"))
        .map(entry -> entry.substring(key.length() + 1).strip())
        .findFirst()
        .orElse("");
  }

  /** The elements of an array, also those of inner ones; or the code itself, if it is no array. */
  static List<String> leaves(String code) {
    if (code.startsWith("...")) {
      return leaves(code.substring("...".length()));
    } else if (code.startsWith("[") && end(code, 0) == code.length()) {
      return elements(code).stream().flatMap(element -> leaves(element).stream()).toList();
    }
    return code.isEmpty() ? List.of() : List.of(code);
  }

  /** What stands between the commas of a pair of brackets, without the comments around it. */
  private static List<String> elements(String list) {
    List<String> elements = new ArrayList<>();
    int last = list.length() - 1;
    for (int at = Lexical.skipTrivia(list, 1); at < last; at = Lexical.skipTrivia(list, at + 1)) {
      int start = at;
      int stop = at;
      while (at < last && list.charAt(at) != ',') {
        stop = end(list, at);
        at = Lexical.skipTrivia(list, stop);
      }
      elements.add(list.substring(start, stop));
    }
    return elements;
  }

  /** The declaration of a variable or a function that starts at an offset. */
  static String statement(String code, int start) {
    char closing = code.startsWith("function", start) ? '}' : ';';
    int at = start;
    do {
      at = end(code, at);
    } while (at < code.length() && code.charAt(at - 1) != closing);
    return code.substring(start, at);
  }

  /** Breaks minified code before each statement that declares, imports or exports. */
  static String withStatementsOnLines(String code) {
    int firstBreak = code.indexOf('\n');
    if (!MINIFIED.matcher(code).region(0, firstBreak < 0 ? code.length() : firstBreak).find()) {
      return code;
    }
    StringBuilder out = new StringBuilder();
    Matcher keyword = KEYWORD.matcher(code);
    for (int at = 0; at < code.length(); ) {
      int next = end(code, at);
      out.append(code, at, next);
      if (";}".indexOf(code.charAt(next - 1)) >= 0
          && keyword.region(next, code.length()).lookingAt()) {
        out.append('\n');
      }
      at = next;
    }
    return out.toString();
  }

  /** Code without comments, spreads and what its calls are given. */
  static String withoutArguments(String code) {
    StringBuilder out = new StringBuilder();
    for (int at = Lexical.skipTrivia(code, 0);
        at < code.length();
        at = Lexical.skipTrivia(code, at)) {
      int next = code.charAt(at) == '(' ? end(code, at) : Lexical.skipToken(code, at);
      out.append(code.charAt(at) == '(' ? "()" : code.substring(at, next));
      at = next;
    }
    return out.toString().replace("...", "");
  }

  static String bracketed(String code, int start) {
    int end = end(code, start);
    while (end < code.length()
        && Character.isJavaIdentifierPart(code.charAt(end))
        && Character.isJavaIdentifierPart(code.charAt(end - 1))) {
      end++;
    }
    return code.substring(start, end);
  }

  /** The offset after a token or, if it opens a bracket, after the one that closes it. */
  public static int end(String code, int start) {
    int depth = 0;
    int at = start;
    do {
      char c = code.charAt(at);
      depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
      at = Lexical.skipToken(code, at);
    } while (depth > 0 && at < code.length());
    return at;
  }
}
