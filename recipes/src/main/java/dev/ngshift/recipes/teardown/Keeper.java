package dev.ngshift.recipes.teardown;

import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.teardown.Teardown;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Link;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.views.UnusedValues;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.ByName;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A field whose subscriptions a destroy hook ends, with its uses sorted by what they do. */
final class Keeper implements Located {
  private final Snapshot snapshot;
  private final Declaration field;
  private final Releases forms;

  /** The statements of teardown that end it, or only empty it. */
  final Set<Node> releases = new LinkedHashSet<>();

  final List<Entry> entries = new ArrayList<>();

  /** The assignments of a value without subscriptions, outside teardown. */
  final List<Binary> resets = new ArrayList<>();

  /** Teardown that does more than end it. */
  final List<Located> irregular = new ArrayList<>();

  final List<MemberUse> otherUses = new ArrayList<>();

  private Keeper(Snapshot snapshot, Declaration field) {
    this.snapshot = snapshot;
    this.field = field;
    this.forms = new Releases(snapshot);
    field
        .initializer()
        .filter(value -> !forms.isEmpty(value))
        .ifPresent(value -> entries.add(new Entry(field, List.of(value))));
    MemberUses.of(snapshot).of(field).forEach(this::sort);
  }

  static List<Keeper> allIn(Snapshot snapshot) {
    Streams streams = Streams.of(snapshot);
    return snapshot.scriptsMentioning(Teardown.HOOK).stream()
        .flatMap(script -> script.classes().stream())
        .filter(type -> type.member(Teardown.HOOK).isPresent())
        .flatMap(type -> new Teardown(snapshot, type).steps().stream())
        .distinct()
        .filter(
            step ->
                step.descendants(Call.class).stream()
                    .anyMatch(call -> streams.is(call, StreamMethod.UNSUBSCRIBE)))
        .flatMap(step -> step.descendants(MemberAccess.class).stream())
        .filter(MemberAccess::isOnThis)
        .flatMap(access -> CallGraph.of(snapshot).declarationsOf(access).stream().limit(1))
        .filter(field -> field.is(Kind.PROPERTY_DECLARATION))
        .distinct()
        .map(field -> new Keeper(snapshot, field))
        .filter(Keeper::holdsSubscriptions)
        .toList();
  }

  private boolean holdsSubscriptions() {
    return !subscriptions().isEmpty()
        || field.descendants(Identifier.class).stream()
            .anyMatch(it -> Symbols.of(snapshot).is(it, "rxjs", "Subscription"));
  }

  Declaration field() {
    return field;
  }

  /** The field as its class's code spells it. */
  String path() {
    return "this." + field.name();
  }

  @Override
  public Span span() {
    return field.get(Role.NAME).span();
  }

  List<Call> subscriptions() {
    return entries.stream()
        .flatMap(entry -> entry.values().stream())
        .flatMap(value -> Entry.subscriptionOf(snapshot, value).stream())
        .toList();
  }

  /** Whether it holds any number of subscriptions. */
  boolean collects() {
    return entries.stream()
        .anyMatch(
            entry ->
                !entry.overwrites()
                    || (entry.whole() instanceof Binary it && it.right() instanceof ArrayLiteral));
  }

  private void sort(MemberUse use) {
    if (!(use.certain() && use.syntax() instanceof MemberAccess access && access.isOnThis())) {
      otherUses.add(use);
    } else if (Routine.around(access).node() instanceof FunctionLike method
        && isOnlyTeardown(method, new HashSet<>())) {
      Node statement =
          method.statements().stream().filter(it -> it.contains(access)).findFirst().orElse(access);
      if (forms.ends(statement, path()) || forms.resets(statement, path())) {
        releases.add(statement);
      } else {
        irregular.add(statement);
      }
    } else if (access.parent() instanceof Binary assignment
        && access.role() == Role.LEFT
        && assignment.operator() == Kind.EQUALS_TOKEN
        && isUnused(assignment)) {
      Node value = assignment.right();
      if (forms.isEmpty(value)) {
        resets.add(assignment);
      } else {
        entries.add(
            new Entry(
                assignment, value instanceof ArrayLiteral list ? list.elements() : List.of(value)));
      }
    } else {
      access
          .accessedBy()
          .flatMap(Node::calledBy)
          .filter(call -> adds(call) && isUnused(call))
          .ifPresentOrElse(
              call -> entries.add(new Entry(call, call.arguments())), () -> otherUses.add(use));
    }
  }

  @ByName("a field that holds subscriptions is a Subscription or an array, typed or not")
  private static boolean adds(Call call) {
    return Set.of("add", "push").contains(call.methodName()) && !call.arguments().isEmpty();
  }

  private boolean isUnused(Node value) {
    return value.parent().is(Kind.EXPRESSION_STATEMENT)
        || (value instanceof Call call
            && call.arguments().size() == 1
            && value.role() == Role.BODY
            && UnusedValues.include(snapshot, value));
  }

  /** Whether a method is the hook, or is called by nothing else. */
  private boolean isOnlyTeardown(FunctionLike method, Set<FunctionLike> seen) {
    if (Teardown.isHook(new Routine.Code(method))) {
      return true;
    }
    List<Link> callers =
        method.owner().isEmpty()
            ? List.of()
            : CallGraph.of(snapshot).callers(new Routine.Code(method));
    return !callers.isEmpty()
        && method.decorators().isEmpty()
        && seen.add(method)
        && callers.stream()
            .allMatch(
                link ->
                    link.from() instanceof Routine.Code code
                        && code.node() instanceof FunctionLike caller
                        && isOnlyTeardown(caller, seen));
  }
}
