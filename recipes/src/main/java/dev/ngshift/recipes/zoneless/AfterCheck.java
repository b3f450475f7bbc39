package dev.ngshift.recipes.zoneless;

import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.analysis.streams.Pipeline;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.library.Operator;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.shared.marks.CoreField;
import java.util.List;
import java.util.Optional;

/** Turns a wait for the zone's next quiet moment into {@code afterNextRender}. */
record AfterCheck(Snapshot snapshot, MemberAccess event) {
  Finding finding(boolean onServer) {
    Site site = Site.of(event.key(), Site.nameOf(event) + " " + event.name());
    Call subscription = subscription().orElse(null);
    ClassDeclaration owner =
        event
            .thisOwner()
            .flatMap(it -> it.as(Declaration.class))
            .filter(it -> !it.isStatic())
            .flatMap(Declaration::owner)
            .filter(InjectionContexts.of(snapshot)::isInjectable)
            .orElse(null);
    if (subscription == null || owner == null) {
      return Finding.manual(site, ZonelessReason.WAITS_FOR_STABLE_ZONE);
    }
    Fix fix = Fix.of(edits -> replace(subscription, owner, edits));
    return (onServer
            ? Finding.review(site, ZonelessReason.WAITS_FOR_STABLE_ZONE, fix)
                .saying(
                    "Becomes afterNextRender, which does not run on the server. Check that the server's page does not need it.")
            : Finding.safe(
                site,
                "Becomes afterNextRender, as " + event.name() + " never emits without zone.js.",
                fix))
        .needing(17, 0);
  }

  /** The statement that subscribes a plain callback to just the next event. */
  private Optional<Call> subscription() {
    Streams streams = Streams.of(snapshot);
    Node source =
        event
            .accessedBy()
            .flatMap(Node::calledBy)
            .filter(call -> streams.is(call, StreamMethod.VIEW))
            .<Node>map(call -> call)
            .orElse(event);
    Pipeline pipeline = Pipeline.endingAt(Pipeline.endOf(source));
    var steps = streams.steps(pipeline.operators());
    boolean once =
        steps.stream().anyMatch(it -> it.takesFirst())
            && steps.stream()
                .allMatch(
                    it -> it.takesFirst() || (it.has(Operator.STOPS) && !it.has(Operator.SAMPLES)));
    return pipeline
        .subscription()
        .filter(
            call ->
                once && call.parent().is(Kind.EXPRESSION_STATEMENT) && call.arguments().size() == 1)
        .filter(
            call ->
                call.arguments().get(0) instanceof FunctionLike callback
                    && callback.is(Kind.ARROW_FUNCTION)
                    && callback.parameters().isEmpty()
                    && Comments.inside(call).stream().allMatch(callback::contains));
  }

  private void replace(Call subscription, ClassDeclaration owner, Edits edits) {
    String injector =
        new CoreField(snapshot, owner, "Injector", List.of("injector", "ownInjector")).use(edits);
    String call =
        "%s(%s, %s)"
            .formatted(
                edits.use(event, "@angular/core", "afterNextRender"),
                Indentation.dedent(subscription.arguments().get(0)),
                edits.layout(event).braces("injector: " + injector));
    edits.replace(
        subscription, Indentation.indent(call, event.file().indentAt(subscription.start())));
    for (Declaration zone : CallGraph.of(snapshot).declarationsOf(event.receiver())) {
      // One at a time, so that the last sees that nothing else uses the field.
      edits.claim(zone, event);
      boolean alone =
          zone.is(Kind.PROPERTY_DECLARATION)
              || (Hierarchy.of(snapshot).subclasses(owner).isEmpty()
                  && InjectionContexts.of(snapshot).constructionsOf(owner).isEmpty());
      if (zone.isPrivate() && alone && CallGraph.of(snapshot).usesOf(zone).size() == 1) {
        edits.remove(zone);
      }
    }
  }
}
