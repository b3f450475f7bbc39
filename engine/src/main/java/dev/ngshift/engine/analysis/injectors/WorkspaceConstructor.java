package dev.ngshift.engine.analysis.injectors;

import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Effect;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Whether the constructor of a module of the workspace may run again in a second injector. */
record WorkspaceConstructor(Snapshot snapshot, ClassDeclaration module)
    implements Repetition.Names {
  boolean isRepeatable() {
    Repetition repetition = new Repetition(snapshot, this);
    if (!repetition.holdsFor(module)) {
      return false;
    }
    Set<FunctionLike> run = repetition.functions();
    return run.stream()
            .flatMap(function -> function.descendants(Identifier.class).stream())
            .noneMatch(this::mayDiffer)
        && (repetition.overwritten().isEmpty()
            || (repetition.overwritten().stream()
                    .flatMap(name -> mentionsOutside(run, name))
                    .allMatch(this::onlyLooksUp)
                && run.stream()
                    .filter(function -> !function.is(Kind.CONSTRUCTOR))
                    .allMatch(
                        function ->
                            !function.name().isEmpty()
                                && mentionsOutside(run, function.name()).findAny().isEmpty())));
  }

  /** A variable may hold something else the second time, and so may a service or a global. */
  private boolean mayDiffer(Identifier name) {
    if (!name.isReference() || name.isInType() || name.ancestor(Decorator.class).isPresent()) {
      return false;
    }
    Symbol symbol = Symbols.of(snapshot).resolve(name);
    Declaration declared = symbol.declaredAs(Declaration.class).orElse(null);
    boolean foreign =
        declared == null
            ? symbol instanceof Symbol.Global && !name.name().equals("undefined")
            : declared instanceof Parameter
                ? declared.parent().is(Kind.CONSTRUCTOR)
                : declared.is(Kind.VARIABLE_DECLARATION)
                    && !declared.isConst()
                    && declared.ancestor(FunctionLike.class).isEmpty();
    Node used = name;
    while (used.accessedBy().isPresent()) {
      used = used.accessedBy().get();
    }
    return foreign && used.calledBy().isEmpty() && !used.isWritten();
  }

  private Stream<Node> mentionsOutside(Set<FunctionLike> run, String name) {
    return snapshot.scriptsMentioning(name).stream()
        .filter(script -> !script.isInTest())
        .flatMap(script -> script.identifiers(name).stream())
        .filter(mention -> run.stream().noneMatch(function -> function.contains(mention)))
        .flatMap(
            mention ->
                mention.parent() instanceof MemberAccess access && access.key() == mention
                    ? Stream.of(access)
                    : Stream.<Node>of(mention).filter(any -> mention.isReference()));
  }

  private boolean onlyLooksUp(Node state) {
    return !state.isWritten()
        && state
            .accessedBy()
            .filter(
                member ->
                    member
                        .calledBy()
                        .map(call -> Callees.of(snapshot).of(call).has(Effect.READS))
                        .orElse(!member.isWritten()))
            .isPresent();
  }

  @Override
  public List<FunctionLike> functions(Node expression) {
    if (expression.calledBy().isPresent()) {
      return Callees.of(snapshot).namedBy(expression) instanceof Callee.Workspace own
          ? own.functions()
          : List.of();
    }
    return membersBehind(expression)
        .flatMap(member -> member.as(FunctionLike.class).stream())
        .toList();
  }

  private Stream<Declaration> membersBehind(Node expression) {
    if (!(expression instanceof MemberAccess access)) {
      return Stream.of();
    }
    Types types = Types.of(snapshot);
    return Stream.concat(
        types.membersOf(types.typeOf(access.receiver()), access.name()).stream(),
        Symbols.of(snapshot)
            .resolve(access.receiver())
            .declaredAs(ClassDeclaration.class)
            .flatMap(type -> type.member(access.name()))
            .stream());
  }

  @Override
  public Optional<Api> api(Call call) {
    return Callees.of(snapshot).of(call) instanceof Callee.Library library
        ? Optional.of(library.api())
        : Optional.empty();
  }

  @Override
  public Optional<Node> start(Node place) {
    return membersBehind(place)
        .findFirst()
        .or(() -> Symbols.of(snapshot).resolve(place).declaredAs(Declaration.class))
        .filter(declared -> !(declared instanceof Parameter))
        .flatMap(Declaration::initializer);
  }
}
