package dev.ngshift.engine.template;

import dev.ngshift.engine.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The parameters of a block, understood as far as its name gives them a meaning. */
record BlockHeader(
    List<Span> parameters,
    Optional<Expr> main,
    Optional<Expr> track,
    List<Block.Variable> variables,
    List<Expr> expressions) {
  private static final Pattern LOOP =
      Pattern.compile("\\s*([\\w$]+)\\s+of\\s+(.*)", Pattern.DOTALL);
  private static final Pattern KEYWORD =
      Pattern.compile("(?:(?:prefetch|hydrate)\\s+)?(track|let|as|when)\\s+(.*)", Pattern.DOTALL);
  private static final Pattern ASSIGNMENT = Pattern.compile("([\\w$]+)\\s*=\\s*([\\w$]+)");
  private static final Set<String> WITH_VALUE =
      Set.of("if", "else if", "switch", "case", "default never");

  static BlockHeader parse(String name, List<Span> parameters, List<TemplateError> errors) {
    Expr main = null;
    Expr track = null;
    List<Block.Variable> variables = new ArrayList<>();
    List<Expr> expressions = new ArrayList<>();
    for (Span parameter : parameters) {
      boolean first = parameter == parameters.get(0);
      Matcher loop = LOOP.matcher(parameter.text());
      Matcher keyword = KEYWORD.matcher(parameter.text());
      if (first && WITH_VALUE.contains(name)) {
        main = ExpressionParser.binding(parameter, errors);
        expressions.add(main);
      } else if (first && name.equals("for") && loop.matches()) {
        variables.add(new Block.Variable(group(parameter, loop, 1), loop.group(1), "$implicit"));
        main = ExpressionParser.binding(group(parameter, loop, 2), errors);
        expressions.add(main);
      } else if (keyword.matches()) {
        Span rest = group(parameter, keyword, 2);
        switch (keyword.group(1)) {
          case "as" -> variables.add(new Block.Variable(rest, rest.text(), "as"));
          case "let" ->
              ASSIGNMENT
                  .matcher(rest.text())
                  .results()
                  .forEach(
                      pair ->
                          variables.add(
                              new Block.Variable(
                                  group(rest, pair, 1), pair.group(1), pair.group(2))));
          default -> {
            Expr value = ExpressionParser.binding(rest, errors);
            expressions.add(value);
            track = keyword.group(1).equals("track") ? value : track;
          }
        }
      }
    }
    return new BlockHeader(
        parameters,
        Optional.ofNullable(main),
        Optional.ofNullable(track),
        List.copyOf(variables),
        List.copyOf(expressions));
  }

  private static Span group(Span within, MatchResult match, int group) {
    return within
        .source()
        .span(within.start() + match.start(group), within.start() + match.end(group));
  }
}
