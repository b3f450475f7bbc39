package dev.ngshift.engine.analysis.injectors;

import dev.ngshift.engine.model.Applications;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.NamedFunctions;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.injectors.EnvironmentInjector;
import dev.ngshift.engine.model.injectors.EnvironmentInjectors;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The settings that the workspace gives a library's module, whose constructor stores those of its
 * injector in a service. A second injector stores them again, and so undoes what was stored under
 * the same key in between.
 *
 * @param tokens the names of what the constructor is injected with
 * @param methods the methods by which the services store
 */
record StoredSettings(Snapshot snapshot, String module, Set<String> tokens, Set<String> methods) {
  /** The keys by which an element of an array is stored. */
  private static final List<String> NAMING_KEYS = List.of("name", "key", "id");

  /** Ends the reading of a constant that holds itself. */
  private static final int LONGEST_PATH = 200;

  /**
   * One thing that a call or a provider sets.
   *
   * @param path the keys that lead to it, each followed by a slash, as far as they are known
   */
  private record Setting(Node source, String path, Node value) {
    boolean overlaps(Setting other) {
      return source != other.source
          && value != other.value
          && !(isLiteral(value) && value.text().equals(other.value.text()))
          && (path.startsWith(other.path) || other.path.startsWith(path));
    }
  }

  /** Whether anything may store under a key what another injector would overwrite. */
  boolean mayBeUndone() {
    List<Setting> settings = new ArrayList<>();
    usesOf(module)
        .flatMap(use -> use.accessedBy().flatMap(Node::calledBy).stream())
        .filter(this::servesProgram)
        .forEach(
            call -> call.arguments().forEach(argument -> collect(call, "", argument, settings)));
    tokens.stream()
        .flatMap(this::usesOf)
        .filter(use -> use.parent() instanceof Declaration key && key.name().equals("provide"))
        .flatMap(use -> use.parent().parent().as(ObjectLiteral.class).stream())
        .filter(this::servesProgram)
        .forEach(
            provider ->
                valuesOf(provider).forEach(value -> collect(provider, "", value, settings)));
    return tokens.stream().anyMatch(this::isChangedByHand)
        || settings.stream()
            .anyMatch(
                one ->
                    settings.stream()
                        .anyMatch(
                            other ->
                                one.overlaps(other)
                                    && areStoredApart(one.source(), other.source())));
  }

  private Stream<Script> filesMentioning(String name) {
    return snapshot.scriptsMentioning(name).stream().filter(script -> !script.isInTest());
  }

  /** A test module is one injector, which stores all its settings in the same order each time. */
  private boolean servesProgram(Node code) {
    LoadOrder order = LoadOrder.of(snapshot);
    List<Script> tops =
        Closure.of(
                List.of(code.script()),
                file -> order.specifiersOf(file).stream().map(Node::script).toList())
            .stream()
            .filter(file -> order.specifiersOf(file).isEmpty())
            .toList();
    return tops.isEmpty() || tops.stream().anyMatch(file -> !file.isInTest());
  }

  private Stream<Identifier> usesOf(String export) {
    return filesMentioning(export)
        .flatMap(script -> script.root().descendants(Identifier.class).stream())
        .filter(Identifier::isReference)
        .filter(
            name ->
                Symbols.of(snapshot).resolve(name) instanceof Symbol.Imported imported
                    && imported.name().equals(export));
  }

  /** The provider itself stands for a value that is not written out. */
  private List<Node> valuesOf(ObjectLiteral provider) {
    return provider
        .value("useValue")
        .map(List::of)
        .or(
            () ->
                provider
                    .value("useFactory")
                    .flatMap(
                        factory ->
                            factory
                                .as(FunctionLike.class)
                                .or(
                                    () ->
                                        NamedFunctions.inWorkspace(Symbols.of(snapshot), factory)))
                    .map(FunctionLike::returned))
        .orElseGet(() -> List.of(provider.property("provide").orElseThrow()));
  }

  private void collect(Node source, String path, Node expression, List<Setting> settings) {
    Constants constants = Constants.of(snapshot);
    Node value = constants.follow(expression);
    if (value instanceof ObjectLiteral object && object.isPlain() && path.length() < LONGEST_PATH) {
      object
          .properties()
          .forEach(
              key ->
                  collect(
                      source,
                      path + key.name() + "/",
                      object.value(key.name()).orElse(key),
                      settings));
    } else if (value instanceof ArrayLiteral) {
      constants.flatten(value).stream()
          .map(constants::follow)
          .forEach(element -> settings.add(new Setting(source, path + nameOf(element), element)));
    } else {
      settings.add(new Setting(source, path, value));
    }
  }

  /** The name of an element, or how the names of those that a {@code map} makes begin. */
  private String nameOf(Node element) {
    Node made =
        element instanceof Call call && call.methodName().equals("map")
            ? call.argument(0)
                .flatMap(it -> it.as(FunctionLike.class))
                .flatMap(FunctionLike::soleResult)
                .orElse(element)
                .unwrapped()
            : element;
    return made.as(ObjectLiteral.class).filter(ObjectLiteral::isPlain).stream()
        .flatMap(object -> NAMING_KEYS.stream().flatMap(key -> object.value(key).stream()))
        .findFirst()
        .flatMap(
            name ->
                Constants.of(snapshot)
                    .string(name.is(Kind.TEMPLATE_EXPRESSION) ? name.children().get(0) : name)
                    .map(text -> name.is(Kind.TEMPLATE_EXPRESSION) ? text : text + "/"))
        .orElse("");
  }

  /** Two that always come in the same injector are stored in the same order each time. */
  private boolean areStoredApart(Node one, Node other) {
    if (!Applications.of(snapshot).mayRunWith(one.script(), other.script())
        || !Applications.of(snapshot).mayRunWith(other.script(), one.script())) {
      return false;
    }
    Set<EnvironmentInjector> injectors = injectorsOf(one);
    return injectors.isEmpty() || !injectors.equals(injectorsOf(other));
  }

  private Set<EnvironmentInjector> injectorsOf(Node source) {
    return EnvironmentInjectors.of(snapshot).holding(source).stream()
        .filter(injector -> injector.sort() != EnvironmentInjector.Sort.TEST)
        .collect(Collectors.toSet());
  }

  private boolean isChangedByHand(String service) {
    return filesMentioning(service)
        .flatMap(script -> script.root().descendants(MemberAccess.class).stream())
        .filter(
            access ->
                methods.contains(access.name()) || (access.isWritten() && liesIn(access, service)))
        .anyMatch(this::servesProgram);
  }

  private boolean liesIn(MemberAccess access, String service) {
    return (Types.of(snapshot).typeOf(access.receiver()).nonNull() instanceof Type.Named named
            && named.symbol().name().equals(service))
        || (access.receiver().unwrapped() instanceof MemberAccess outer && liesIn(outer, service));
  }

  private static boolean isLiteral(Node value) {
    return value instanceof StringLiteral
        || value.is(Kind.NUMERIC_LITERAL)
        || value.is(Kind.TRUE_KEYWORD)
        || value.is(Kind.FALSE_KEYWORD);
  }
}
