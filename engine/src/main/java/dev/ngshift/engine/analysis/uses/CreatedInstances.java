package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.library.Hosts;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the instances of components that code gets from a dialog or a {@code ComponentRef}, which
 * are often typed as {@code any}.
 */
public final class CreatedInstances {
  private final Snapshot snapshot;
  private final Types types;
  private @Nullable List<Script> untyped;

  private CreatedInstances(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.types = Types.of(snapshot);
  }

  public static CreatedInstances of(Snapshot snapshot) {
    return snapshot.shared(CreatedInstances.class, CreatedInstances::new);
  }

  /** The call that opened the dialog whose {@code componentInstance} an expression is. */
  public Optional<Call> openingOf(Node instance) {
    Node at = instance.unwrapped();
    if (at instanceof Identifier name) {
      return valueOf(name).filter(MemberAccess.class::isInstance).flatMap(this::openingOf);
    }
    return at instanceof MemberAccess access && access.name().equals("componentInstance")
        ? valueOf(access.receiver().unwrapped())
            .flatMap(it -> it.as(Call.class))
            .filter(
                call ->
                    new LibraryFacts(snapshot).answer(call, Hosts.class).orElse(null)
                        == Hosts.OPENS)
        : Optional.empty();
  }

  /** The type of an expression, which for the instance in a dialog is the class that was opened. */
  Type typeOf(Node expression) {
    Type declared = new SpecVariables(types).typeOf(expression);
    return declared != Type.Opaque.UNKNOWN
        ? declared
        : openingOf(expression)
            .flatMap(call -> call.argument(0))
            .flatMap(
                opened -> Symbols.of(snapshot).resolve(opened).declaredAs(ClassDeclaration.class))
            .map(types::instance)
            .orElse(declared);
  }

  /** What a constant holds, or what the statements before a read have last assigned. */
  private static Optional<Node> valueOf(Node reference) {
    if (reference instanceof Call) {
      return Optional.of(reference);
    }
    if (reference instanceof Identifier name
        && LexicalScopes.declarationOf(name).map(Node::parent).orElse(null)
            instanceof Declaration variable
        && variable.is(Kind.VARIABLE_DECLARATION)
        && LexicalScopes.referencesTo((Identifier) variable.get(Role.NAME)).stream()
            .noneMatch(Node::isWritten)) {
      return variable.initializer().map(Node::unwrapped);
    }
    return Routine.around(reference).ownNodes().stream()
        .filter(
            it ->
                it.end() <= reference.start()
                    && it.isWritten()
                    && it.text().equals(reference.text()))
        .reduce((earlier, later) -> later)
        .map(Node::parent)
        .filter(
            it ->
                it instanceof Binary assignment
                    && assignment.operator() == Kind.EQUALS_TOKEN
                    && it.parent().is(Kind.EXPRESSION_STATEMENT)
                    && it.parent().parent().contains(reference)
                    && Timing.within(it) == Timing.within(reference))
        .map(it -> it.get(Role.RIGHT).unwrapped());
  }

  /** The files that take an instance of unknown class from a dialog or a {@code ComponentRef}. */
  List<Script> filesWithUntyped() {
    if (untyped == null) {
      untyped =
          Escapes.INSTANCE_HOLDERS.stream()
              .sorted()
              .flatMap(
                  name ->
                      snapshot.scriptsMentioning(name).stream()
                          .flatMap(script -> script.mentions(name).stream()))
              .flatMap(
                  name ->
                      name.parent().as(MemberAccess.class).filter(it -> it.key() == name).stream())
              .filter(
                  access -> mayBeRef(access.receiver()) && typeOf(access) == Type.Opaque.UNKNOWN)
              .map(Node::script)
              .distinct()
              .toList();
    }
    return untyped;
  }

  /** What has no type in a spec is mostly a debug element, which is found by its selector. */
  private boolean mayBeRef(Node holder) {
    Type type = types.typeOf(holder).nonNull();
    return type instanceof Type.Named named
        ? named.symbol() instanceof Symbol.Imported && named.symbol().name().endsWith("Ref")
        : type == Type.Opaque.UNKNOWN && !holder.isInTest();
  }
}
