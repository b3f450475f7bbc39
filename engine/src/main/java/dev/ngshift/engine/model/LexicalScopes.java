package dev.ngshift.engine.model;

import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds, within one file, the declaration or import that an identifier refers to. */
public final class LexicalScopes {
  private record Candidate(Identifier name, Node scope) {}

  private record Key(String name) {}

  private LexicalScopes() {}

  /** The identifier that declares or imports what a reference refers to. */
  public static Optional<Identifier> declarationOf(Identifier reference) {
    return reference.declaration(LexicalScopes::search);
  }

  private static Optional<Identifier> search(Identifier reference) {
    return lookUp(
        reference,
        reference.name(),
        wantsType(reference),
        reference.parent().is(Kind.EXPORT_SPECIFIER)
            || reference.parent().is(Kind.EXPORT_ASSIGNMENT));
  }

  /** The identifier that declares or imports the value that a name would mean at a place. */
  public static Optional<Identifier> valueAt(Node place, String name) {
    return lookUp(place, name, false, false);
  }

  /** Whether a name is declared or imported anywhere in a file, in whatever scope. */
  public static boolean declares(Script script, String name) {
    return !candidates(script, name).isEmpty();
  }

  /** The references, in its own file, to what an identifier declares or imports. */
  public static List<Identifier> referencesTo(Identifier declared) {
    return declared.script().identifiers(declared.name()).stream()
        .filter(use -> use.isReference() && declarationOf(use).orElse(null) == declared)
        .toList();
  }

  private static Optional<Identifier> lookUp(
      Node place, String name, boolean type, boolean either) {
    Candidate best = null;
    for (Candidate candidate : candidates(place.script(), name)) {
      Node scope = candidate.scope();
      if (scope.start() <= place.start()
          && place.end() <= scope.end()
          && (either || fits(candidate.name().parent(), type))
          && !isInDecoratorOf(place, scope)
          && (best == null
              || (scope != best.scope()
                  ? best.scope().contains(scope)
                  : isOnlyType(best.name().parent())))) {
        best = candidate;
      }
    }
    return best == null ? Optional.empty() : Optional.of(best.name());
  }

  /** Decorators are evaluated outside the function whose parameters they stand on. */
  private static boolean isInDecoratorOf(Node place, Node scope) {
    return scope instanceof FunctionLike
        && scope.child(Role.BODY).filter(body -> body.contains(place)).isEmpty()
        && place.ancestor(Decorator.class).filter(scope::contains).isPresent();
  }

  private static boolean wantsType(Identifier reference) {
    Node at = reference;
    while (at.parent().is(Kind.QUALIFIED_NAME)) {
      at = at.parent();
    }
    return at.role() == Role.TYPE_NAME
        || (at.parent().is(Kind.EXPRESSION_WITH_TYPE_ARGUMENTS) && at.isInType());
  }

  private static boolean fits(Node declaration, boolean type) {
    return switch (declaration.kind()) {
      case VARIABLE_DECLARATION,
          BINDING_ELEMENT,
          PARAMETER,
          FUNCTION_DECLARATION,
          FUNCTION_EXPRESSION ->
          !type;
      default -> type || !isOnlyType(declaration);
    };
  }

  private static boolean isOnlyType(Node declaration) {
    return declaration.is(Kind.INTERFACE_DECLARATION)
        || declaration.is(Kind.TYPE_ALIAS_DECLARATION)
        || declaration.is(Kind.TYPE_PARAMETER);
  }

  private static List<Candidate> candidates(Script script, String name) {
    List<Node> mentions = script.mentions(name);
    if (mentions.isEmpty()) {
      return List.of();
    }
    return script
        .file()
        .memo()
        .get(
            new Key(name),
            () -> {
              List<Candidate> found = new ArrayList<>(1);
              for (Node mention : mentions) {
                Node scope =
                    mention.role() == Role.NAME && mention instanceof Identifier
                        ? scopeOf(mention.parent())
                        : null;
                if (scope != null) {
                  found.add(new Candidate((Identifier) mention, scope));
                }
              }
              return found;
            });
  }

  private static @Nullable Node scopeOf(Node declaration) {
    return switch (declaration.kind()) {
      case IMPORT_SPECIFIER, IMPORT_CLAUSE, NAMESPACE_IMPORT ->
          declaration.ancestor(ImportDeclaration.class).orElseThrow().parent();
      case BINDING_ELEMENT -> scopeOf(declaration.parent().parent());
      case VARIABLE_DECLARATION -> scopeOfVariable(declaration);
      case CLASS_EXPRESSION, FUNCTION_EXPRESSION -> declaration;
      case PARAMETER,
          TYPE_PARAMETER,
          CLASS_DECLARATION,
          FUNCTION_DECLARATION,
          INTERFACE_DECLARATION,
          TYPE_ALIAS_DECLARATION,
          ENUM_DECLARATION,
          MODULE_DECLARATION,
          IMPORT_EQUALS_DECLARATION ->
          block(declaration.parent());
      default -> null;
    };
  }

  private static Node scopeOfVariable(Node variable) {
    Node list = variable.parent();
    if (list.is(Kind.CATCH_CLAUSE)) {
      return list;
    }
    if (list.file().text().startsWith("var", list.start())) {
      return list.ancestor(at -> at instanceof FunctionLike || at.is(Kind.MODULE_BLOCK))
          .orElse(list.script().root());
    }
    return list.parent().is(Kind.VARIABLE_STATEMENT)
        ? block(list.parent().parent())
        : list.parent();
  }

  private static Node block(Node container) {
    return container.is(Kind.CASE_CLAUSE) || container.is(Kind.DEFAULT_CLAUSE)
        ? container.parent()
        : container;
  }
}
