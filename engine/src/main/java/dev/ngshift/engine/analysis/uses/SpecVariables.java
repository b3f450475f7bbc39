package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Types what a spec takes from a variable such as {@code let fixture: ComponentFixture<any>} by the
 * values that the variable is given.
 */
record SpecVariables(Types types) {
  private static final Type UNKNOWN = Type.Opaque.UNKNOWN;

  /** How many variables are followed, which also ends a cycle. */
  private static final int FARTHEST = 3;

  private static final Set<String> STEPS =
      Set.of("it", "fit", "xit", "test", "beforeEach", "beforeAll", "afterEach", "afterAll");

  /** The type of an expression: as declared, or where that tells nothing, as assigned. */
  Type typeOf(Node expression) {
    Type declared = types.typeOf(expression);
    if (declared != UNKNOWN || !expression.isInTest()) {
      return declared;
    }
    Type assigned = assigned(expression, 0);
    return assigned.nonNull().alternatives().stream()
            .allMatch(part -> part.instanceOf().isPresent())
        ? assigned
        : UNKNOWN;
  }

  private Type assigned(Node expression, int depth) {
    Type declared = types.typeOf(expression);
    boolean open =
        declared == UNKNOWN
            || (isFixture(declared) && ((Type.Named) declared.nonNull()).argument(0) == UNKNOWN);
    Node at = expression.unwrapped();
    if (open && at instanceof Identifier variable && depth < FARTHEST) {
      return Type.anyOf(
          valuesAt(variable).stream().map(value -> assigned(value, depth + 1)).toList());
    }
    if (!open || !(at instanceof MemberAccess access) || access.name().isEmpty()) {
      return declared;
    }
    // A fixture's debug element stands for the same component.
    if (access.name().equals("componentInstance")
        && access.receiver() instanceof MemberAccess element
        && element.name().equals("debugElement")) {
      return assigned(element.receiver(), depth)
          .map(holder -> isFixture(holder) ? types.member(holder, access.name()) : UNKNOWN);
    }
    return types.member(assigned(access.receiver(), depth), access.name());
  }

  private static boolean isFixture(Type type) {
    return type.is("@angular/core/testing", "ComponentFixture");
  }

  /** What a variable can hold at a read; nothing if that is not known. */
  private static List<Node> valuesAt(Identifier read) {
    Identifier name =
        LexicalScopes.declarationOf(read)
            .filter(
                it ->
                    it.parent().is(Kind.VARIABLE_DECLARATION)
                        && it.parent().parent().parent().is(Kind.VARIABLE_STATEMENT))
            .orElse(null);
    if (name == null) {
      return List.of();
    }
    List<Node> values = new ArrayList<>();
    name.parent().child(Role.INITIALIZER).ifPresent(values::add);
    for (Identifier use : LexicalScopes.referencesTo(name)) {
      if (use.isWritten()) {
        if (!(use.parent() instanceof Binary assignment
            && assignment.operator() == Kind.EQUALS_TOKEN)) {
          return List.of();
        }
        values.add(assignment.right());
      }
    }
    return values.stream()
        .filter(value -> isLastBefore(read, value, values))
        .findFirst()
        .map(List::of)
        .orElse(values);
  }

  /**
   * Whether an assignment always comes before a read in its step, and all others belong to other
   * steps.
   */
  private static boolean isLastBefore(Identifier read, Node value, List<Node> all) {
    Node statement = value.parent().parent();
    Optional<Node> step = stepAround(read);
    return statement.is(Kind.EXPRESSION_STATEMENT)
        && statement.end() <= read.start()
        && statement.parent().contains(read)
        && step.isPresent()
        && stepAround(value).equals(step)
        && all.stream()
            .allMatch(
                other ->
                    other == value || stepAround(other).filter(it -> it != step.get()).isPresent());
  }

  /** The test or set-up in whose own function a node stands. */
  private static Optional<Node> stepAround(Node node) {
    Optional<Call> call = Routine.around(node).node().passedTo();
    while (call.isPresent() && !STEPS.contains(call.get().callee().text())) {
      call = call.get().passedTo();
    }
    return call.map(step -> step);
  }
}
