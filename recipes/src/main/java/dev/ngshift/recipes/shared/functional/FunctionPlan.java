package dev.ngshift.recipes.shared.functional;

import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Decides which members become functions of the file, and which are nested. A member that needs
 * dependencies is nested in the one function that reaches it, as that may call it late. Otherwise
 * it injects for itself, which only works if it is called at once.
 */
public final class FunctionPlan {
  private final Refusals refusals;
  final ClassParts parts;
  final List<FunctionLike> entries;
  final Set<Declaration> topLevel = new LinkedHashSet<>();

  /** The entries are the methods that Angular calls. */
  public FunctionPlan(ClassParts parts, List<FunctionLike> entries, Refusals refusals) {
    this.parts = parts;
    this.entries = entries;
    this.refusals = refusals;
    topLevel.addAll(entries);
    parts.routines.stream()
        .filter(routine -> reached(routine, Set.of()).stream().noneMatch(parts.values::contains))
        .forEach(topLevel::add);
    for (int before = 0; before != topLevel.size(); ) {
      before = topLevel.size();
      parts.routines.stream()
          .filter(
              routine ->
                  !topLevel.contains(routine)
                      && topLevel.stream().filter(top -> inside(top).contains(routine)).count() > 1)
          .findFirst()
          .ifPresent(topLevel::add);
    }
  }

  /** The values and nested members that a function of the file declares. */
  Set<Declaration> inside(Declaration top) {
    return reached(top, topLevel);
  }

  private Set<Declaration> reached(Declaration from, Set<Declaration> borders) {
    Function<Declaration, List<Declaration>> used =
        routine ->
            parts.accesses.entrySet().stream()
                .filter(
                    use ->
                        routine.contains(use.getKey())
                            && !parts.state.contains(routine)
                            && !borders.contains(use.getValue()))
                .map(Map.Entry::getValue)
                .toList();
    return Closure.of(used.apply(from), used);
  }

  public Optional<Objection> obstacle() {
    return parts.obstacle().or(this::strayMember).or(this::lateCall);
  }

  private Optional<Objection> strayMember() {
    Set<Declaration> live = new HashSet<>(entries);
    entries.forEach(entry -> live.addAll(reached(entry, Set.of())));
    return parts.routines.stream()
        .filter(routine -> !live.contains(routine))
        .findFirst()
        .map(
            routine ->
                new Objection(
                    refusals.shape(),
                    Site.of(routine),
                    "'"
                        + routine.name()
                        + "' serves something else than "
                        + entries.get(0).name()
                        + "()."));
  }

  private Optional<Objection> lateCall() {
    for (Map.Entry<MemberAccess, Declaration> use : parts.accesses.entrySet()) {
      MemberAccess access = use.getKey();
      Declaration member = use.getValue();
      boolean needsValues =
          topLevel.contains(member)
              && reached(member, Set.of()).stream().anyMatch(parts.values::contains);
      if (needsValues && !(member instanceof FunctionLike && isCalledAtOnce(access))) {
        return Optional.of(
            new Objection(
                refusals.shape(),
                access,
                "Several methods share '"
                    + member.name()
                    + "', and here it may run when inject() no longer works."));
      } else if (access
          .ancestor(at -> at.role() == Role.PARAMETERS && at.parent().parent() == parts.type)
          .isPresent()) {
        return Optional.of(
            new Objection(refusals.shape(), access, "The default of a parameter reads a member."));
      }
    }
    return Optional.empty();
  }

  private boolean isCalledAtOnce(MemberAccess access) {
    FunctionLike caller = access.ancestor(FunctionLike.class).orElse(null);
    Call call = access.calledBy().orElse(null);
    if (caller == null || call == null || !topLevel.contains(caller)) {
      return false;
    }
    Node outermost = call.ancestor(at -> at.parent().parent() == caller).orElse(call);
    return caller.descendants().stream()
        .noneMatch(
            node ->
                (node.is(Kind.AWAIT_EXPRESSION) || node.is(Kind.AWAIT_KEYWORD))
                    && node.start() < outermost.end()
                    && !(node.contains(call)
                        && node.parent() == outermost
                        && outermost.is(Kind.RETURN_STATEMENT)));
  }
}
