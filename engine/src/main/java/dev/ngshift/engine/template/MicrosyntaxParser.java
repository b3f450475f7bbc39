package dev.ngshift.engine.template;

import dev.ngshift.engine.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Parses the value of a structural attribute into inputs and variables. */
final class MicrosyntaxParser {
  private final Tokens in;
  private final String directive;
  private final List<Microsyntax> parts = new ArrayList<>();

  private MicrosyntaxParser(String directive, Span value) {
    this.in = new Tokens(value);
    this.directive = directive;
  }

  static List<Microsyntax> parse(Span key, Span value, List<TemplateError> errors) {
    try {
      return new MicrosyntaxParser(key.text(), value).parts();
    } catch (Tokens.Fault fault) {
      errors.add(new TemplateError(value, String.valueOf(fault.getMessage())));
      return List.of(
          new Microsyntax.Input(value, key.text(), Optional.of(new Expr.Invalid(value))));
    }
  }

  private List<Microsyntax> parts() {
    input(in.start, directive);
    while (!in.atEnd()) {
      int start = in.start;
      if (in.take("let")) {
        Span name = key();
        String contextKey = in.take("=") ? nameOf(key()) : "$implicit";
        parts.add(
            new Microsyntax.Variable(
                in.from(start),
                nameOf(name),
                name,
                contextKey.isEmpty() ? "$implicit" : contextKey));
        skipSeparator();
      } else {
        String key = nameOf(key());
        if (alias(start, key)) {
          skipSeparator();
        } else {
          input(
              start,
              key.isEmpty()
                  ? directive
                  : directive + Character.toUpperCase(key.charAt(0)) + key.substring(1));
        }
      }
      skipSeparator();
    }
    return List.copyOf(parts);
  }

  private void input(int start, String key) {
    in.take(":");
    boolean bare = in.atEnd() || in.sees("as") || in.sees("let");
    Optional<Expr> value =
        bare ? Optional.empty() : Optional.of(new ExpressionParser(in, false).pipe());
    parts.add(new Microsyntax.Input(in.from(start), key, value));
    alias(in.start, key);
    skipSeparator();
  }

  private boolean alias(int start, String contextKey) {
    if (!in.take("as")) {
      return false;
    }
    Span name = key();
    parts.add(new Microsyntax.Variable(in.from(start), nameOf(name), name, contextKey));
    return true;
  }

  private Span key() {
    int start = in.start;
    do {
      in.take(in.sort == Tokens.Sort.STRING ? Tokens.Sort.STRING : Tokens.Sort.WORD);
    } while (in.take("-"));
    return in.from(start);
  }

  private static String nameOf(Span key) {
    return Quotes.isQuote(key.text().charAt(0))
        ? Tokens.unquote(key.text())
        : key.text().replaceAll("\\s", "");
  }

  private void skipSeparator() {
    if (!in.take(";")) {
      in.take(",");
    }
  }
}
