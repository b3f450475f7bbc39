package dev.ngshift.recipes.destroy;

import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.teardown.Teardown;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Sorts the uses of a subject or a flag by what they do to it. */
final class Notifiers {
  private static final Set<String> START_UP =
      Set.of("ngOnInit", "ngAfterContentInit", "ngAfterViewInit");

  private final Snapshot snapshot;
  private final CallGraph graph;
  private final Map<Declaration, Notifier> known = new HashMap<>();

  private Notifiers(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.graph = CallGraph.of(snapshot);
  }

  static Notifiers of(Snapshot snapshot) {
    return snapshot.shared(Notifiers.class, Notifiers::new);
  }

  Notifier get(Declaration field) {
    return known.computeIfAbsent(field, Notifier::new);
  }

  /** Whether a node stands directly in a callback of {@code DestroyRef.onDestroy}. */
  boolean isInDestroyCallback(Node node) {
    return Routine.around(node)
        .node()
        .passedTo()
        .filter(
            call -> Callees.of(snapshot).of(call).is("@angular/core", "DestroyRef", "onDestroy"))
        .isPresent();
  }

  /** The routines that lead to a node, as far back as a destroy hook. */
  private Set<Routine> leadingTo(Node node) {
    return graph.reaching(
        Routine.around(node), link -> !Teardown.isHook(link.to()) && !link.from().isInTest());
  }

  private boolean runsOnDestruction(Node node) {
    return isInDestroyCallback(node) || leadingTo(node).stream().anyMatch(Teardown::isHook);
  }

  private boolean runsOnlyOnDestruction(Node node) {
    return isInDestroyCallback(node)
        || leadingTo(node).stream()
            .allMatch(
                routine ->
                    Teardown.isHook(routine)
                        || (!graph.callers(routine).isEmpty()
                            && routine instanceof Routine.Code code
                            && code.node() instanceof Declaration member
                            && member.decorators().isEmpty()
                            && !member.name().startsWith("ngOn")));
  }

  /** A field that may be a notifier, with what happens to it. */
  final class Notifier {
    private final Declaration field;
    private final List<Node> fires = new ArrayList<>();
    private final List<Node> closes = new ArrayList<>();
    private final List<Node> assignments = new ArrayList<>();
    private final List<Located> inTemplates = new ArrayList<>();
    private final List<Located> escapes = new ArrayList<>();

    private Notifier(Declaration field) {
      this.field = field;
      sort(field, new HashSet<>());
    }

    private void sort(Declaration holder, Set<Declaration> seen) {
      for (MemberUse use : seen.add(holder) ? graph.usesOf(holder) : List.<MemberUse>of()) {
        if (use instanceof MemberUse.InCode code) {
          sort(
              holder.is(Kind.METHOD_DECLARATION)
                  ? code.node().calledBy().<Node>map(call -> call).orElse(code.node())
                  : code.node(),
              seen);
        } else if (use instanceof MemberUse.Unread) {
          escapes.add(use);
        } else if (Streams.emits(use) || use.isWrite()) {
          inTemplates.add(use);
        }
      }
    }

    private void sort(Node use, Set<Declaration> seen) {
      Node around = use.wrapped().parent();
      MemberAccess method = use.accessedBy().orElse(null);
      if (use.isWritten()) {
        assignments.add(around);
        if (LazyCreation.isCreation(around) && !around.parent().is(Kind.EXPRESSION_STATEMENT)) {
          sort(around, seen);
        }
      } else if (around instanceof Binary choice && LazyCreation.fieldIn(choice) != choice) {
        sort(choice, seen);
      } else if (around instanceof Binary choice && LazyCreation.isCreation(choice.parent())) {
        return;
      } else if (method != null) {
        Node call = method.calledBy().<Node>map(it -> it).orElse(method);
        StreamMethod does = Streams.of(snapshot).onSubject(method.name()).orElse(null);
        if (does == null) {
          escapes.add(use);
        } else if (does == StreamMethod.NEXT || does == StreamMethod.ERROR) {
          fires.add(call);
        } else if (does == StreamMethod.COMPLETE || does == StreamMethod.UNSUBSCRIBE) {
          closes.add(call);
        }
      } else if (use.passedTo().isPresent()) {
        passed(use, use.passedTo().get(), seen);
      } else if (use.wrapped().role() == Role.INITIALIZER
          && around instanceof Declaration alias
          && (alias.owner().isPresent() || alias.isConst())) {
        sort(alias, seen);
      } else if (around.is(Kind.RETURN_STATEMENT)
          && Routine.around(use).node() instanceof FunctionLike getter
          && getter.owner().isPresent()
          && getter.parameters().isEmpty()) {
        sort(getter, seen);
      } else if (!isTested(use)) {
        escapes.add(use);
      }
    }

    private void passed(Node use, Call call, Set<Declaration> seen) {

      List<FunctionLike> callees = graph.functionsNamedBy(call.callee());
      int position = call.arguments().indexOf(use.wrapped());
      if (!callees.isEmpty()) {
        callees.forEach(
            callee ->
                callee.parameters().stream()
                    .skip(position)
                    .limit(1)
                    .forEach(parameter -> sort(parameter, seen)));
      } else if (Streams.of(snapshot).is(call, StreamMethod.SUBSCRIBE)) {
        fires.add(call);
      } else if (!Symbols.of(snapshot).resolve(call.callee()).isFrom("rxjs")) {
        escapes.add(use);
      }
    }

    private boolean isTested(Node use) {
      Node around = use.wrapped().parent();
      return around.is(Kind.IF_STATEMENT)
          || around.is(Kind.PREFIX_UNARY_EXPRESSION)
          || (around instanceof Binary binary
              && Set.of(
                      Kind.AMPERSAND_AMPERSAND_TOKEN,
                      Kind.EQUALS_EQUALS_TOKEN,
                      Kind.EQUALS_EQUALS_EQUALS_TOKEN)
                  .contains(binary.operator()));
    }

    /** The calls of {@code next}. */
    List<Node> fires() {
      return fires;
    }

    /** The calls of {@code complete} and {@code unsubscribe}. */
    List<Node> closes() {
      return closes;
    }

    List<Node> assignments() {
      return assignments;
    }

    /** Where it goes to code that cannot be followed. */
    List<Located> escapes() {
      return escapes;
    }

    /** Whether it is a subject that fires on destruction, or that was plainly meant to. */
    boolean announcesDestruction() {
      if (Stream.concat(fires.stream(), closes.stream())
          .anyMatch(Notifiers.this::runsOnDestruction)) {
        return fires.isEmpty() || fires.stream().anyMatch(Notifiers.this::runsOnDestruction);
      }
      return fires.isEmpty()
          && inTemplates.isEmpty()
          && field.decorators().isEmpty()
          && field.initializer().isPresent()
          && (field.name().toLowerCase(Locale.ROOT).contains("destroy")
              || (escapes.isEmpty() && !PublicApi.of(snapshot).exposesMember(field)))
          && InjectionContexts.of(snapshot).isCreatedByAngular(field.owner().orElseThrow());
    }

    /** Whether it is a flag that destruction sets to a value. */
    boolean endsAs(boolean value) {
      return assignments.stream()
          .anyMatch(
              write ->
                  write instanceof Binary binary
                      && Constants.of(snapshot).bool(binary.right()).equals(Optional.of(value))
                      && runsOnDestruction(write));
    }

    /** Where it fires, closes or changes for another reason than start-up or destruction. */
    List<Located> otherJobs() {
      Stream<Node> resets =
          assignments.stream()
              .filter(write -> !LazyCreation.isCreation(write))
              .filter(
                  write ->
                      !(Routine.around(write).node() instanceof FunctionLike function
                          && (function.is(Kind.CONSTRUCTOR)
                              || START_UP.contains(function.name()))));
      return Stream.<Located>concat(
              inTemplates.stream(),
              Stream.of(fires.stream(), closes.stream(), resets)
                  .flatMap(uses -> uses)
                  .filter(use -> !runsOnlyOnDestruction(use)))
          .toList();
    }
  }
}
