package dev.ngshift.recipes.guards;

import dev.ngshift.engine.analysis.uses.CallTargets;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.recipes.shared.functional.ClassParts;
import dev.ngshift.recipes.shared.functional.ClassToFunctions;
import dev.ngshift.recipes.shared.functional.FunctionForm;
import dev.ngshift.recipes.shared.functional.Refusals;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A class that the router calls, and the functions that it becomes. */
final class GuardClass implements FunctionForm {
  private static final Refusals REFUSALS =
      new Refusals(
          GuardReason.GUARD_KEEPS_STATE,
          GuardReason.GUARD_NEEDS_CLASS,
          GuardReason.GUARD_USED_AS_CLASS);

  private final Snapshot snapshot;
  private final ClassDeclaration type;
  private final List<RouteUse> uses;
  private final Map<Hook, FunctionLike> methods = new EnumMap<>(Hook.class);

  GuardClass(Snapshot snapshot, ClassDeclaration type) {
    this.snapshot = snapshot;
    this.type = type;
    this.uses =
        References.of(snapshot).uses(type).stream()
            .flatMap(use -> RouteUse.at(snapshot, use).stream())
            .filter(use -> Hierarchy.of(snapshot).member(type, use.hook().method).isPresent())
            .toList();
    for (Hook hook : Hook.values()) {
      if (hook != Hook.RESOLVE || isCalledBy(hook)) {
        type.member(hook.method)
            .flatMap(member -> member.as(FunctionLike.class))
            .ifPresent(method -> methods.put(hook, method));
      }
    }
  }

  private boolean isCalledBy(Hook hook) {
    return uses.stream().anyMatch(use -> use.hook() == hook)
        || hook.implementedBy(snapshot, type).isPresent();
  }

  /** None for a class that merely has a method of such a name. */
  List<Finding> findings() {
    return Stream.of(Hook.values()).anyMatch(this::isCalledBy)
        ? List.of(finding(Site.of(type)))
        : List.of();
  }

  private Finding finding(Site site) {
    if (Stream.of(Hook.values()).anyMatch(hook -> isCalledBy(hook) && !methods.containsKey(hook))) {
      return new Objection(
              GuardReason.GUARD_NEEDS_CLASS,
              site,
              "What the router calls is inherited, or is not a method.")
          .manual(site);
    }
    ClassParts parts = new ClassParts(snapshot, type, REFUSALS);
    ClassToFunctions conversion =
        new ClassToFunctions(
            snapshot,
            parts,
            List.copyOf(methods.values()),
            uses.stream().map(RouteUse::node).toList(),
            this,
            REFUSALS);
    Fix fix =
        Fix.of(
            edits ->
                conversion.write(
                    edits,
                    name ->
                        uses.forEach(
                            use ->
                                use.replace(
                                    name.apply(use.node(), methods.get(use.hook())), edits))));
    Optional<Objection> obstacle = conversion.obstacle();
    if (obstacle.isPresent()) {
      return obstacle.get().manual(site);
    }
    Optional<Objection> injector =
        RouteInjectors.of(snapshot)
            .difference(
                parts,
                conversion.listings(),
                Stream.concat(
                        uses.stream().flatMap(use -> use.routes().stream()),
                        conversion.callers().stream()
                            .flatMap(
                                it -> routesRunning(it, new HashSet<>()).orElseThrow().stream()))
                    .toList());
    return Objection.reviewOrSafe(
        Stream.of(injector, readByHand(), conversion.export()).flatMap(Optional::stream).toList(),
        site,
        "Turns the class into "
            + (methods.size() == 1 ? "a function." : methods.size() + " functions."),
        fix);
  }

  @Override
  public boolean isCreatedWhenCalled() {
    return true;
  }

  @Override
  public boolean mayBeCalledBy(FunctionLike caller) {
    return routesRunning(caller, new HashSet<>()).isPresent();
  }

  /** The routes in whose injectors a function runs; empty if something else may call it. */
  private Optional<List<Node>> routesRunning(FunctionLike function, Set<Node> open) {
    Declaration holder =
        CallTargets.holderOf(function)
            .filter(it -> !(it.parent() instanceof ObjectLiteral))
            .orElse(null);
    if (!open.add(function)
        || (holder != null
            && (holder.owner().isPresent() || PublicApi.of(snapshot).exports(holder)))) {
      return Optional.empty();
    }
    List<Node> routes = new ArrayList<>();
    for (Node use :
        holder == null ? List.<Node>of(function) : References.of(snapshot).uses(holder)) {
      Optional<List<Node>> found =
          RouteUse.at(snapshot, use)
              .map(RouteUse::routes)
              .or(
                  () ->
                      use.calledBy()
                          .filter(call -> Timing.within(call) == Timing.NOW)
                          .flatMap(call -> Routine.around(call).node().as(FunctionLike.class))
                          .flatMap(caller -> routesRunning(caller, new HashSet<>(open))));
      if (found.isEmpty() && !use.isInTest()) {
        return Optional.empty();
      }
      found.ifPresent(routes::addAll);
    }
    return Optional.of(routes);
  }

  private Optional<Objection> readByHand() {
    return uses.stream()
        .map(RouteUse::hook)
        .distinct()
        .flatMap(
            hook ->
                snapshot.scriptsMentioning(hook.method).stream()
                    .flatMap(script -> script.identifiers(hook.method).stream()))
        .flatMap(name -> name.parent().as(MemberAccess.class).stream())
        .filter(
            access ->
                access.calledBy().isEmpty() && !access.isWritten() && isRoute(access.receiver()))
        .findFirst()
        .map(access -> new Objection(GuardReason.GUARDS_READ_FROM_ROUTE, access));
  }

  private boolean isRoute(Node value) {
    return (value.unwrapped() instanceof MemberAccess access && access.name().equals("routeConfig"))
        || Types.of(snapshot).typeOf(value).is(Hook.ROUTER, "Route")
        || (value.parent() instanceof MemberAccess read
            && !read.name().equals(Hook.RESOLVE.method)
            && Types.of(snapshot).typeOf(value) == Type.Opaque.UNKNOWN);
  }

  @Override
  public String name(FunctionLike entry, String fromClass) {
    if (entry == methods.values().iterator().next()) {
      return fromClass;
    }
    int suffix =
        fromClass.lastIndexOf("Guard") > 0 ? fromClass.lastIndexOf("Guard") : fromClass.length();
    return fromClass.substring(0, suffix)
        + Hook.named(entry.name()).orElseThrow().infix
        + fromClass.substring(suffix);
  }

  @Override
  public Optional<String> annotation(FunctionLike entry, Edits edits) {
    // A method that another one calls keeps the signature that this call was checked against.
    boolean called =
        type.descendants(MemberAccess.class).stream()
            .anyMatch(access -> access.isOnThis() && access.name().equals(entry.name()));
    return called
        ? Optional.empty()
        : Hook.named(entry.name()).orElseThrow().functionType(snapshot, entry, edits);
  }
}
