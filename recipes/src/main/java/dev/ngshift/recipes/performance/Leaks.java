package dev.ngshift.recipes.performance;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.shared.ByName;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds subscriptions, timers and listeners that outlive their component, and requests that are
 * made more often than meant.
 */
public final class Leaks implements Recipe {
  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "leaks",
              "Finds subscriptions, timers and listeners that outlive their component",
              """
      A subscription is reported only if it is thrown away and its source is known to go on: a subject of a
      service, a store, the router's events, an interval, or an event of the window or the document. Requests,
      sources of the component's own, and anything with an operator that may end it are no leak; nor is anything
      in the root component. From Angular 16 the `review` fix adds `takeUntilDestroyed`.

      It also reports intervals and global listeners that are never removed, a `subscribe` inside another, and a
      request that several `async` pipes each send.
      """)
          .withReasons(
              Cost.SUBSCRIPTION_OUTLIVES_COMPONENT,
              Cost.TIMER_OUTLIVES_COMPONENT,
              Cost.LISTENER_OUTLIVES_COMPONENT,
              Cost.NESTED_SUBSCRIBE,
              Cost.COLD_SOURCE_PIPED_TWICE)
          .withExamples(
              new Example(
                  """
          import { Component } from '@angular/core';
          import { interval } from 'rxjs';

          @Component({ selector: 'app-clock', template: '{{ seconds }}' })
          export class Clock {
            seconds = 0;

            constructor() {
              interval(1000).subscribe(() => this.seconds++);
            }
          }
          """,
                  """
          import { Component } from '@angular/core';
          import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
          import { interval } from 'rxjs';

          @Component({ selector: 'app-clock', template: '{{ seconds }}' })
          export class Clock {
            seconds = 0;

            constructor() {
              interval(1000).pipe(takeUntilDestroyed()).subscribe(() => this.seconds++);
            }
          }
          """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    return Finding.all(
        Shipped.classes(snapshot),
        type ->
            Stream.concat(
                    type.declaration().descendants(Call.class).stream()
                        .flatMap(
                            call ->
                                nested(call)
                                    .or(
                                        () ->
                                            type.hasHost()
                                                ? leak(snapshot, type, call)
                                                : Optional.empty())
                                    .stream()),
                    Templates.of(snapshot).get(type).stream()
                        .flatMap(template -> repeatedRequests(snapshot, template)))
                .toList());
  }

  @ByName("it only shortens the name of a site")
  private static Site site(Call call, Cost cost) {
    Node subject = call.receiver().orElse(call.callee());
    while (subject instanceof Call inner) {
      subject = inner.methodName().equals("pipe") ? inner.receiver().orElseThrow() : inner.callee();
    }
    return Site.of(
        call.callee() instanceof MemberAccess access ? access.key() : call.callee(),
        Site.nameOf(call) + " " + Site.compact(subject.text()) + " " + cost.code());
  }

  /** A dialog gives one answer, so what follows it is the next step and no stream of streams. */
  @ByName("the shape is the finding, whatever is subscribed to")
  private static Optional<Finding> nested(Call call) {
    return !call.methodName().equals("subscribe")
        ? Optional.empty()
        : call.ancestor(FunctionLike.class)
            .flatMap(CallGraph::receiverOf)
            .filter(
                outer ->
                    outer.methodName().equals("subscribe")
                        && outer.callee().descendants(Call.class).stream()
                            .noneMatch(it -> it.methodName().equals("afterClosed")))
            .map(
                outer ->
                    Finding.manual(site(call, Cost.NESTED_SUBSCRIBE), Cost.NESTED_SUBSCRIBE)
                        .blockedBy(outer.callee()));
  }

  @ByName("a name only selects the check, which then looks at the receiver")
  private static Optional<Finding> leak(Snapshot snapshot, AngularClass type, Call call) {
    String name = call.callee() instanceof Identifier bare ? bare.name() : call.methodName();
    boolean discarded = call.parent().is(Kind.EXPRESSION_STATEMENT);
    Optional<Finding> finding =
        switch (name) {
          case "subscribe" ->
              discarded && call.receiver().isPresent()
                  ? subscription(snapshot, type, call)
                  : Optional.empty();
          case "setInterval" ->
              manualIf(
                  lacks(snapshot, type, "clearInterval") && lacks(snapshot, type, "clearTimeout"),
                  call,
                  Cost.TIMER_OUTLIVES_COMPONENT);
          case "addEventListener" ->
              manualIf(
                  call.receiver().filter(target -> Sources.isGlobal(snapshot, target)).isPresent()
                      && lacks(snapshot, type, "removeEventListener")
                      && call.argument(2)
                          .filter(
                              options ->
                                  !options.is(Kind.TRUE_KEYWORD) && !options.is(Kind.FALSE_KEYWORD))
                          .isEmpty(),
                  call,
                  Cost.LISTENER_OUTLIVES_COMPONENT);
          case "listen" ->
              manualIf(
                  discarded
                      && call.argument(0)
                          .filter(
                              target ->
                                  Sources.isGlobal(snapshot, target)
                                      || Constants.of(snapshot)
                                          .string(target)
                                          .filter(Set.of("window", "document", "body")::contains)
                                          .isPresent())
                          .isPresent(),
                  call,
                  Cost.LISTENER_OUTLIVES_COMPONENT);
          default -> Optional.empty();
        };
    return finding.filter(found -> !isRoot(snapshot, type));
  }

  private static Optional<Finding> manualIf(boolean condition, Call call, Cost cost) {
    return condition ? Optional.of(Finding.manual(site(call, cost), cost)) : Optional.empty();
  }

  private static boolean lacks(Snapshot snapshot, AngularClass type, String name) {
    return Hierarchy.of(snapshot).relatives(type.declaration()).stream()
        .allMatch(relative -> relative.script().mentions(name).isEmpty());
  }

  private static boolean isRoot(Snapshot snapshot, AngularClass type) {
    return References.of(snapshot).uses(type.declaration()).stream()
        .anyMatch(
            use ->
                use.passedTo()
                        .filter(call -> call.callee().text().equals("bootstrapApplication"))
                        .isPresent()
                    || (use.parent().parent() instanceof Declaration key
                        && key.name().equals("bootstrap")));
  }

  private static Optional<Finding> subscription(Snapshot snapshot, AngularClass type, Call call) {
    Cost cost = Cost.SUBSCRIPTION_OUTLIVES_COMPONENT;
    return new Sources(snapshot, type)
        .outliving(call.receiver().orElseThrow())
        .map(
            source ->
                EndOnDestroy.of(snapshot, type.declaration(), call)
                    .map(fix -> Finding.review(site(call, cost), cost, fix))
                    .orElseGet(() -> Finding.manual(site(call, cost), cost))
                    .blockedBy(source));
  }

  private static Stream<Finding> repeatedRequests(Snapshot snapshot, Template template) {
    Map<String, List<Expr.Pipe>> byMember = new LinkedHashMap<>();
    for (Binding binding : template.views().bindings()) {
      for (Expr.Pipe pipe : binding.expression().descendants(Expr.Pipe.class)) {
        if (pipe.name().equals("async")
            && pipe.input() instanceof Expr.Name name
            && binding.isMember(name)) {
          byMember.computeIfAbsent(name.name(), key -> new ArrayList<>()).add(pipe);
        }
      }
    }
    AngularClass component = template.component();
    return byMember.entrySet().stream()
        .filter(uses -> uses.getValue().size() > 1)
        .filter(
            uses ->
                Hierarchy.of(snapshot)
                    .member(component.declaration(), uses.getKey())
                    .filter(new Sources(snapshot, component)::isColdRequest)
                    .isPresent())
        .map(
            uses ->
                Finding.manual(
                        Site.of(
                            uses.getValue().get(1),
                            component.name() + "." + uses.getKey() + " async"),
                        Cost.COLD_SOURCE_PIPED_TWICE)
                    .blockedBy(uses.getValue()));
  }
}
