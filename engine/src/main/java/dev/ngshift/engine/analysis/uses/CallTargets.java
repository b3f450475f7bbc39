package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.TemplateTypes;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Matches names with the functions that they stand for, in both directions. */
public final class CallTargets {
  private final Snapshot snapshot;
  private final Symbols symbols;
  private final Types types;
  private final Hierarchy hierarchy;

  CallTargets(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
    this.types = Types.of(snapshot);
    this.hierarchy = Hierarchy.of(snapshot);
  }

  /**
   * The declaration under whose name a function is called: itself, or the variable or field that it
   * initialises.
   */
  public static Optional<Declaration> holderOf(FunctionLike function) {
    if (!function.is(Kind.ARROW_FUNCTION) && !function.is(Kind.FUNCTION_EXPRESSION)) {
      return Optional.of(function);
    }
    Node value = function.wrapped();
    return value.role() == Role.INITIALIZER
        ? value.parent().as(Declaration.class)
        : Optional.empty();
  }

  List<Declaration> declarationsOf(Node node) {
    if (!(node instanceof MemberAccess
        || (node instanceof Identifier name && name.isReference()))) {
      return List.of();
    }
    Optional<Declaration> named = symbols.resolve(node).declaredAs(Declaration.class);
    return named.isEmpty() && node instanceof MemberAccess access
        ? types.membersOf(new SpecVariables(types).typeOf(access.receiver()), access.name())
        : named.stream().toList();
  }

  List<FunctionLike> namedBy(Node node) {
    return functions(
        declarationsOf(node),
        !(node instanceof MemberAccess access && access.receiver().is(Kind.SUPER_KEYWORD)));
  }

  List<FunctionLike> namedBy(Routine.Bound routine, Expr part) {
    if (part instanceof Expr.Name name && routine.binding().isMember(name)) {
      return functions(
          types.membersOf(types.instance(routine.owner().declaration()), name.name()), true);
    } else if (part instanceof Expr.Property property) {
      return functions(
          types.membersOf(
              TemplateTypes.of(snapshot)
                  .typeOf(routine.owner(), routine.binding(), property.receiver()),
              property.name()),
          true);
    } else if (part instanceof Expr.Pipe pipe) {
      return functions(
          Declarables.of(snapshot)
              .ofWorkspace()
              .pipe(pipe.name())
              .flatMap(found -> hierarchy.member(found.declaration(), "transform"))
              .stream()
              .toList(),
          false);
    }
    return List.of();
  }

  private List<FunctionLike> functions(List<Declaration> declarations, boolean overrides) {
    return declarations.stream()
        .flatMap(declaration -> implementations(declaration, overrides))
        .flatMap(
            declaration ->
                declaration
                    .as(FunctionLike.class)
                    .or(
                        () ->
                            declaration
                                .initializer()
                                .flatMap(value -> value.unwrapped().as(FunctionLike.class)))
                    .stream())
        .filter(function -> function.body().isPresent())
        .distinct()
        .toList();
  }

  /** An interface may have hundreds of classes, which every call through it would list anew. */
  private static final class Implementations {
    final Map<List<Object>, List<Declaration>> known = new HashMap<>();
  }

  private Stream<Declaration> implementations(Declaration member, boolean overrides) {
    return snapshot
        .shared(Implementations.class, it -> new Implementations())
        .known
        .computeIfAbsent(
            List.of(member, overrides), key -> findImplementations(member, overrides).toList())
        .stream();
  }

  private Stream<Declaration> findImplementations(Declaration member, boolean overrides) {
    Stream<ClassDeclaration> holders;
    if (member.owner().isPresent()) {
      holders =
          overrides
              ? hierarchy.withDescendants(member.owner().get()).stream()
              : member.owner().stream();
    } else if (member.parent().is(Kind.INTERFACE_DECLARATION)) {
      holders =
          References.of(snapshot).uses((Declaration) member.parent()).stream()
              .filter(use -> use.parent().parent().is(Kind.HERITAGE_CLAUSE))
              .flatMap(use -> use.parent().parent().parent().as(ClassDeclaration.class).stream())
              .flatMap(type -> hierarchy.relatives(type).stream())
              .distinct();
    } else {
      // Of overloads, a name resolves to the first, which has no body.
      return member.is(Kind.FUNCTION_DECLARATION)
          ? member.parent().children(Declaration.class).stream()
              .filter(other -> other.name().equals(member.name()))
          : Stream.of(member);
    }
    return holders
        .flatMap(type -> type.properties().stream())
        .filter(other -> other.name().equals(member.name()));
  }

  /** The places that may call a function: by its name, or as the parameter that receives it. */
  List<MemberUse> usesOf(FunctionLike function) {
    Declaration holder = holderOf(function).orElse(null);
    if (holder == null) {
      return function.passedTo().stream()
          .flatMap(
              call ->
                  namedBy(call.callee().unwrapped()).stream()
                      .flatMap(
                          callee ->
                              callee.parameters().stream()
                                  .skip(call.arguments().indexOf(function.wrapped()))
                                  .limit(1)))
          .flatMap(parameter -> referencesTo(parameter).stream())
          .toList();
    } else if (holder.name().isEmpty()) {
      return List.of();
    } else if (holder.owner().isPresent()) {
      return MemberUses.of(snapshot).of(holder).stream()
          .filter(
              use ->
                  !(use instanceof MemberUse.InCode code
                      && use.certain()
                      && code.node() instanceof MemberAccess
                      && !namedBy(code.node()).contains(function)))
          .toList();
    } else if (holder.parent() instanceof ObjectLiteral) {
      // An object that goes straight into a call, such as an observer, has no name to be reached
      // by.
      return holder.parent().passedTo().isPresent()
          ? List.of()
          : snapshot.scriptsMentioning(holder.name()).stream()
              .flatMap(script -> script.mentions(holder.name()).stream())
              .map(Node::parent)
              .filter(
                  access -> access instanceof MemberAccess && namedBy(access).contains(function))
              .<MemberUse>map(access -> new MemberUse.InCode(access, true))
              .toList();
    }
    return referencesTo(
        holder
            .nameNode()
            .flatMap(name -> LexicalScopes.valueAt(holder, name.text()))
            .flatMap(name -> name.parent().as(Declaration.class))
            .orElse(holder));
  }

  List<MemberUse> referencesTo(Declaration declaration) {
    return declaration.name().isEmpty()
        ? List.of()
        : References.of(snapshot).uses(declaration).stream()
            .<MemberUse>map(use -> new MemberUse.InCode(use, true))
            .toList();
  }

  /** The constructor and field initialisers that {@code new} or {@code super} runs itself. */
  List<Node> constructedBy(Call call) {
    Optional<ClassDeclaration> type =
        call.isNew()
            ? symbols.resolve(call.callee()).declaredAs(ClassDeclaration.class)
            : call.ancestor(ClassDeclaration.class).flatMap(hierarchy::base);
    List<Node> parts = new ArrayList<>();
    for (ClassDeclaration at : type.map(hierarchy::lineage).orElse(List.of())) {
      at.members().stream()
          .filter(
              member ->
                  member.is(Kind.PROPERTY_DECLARATION)
                      && !member.isStatic()
                      && member.initializer().isPresent())
          .forEach(parts::add);
      if (at.constructor().isPresent()) {
        parts.add(at.constructor().get());
        break;
      }
    }
    return parts;
  }

  /** The {@code new} and {@code super} calls that run a constructor or a field's initialiser. */
  List<Call> constructionsThrough(Node member) {
    return hierarchy.withDescendants((ClassDeclaration) member.parent()).stream()
        .flatMap(
            type ->
                Stream.concat(
                    type.name().isEmpty()
                        ? Stream.<Call>empty()
                        : References.of(snapshot).uses(type).stream()
                            .flatMap(use -> use.calledBy().stream()),
                    type.constructor().stream()
                        .flatMap(it -> it.descendants(Call.class).stream())
                        .filter(call -> call.callee().is(Kind.SUPER_KEYWORD))))
        .filter(call -> constructedBy(call).contains(member))
        .toList();
  }
}
