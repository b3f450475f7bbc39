package dev.ngshift.recipes.deprecations;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.ByName;
import dev.ngshift.recipes.shared.ValueKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A call of {@code resolveComponentFactory} whose result only goes to {@code createComponent}.
 *
 * @param variable the constant that holds the factory on its way there
 */
record FactoryCall(
    Snapshot snapshot, Call call, Optional<Declaration> variable, List<Call> creations) {
  /** The positional arguments that follow the factory. */
  private static final List<String> OPTIONS = List.of("index", "injector", "projectableNodes");

  static Optional<FactoryCall> of(Snapshot snapshot, Call call) {
    Optional<Declaration> variable =
        call.parent()
            .as(Declaration.class)
            .filter(it -> it.is(Kind.VARIABLE_DECLARATION) && it.parent().children().size() == 1)
            .filter(it -> !it.name().isEmpty() && it.ancestor(FunctionLike.class).isPresent());
    List<Node> uses = variable.map(References.of(snapshot)::uses).orElse(List.of(call));
    List<Call> creations =
        uses.stream()
            .flatMap(
                use ->
                    use
                        .passedTo()
                        .filter(it -> it.arguments().get(0).equals(use) && creates(snapshot, it))
                        .stream())
            .toList();
    return call.arguments().size() == 1 && !uses.isEmpty() && creations.size() == uses.size()
        ? Optional.of(new FactoryCall(snapshot, call, variable, creations))
        : Optional.empty();
  }

  @ByName("an untyped receiver that takes a factory under this name is a container")
  private static boolean creates(Snapshot snapshot, Call call) {
    return call.methodName().equals("createComponent")
        && !(Callees.of(snapshot).of(call) instanceof Callee.Workspace)
        && call.arguments().size() <= OPTIONS.size() + 1
        && call.arguments().stream().noneMatch(it -> it.is(Kind.SPREAD_ELEMENT));
  }

  /** The component's expression, if it could give something else where it is to stand. */
  Optional<Node> movedExpression() {
    Node component = call.arguments().get(0);
    if (variable.isEmpty() || (creations.size() == 1 && followsAtOnce(creations.get(0)))) {
      return Optional.empty();
    }
    return Optional.of(component).filter(it -> !Effects.of(snapshot).ofCode(it).isInert());
  }

  private boolean followsAtOnce(Call creation) {
    Node statement = variable.orElseThrow().parent().parent();
    return creation
        .ancestor(it -> it.role() == Role.STATEMENTS || it instanceof FunctionLike)
        .filter(next -> next.fullStart() == statement.end())
        .isPresent();
  }

  void write(Edits edits) {
    variable.ifPresent(it -> edits.remove(it.parent().parent()));
    for (Call creation : creations) {
      List<Node> arguments = creation.arguments();
      List<String> options = new ArrayList<>();
      for (int i = 1; i < arguments.size(); i++) {
        String key = OPTIONS.get(i - 1);
        String value = arguments.get(i).text();
        if (!ValueKind.NULLISH.fits(snapshot, arguments.get(i))) {
          options.add(value.equals(key) ? key : key + ": " + value);
        }
      }
      if (creation.typeArguments().isEmpty() && !call.typeArguments().isEmpty()) {
        edits.suffix(creation.callee(), "<" + call.typeArguments().get(0).text() + ">");
      }
      String code =
          call.arguments().get(0).text()
              + (options.isEmpty()
                  ? ""
                  : ", " + edits.layout(creation).braces(String.join(", ", options)));
      edits.replace(
          arguments.get(0).span().to(arguments.get(arguments.size() - 1)),
          code.replace("\r\n", "\n"));
    }
  }
}
