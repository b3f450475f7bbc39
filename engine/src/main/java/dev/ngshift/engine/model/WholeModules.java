package dev.ngshift.engine.model;

import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds where code gets a file's exports without naming them: from an {@code import()} whose result
 * is passed on, or from a namespace that is indexed or listed.
 */
public final class WholeModules {
  /** An expression that holds a whole module, and the string that names the module. */
  private record Whole(Node place, StringLiteral module) {}

  private final Snapshot snapshot;
  private final Map<Symbol, Set<Node>> holders = new HashMap<>();

  private WholeModules(Snapshot snapshot) {
    this.snapshot = snapshot;
    Symbols symbols = Symbols.of(snapshot);
    for (Script script : snapshot.scripts()) {
      for (Whole whole :
          script.file().memo().<List<Whole>>get(WholeModules.class, () -> in(script))) {
        snapshot
            .imported(script.path(), whole.module().value())
            .ifPresent(
                target ->
                    symbols.exportedNames(target).stream()
                        .flatMap(name -> symbols.exported(target, name).stream())
                        .forEach(
                            export ->
                                holders
                                    .computeIfAbsent(export, key -> new LinkedHashSet<>())
                                    .add(whole.place())));
      }
    }
  }

  public static WholeModules of(Snapshot snapshot) {
    return snapshot.shared(WholeModules.class, WholeModules::new);
  }

  /** The expressions that hold, or promise, a whole module that exports a declaration. */
  public List<Node> holding(Declaration declaration) {
    Set<Node> found =
        new LinkedHashSet<>(holders.getOrDefault(new Symbol.Declared(declaration), Set.of()));
    ComputedImports computed = ComputedImports.of(snapshot);
    if (computed.exist()) {
      Closure.<Script>of(List.of(declaration.script()), this::barrelsOf)
          .forEach(exporter -> computed.to(exporter).ifPresent(found::add));
    }
    return List.copyOf(found);
  }

  private List<Script> barrelsOf(Script script) {
    return LoadOrder.of(snapshot).specifiersOf(script).stream()
        .filter(specifier -> specifier.parent().is(Kind.EXPORT_DECLARATION))
        .map(Node::script)
        .toList();
  }

  private static List<Whole> in(Script script) {
    List<Whole> wholes = new ArrayList<>(0);
    for (StringLiteral module : script.moduleSpecifiers()) {
      Stream<? extends Node> places =
          module.parent() instanceof Call load && load.callee().is(Kind.IMPORT_KEYWORD)
              ? Stream.of(load).filter(it -> !isPickedFrom(it))
              : namespacesOf(module.parent());
      places.forEach(place -> wholes.add(new Whole(place, module)));
    }
    return wholes;
  }

  /** A namespace that is exported counts as a whole, wherever it goes. */
  private static Stream<? extends Node> namespacesOf(Node statement) {
    return statement.child(Role.IMPORT_CLAUSE).orElse(statement).children().stream()
        .flatMap(
            it ->
                it.is(Kind.NAMESPACE_IMPORT) && it.get(Role.NAME) instanceof Identifier name
                    ? LexicalScopes.referencesTo(name).stream().filter(use -> !givesOnlyNamed(use))
                    : Stream.of(it).filter(export -> export.is(Kind.NAMESPACE_EXPORT)));
  }

  /** Whether what a promise gives is dropped, or only asked for exports by name. */
  private static boolean isPickedFrom(Call load) {
    Node around = load.wrapped().parent();
    if (around.is(Kind.AWAIT_EXPRESSION)) {
      return givesOnlyNamed(around);
    }
    return around.is(Kind.EXPRESSION_STATEMENT)
        || around.is(Kind.VOID_EXPRESSION)
        || (around instanceof MemberAccess then
            && then.name().equals("then")
            && then.parent() instanceof Call call
            && call.argument(0).map(Node::unwrapped).orElse(null) instanceof FunctionLike taker
            && taker.parameters().stream().limit(1).allMatch(WholeModules::takesOnlyNamed));
  }

  private static boolean givesOnlyNamed(Node module) {
    Node around = module.wrapped().parent();
    return module.isInType()
        || around.is(Kind.EXPRESSION_STATEMENT)
        || module.accessedBy().filter(access -> !access.name().isEmpty()).isPresent()
        || (around.is(Kind.VARIABLE_DECLARATION)
            && (module.is(Kind.AWAIT_EXPRESSION)
                || around.get(Role.NAME).is(Kind.OBJECT_BINDING_PATTERN))
            && takesOnlyNamed(around));
  }

  private static boolean takesOnlyNamed(Node variable) {
    return variable.get(Role.NAME) instanceof Identifier name
        ? LexicalScopes.referencesTo(name).stream().allMatch(WholeModules::givesOnlyNamed)
        : variable.get(Role.NAME).children().stream()
            .flatMap(element -> element.children().stream())
            .noneMatch(it -> it.is(Kind.DOT_DOT_DOT_TOKEN) || it.is(Kind.COMPUTED_PROPERTY_NAME));
  }
}
