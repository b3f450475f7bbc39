package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.objects.Mutation;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.specs.Spec;
import dev.ngshift.engine.analysis.specs.Specs;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Optional;

/** Finds the fixtures in which specs render one component by itself. */
public record Fixtures(Snapshot snapshot, AngularClass component) {
  /** The variable that holds such a fixture, and no other, at a place in a spec. */
  public Optional<Declaration> at(Node place) {
    return all().stream()
        .filter(
            it ->
                it.ancestor(at -> at.is(Kind.BLOCK) || at.is(Kind.SOURCE_FILE))
                    .orElseThrow()
                    .contains(place))
        .filter(it -> it.end() <= place.start() && isCreatedBefore(place))
        .filter(it -> LexicalScopes.valueAt(place, it.name()).filter(it::contains).isPresent())
        .findFirst();
  }

  private boolean isCreatedBefore(Node place) {
    Spec spec = Specs.of(snapshot).spec(place.script());
    return spec.when(spec.creations(component.declaration())).surelyBefore(place);
  }

  /**
   * The places between two checks of such a fixture that assign, change in place or stub a member
   * with one of some names. A spec's objects and mocks have no trail to follow.
   */
  public List<Node> stepsOn(List<String> names) {
    return all().stream()
        .map(Node::script)
        .distinct()
        .flatMap(spec -> names.stream().flatMap(name -> spec.mentions(name).stream()))
        .filter(it -> changes(it) && Specs.of(snapshot).spec(it.script()).mayCheckAround(it))
        .toList();
  }

  private boolean changes(Node name) {
    if (!(name.parent() instanceof MemberAccess access && access.key() == name)) {
      return name.passedTo()
          .filter(call -> Specs.of(snapshot).does(call, Testing.SPIES))
          .isPresent();
    }
    Type holder = Types.of(snapshot).typeOf(access.receiver());
    return (access.isWritten()
            && holder != Type.Opaque.FOREIGN
            && Term.of(access).root().declarations(snapshot).stream()
                .noneMatch(it -> Types.of(snapshot).declared(it) == Type.Opaque.FOREIGN))
        || Mutation.of(snapshot, access)
            .filter(
                it ->
                    it.property().isEmpty()
                        && !new CalledValues(snapshot).isSignal(Types.of(snapshot).typeOf(access)))
            .isPresent()
        || access
            .accessedBy()
            .filter(it -> it.name().equals("and") || it.name().startsWith("mock"))
            .isPresent();
  }

  private List<Declaration> all() {
    return References.of(snapshot).uses(component.declaration()).stream()
        .filter(name -> name.isInTest())
        .flatMap(name -> name.passedTo().filter(this::createsIt).stream())
        .map(call -> call.wrapped().parent())
        .flatMap(
            holder ->
                holder instanceof Binary assignment
                    ? CallGraph.of(snapshot).declarationsOf(assignment.left()).stream()
                    : holder.as(Declaration.class).stream())
        .filter(it -> it.is(Kind.VARIABLE_DECLARATION) && !it.name().isEmpty() && holdsNoOther(it))
        .distinct()
        .toList();
  }

  private boolean holdsNoOther(Declaration variable) {
    return References.of(snapshot).uses(variable).stream()
        .filter(Node::isWritten)
        .flatMap(it -> it.wrapped().parent().child(Role.RIGHT).stream())
        .allMatch(
            it ->
                Types.of(snapshot).typeOf(it).isNullish()
                    || (it.unwrapped() instanceof Call call && createsIt(call)));
  }

  private boolean createsIt(Call call) {
    return Callees.of(snapshot).of(call).is("@angular/core/testing", "TestBed", "createComponent")
        && call.argument(0)
            .flatMap(Symbols.of(snapshot)::classOf)
            .filter(component.declaration()::equals)
            .isPresent();
  }
}
