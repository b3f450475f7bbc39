package dev.ngshift.engine.model;

import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Result;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.NodeMap;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Infers types from declarations, without TypeScript's checker. What it cannot tell is {@link
 * Type.Opaque#UNKNOWN}.
 */
public final class Types {
  private static final Type UNKNOWN = Type.Opaque.UNKNOWN;

  private final Symbols symbols;
  private final TypeNodes typeNodes;
  private final TypeMembers members;
  private final LibraryMembers library;
  private final CallTypes calls;
  private final ExpressionTypes expressions;
  private final NodeMap<Type> inferred = new NodeMap<>();
  private final Set<Node> open = new HashSet<>();

  private Types(Snapshot snapshot) {
    this.symbols = Symbols.of(snapshot);
    this.typeNodes = new TypeNodes(symbols);
    this.members = new TypeMembers(typeNodes, MergedDeclarations.of(snapshot));
    this.library = new LibraryMembers(snapshot);
    this.calls = new CallTypes(this, snapshot);
    this.expressions = new ExpressionTypes(this, snapshot, calls);
  }

  public static Types of(Snapshot snapshot) {
    return snapshot.shared(Types.class, Types::new);
  }

  /** The type that an annotation spells. */
  public Type written(Node type) {
    return typeNodes.read(type, Map.of());
  }

  /** The type that a name stands for, if it names a type alias of the workspace. */
  public Optional<Node> aliasedBy(TypeReference name) {
    return symbols
        .resolve(name)
        .declaredAs(Declaration.class)
        .filter(it -> it.is(Kind.TYPE_ALIAS_DECLARATION))
        .flatMap(Declaration::type);
  }

  /** The type of a class's instances. */
  public Type instance(ClassDeclaration type) {
    return TypeNodes.instance(type);
  }

  /** The type of an expression. A cast to {@code any} or {@code unknown} is seen through. */
  public Type typeOf(Node expression) {
    Type known = inferred.get(expression);
    if (known == null) {
      inferred.put(expression, UNKNOWN); // Ends a cycle of initialisers.
      known = expressions.infer(expression);
      inferred.put(expression, known);
    }
    return known;
  }

  /** The type of a variable, parameter or member, written or inferred. */
  public Type declared(Declaration declaration) {
    return declared(declaration, Map.of());
  }

  /** What injecting a class or a token gives. */
  public Type providedBy(Node token) {
    return calls.providedBy(token);
  }

  /**
   * The declarations that a member's name can mean on a type, as far as the workspace holds them.
   */
  public List<Declaration> membersOf(Type receiver, String name) {
    List<Declaration> found = new ArrayList<>(1);
    for (Type part : receiver.alternatives()) {
      Declaration member = members.find(part, name).member();
      if (member != null && !found.contains(member)) {
        found.add(member);
      }
    }
    return found;
  }

  /** The export of a library, or the global, that a symbol stands for. */
  public static Optional<Api> export(Symbol symbol) {
    return LibraryMembers.export(symbol);
  }

  /**
   * The library's member that a name means on a type, inherited or not. Empty if the workspace
   * declares it, or if the type does not say.
   */
  public Optional<Api> libraryMember(Type receiver, String name) {
    return Optional.ofNullable(members.find(receiver, name).beyond())
        .flatMap(owner -> library.member(owner, name));
  }

  /** The type of a member. */
  public Type member(Type receiver, String name) {
    return receiver.map(
        part -> {
          TypeMembers.Found found = members.find(part, name);
          Declaration member = found.member();
          return member != null
              ? declared(member, found.bindings())
              : found.beyond() != null
                  ? library.orListed(
                      LibraryTypes.property(found.beyond(), name),
                      library.member(found.beyond(), name),
                      Result.PROPERTY)
                  : indexed(part);
        });
  }

  /** What calling a method gives. */
  public Type methodResult(Type receiver, String name) {
    return receiver.map(
        part -> {
          Type beyond = members.find(part, name).beyond();
          return beyond != null
              ? library.orListed(
                  LibraryTypes.methodResult(beyond, name),
                  library.member(beyond, name),
                  Result.TYPE)
              : called(member(part, name), List.of());
        });
  }

  /** What calling a function or reading a signal gives. */
  public Type called(Type callee, List<Type> typeArguments) {
    return callee.map(
        part -> {
          if (!(part instanceof Type.Shape shape
              && shape.node() instanceof FunctionLike function)) {
            return library.orListed(
                LibraryTypes.called(part),
                part instanceof Type.Static named ? export(named.symbol()) : Optional.empty(),
                Result.TYPE);
          }
          Map<Node, Type> bindings = new HashMap<>(shape.bindings());
          bindings.putAll(TypeNodes.bind(function, typeArguments));
          return function
              .type()
              .map(type -> typeNodes.read(type, bindings))
              .orElseGet(() -> returned(function));
        });
  }

  /** The type of the elements of an array, set or query list. */
  public Type element(Type list) {
    return list.map(LibraryTypes::element);
  }

  /** What indexing with a key that is not fixed gives. */
  public Type indexed(Type container) {
    return container.map(
        part -> {
          Node body =
              part instanceof Type.Shape shape
                  ? shape.node()
                  : part instanceof Type.Named named
                      ? named.symbol().declaredAs(Declaration.class).orElse(null)
                      : null;
          return body == null
              ? LibraryTypes.indexed(part)
              : body.children(Role.MEMBERS).stream()
                  .filter(member -> member.is(Kind.INDEX_SIGNATURE))
                  .flatMap(signature -> signature.child(Role.TYPE).stream())
                  .findFirst()
                  .map(this::written)
                  .orElse(UNKNOWN);
        });
  }

  /** What a stream or a promise delivers. */
  public Type delivered(Type source) {
    return source.map(
        part ->
            LibraryTypes.delivered(
                Objects.requireNonNullElse(members.find(part, "subscribe").beyond(), part)));
  }

  private Type returned(FunctionLike function) {
    Type result = Type.anyOf(function.returned().stream().map(this::typeOf).toList());
    return function.isAsync()
        ? new Type.Named(new Symbol.Global("Promise"), List.of(result))
        : result;
  }

  private Type declared(Declaration declaration, Map<Node, Type> bindings) {
    if (declaration instanceof FunctionLike function) {
      return switch (function.kind()) {
        case GET_ACCESSOR -> called(new Type.Shape(function, bindings), List.of());
        case SET_ACCESSOR ->
            function.parameters().stream()
                .findFirst()
                .map(value -> declared(value, bindings))
                .orElse(UNKNOWN);
        default -> new Type.Shape(function, bindings);
      };
    }
    if (declaration instanceof ClassDeclaration
        || declaration.is(Kind.ENUM_DECLARATION)
        || declaration.is(Kind.MODULE_DECLARATION)) {
      return new Type.Static(new Symbol.Declared(declaration));
    }
    if (declaration.type().isPresent()) {
      return orAbsent(declaration, typeNodes.read(declaration.type().get(), bindings));
    }
    if (!open.add(declaration)) {
      return UNKNOWN;
    }
    try {
      Type type = unannotated(declaration);
      return type == UNKNOWN ? type : orAbsent(declaration, type);
    } finally {
      open.remove(declaration);
    }
  }

  private static Type orAbsent(Declaration declaration, Type type) {
    return declaration.isOptional()
        ? Type.anyOf(List.of(type, new Type.Primitive("undefined")))
        : type;
  }

  private Type unannotated(Declaration declaration) {
    if (declaration.is(Kind.ENUM_MEMBER)) {
      return new Type.Primitive("enum");
    }
    if (declaration.is(Kind.BINDING_ELEMENT)) {
      Type whole = declared((Declaration) declaration.parent().parent());
      if (declaration.child(Role.DOT_DOT_DOT_TOKEN).isPresent()) {
        return whole;
      }
      return declaration.parent().is(Kind.ARRAY_BINDING_PATTERN)
          ? element(whole)
          : member(
              whole,
              declaration.child(Role.PROPERTY_NAME).map(Node::text).orElse(declaration.name()));
    }
    Node loop = declaration.parent().parent();
    if (declaration.is(Kind.VARIABLE_DECLARATION) && loop.is(Kind.FOR_OF_STATEMENT)) {
      return element(typeOf(loop.get(Role.EXPRESSION)));
    }
    Type initial =
        declaration
            .initializer()
            .map(this::typeOf)
            .orElseGet(
                () ->
                    declaration instanceof Parameter parameter
                        ? calls.contextual(parameter)
                        : UNKNOWN);
    return initial.isNullish() ? UNKNOWN : initial;
  }
}
