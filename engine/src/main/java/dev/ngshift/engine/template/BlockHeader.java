package dev.ngshift.engine.template;

import dev.ngshift.engine.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The parameters of a block, understood as far as its name gives them a meaning. */
record BlockHeader(
    Optional<Expr> main,
    Optional<Expr> track,
    List<Block.Variable> variables,
    List<Expr> expressions) {
  private static final String NAME = "([a-zA-Z_$][\\w$]*)";
  private static final Pattern LOOP =
      Pattern.compile("([(\\s]*+)([\\w$]+)\\s+of\\s+(.+)", Pattern.DOTALL);
  private static final Pattern KEYWORD =
      Pattern.compile("(?:(?:prefetch|hydrate)\\s+)?(track|let|as|when)\\s+(.*)", Pattern.DOTALL);
  private static final Pattern DECLARATION =
      Pattern.compile("\\s*" + NAME + "\\s*(?:=\\s*" + NAME + "\\s*)?");
  private static final Set<String> WITH_VALUE = Set.of("if", "else if", "switch", "case");
  private static final Set<String> TAKE_ANY = Set.of("defer", "placeholder", "loading", "content");
  private static final List<String> LOOP_VARIABLES =
      List.of("$index", "$count", "$first", "$last", "$even", "$odd");
  private static final List<String> ERROR_VARIABLES = List.of("$error", "$reset");

  /** The header of a block that is only shown as text. */
  static final BlockHeader NONE =
      new BlockHeader(Optional.empty(), Optional.empty(), List.of(), List.of());

  static BlockHeader parse(
      String name, Span header, List<Span> parameters, List<TemplateError> errors) {
    Reader reader = new Reader(name, errors);
    for (int i = 0; i < parameters.size(); i++) {
      Span parameter = parameters.get(i);
      if (!(i == 0 ? reader.first(parameter) : reader.further(parameter))) {
        errors.add(
            new TemplateError(
                parameter, "@" + name + " does not take the parameter " + parameter.text()));
      }
    }
    if (parameters.isEmpty() && (WITH_VALUE.contains(name) || name.equals("content"))) {
      errors.add(new TemplateError(header, "@" + name + " needs a parameter"));
    } else if (name.equals("for") && reader.track == null) {
      errors.add(new TemplateError(header, "@for needs a collection and a track expression"));
    }
    return new BlockHeader(
        Optional.ofNullable(reader.main),
        Optional.ofNullable(reader.track),
        List.copyOf(reader.variables),
        List.copyOf(reader.expressions));
  }

  /** The variables that a block has without declaring them. */
  static List<String> implicitVariables(Block block) {
    if (block.isShownAsText()) {
      return List.of();
    }
    Optional<Block> first = Optional.of(block);
    while (first.isPresent() && first.get().name().equals("error")) {
      first = first.get().previousBlock();
    }
    boolean catches = first.filter(it -> it != block && it.name().equals("boundary")).isPresent();
    return catches ? ERROR_VARIABLES : block.name().equals("for") ? LOOP_VARIABLES : List.of();
  }

  /** Takes parameters one by one, and answers whether each has a place in the block. */
  private static final class Reader {
    private final String block;
    private final List<TemplateError> errors;
    private final List<Block.Variable> variables = new ArrayList<>();
    private final List<Expr> expressions = new ArrayList<>();
    private @Nullable Expr main;
    private @Nullable Expr track;

    Reader(String block, List<TemplateError> errors) {
      this.block = block;
      this.errors = errors;
    }

    boolean first(Span parameter) {
      if (WITH_VALUE.contains(block) || block.equals("default never")) {
        main = expression(parameter);
        return true;
      }
      return block.equals("for") ? loop(parameter) : further(parameter);
    }

    private boolean loop(Span parameter) {
      Matcher loop = LOOP.matcher(parameter.text());
      if (!loop.matches() || LOOP_VARIABLES.contains(loop.group(2))) {
        return false;
      }
      // The whole may stand in parentheses of its own.
      String collection = loop.group(3);
      for (long open = loop.group(1).chars().filter(c -> c == '(').count(); open > 0; open--) {
        if (!collection.endsWith(")")) {
          return false;
        }
        collection = collection.substring(0, collection.length() - 1).stripTrailing();
      }
      variables.add(
          new Block.Variable(
              part(parameter, loop.start(2), loop.end(2)), loop.group(2), "$implicit"));
      main = expression(part(parameter, loop.start(3), loop.start(3) + collection.length()));
      return true;
    }

    boolean further(Span parameter) {
      Matcher keyword = KEYWORD.matcher(parameter.text());
      if (!keyword.matches()) {
        return block.equals("error")
            ? parameter.text().split(",", -1)[0].contains("=") && declare(parameter)
            : TAKE_ANY.contains(block);
      }
      Span rest = part(parameter, keyword.start(2), keyword.end(2));
      return switch (block + ": " + keyword.group(1)) {
        case "if: as", "else if: as" ->
            variables.isEmpty()
                && rest.text().matches(NAME)
                && variables.add(new Block.Variable(rest, rest.text(), "as"));
        case "for: let", "error: let", "content: let" -> declare(rest);
        case "for: track" -> track == null && track(rest);
        case "defer: when", "error: when" -> {
          expression(rest);
          yield true;
        }
        default -> false;
      };
    }

    private boolean track(Span value) {
      track = expression(value);
      return !track.hasPipe();
    }

    private boolean declare(Span list) {
      int at = 0;
      for (String written : list.text().split(",", -1)) {
        Matcher declaration = DECLARATION.matcher(written);
        if (!declaration.matches()) {
          return false;
        }
        String name = declaration.group(1);
        String meaning =
            Objects.requireNonNullElse(
                declaration.group(2), block.equals("error") ? "$error" : "$implicit");
        List<String> offered =
            block.equals("for")
                ? LOOP_VARIABLES
                : block.equals("error") ? ERROR_VARIABLES : List.of("$implicit");
        if (!offered.contains(meaning)
            || offered.contains(name)
            || variables.stream().anyMatch(other -> other.name().equals(name))) {
          return false;
        }
        variables.add(
            new Block.Variable(
                part(list, at + declaration.start(1), at + declaration.end(1)), name, meaning));
        at += written.length() + 1;
      }
      return true;
    }

    private Expr expression(Span value) {
      Expr parsed = ExpressionParser.value(value, errors);
      expressions.add(parsed);
      return parsed;
    }

    private static Span part(Span within, int start, int end) {
      return within.source().span(within.start() + start, within.start() + end);
    }
  }
}
