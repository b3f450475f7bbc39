package dev.ngshift.recipes.performance;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Link;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.HostEntry;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.shared.ByName;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds work that change detection repeats. */
public final class RenderingCost implements Recipe {
  private static final Set<String> BUSY_EVENTS =
      Set.of(
          "mousemove",
          "pointermove",
          "touchmove",
          "scroll",
          "wheel",
          "mousewheel",
          "drag",
          "dragover");
  private static final Set<String> WORK =
      Set.of(
          "filter",
          "map",
          "flatMap",
          "sort",
          "toSorted",
          "reduce",
          "forEach",
          "stringify",
          "parse",
          "getBoundingClientRect",
          "getComputedStyle",
          "querySelector",
          "querySelectorAll",
          "toLocaleString",
          "toLocaleDateString",
          "subscribe",
          "pipe");
  private static final int MOST_CALLS = 3;

  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "rendering-cost",
              "Finds work that every change detection repeats",
              """
      Reports a method or getter in a binding that loops, builds arrays or observables, serialises or measures the
      DOM, itself or through what it calls; signals and simple accessors are fine. It also reports impure pipes,
      and, unless the application is zoneless, listeners for events such as `mousemove` and `scroll` inside the
      zone. It changes nothing.
      """)
          .withReasons(Cost.WORK_IN_BINDING, Cost.IMPURE_PIPE, Cost.BUSY_LISTENER_IN_ZONE)
          .withExamples(
              Example.unchanged(
                  """
          import { Component } from '@angular/core';

          @Component({ selector: 'app-sum', template: '{{ total() }}' })
          export class Sum {
            prices: number[] = [];

            total() {
              return this.prices.reduce((sum, price) => sum + price, 0);
            }
          }
          """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    boolean zone =
        Stream.of("provideZonelessChangeDetection", "provideExperimentalZonelessChangeDetection")
                .allMatch(name -> References.of(snapshot).uses("@angular/core", name).isEmpty())
            && (!snapshot.version().atLeast(21, 0)
                || !References.of(snapshot)
                    .uses("@angular/core", "provideZoneChangeDetection")
                    .isEmpty());
    return Finding.all(
        Shipped.classes(snapshot),
        type ->
            Stream.of(
                    impurePipe(snapshot, type),
                    work(snapshot, type),
                    zone && type.hasHost() ? busyListeners(snapshot, type) : Stream.<Finding>of())
                .flatMap(findings -> findings)
                .toList());
  }

  private static Stream<Finding> impurePipe(Snapshot snapshot, AngularClass type) {
    return type
        .value("pure")
        .filter(pure -> Constants.of(snapshot).bool(pure).equals(Optional.of(false)))
        .stream()
        .map(
            pure ->
                Finding.manual(Site.of(pure.parent(), type.name() + " pure"), Cost.IMPURE_PIPE));
  }

  /** One finding for each function, at its first use. */
  private static Stream<Finding> work(Snapshot snapshot, AngularClass type) {
    Set<Routine> seen = new HashSet<>();
    CallGraph graph = CallGraph.of(snapshot);
    return Templates.of(snapshot).get(type).stream()
        .flatMap(template -> template.views().bindings().stream())
        .filter(binding -> !binding.isHandler())
        .flatMap(binding -> graph.callees(new Routine.Bound(type, binding)).stream())
        .filter(
            link ->
                link.certain()
                    && link.timing() == Timing.NOW
                    && link.to() instanceof Routine.Code code
                    && code.node() instanceof FunctionLike function
                    && !function.name().equals("transform")
                    && !(link.site() instanceof Expr.Pipe)
                    && isEvaluated(link, function)
                    && seen.add(code))
        .flatMap(
            link ->
                workIn(graph, (Routine.Code) link.to(), MOST_CALLS).stream()
                    .map(
                        work ->
                            Finding.manual(
                                    Site.of(
                                        link.site(),
                                        type.name()
                                            + " "
                                            + Site.nameOf(((Routine.Code) link.to()).node())
                                            + " in a binding"),
                                    Cost.WORK_IN_BINDING)
                                .blockedBy(work)));
  }

  /**
   * A method that is only named, as a comparator or a trackBy is, does not run with the binding.
   */
  private static boolean isEvaluated(Link link, FunctionLike function) {
    Expr whole = ((Routine.Bound) link.from()).binding().expression();
    return function.isAccessor()
        || whole.descendants(Expr.Invocation.class).stream()
            .anyMatch(call -> call.start() == link.site().start());
  }

  @ByName("the audit is a guess from what the code looks like, and has no fix")
  private static Optional<Node> workIn(CallGraph graph, Routine.Code routine, int calls) {
    if (isMemoised(routine)) {
      return Optional.empty();
    }
    Optional<Node> own =
        routine.ownNodes().stream()
            .filter(
                node ->
                    node.role() == Role.STATEMENT
                        || (node instanceof Call call && WORK.contains(call.methodName())))
            .filter(node -> calls == MOST_CALLS || !isConditional(node))
            .findFirst();
    return own.isPresent() || calls == 0
        ? own
        : graph.callees(routine).stream()
            .filter(
                link ->
                    link.certain()
                        && link.timing() == Timing.NOW
                        && link.to() instanceof Routine.Code code
                        && code.node() instanceof FunctionLike
                        && !(link.site() instanceof Node site && isConditional(site)))
            .flatMap(link -> workIn(graph, (Routine.Code) link.to(), calls - 1).stream())
            .findFirst();
  }

  /** Further from the binding, work under a condition is often set-up that runs once. */
  private static boolean isConditional(Node work) {
    return work.ancestor(
            at -> at.is(Kind.IF_STATEMENT) || at.is(Kind.CASE_BLOCK) || at instanceof FunctionLike)
        .filter(at -> !(at instanceof FunctionLike))
        .isPresent();
  }

  /** A function that stores something in a field is taken to keep its result. */
  private static boolean isMemoised(Routine.Code routine) {
    return routine.ownNodes().stream()
        .anyMatch(
            node ->
                node instanceof MemberAccess access
                    && access.isWritten()
                    && access.text().startsWith("this.")
                    && node.ancestor(
                            at ->
                                at.is(Kind.IF_STATEMENT)
                                    || (at instanceof Binary binary
                                        && binary.operator()
                                            == Kind.QUESTION_QUESTION_EQUALS_TOKEN))
                        .isPresent());
  }

  @ByName("the audit is a guess from what the code looks like, and has no fix")
  private static Stream<Finding> busyListeners(Snapshot snapshot, AngularClass type) {
    Stream<Site> inTemplate =
        Templates.of(snapshot).get(type).stream()
            .flatMap(template -> template.elements().stream())
            .filter(element -> !element.name().contains("-"))
            .flatMap(element -> element.attributes(Attribute.Form.EVENT).stream())
            .filter(event -> isBusy(event.key()))
            .map(event -> Site.of(event, type.name() + " (" + event.key() + ")"));
    Stream<Site> inHost =
        HostEntry.allOf(snapshot, type).stream()
            .filter(
                entry ->
                    entry.key().startsWith("(")
                        && isBusy(entry.key().substring(1, entry.key().length() - 1)))
            .map(entry -> Site.of(entry, type.name() + " " + entry.key()));
    Stream<Site> inCode =
        type.declaration().descendants(StringLiteral.class).stream()
            .filter(event -> isBusy(event.value()))
            .filter(
                event ->
                    event
                        .passedTo()
                        .filter(
                            call ->
                                Symbols.of(snapshot).resolve(call.callee()).isCore("HostListener")
                                    || (type.declaration()
                                            .script()
                                            .mentions("runOutsideAngular")
                                            .isEmpty()
                                        && (Symbols.of(snapshot)
                                                .is(call.callee(), "rxjs", "fromEvent")
                                            || Set.of("addEventListener", "listen")
                                                .contains(call.methodName()))))
                        .isPresent())
            .map(event -> Site.of(event, type.name() + " (" + event.value() + ")"));
    return Stream.of(inTemplate, inHost, inCode)
        .flatMap(sites -> sites)
        .map(site -> Finding.manual(site, Cost.BUSY_LISTENER_IN_ZONE));
  }

  private static boolean isBusy(String event) {
    return BUSY_EVENTS.contains(event.substring(event.indexOf(':') + 1));
  }
}
