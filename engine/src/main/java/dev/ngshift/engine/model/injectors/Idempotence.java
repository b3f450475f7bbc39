package dev.ngshift.engine.model.injectors;

import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads a library's compiled module for whether a second injector that does its work again leaves
 * everything as it was.
 */
final class Idempotence {
  /** The language's own methods that read, or that store under a key. */
  private static final Set<String> HARMLESS =
      Set.of(
          "assign",
          "entries",
          "every",
          "filter",
          "find",
          "forEach",
          "get",
          "has",
          "hasOwnProperty",
          "includes",
          "indexOf",
          "isArray",
          "keys",
          "map",
          "reduce",
          "set",
          "slice",
          "some",
          "sort",
          "values",
          "warn");

  private static final Set<String> SEARCHES = Set.of("indexOf", "includes", "some", "find");

  private final Snapshot snapshot;
  private final Bundle bundle;
  private final Set<FunctionLike> seen = new HashSet<>();
  private final Map<Node, String> services = new HashMap<>();

  Idempotence(Snapshot snapshot, Bundle bundle) {
    this.snapshot = snapshot;
    this.bundle = bundle;
  }

  private Optional<Script> parse(String code) {
    return Optional.of(
            bundle
                .memo()
                .<Script>get(
                    code, () -> snapshot.parser().parse(SourceFile.of("compiled.ts", code))))
        .filter(script -> script.syntaxError().isEmpty());
  }

  private Optional<ClassDeclaration> type(String name) {
    return bundle
        .source(name)
        .flatMap(this::parse)
        .flatMap(script -> script.classes().stream().findFirst())
        .filter(type -> type.extended().isEmpty());
  }

  /**
   * The tokens of providers that each give one fixed value, which nothing else in the bundle
   * replaces; empty if any provider is of another kind.
   */
  Optional<List<String>> fixedValues(Bundle.Compiled module) {
    List<Node> providers =
        module.providers().contains("useValue")
            ? parse(module.providers()).stream()
                .flatMap(script -> script.root().descendants(ArrayLiteral.class).stream())
                .limit(1)
                .flatMap(list -> list.elements().stream())
                .toList()
            : List.of();
    List<String> tokens =
        providers.stream()
            .flatMap(provider -> provider.as(ObjectLiteral.class).stream())
            .filter(
                provider ->
                    provider.children().size() == 2 && provider.value("useValue").isPresent())
            .flatMap(
                provider ->
                    provider.value("provide").flatMap(token -> token.as(Identifier.class)).stream())
            .map(Identifier::name)
            // The compiler writes a module's providers twice: in its injector, and in its metadata
            // for tests.
            .filter(
                token ->
                    bundle.origin(token).isEmpty() && bundle.count("provide: " + token + ",") <= 2)
            .toList();
    return Optional.of(tokens).filter(all -> !all.isEmpty() && all.size() == providers.size());
  }

  /**
   * Whether a token is no class, or one that starts with nothing but its dependencies, or one that
   * hands its state to the instance above it.
   */
  boolean sharesNoState(String token) {
    if (bundle.source(token).isEmpty()) {
      return bundle.count("const " + token + " = new InjectionToken(") > 0;
    }
    return bundle.count(token + ", optional: true, skipSelf: true")
                + bundle.count("inject(" + token + ", { optional: true, skipSelf: true")
            > 0
        || type(token)
            .filter(
                type ->
                    type.members().stream()
                        .filter(member -> !member.isStatic())
                        .flatMap(Idempotence::initialValues)
                        .allMatch(Idempotence::isDependency))
            .isPresent();
  }

  private static Stream<Node> initialValues(Declaration member) {
    return member instanceof FunctionLike function && member.is(Kind.CONSTRUCTOR)
        ? function.statements().stream()
            .map(
                statement ->
                    statement
                        .child(Role.EXPRESSION)
                        .flatMap(it -> it.as(Binary.class))
                        .map(Binary::right)
                        .orElse(statement))
        : member.initializer().stream();
  }

  private static boolean isDependency(Node value) {
    return value instanceof Identifier
        || (value instanceof Call call && call.callee().text().equals("inject"));
  }

  /**
   * Whether a module that is configured by a call such as {@code forRoot()}, and so is meant to be
   * imported plainly elsewhere, only stores in its constructor what it is injected with, and
   * nothing else stores under the same keys.
   */
  boolean onlyStores(String name, Bundle.Compiled module) {
    ClassDeclaration type =
        bundle.count("ngModule: " + name + ",") > 0 ? type(name).orElse(null) : null;
    FunctionLike constructor = type == null ? null : type.constructor().orElse(null);
    if (type == null
        || constructor == null
        || constructor.parameters().size() != module.dependencies().size()
        || type.members().stream()
            .anyMatch(member -> !member.isStatic() && member.initializer().isPresent())) {
      return false;
    }
    constructor
        .parameters()
        .forEach(
            parameter ->
                services.put(
                    parameter.get(Role.NAME), module.dependencies().get(parameter.position())));
    return onlyStores(constructor) && !settingsOf(name, module).mayBeUndone();
  }

  private StoredSettings settingsOf(String name, Bundle.Compiled module) {
    return new StoredSettings(
        snapshot,
        name,
        module.dependencies().stream()
            .map(token -> token.substring(token.indexOf('.') + 1))
            .collect(Collectors.toSet()),
        seen.stream()
            .filter(function -> !function.is(Kind.CONSTRUCTOR))
            .map(FunctionLike::name)
            .collect(Collectors.toSet()));
  }

  private boolean onlyStores(FunctionLike function) {
    return !seen.add(function) || function.descendants().stream().allMatch(this::isHarmless);
  }

  private boolean isHarmless(Node node) {
    if (node instanceof Call call) {
      return !call.isNew()
          && call.receiver().filter(receiver -> isHarmless(call, receiver)).isPresent();
    } else if (node instanceof Binary binary) {
      return binary.operator() == Kind.EQUALS_TOKEN
          || (!binary.operator().isAssignment() && binary.operator() != Kind.PLUS_TOKEN);
    }
    return switch (node.kind()) {
      case THROW_STATEMENT, SPREAD_ELEMENT, POSTFIX_UNARY_EXPRESSION, TAGGED_TEMPLATE_EXPRESSION ->
          false;
      case PREFIX_UNARY_EXPRESSION -> !node.get(Role.OPERAND).isWritten();
      default -> true;
    };
  }

  private boolean isHarmless(Call call, Node receiver) {
    Optional<String> service =
        receiver
            .as(Identifier.class)
            .flatMap(LexicalScopes::declarationOf)
            .map(services::get)
            .filter(
                token ->
                    token.contains(".")
                        || bundle.source(token).isPresent()
                        || bundle.origin(token).isPresent());
    if (service.isPresent() || receiver.is(Kind.THIS_KEYWORD)) {
      return (service.isPresent()
              ? service.flatMap(this::type)
              : call.ancestor(ClassDeclaration.class))
          .flatMap(type -> type.member(call.methodName()))
          .flatMap(member -> member.as(FunctionLike.class))
          .filter(this::onlyStores)
          .isPresent();
    }
    return HARMLESS.contains(call.methodName())
        || (call.methodName().equals("push") && isSearchedFirst(call, receiver));
  }

  private static boolean isSearchedFirst(Call push, Node list) {
    return push.ancestor(at -> at.is(Kind.IF_STATEMENT)).stream()
        .flatMap(test -> test.get(Role.EXPRESSION).descendants(Call.class).stream())
        .anyMatch(
            search ->
                SEARCHES.contains(search.methodName())
                    && search
                        .receiver()
                        .filter(searched -> searched.text().equals(list.text()))
                        .isPresent());
  }
}
