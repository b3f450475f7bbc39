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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds where code gets a file's exports without naming them: from an {@code import()} whose result
 * is passed on, or from a namespace that is indexed or listed.
 */
public record WholeModules(Snapshot snapshot) {
  /** The expressions that hold, or promise, a whole module that exports a declaration. */
  public List<Node> holding(Declaration declaration) {
    Set<Node> found = new LinkedHashSet<>();
    for (Script exporter : Closure.<Script>of(List.of(declaration.script()), this::barrelsOf)) {
      List<Node> wholes = wholesOf(exporter);
      if (!wholes.isEmpty() && exports(exporter, declaration)) {
        found.addAll(wholes);
      }
    }
    return List.copyOf(found);
  }

  private List<Script> barrelsOf(Script script) {
    return LoadOrder.of(snapshot).specifiersOf(script).stream()
        .filter(specifier -> specifier.parent().is(Kind.EXPORT_DECLARATION))
        .map(Node::script)
        .toList();
  }

  private boolean exports(Script script, Declaration declaration) {
    Symbols symbols = Symbols.of(snapshot);
    return symbols.exportedNames(script).stream()
        .flatMap(name -> symbols.exported(script, name).stream())
        .anyMatch(new Symbol.Declared(declaration)::equals);
  }

  private List<Node> wholesOf(Script script) {
    List<Node> wholes = new ArrayList<>(0);
    ComputedImports.of(snapshot).to(script).ifPresent(wholes::add);
    for (StringLiteral specifier : LoadOrder.of(snapshot).specifiersOf(script)) {
      if (specifier.parent() instanceof Call load && load.callee().is(Kind.IMPORT_KEYWORD)) {
        Stream.of(load).filter(it -> !isPickedFrom(it)).forEach(wholes::add);
      } else {
        namespaceOf(specifier.parent())
            .flatMap(
                name ->
                    snapshot.scriptsMentioning(name).stream()
                        .flatMap(it -> it.identifiers(name).stream()))
            .filter(it -> it.isReference() && !givesOnlyNamed(it))
            .filter(it -> Symbols.of(snapshot).resolve(it).equals(new Symbol.Namespace(script)))
            .forEach(wholes::add);
      }
    }
    return wholes;
  }

  private static Stream<String> namespaceOf(Node statement) {
    return statement.child(Role.IMPORT_CLAUSE).orElse(statement).children().stream()
        .filter(it -> it.is(Kind.NAMESPACE_IMPORT) || it.is(Kind.NAMESPACE_EXPORT))
        .map(it -> it.get(Role.NAME).text());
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
        || around.is(Kind.EXPORT_SPECIFIER)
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
