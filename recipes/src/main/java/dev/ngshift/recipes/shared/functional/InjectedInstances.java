package dev.ngshift.recipes.shared.functional;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * The places where another function injects a class only to call the methods that Angular calls.
 * Each call can go to the function instead; one that comes late takes the injector along.
 */
public final class InjectedInstances {
  private static final String CORE = "@angular/core";

  private static final Set<Role> CONDITIONAL =
      Set.of(
          Role.RIGHT,
          Role.WHEN_TRUE,
          Role.WHEN_FALSE,
          Role.STATEMENTS,
          Role.THEN_STATEMENT,
          Role.ELSE_STATEMENT);

  private final Snapshot snapshot;
  private final List<FunctionLike> entries;

  /** The references to the class that this accounts for. */
  final Set<Node> covered = new HashSet<>();

  private final Map<Call, List<Call>> callsByRequest = new LinkedHashMap<>();

  InjectedInstances(
      Snapshot snapshot, List<Node> uses, List<FunctionLike> entries, FunctionForm form) {
    this.snapshot = snapshot;
    this.entries = entries;
    for (Node use : uses) {
      use.passedTo()
          .filter(
              call ->
                  Dependency.ofCall(snapshot, call)
                      .filter(it -> it.options().isEmpty())
                      .isPresent())
          .filter(request -> callerOf(request).filter(form::mayBeCalledBy).isPresent())
          .ifPresent(request -> add(use, request));
    }
  }

  private static Optional<FunctionLike> callerOf(Node code) {
    return Routine.around(code).node().as(FunctionLike.class);
  }

  private static Optional<Declaration> variableOf(Call request) {
    return request
        .parent()
        .as(Declaration.class)
        .filter(it -> it.isConst() && !it.name().isEmpty() && it.type().isEmpty())
        .filter(it -> it.parent().children().size() == 1);
  }

  private void add(Node use, Call request) {
    List<Node> instances =
        variableOf(request).map(References.of(snapshot)::uses).orElse(List.of(request));
    List<Call> calls =
        instances.stream()
            .flatMap(instance -> instance.accessedBy().flatMap(Node::calledBy).stream())
            .filter(call -> entryOf(call).isPresent())
            .filter(call -> isAtOnce(call, request) || canWait(call, request))
            .toList();
    if (calls.size() == instances.size() && !calls.isEmpty() && createsNoLess(request)) {
      covered.add(use);
      callsByRequest.put(request, calls);
    }
  }

  private Optional<FunctionLike> entryOf(Call call) {
    return call.callee()
        .as(MemberAccess.class)
        .flatMap(
            it -> entries.stream().filter(entry -> entry.name().equals(it.name())).findFirst());
  }

  private static boolean isAtOnce(Call call, Call request) {
    return callerOf(call).equals(callerOf(request)) && Timing.within(call) == Timing.NOW;
  }

  /** The arguments move into a function, where a test of a property no longer narrows its type. */
  private boolean canWait(Call call, Call request) {
    return snapshot.version().atLeast(16, 0)
        && variableOf(request).isPresent()
        && call.arguments().stream().allMatch(Identifier.class::isInstance);
  }

  /** The function creates its dependencies only if it is called, where the instance always did. */
  private boolean createsNoLess(Call request) {
    FunctionLike caller = callerOf(request).orElseThrow();
    List<Dependency> own =
        caller.descendants(Call.class).stream()
            .flatMap(call -> Dependency.ofCall(snapshot, call).stream())
            .toList();
    return variableOf(request).isEmpty()
        || References.of(snapshot).uses(variableOf(request).get()).stream()
            .anyMatch(use -> comesFirst(use, caller))
        || Dependency.allOf(snapshot, entries.get(0).owner().orElseThrow()).stream()
            .filter(it -> Effects.of(snapshot).ofInjecting(it).firstChange().isPresent())
            .allMatch(it -> own.stream().anyMatch(other -> other.isSameAs(snapshot, it)));
  }

  /** Whether only declarations come before the statement that a use opens. */
  private static boolean comesFirst(Node use, FunctionLike caller) {
    for (Node statement : caller.statements()) {
      if (statement.contains(use)) {
        return use.ancestor(
                at ->
                    statement.contains(at)
                        && (at instanceof FunctionLike
                            || (at != statement && CONDITIONAL.contains(at.role()))))
            .isEmpty();
      } else if (!statement.is(Kind.VARIABLE_STATEMENT)) {
        return false;
      }
    }
    return false;
  }

  /** The functions that make these calls. */
  public List<FunctionLike> callers() {
    return callsByRequest.keySet().stream().flatMap(it -> callerOf(it).stream()).toList();
  }

  /** Whether a method is called, and so has to keep its own signature. */
  boolean calls(FunctionLike entry) {
    return callsByRequest.values().stream()
        .flatMap(List::stream)
        .anyMatch(call -> entryOf(call).filter(entry::equals).isPresent());
  }

  /** Rewrites them all; the function spells a method's new name at a place. */
  void rewrite(BiFunction<Node, FunctionLike, String> name, Edits edits) {
    callsByRequest.forEach(
        (request, calls) -> {
          FunctionLike caller = callerOf(request).orElseThrow();
          String injector =
              Identifiers.firstFree(
                  List.of("injector"), it -> Lexical.names(caller.text()).contains(it));
          if (calls.stream().allMatch(call -> isAtOnce(call, request))) {
            variableOf(request).ifPresent(edits::remove);
          } else {
            edits
                .claim(List.of(caller, injector), request)
                .replace(
                    variableOf(request).orElseThrow(),
                    injector
                        + " = "
                        + request.callee().text()
                        + "("
                        + edits.use(request, CORE, "Injector")
                        + ")");
          }
          for (Call call : calls) {
            String function = name.apply(call, entryOf(call).orElseThrow());
            if (isAtOnce(call, request)) {
              edits.replace(call.callee(), function);
            } else {
              String run = edits.use(call, CORE, "runInInjectionContext");
              edits
                  .replace(call.callee(), run + "(" + injector + ", () => " + function)
                  .suffix(call, ")");
            }
          }
        });
  }

  /** The variables that held an instance, and go. */
  Stream<Declaration> variables() {
    return callsByRequest.keySet().stream().flatMap(request -> variableOf(request).stream());
  }
}
