package dev.ngshift.recipes.shared.writes;

import dev.ngshift.engine.analysis.execution.Construction;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A spec's {@code component.x = value} where the fixture behind the component is known, or anyone's
 * {@code ref.instance.x = value}.
 *
 * @param holder the expression that gives the fixture or the {@code ComponentRef} at that place
 */
public record InstanceWrite(Binary assignment, Node holder, boolean throughFixture)
    implements Located {
  static final String INSTANCE = "componentInstance";

  /** The use as such a write, if it is one. */
  public static Optional<InstanceWrite> of(Snapshot snapshot, MemberUse use) {
    if (!(use instanceof MemberUse.InCode code
            && code.node() instanceof MemberAccess access
            && access.parent() instanceof Binary assignment
            && assignment.operator() == Kind.EQUALS_TOKEN
            && assignment.parent().is(Kind.EXPRESSION_STATEMENT))
        || needsContext(assignment.right())) {
      return Optional.empty();
    }
    if (access.receiver().unwrapped() instanceof MemberAccess instance
        && instance.name().equals("instance")
        && use.certain()
        && Types.of(snapshot).typeOf(instance.receiver()).is("@angular/core", "ComponentRef")) {
      return Optional.of(new InstanceWrite(assignment, instance.receiver(), false));
    }
    return fixtureBehind(access.receiver().unwrapped())
        .filter(fixture -> use.isInTest())
        .filter(
            fixture ->
                Types.of(snapshot).typeOf(fixture).is("@angular/core/testing", "ComponentFixture"))
        .map(fixture -> new InstanceWrite(assignment, fixture, true));
  }

  /** setInput takes any value, so it gives a function's parameters no types. */
  private static boolean needsContext(Node value) {
    return value.descendants(Parameter.class).stream()
        .anyMatch(
            parameter ->
                parameter.type().isEmpty()
                    && parameter
                        .ancestor(at -> at instanceof Call && value.contains(at))
                        .isEmpty());
  }

  private static Optional<Node> fixtureBehind(Node component) {
    if (component instanceof MemberAccess access) {
      return Optional.of(access)
          .filter(it -> it.name().equals(INSTANCE))
          .map(it -> it.receiver().unwrapped())
          .map(InstanceWrite::withoutDebugElement);
    }
    List<Node> values = valuesOf(component);
    // As in `untyped = component`, right after that was set.
    if (values.size() == 1
        && values.get(0) instanceof Identifier other
        && valuesOf(other).size() == 1
        && valuesOf(other).get(0) instanceof MemberAccess instance
        && Routine.around(instance).equals(Routine.around(other))
        && instance.end() <= other.start()) {
      return fixtureBehind(other)
          .filter(
              it ->
                  it instanceof Identifier name
                      && LexicalScopes.valueAt(component, name.name())
                          .equals(LexicalScopes.declarationOf(name)));
    }
    List<Identifier> fixtures =
        values.stream()
            .filter(value -> value instanceof MemberAccess)
            .flatMap(value -> fixtureBehind(value).flatMap(it -> it.as(Identifier.class)).stream())
            .toList();
    if (fixtures.isEmpty() || fixtures.size() < values.size()) {
      return Optional.empty();
    }
    Identifier fixture = fixtures.get(0);
    Optional<Identifier> visible = LexicalScopes.valueAt(component, fixture.name());
    // The two variables must be set together, or one could be left from an earlier fixture.
    boolean paired =
        fixtures.stream().allMatch(other -> LexicalScopes.declarationOf(other).equals(visible))
            && valuesOf(fixture).stream()
                .allMatch(
                    created ->
                        values.stream()
                            .anyMatch(
                                value ->
                                    Routine.around(value).equals(Routine.around(created))
                                        && value.start() > created.start()));
    return paired ? Optional.of(fixture) : Optional.empty();
  }

  private static Node withoutDebugElement(Node holder) {
    return holder instanceof MemberAccess access && access.name().equals("debugElement")
        ? access.receiver()
        : holder;
  }

  /** Everything that a variable is given, but for the nothing that a spec leaves in it. */
  private static List<Node> valuesOf(Node variable) {
    Identifier declared =
        variable
            .as(Identifier.class)
            .flatMap(LexicalScopes::declarationOf)
            .filter(name -> name.parent().is(Kind.VARIABLE_DECLARATION))
            .orElse(null);
    return declared == null
        ? List.of()
        : Stream.concat(
                declared.parent().child(Role.INITIALIZER).stream(),
                LexicalScopes.referencesTo(declared).stream()
                    .filter(Node::isWritten)
                    .map(use -> use.parent() instanceof Binary binary ? binary.right() : use))
            .map(Node::unwrapped)
            .filter(value -> !value.is(Kind.NULL_KEYWORD) && !value.text().equals("undefined"))
            .toList();
  }

  /**
   * setInput also marks the view, which goes unnoticed in a spec and before a component's first
   * check.
   */
  public boolean changesNothingElse() {
    return throughFixture
        || file().isTest()
        || Construction.hasJustCreated((MemberAccess) assignment.left().unwrapped());
  }

  @Override
  public Span span() {
    return assignment.span();
  }

  public void state(Edits edits, String publicName) {
    Node value = assignment.right();
    String comments = DecoratedField.commentsBefore(value);
    edits.replace(
        file().span(start(), value.start()),
        holder.text()
            + (throughFixture ? ".componentRef" : "")
            + ".setInput("
            + edits.layout(assignment).string(publicName)
            + ","
            + (comments.isEmpty() ? " " : comments));
    DecoratedField.closeAfter(edits, value, ")");
    if (throughFixture) {
      edits.then(new DropUnreadInstance(file().path()));
    }
  }
}
