package dev.ngshift.engine.analysis.execution;

import dev.ngshift.engine.analysis.uses.CallTargets;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The calls of a function that no code of the workspace shows: Angular's, and other libraries'. */
final class OutsideCalls {
  private static final Map<String, Cause> DECORATORS =
      Map.of(
          "HostListener", Cause.LISTENER,
          "HostBinding", Cause.RENDER,
          "ViewChild", Cause.QUERY,
          "ViewChildren", Cause.QUERY,
          "ContentChild", Cause.QUERY,
          "ContentChildren", Cause.QUERY);

  private final Snapshot snapshot;
  private final Symbols symbols;
  private final Hierarchy hierarchy;

  /** Angular goes by a method's name, whether or not its class says that it has the interface. */
  private final Map<String, Cause> byName = new HashMap<>();

  OutsideCalls(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
    this.hierarchy = Hierarchy.of(snapshot);
    Catalogue catalogue = Catalogue.of(snapshot.workspace());
    for (Api api : Catalogue.listed()) {
      if (api.module().startsWith("@angular/") && !api.owner().isEmpty()) {
        catalogue
            .about(api)
            .answer(Cause.class)
            .filter(cause -> cause == Cause.HOOK || cause == Cause.CONTRACT)
            .ifPresent(cause -> byName.put(api.member(), cause));
      }
    }
  }

  List<Lead.Start> of(FunctionLike function) {
    List<Lead.Start> starts = new ArrayList<>();
    if (function.child(Role.ASTERISK_TOKEN).isPresent()) {
      // A generator runs when its result is iterated, not when it is called.
      starts.add(new Lead.Start(Cause.UNKNOWN, function));
    }
    CallTargets.holderOf(function).ifPresent(holder -> starts.addAll(through(holder)));
    return starts;
  }

  /** The calls of whatever function a member or a variable is or holds. */
  List<Lead.Start> through(Declaration holder) {
    List<Lead.Start> starts = new ArrayList<>();
    Node name = holder.nameNode().orElse(holder);
    PublicApi api = PublicApi.of(snapshot);
    if (api.exports(holder) || api.exposesMember(holder)) {
      starts.add(new Lead.Start(Cause.PUBLIC_API, name));
    }
    if (holder.owner().isPresent()) {
      byDecorators(holder, starts);
      byContract(holder).ifPresent(cause -> starts.add(new Lead.Start(cause, name)));
      unseen(holder).ifPresent(place -> starts.add(new Lead.Start(Cause.UNKNOWN, place)));
    }
    return starts;
  }

  private void byDecorators(Declaration member, List<Lead.Start> starts) {
    boolean setter = member.is(Kind.SET_ACCESSOR);
    if (setter && Declarables.of(snapshot).publicName(member, true).isPresent()) {
      starts.add(new Lead.Start(Cause.INPUT, member.get(Role.NAME)));
    }
    for (Declaration relative : MemberUses.of(snapshot).family(member)) {
      for (Decorator decorator : relative.decorators()) {
        Symbol symbol = symbols.resolve(decorator.callee());
        Cause cause = DECORATORS.get(symbol.name());
        if (!symbol.isFrom("@angular/core")) {
          // It can replace the method by one that runs the body later, or hand it to anything.
          if (relative.parent() == member.parent()) {
            starts.add(new Lead.Start(Cause.UNKNOWN, decorator));
          }
        } else if (cause != null && setter == (cause == Cause.QUERY)) {
          starts.add(new Lead.Start(cause, decorator));
        } else if (setter
            && symbol.isCore("Input")
            && starts.stream().noneMatch(start -> start.cause() == Cause.INPUT)) {
          starts.add(new Lead.Start(Cause.INPUT, member.get(Role.NAME)));
        }
      }
    }
  }

  private Optional<Cause> byContract(Declaration member) {
    ClassDeclaration owner = member.owner().orElseThrow();
    if (member.isStatic()) {
      return Optional.empty();
    }
    if (member.name().equals("transform") && isPipe(owner)) {
      return Optional.of(Cause.RENDER);
    }
    Cause named = byName.get(member.name());
    if (named == Cause.HOOK || member.isPrivate()) {
      return Optional.ofNullable(named).filter(cause -> cause == Cause.HOOK);
    }
    boolean known =
        named != null
            || hierarchy.relatives(owner).stream()
                .flatMap(
                    type -> Stream.concat(type.extended().stream(), type.implemented().stream()))
                .anyMatch(contract -> mayDeclare(symbols.resolve(contract), member));
    return known ? Optional.of(Cause.CONTRACT) : Optional.empty();
  }

  /** Where a library's type cannot be read, a method that nothing else calls is taken to be its. */
  private boolean mayDeclare(Symbol contract, Declaration member) {
    if (contract instanceof Symbol.Declared declared
        && !Libraries.holds(declared.declaration().script())) {
      return false;
    }
    if (!Types.of(snapshot).membersOf(new Type.Named(contract, List.of()), member.name()).isEmpty()
        || declares(contract, member.name(), 0)) {
      return true;
    }
    return !contract.isFrom("@angular/core")
        && !contract.isFrom("@angular/forms")
        && symbols.declaration(contract).isEmpty()
        && (member.has(Kind.OVERRIDE_KEYWORD)
            || MemberUses.of(snapshot).of(member).stream().allMatch(use -> use.isInTest()));
  }

  private boolean declares(Symbol type, String name, int depth) {
    Declaration declaration = symbols.declaration(type).orElse(null);
    return declaration != null
        && depth < 8
        && (declaration.children(Declaration.class).stream().anyMatch(it -> it.name().equals(name))
            || declaration.children(Role.HERITAGE_CLAUSES).stream()
                .flatMap(clause -> clause.children().stream())
                .anyMatch(base -> declares(symbols.resolve(base), name, depth + 1)));
  }

  /** A file that was not read, a computed key, or another type under which an instance is known. */
  private Optional<Located> unseen(Declaration member) {
    ClassDeclaration owner = member.owner().orElseThrow();
    Escapes escapes = Escapes.of(snapshot);
    if (member.name().isEmpty()) {
      return Optional.of(member);
    }
    Stream<Located> unread =
        MemberUses.of(snapshot).of(member).stream()
            .filter(MemberUse.Unread.class::isInstance)
            .map(use -> use);
    Stream<Located> keyed =
        escapes.byKey(owner).stream()
            .filter(place -> !place.isInTest())
            .filter(
                place ->
                    place
                        .calledBy()
                        .or(() -> place.accessedBy().flatMap(Node::calledBy))
                        .isPresent())
            .map(place -> place);
    boolean retyped =
        !member.isPrivate()
            && !byName.containsKey(member.name())
            && escapes.takenAs(owner).stream()
                .anyMatch(type -> !Types.of(snapshot).membersOf(type, member.name()).isEmpty());
    return Stream.concat(unread, keyed)
        .findFirst()
        .or(() -> retyped ? Optional.of(member.get(Role.NAME)) : Optional.empty());
  }

  private boolean isPipe(ClassDeclaration type) {
    return hierarchy.withDescendants(type).stream()
        .flatMap(it -> AngularClasses.of(snapshot).get(it).stream())
        .anyMatch(it -> it.sort() == AngularClass.Sort.PIPE);
  }
}
