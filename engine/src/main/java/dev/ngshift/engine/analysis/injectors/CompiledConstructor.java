package dev.ngshift.engine.analysis.injectors;

import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.bundles.Bundle;
import dev.ngshift.engine.model.bundles.CompiledClass;
import dev.ngshift.engine.model.bundles.Definition;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Script;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Whether the constructor of a library's module may run again in a second injector. */
final class CompiledConstructor implements Repetition.Names {
  private final Snapshot snapshot;
  private final CompiledClass module;
  private final Map<Script, Bundle> homes = new HashMap<>();
  private final Set<String> services = new TreeSet<>();

  CompiledConstructor(Snapshot snapshot, CompiledClass module) {
    this.snapshot = snapshot;
    this.module = module;
  }

  /**
   * It may overwrite only in a module that a call such as {@code forRoot()} configures, and that is
   * so meant to be imported plainly elsewhere. Then nothing else may store under the same keys.
   */
  boolean isRepeatable() {
    Repetition repetition = new Repetition(snapshot, this);
    if (parse(module.definition())
        .flatMap(type -> type.as(ClassDeclaration.class))
        .filter(repetition::holdsFor)
        .isEmpty()) {
      return false;
    }
    module.dependencies().forEach(token -> services.add(token.substring(token.indexOf('.') + 1)));
    Set<String> methods =
        repetition.functions().stream()
            .filter(function -> !function.is(Kind.CONSTRUCTOR))
            .map(FunctionLike::name)
            .collect(Collectors.toSet());
    return repetition.overwritten().isEmpty()
        || (module.isConfigurable()
            && !new StoredSettings(snapshot, module.definition().name(), services, methods)
                .mayBeUndone());
  }

  private Optional<Declaration> parse(Definition definition) {
    Optional<Declaration> parsed = definition.parse(snapshot);
    parsed.ifPresent(declaration -> homes.put(declaration.script(), definition.bundle()));
    return parsed;
  }

  private Bundle homeOf(Node code) {
    return Objects.requireNonNull(homes.get(code.script()));
  }

  private Optional<Declaration> declarationOf(Node expression) {
    if (expression instanceof MemberAccess access) {
      return classOf(access.receiver().unwrapped()).flatMap(type -> type.member(access.name()));
    }
    return expression
        .as(Identifier.class)
        .flatMap(
            name ->
                LexicalScopes.declarationOf(name)
                    .flatMap(local -> local.parent().as(Declaration.class))
                    .or(() -> homeOf(name).resolve(snapshot, name.name()).flatMap(this::parse)));
  }

  /** The class that an expression is, or is an injected instance of. */
  private Optional<ClassDeclaration> classOf(Node expression) {
    if (expression.is(Kind.THIS_KEYWORD)) {
      return expression.ancestor(ClassDeclaration.class);
    } else if (expression instanceof Call call) {
      Optional<Node> token = call.argument(0).filter(it -> call.callee().text().equals("inject"));
      token.ifPresent(it -> services.add(it.text()));
      return token.flatMap(this::classOf);
    }
    Declaration declared = declarationOf(expression).orElse(null);
    if (declared instanceof Parameter parameter) {
      return module.dependencies().stream()
          .filter(any -> parameter.parent().is(Kind.CONSTRUCTOR))
          .skip(parameter.position())
          .findFirst()
          .flatMap(token -> module.definition().bundle().resolve(snapshot, token))
          .flatMap(this::parse)
          .flatMap(type -> type.as(ClassDeclaration.class));
    }
    return declared instanceof ClassDeclaration type
        ? Optional.of(type)
        : start(expression).filter(Call.class::isInstance).flatMap(this::classOf);
  }

  @Override
  public List<FunctionLike> functions(Node expression) {
    // A name at the top of a bundle is parsed only where it is called.
    boolean mayBeAccessor =
        expression instanceof MemberAccess access
            && !access.isIndexed()
            && !(access.receiver() instanceof MemberAccess);
    return (expression.calledBy().isPresent() || mayBeAccessor
            ? declarationOf(expression)
            : Optional.<Declaration>empty())
            .filter(declared -> !(declared instanceof Parameter))
            .flatMap(declared -> declared.initializer().orElse(declared).as(FunctionLike.class))
            .stream()
            .toList();
  }

  @Override
  public Optional<Api> api(Call call) {
    if (call.isNew()) {
      return exportOf(call.callee()).map(type -> type.dot(Api.NEW));
    }
    Node receiver = call.receiver().orElse(null);
    if (receiver == null) {
      return exportOf(call.callee());
    }
    // Nothing says what a value of the configuration is, but forEach on one walks a list.
    String name = call.methodName();
    return exportOf(receiver)
        .map(owner -> owner.dot(name))
        .or(
            () ->
                Optional.of(name.equals("forEach") ? Api.onAnyBuiltIn(name) : Api.onAnything(name))
                    .filter(any -> classOf(receiver).isEmpty()));
  }

  private Optional<Api> exportOf(Node expression) {
    if (!(expression instanceof Identifier name) || LexicalScopes.declarationOf(name).isPresent()) {
      return Optional.empty();
    }
    Bundle home = homeOf(name);
    return home.origin(name.name())
        .map(export -> Api.exported(export.module(), export.name()))
        .or(
            () ->
                Optional.of(Api.global(name.name()))
                    .filter(any -> home.resolve(snapshot, name.name()).isEmpty()));
  }

  @Override
  public Optional<Node> start(Node place) {
    return declarationOf(place)
        .filter(declared -> !(declared instanceof Parameter))
        .flatMap(Declaration::initializer)
        .or(
            () ->
                place
                    .ancestor(ClassDeclaration.class)
                    .flatMap(ClassDeclaration::constructor)
                    .filter(any -> place instanceof MemberAccess field && field.isOnThis())
                    .stream()
                    .flatMap(constructor -> constructor.descendants(Binary.class).stream())
                    .filter(assignment -> assignment.left().text().equals(place.text()))
                    .map(Binary::right)
                    .findFirst());
  }
}
