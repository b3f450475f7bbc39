package dev.ngshift.recipes.standalone.pruning;

import dev.ngshift.engine.model.NamedFunctions;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.Optional;
import java.util.stream.Stream;

/** What the class of a module holds, and what of that must outlive the module. */
public record ModuleBody(Snapshot snapshot, ClassDeclaration type) {
  private boolean isPlainClass() {
    return type.extended().isEmpty() && type.decorators().size() == 1;
  }

  /** Whether it has nothing that would be missed. */
  boolean isEmpty() {
    return isPlainClass()
        && !hasCode()
        && statics().allMatch(member -> StaticAlias.classBehind(snapshot, member).isPresent());
  }

  /** Whether an instance does or offers anything, and so lives on as a service. */
  public boolean hasCode() {
    return !type.members().stream()
            .allMatch(member -> member.isStatic() || isIdleConstructor(member))
        && !new ImportGuard(snapshot, type).isAllThereIs();
  }

  private static boolean isIdleConstructor(Declaration member) {
    return member instanceof FunctionLike function
        && member.is(Kind.CONSTRUCTOR)
        && function.parameters().isEmpty()
        && function.statements().isEmpty();
  }

  /** Whether a service and a list of providers can do all that it does. */
  boolean canBeWrittenOut() {
    return isPlainClass()
        && type.script().mentions("NgModuleRef").isEmpty()
        && !type.has(Kind.DEFAULT_KEYWORD)
        && statics()
            .allMatch(
                member ->
                    StaticAlias.classBehind(snapshot, member).isPresent()
                        || providersOf(member).isPresent());
  }

  public Stream<Declaration> statics() {
    return type.members().stream().filter(Declaration::isStatic);
  }

  /**
   * The providers that a call adds, if it is of a method such as a {@code forRoot()} without
   * parameters.
   */
  public Optional<Node> providersAddedBy(Node expression) {
    return expression
        .as(Call.class)
        .filter(call -> call.arguments().isEmpty())
        .flatMap(call -> NamedFunctions.inWorkspace(Symbols.of(snapshot), call.callee()))
        .filter(method -> method.parent() == type)
        .flatMap(this::providersOf);
  }

  private Optional<Node> providersOf(Declaration member) {
    return member
        .as(FunctionLike.class)
        .filter(method -> method.parameters().isEmpty() && method.statements().size() == 1)
        .flatMap(FunctionLike::soleResult)
        .flatMap(result -> result.unwrapped().as(ObjectLiteral.class))
        .filter(
            result ->
                result.isPlain() && result.value("ngModule").filter(this::isItself).isPresent())
        .flatMap(result -> result.value("providers"))
        .filter(
            list ->
                list.descendants().stream()
                    .noneMatch(it -> it.is(Kind.THIS_KEYWORD) || isItself(it)));
  }

  private boolean isItself(Node name) {
    return name instanceof Identifier
        && Symbols.of(snapshot).resolve(name).equals(new Symbol.Declared(type));
  }
}
