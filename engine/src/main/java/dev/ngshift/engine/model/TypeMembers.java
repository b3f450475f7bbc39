package dev.ngshift.engine.model;

import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the declaration of a member on a type, through bases and extended interfaces. */
final class TypeMembers {
  /**
   * The result of a search.
   *
   * @param member null if the search left the workspace's source
   * @param beyond the library's or unknown type at which it left
   */
  record Found(@Nullable Declaration member, Map<Node, Type> bindings, @Nullable Type beyond) {}

  private static final Symbol WINDOW = new Symbol.Global("Window");
  private static final Found NONE = new Found(null, Map.of(), null);

  private final TypeNodes typeNodes;
  private final MergedDeclarations merged;

  TypeMembers(TypeNodes typeNodes, MergedDeclarations merged) {
    this.merged = merged;
    this.typeNodes = typeNodes;
  }

  Found find(Type type, String name) {
    return find(type, name, new HashSet<>());
  }

  private Found find(Type type, String name, Set<Node> seen) {
    if (type instanceof Type.Shape shape) {
      return new Found(own(shape.node(), name, false), shape.bindings(), null);
    }
    boolean statics = type instanceof Type.Static;
    Symbol symbol =
        type instanceof Type.Named named
            ? named.symbol()
            : type instanceof Type.Static owner ? owner.symbol() : null;
    Declaration declaration =
        symbol == null ? null : symbol.declaredAs(Declaration.class).orElse(null);
    Found found =
        declaration == null ? new Found(null, Map.of(), type) : in(declaration, type, name, seen);
    if (found.member() != null || statics) {
      return found;
    }
    Symbol owner = type == Type.Opaque.FOREIGN ? WINDOW : symbol;
    for (Declaration part : owner == null ? List.<Declaration>of() : merged.into(owner)) {
      Found added = in(part, type, name, seen);
      if (added.member() != null) {
        return added;
      }
    }
    return found;
  }

  private Found in(Declaration declaration, Type type, String name, Set<Node> seen) {
    if (!seen.add(declaration)) {
      return NONE;
    }
    boolean statics = type instanceof Type.Static;
    Map<Node, Type> bindings =
        TypeNodes.bind(
            declaration, type instanceof Type.Named named ? named.arguments() : List.of());
    Found result = new Found(own(declaration, name, statics), bindings, null);
    if (result.member() != null) {
      return result;
    }
    List<TypeReference> bases =
        declaration instanceof ClassDeclaration owner
            ? owner.extended().stream().toList()
            : declaration.children(Role.HERITAGE_CLAUSES).stream()
                .flatMap(clause -> clause.children(TypeReference.class).stream())
                .toList();
    for (TypeReference base : bases) {
      for (Type part :
          result.member() == null
              ? typeNodes.read(base, bindings).alternatives()
              : List.<Type>of()) {
        Found inherited =
            find(
                statics && part instanceof Type.Named named
                    ? new Type.Static(named.symbol())
                    : part,
                name,
                seen);
        result =
            result.member() == null && (inherited.member() != null || inherited.beyond() != null)
                ? inherited
                : result;
      }
    }
    return result;
  }

  /** Of an accessor pair, the getter. */
  private static @Nullable Declaration own(Node container, String name, boolean statics) {
    Declaration found = null;
    for (Node mention : container.script().mentions(name)) {
      if (mention.role() == Role.NAME
          && mention.parent() instanceof Declaration member
          && !member.is(Kind.TYPE_PARAMETER)
          && (member instanceof Parameter
              ? member.owner().orElse(null) == container
              : member.parent() == container)
          && (member.isStatic() || member.is(Kind.ENUM_MEMBER)) == statics
          && (found == null || found.is(Kind.SET_ACCESSOR))) {
        found = member;
      }
    }
    return found;
  }
}
