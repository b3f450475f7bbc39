package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.TemplateTypes;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.NodeMap;
import dev.ngshift.engine.typescript.Role;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Resolves what a call runs: the workspace's code, a library's, or code that cannot be told. */
public final class Callees {
  private final Snapshot snapshot;
  private final Symbols symbols;
  private final Types types;
  private final Catalogue catalogue;
  private final CallTargets targets;
  private final NodeMap<Callee> known = new NodeMap<>();
  private final Map<String, Set<Located>> possibleUses = new HashMap<>();

  private Callees(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
    this.types = Types.of(snapshot);
    this.catalogue = Catalogue.of(snapshot.workspace());
    this.targets = new CallTargets(snapshot);
  }

  public static Callees of(Snapshot snapshot) {
    return snapshot.shared(Callees.class, Callees::new);
  }

  /** What a call, or a {@code new}, runs. */
  public Callee of(Call call) {
    Callee callee = known.get(call);
    if (callee == null) {
      callee =
          call.isNew() || call.callee().is(Kind.SUPER_KEYWORD)
              ? constructor(call)
              : namedBy(call.callee());
      known.put(call, callee);
    }
    return callee;
  }

  /** What a call in a template or in host metadata runs. */
  public Callee of(Routine.Bound routine, Expr.Invocation call) {
    Expr function = call.callee().unwrapped();
    List<FunctionLike> own = targets.namedBy(routine, function);
    if (!own.isEmpty() && own.stream().noneMatch(FunctionLike::isAccessor)) {
      return inWorkspace(own, call);
    }
    Optional<Callee> called = instanceCalled(typeOf(routine, function));
    if (called.isEmpty() && function instanceof Expr.Property property) {
      return member(typeOf(routine, property.receiver()), property.name(), property);
    }
    return called.orElse(new Callee.Unknown(call.span()));
  }

  /** What calling an expression would run, as when it is handed on as a callback. */
  public Callee namedBy(Node expression) {
    Node function = expression.unwrapped();
    if (function instanceof FunctionLike written) {
      return new Callee.Workspace(List.of(written));
    }
    Optional<Api> export = Types.export(symbols.resolve(function));
    if (export.isPresent()) {
      return library(export.get());
    }
    List<FunctionLike> own = targets.namedBy(function);
    if (!own.isEmpty() && own.stream().noneMatch(FunctionLike::isAccessor)) {
      return inWorkspace(own, function);
    }
    return instanceCalled(types.typeOf(function))
        .orElseGet(
            () ->
                function instanceof MemberAccess access
                    ? accessed(access)
                    : new Callee.Unknown(function.span()));
  }

  /**
   * The library's member that an access means, called or not. It is unknown if it is the
   * workspace's.
   */
  public Callee accessed(MemberAccess access) {
    if (access.name().isEmpty()) {
      return new Callee.Unknown(access.span());
    }
    return Types.export(symbols.resolve(access.receiver()))
        .filter(owner -> !catalogue.about(owner.dot(access.name())).isEmpty())
        .map(owner -> library(owner.dot(access.name())))
        .orElseGet(() -> member(types.typeOf(access.receiver()), access.name(), access));
  }

  private Type typeOf(Routine.Bound routine, Expr part) {
    return TemplateTypes.of(snapshot).typeOf(routine.owner(), routine.binding(), part);
  }

  private Callee library(Api api) {
    return new Callee.Library(api, catalogue.about(api));
  }

  private Optional<Callee> instanceCalled(Type function) {
    return function.nonNull() instanceof Type.Named named
            && named.symbol() instanceof Symbol.Imported
        ? Types.export(named.symbol()).map(it -> library(it.dot(Api.CALLED)))
        : Optional.empty();
  }

  private Callee constructor(Call call) {
    Node named =
        call.isNew()
            ? call.callee()
            : call.ancestor(ClassDeclaration.class)
                .<Node>flatMap(ClassDeclaration::extended)
                .orElse(call);
    Symbol symbol = symbols.resolve(named);
    ClassDeclaration type = symbol.declaredAs(ClassDeclaration.class).orElse(null);
    if (type != null) {
      List<ClassDeclaration> lineage = Hierarchy.of(snapshot).lineage(type);
      Optional<FunctionLike> own =
          lineage.stream().flatMap(it -> it.constructor().stream()).findFirst();
      Optional<Symbol> beyond = lineage.get(lineage.size() - 1).extended().map(symbols::resolve);
      if (own.isPresent() || beyond.isEmpty()) {
        return new Callee.Workspace(own.stream().toList());
      }
      symbol = beyond.get();
    }
    return Types.export(symbol)
        .map(it -> library(it.dot(Api.NEW)))
        .orElse(new Callee.Unknown(call.span()));
  }

  private Callee inWorkspace(List<FunctionLike> functions, Located place) {
    boolean replaceable =
        functions.stream()
            .flatMap(function -> CallTargets.holderOf(function).stream())
            .anyMatch(it -> !(it instanceof FunctionLike) && Functions.isReplaceable(snapshot, it));
    return replaceable ? new Callee.Unknown(place.span()) : new Callee.Workspace(functions);
  }

  private Callee member(Type receiver, String name, Located access) {
    if (!types.membersOf(receiver, name).isEmpty()) {
      return new Callee.Unknown(access.span());
    }
    List<Optional<Api>> apis =
        receiver.nonNull().alternatives().stream()
            .map(part -> types.libraryMember(part, name))
            .distinct()
            .toList();
    if (apis.size() == 1 && apis.get(0).isPresent()) {
      return library(apis.get(0).get());
    }
    if (apis.stream()
        .allMatch(it -> it.filter(api -> api.module().equals(Api.GLOBAL)).isPresent())) {
      return library(Api.onAnyBuiltIn(name));
    }
    Api byName = Api.onAnything(name);
    return catalogue.about(byName).isEmpty() || mayBeOwnMember(name, access)
        ? new Callee.Unknown(access.span())
        : library(byName);
  }

  /** Whether an instance of a class with a member of that name can get to an untyped access. */
  private boolean mayBeOwnMember(String name, Located access) {
    Set<Located> places = possibleUses.get(name);
    if (places == null) {
      places = new HashSet<>();
      for (Declaration member : membersNamed(name)) {
        for (MemberUse use : MemberUses.of(snapshot).of(member)) {
          places.add(use.span());
        }
      }
      possibleUses.put(name, places);
    }
    return places.contains(access.span());
  }

  private List<Declaration> membersNamed(String name) {
    return snapshot.scriptsMentioning(name).stream()
        .filter(script -> !script.isInTest())
        .flatMap(script -> script.identifiers(name).stream())
        .filter(it -> it.role() == Role.NAME)
        .map(Identifier::parent)
        .flatMap(it -> it.as(Declaration.class).stream())
        .filter(it -> it.owner().isPresent() && !it.isStatic())
        .filter(
            it ->
                it.is(Kind.METHOD_DECLARATION)
                    || it.initializer().filter(value -> value instanceof FunctionLike).isPresent())
        .toList();
  }
}
