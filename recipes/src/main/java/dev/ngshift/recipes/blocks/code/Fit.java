package dev.ngshift.recipes.blocks.code;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.blocks.BlockReason;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Whether a replacement can stand in the place of one match. */
record Fit(Replacement replacement, CodeSearch.Hit hit) {
  Optional<Finding> obstacle() {
    Node code = hit.node();
    Snippet template = replacement.template();
    Optional<Node> lost = hit.match().surplus().stream().findFirst().or(this::brokenChain);
    if (lost.isPresent()) {
      return Optional.of(
          Finding.manual(hit.site(), BlockReason.MATCH_HAS_MORE_SYNTAX).blockedBy(lost.get()));
    }
    if (replacement.pattern().isExpression()
        && !template.isExpression()
        && replacement.target(code) == code
        && !(template.roots().isEmpty() && code.role() == Role.ELEMENTS)) {
      return misfit("The value of the code is used, and the replacement has none.");
    }
    if (code.isWritten()
        && !template.roots().stream()
            .allMatch(root -> root instanceof Identifier || root instanceof MemberAccess)) {
      return misfit("The code is assigned to, and the replacement cannot be.");
    }
    if (awaits(template)
        && !awaits(replacement.pattern())
        && !code.ancestor(at -> at instanceof FunctionLike || at.role() == Role.MEMBERS)
            .filter(at -> at.has(Kind.ASYNC_KEYWORD))
            .isPresent()) {
      return misfit("The replacement awaits, and the function around the code is not async.");
    }
    if (movedIntoFunction().anyMatch(Fit::needsItsFunction)) {
      return misfit(
          "The replacement moves an await, or a variable without a type, into a function.");
    }
    return template.metavariables().stream()
        .flatMap(variable -> hit.match().get(variable.name()).stream())
        .flatMap(part -> part.descendants(Identifier.class).stream())
        .filter(
            name ->
                name.isReference()
                    && declares(template, name.name())
                    && !declares(replacement.pattern(), name.name()))
        .findFirst()
        .flatMap(
            name ->
                misfit(
                    "The replacement declares "
                        + name.name()
                        + ", which the code uses for something else."));
  }

  /** What is evaluated with the code now, and in a function of the replacement afterwards. */
  private Stream<Node> movedIntoFunction() {
    List<Metavariable> before = inFunctions(replacement.pattern());
    return inFunctions(replacement.template()).stream()
        .filter(variable -> !before.contains(variable))
        .flatMap(variable -> hit.match().get(variable.name()).stream())
        .flatMap(part -> Effects.evaluatedWith(part).stream());
  }

  private static List<Metavariable> inFunctions(Snippet snippet) {
    return snippet
        .identifiers()
        .filter(
            name ->
                name.ancestor(FunctionLike.class)
                    .filter(function -> !function.isAsync())
                    .isPresent())
        .flatMap(name -> Metavariable.of(name).stream())
        .toList();
  }

  /** The type of {@code let x;} follows its assignments, but not into another function. */
  private static boolean needsItsFunction(Node code) {
    return code.is(Kind.AWAIT_EXPRESSION)
        || code.is(Kind.YIELD_EXPRESSION)
        || code.as(Identifier.class)
            .filter(Identifier::isReference)
            .flatMap(LexicalScopes::declarationOf)
            .flatMap(name -> name.parent().as(Declaration.class))
            .filter(
                variable ->
                    variable.parent().parent().is(Kind.VARIABLE_STATEMENT)
                        && variable.type().isEmpty()
                        && variable.initializer().isEmpty())
            .isPresent();
  }

  private Optional<Finding> misfit(String sentence) {
    return Optional.of(
        Finding.manual(hit.site(), BlockReason.REPLACEMENT_DOES_NOT_FIT).because(sentence));
  }

  /**
   * In {@code a?.b.c()}, the receiver {@code a?.b} may end the whole chain, which it still can only
   * as the receiver of another.
   */
  private Optional<Node> brokenChain() {
    return hit.match().captured().entrySet().stream()
        .filter(capture -> capture.getValue().size() == 1)
        .filter(
            capture -> {
              Node part = capture.getValue().get(0);
              return part.start() == hit.start()
                  && Precedence.isLink(part.parent())
                  && part.isOptionalChain()
                  && !startsTemplateChain(capture.getKey());
            })
        .map(capture -> capture.getValue().get(0))
        .findFirst();
  }

  private boolean startsTemplateChain(String variable) {
    return replacement.template().isExpression()
        && Precedence.head(replacement.template().roots().get(0)).text().equals(variable);
  }

  private static boolean awaits(Snippet snippet) {
    return snippet
        .nodes()
        .anyMatch(
            node -> node.is(Kind.AWAIT_EXPRESSION) && node.ancestor(FunctionLike.class).isEmpty());
  }

  private static boolean declares(Snippet snippet, String name) {
    return snippet
        .words()
        .anyMatch(
            word ->
                word.name().equals(name)
                    && word.role() == Role.NAME
                    && (word.parent().is(Kind.PARAMETER)
                        || word.parent().is(Kind.VARIABLE_DECLARATION)
                        || word.parent().is(Kind.BINDING_ELEMENT)));
  }

  /** Captured code with an effect, if the replacement repeats it. */
  Optional<Node> repeatedEffect() {
    List<Metavariable> before = replacement.pattern().metavariables();
    List<Metavariable> after = replacement.template().metavariables();
    return after.stream()
        .filter(
            variable ->
                Collections.frequency(after, variable) > Collections.frequency(before, variable))
        .flatMap(variable -> hit.match().get(variable.name()).stream())
        .filter(Fit::hasEffect)
        .findFirst();
  }

  private static boolean hasEffect(Node node) {
    return !(node instanceof FunctionLike)
        && (node instanceof Call
            || node.isWritten()
            || node.children().stream().anyMatch(Fit::hasEffect));
  }
}
