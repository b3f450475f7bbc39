package dev.ngshift.recipes.subject;

import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.edit.Rewrite;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.ByName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Writes a {@link Flow} as the function of a {@code computed}. A projection's parameter gives way
 * to the signal's call where it is used once, and else becomes a constant.
 */
final class ComputedText {
  /** An expression, and whether it can stand anywhere without parentheses. */
  private record Value(String text, boolean tight, String type) {}

  private final Holder holder;
  private final Layout layout;
  private final Function<Flow.Source, String> read;
  private final List<String> statements = new ArrayList<>();
  private final List<Node> kept = new ArrayList<>();
  private boolean possible = true;
  private boolean returned;
  private String resultType = "";

  private ComputedText(Snapshot snapshot, Holder holder, Function<Flow.Source, String> read) {
    this.holder = holder;
    this.layout = Layout.of(snapshot, holder.file());
    this.read = read;
  }

  static boolean isPossible(Snapshot snapshot, Holder holder) {
    ComputedText trial = new ComputedText(snapshot, holder, source -> "");
    trial.function();
    return trial.possible;
  }

  /**
   * The function, indented from column 0.
   *
   * @param read spells the call of a source's signal
   */
  static String of(Snapshot snapshot, Holder holder, Function<Flow.Source, String> read) {
    return new ComputedText(snapshot, holder, read).function();
  }

  private String function() {
    String result = value(holder.flow.orElseThrow(), true).text();
    statements.addAll(
        0,
        Comments.inside(holder.definition.value()).stream()
            .filter(comment -> kept.stream().noneMatch(body -> body.contains(comment)))
            .map(Indentation::dedent)
            .toList());
    String head = "()" + resultType + " => ";
    if (statements.isEmpty()) {
      return head + (result.startsWith("{") ? "(" + result + ")" : result);
    }
    if (!returned) {
      statements.add("return " + result + layout.semicolon());
    }
    return head
        + "{"
        + Indentation.indent("\n" + String.join("\n", statements), layout.indent())
        + "\n}";
  }

  private Value value(Flow flow, boolean last) {
    if (flow instanceof Flow.Source source) {
      return new Value(
          read.apply(source),
          true,
          Optional.ofNullable(holder.upstream.get(source))
              .flatMap(Holder::valueType)
              .map(Node::text)
              .orElse(""));
    } else if (flow instanceof Flow.View view) {
      return value(view.inner(), last);
    } else if (flow instanceof Flow.Combined combined) {
      // Without a written type, an array would not be the tuple that it was.
      possible &=
          !combined.keys().isEmpty()
              || (flow == holder.flow.orElseThrow() && holder.valueType().isPresent());
      List<String> parts =
          IntStream.range(0, combined.parts().size())
              .mapToObj(
                  i ->
                      (combined.keys().isEmpty() ? "" : layout.key(combined.keys().get(i)) + ": ")
                          + value(combined.parts().get(i), false).text())
              .toList();
      return new Value(
          layout.list(combined.keys().isEmpty() ? "[]" : "{}", parts, layout.width() / 3),
          false,
          "");
    }
    Flow.Piped piped = (Flow.Piped) flow;
    return projected(piped.inner(), piped.projections(), last);
  }

  private Value projected(Flow inner, List<Node> projections, boolean last) {
    if (projections.isEmpty()) {
      return value(inner, last);
    }
    List<Node> earlier = projections.subList(0, projections.size() - 1);
    Node projection = projections.get(earlier.size());
    if (!(projection instanceof FunctionLike function)) {
      return new Value(
          projection.text() + "(" + projected(inner, earlier, false).text() + ")", true, "");
    }
    Parameter parameter = function.parameters().get(0);
    Node body = function.body().orElseThrow();
    Node result = body.is(Kind.PARENTHESIZED_EXPRESSION) ? body.get(Role.EXPRESSION) : body;
    Rewrite text = new Rewrite(result);
    if (!(earlier.isEmpty()
        && inner instanceof Flow.Combined combined
        && bindParts(parameter, combined, text))) {
      bind(parameter, projected(inner, earlier, false), text);
    }
    kept.add(result);
    possible &= last || (function.type().isEmpty() && !body.is(Kind.BLOCK));
    resultType = function.type().map(type -> ": " + type.text()).orElse("");
    if (body.is(Kind.BLOCK)) {
      String block = text.dedented();
      String inside = block.substring(1, block.length() - 1);
      statements.add(Indentation.shift(inside, layout.indent(), "").strip());
      returned = true;
    }
    return new Value(
        text.dedented(),
        result instanceof Call
            || result instanceof MemberAccess
            || result instanceof Identifier
            || result instanceof ArrayLiteral,
        "");
  }

  /** Matches a pattern with the parts of a {@code combineLatest}; false if it is not that plain. */
  private boolean bindParts(Parameter parameter, Flow.Combined combined, Rewrite text) {
    Node pattern = parameter.get(Role.NAME);
    boolean keyed = !combined.keys().isEmpty();
    List<Node> elements = pattern.children();
    List<Node> types = parameter.type().map(Node::children).orElse(List.of());
    Function<Node, Integer> position =
        element ->
            keyed
                ? combined.keys().indexOf(element.children().get(0).text())
                : elements.indexOf(element);
    boolean plain =
        pattern.is(keyed ? Kind.OBJECT_BINDING_PATTERN : Kind.ARRAY_BINDING_PATTERN)
            && elements.size() <= combined.parts().size()
            && parameter
                .type()
                .map(
                    type ->
                        type.is(Kind.TUPLE_TYPE)
                            && types.size() >= elements.size()
                            && types.stream().noneMatch(it -> it.is(Kind.NAMED_TUPLE_MEMBER)))
                .orElse(true)
            && elements.stream()
                .allMatch(
                    it ->
                        it.child(Role.DOT_DOT_DOT_TOKEN).isEmpty()
                            && it.child(Role.INITIALIZER).isEmpty()
                            && position.apply(it) >= 0);
    for (Declaration element :
        plain ? pattern.children(Declaration.class) : List.<Declaration>of()) {
      int at = position.apply(element);
      bind(
          element,
          types.isEmpty() ? Optional.empty() : Optional.of(types.get(at)),
          value(combined.parts().get(at), false),
          text);
    }
    return plain;
  }

  private void bind(Parameter parameter, Value value, Rewrite text) {
    possible &= !parameter.isRest() && parameter.initializer().isEmpty();
    bind(parameter, parameter.type(), value, text);
  }

  private void bind(Declaration variable, Optional<Node> written, Value value, Rewrite text) {
    Node name = variable.get(Role.NAME);
    Node function = variable.ancestor(FunctionLike.class).orElseThrow();
    Optional<Node> type = written.filter(it -> !it.text().equals(value.type()));
    List<Identifier> uses =
        name instanceof Identifier identifier ? LexicalScopes.referencesTo(identifier) : List.of();
    Identifier only =
        uses.size() == 1
                && Routine.around(uses.get(0)).node() == function
                && !uses.get(0).isInType()
            ? uses.get(0)
            : null;
    possible &= uses.stream().noneMatch(Node::isWritten);
    if (only != null && type.isEmpty() && !function.get(Role.BODY).is(Kind.BLOCK)) {
      boolean alone = only == function.get(Role.BODY) || only.role() == Role.ARGUMENTS;
      text.replace(
          only,
          only.parent().is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT)
              ? only.name() + ": " + value.text()
              : value.tight() || alone ? value.text() : "(" + value.text() + ")");
    } else if (!uses.isEmpty() || !(name instanceof Identifier)) {
      statements.add(
          "const "
              + name.text()
              + type.map(it -> ": " + it.text()).orElse("")
              + " = "
              + value.text()
              + layout.semicolon());
      possible &=
          name.descendants(Identifier.class).stream()
              .noneMatch(declared -> isUsedElsewhere(declared.name(), function));
    }
  }

  /**
   * A constant is visible in all of the function, so no other part of the flow may have its name.
   */
  @ByName("within a flow, every pipe is a stream's")
  private boolean isUsedElsewhere(String name, Node projection) {
    return holder.definition.value().descendants(Identifier.class).stream()
        .anyMatch(
            other ->
                other.name().equals(name)
                    && !projection.contains(other)
                    && other.isReference()
                    && other
                        .calledBy()
                        .flatMap(Node::passedTo)
                        .filter(pipe -> pipe.methodName().equals("pipe"))
                        .isEmpty());
  }
}
