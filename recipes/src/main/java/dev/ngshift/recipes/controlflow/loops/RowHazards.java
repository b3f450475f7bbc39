package dev.ngshift.recipes.controlflow.loops;

import dev.ngshift.engine.analysis.effects.HandOvers;
import dev.ngshift.engine.analysis.effects.Touch;
import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.Trigger;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.objects.Mutation;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.objects.trail.Aliases;
import dev.ngshift.engine.analysis.objects.trail.EqualItems;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.analysis.views.TrackKeys;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.recipes.controlflow.Conversion;
import dev.ngshift.recipes.controlflow.Renderers;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The ways in which a block can treat a loop's rows otherwise than {@code ngFor} does. */
public record RowHazards(Conversion conversion) {
  private static final Set<Cause> WITHIN_A_CHECK =
      Set.of(Cause.CONSTRUCTION, Cause.HOOK, Cause.INPUT, Cause.QUERY, Cause.EFFECT);

  /**
   * A change of the list in place, after the loop was checked and within the same pass. {@code
   * ngFor} shows it at the next check; a block sees it in the second check of development mode, and
   * throws NG0100.
   */
  Optional<Mutation> lateChange(Expr collection) {
    Aliases list = Aliases.near(conversion.snapshot, conversion.term(collection), false);
    return list.mutations().stream()
        .filter(change -> list.isCertain(change) && !change.isInTest())
        .filter(
            change ->
                Triggers.of(conversion.snapshot).behindEmissions(change.target()).stream()
                    .anyMatch(
                        trigger -> WITHIN_A_CHECK.contains(trigger.cause()) && comesLater(trigger)))
        .findFirst();
  }

  private boolean comesLater(Trigger trigger) {
    Snapshot snapshot = conversion.snapshot;
    AngularClass component = conversion.template.component();
    ClassDeclaration runner =
        trigger.place() instanceof Node place
            ? place.ancestor(ClassDeclaration.class).orElse(null)
            : null;
    List<ClassDeclaration> runners =
        runner == null ? List.of() : Hierarchy.of(snapshot).withDescendants(runner);
    if (runners.stream()
            .flatMap(it -> AngularClasses.of(snapshot).get(it).stream())
            .noneMatch(AngularClass::hasHost)
        || trigger.isInTest()) {
      return false;
    }
    boolean above =
        runners.contains(component.declaration())
            || Renderers.hostsAround(snapshot, component).stream()
                .anyMatch(use -> runners.contains(use.template().component().declaration()));
    if (above
        ? !trigger.hook().startsWith("ngAfterView")
        : isContentOf(component, runners) && !trigger.hook().startsWith("ngAfterView")) {
      return false;
    }
    return trigger.entry().filter(entry -> above && checksAgain(entry)).isEmpty();
  }

  /** What stands between a component's tags, as tabs in a tab set do, runs before its view. */
  private boolean isContentOf(AngularClass component, List<ClassDeclaration> runners) {
    DirectiveUses uses = DirectiveUses.of(conversion.snapshot);
    Set<Element> hosts =
        uses.of(component.declaration()).stream()
            .map(DirectiveUses.Use::element)
            .collect(Collectors.toSet());
    List<DirectiveUses.Use> places = runners.stream().flatMap(it -> uses.of(it).stream()).toList();
    return !places.isEmpty()
        && places.stream()
            .allMatch(use -> use.element().elementsAround().stream().anyMatch(hosts::contains));
  }

  private boolean checksAgain(Routine hook) {
    return CallGraph.of(conversion.snapshot)
        .reachedFrom(hook, link -> link.certain() && link.timing() == Timing.NOW)
        .stream()
        .flatMap(
            routine ->
                routine instanceof Routine.Code code ? code.ownNodes().stream() : Stream.empty())
        .anyMatch(
            node ->
                node instanceof Call call
                    && Callees.of(conversion.snapshot)
                        .of(call)
                        .is("@angular/core", "ChangeDetectorRef", "detectChanges"));
  }

  /**
   * What can give a row's item another key. {@code ngFor} remembers the old key and makes a new
   * row; a block works the old key out again, and keeps the row.
   */
  Optional<Located> changingKey(FunctionLike trackBy, Expr collection) {
    return new TrackKeys(conversion.snapshot, conversion.term(collection))
        .changesTo(trackBy)
        .findFirst();
  }

  /**
   * Where a key is made of both the item and its position. It changes while the row moves, which
   * only a block sees.
   */
  Optional<Node> keyOfItemAndPosition(FunctionLike trackBy) {
    List<Parameter> parameters = trackBy.parameters();
    return trackBy.descendants().stream()
        .filter(
            it ->
                it.is(Kind.TEMPLATE_EXPRESSION)
                    || (it instanceof Binary sum && sum.operator() == Kind.PLUS_TOKEN))
        .filter(
            key ->
                parameters.size() == 2
                    && parameters.stream()
                        .allMatch(
                            parameter ->
                                References.of(conversion.snapshot).uses(parameter).stream()
                                    .anyMatch(key::contains)))
        .filter(key -> !areStateless(false))
        .findFirst();
  }

  /** Where several items are seen to get one value in the property that is their key. */
  Optional<Node> repeatedKey(FunctionLike trackBy, Expr collection) {
    Term list = conversion.term(collection);
    return trackBy
        .soleResult()
        .flatMap(key -> key.unwrapped().as(MemberAccess.class))
        .filter(key -> key.receiver() instanceof Identifier && !key.name().isEmpty())
        .flatMap(
            key ->
                EqualItems.ofProperty(conversion.snapshot, list, key.name())
                    .or(() -> EqualItems.takenTwice(conversion.snapshot, list)));
  }

  /**
   * State that one instance in the views touches when it is built, and another when it is
   * destroyed. Blocks do the two in another order than the directives where one view replaces
   * another.
   */
  public Optional<Touch> handOver(List<Element> views) {
    Snapshot snapshot = conversion.snapshot;
    List<ClassDeclaration> inside =
        views.stream()
            .flatMap(RowHazards::withDescendants)
            .flatMap(element -> SelectorTarget.allOf(element).stream())
            .flatMap(target -> conversion.matching(target).stream())
            .filter(it -> !it.isFromLibrary())
            .map(Declarable::declaration)
            .distinct()
            .toList();
    return inside.isEmpty() ? Optional.empty() : HandOvers.of(snapshot).among(inside);
  }

  private static Stream<Element> withDescendants(Element element) {
    return Stream.concat(Stream.of(element), element.descendants(Element.class).stream());
  }

  /**
   * Whether a row holds nothing but what its bindings put there, so that nobody can tell which row
   * shows which item.
   *
   * @param mayFocus whether it does not matter that the focus stays in a row that gets another item
   */
  boolean areStateless(boolean mayFocus) {
    return conversion.directive.input("ngForTemplate").isEmpty()
        && withDescendants(conversion.directive.element())
            .allMatch(element -> isStateless(element, mayFocus));
  }

  private static final Set<String> PLAIN =
      Set.of(
          ("abbr b blockquote br caption circle cite code col dd del div dl dt ellipse em figcaption figure g h1 h2 h3 h4 h5 h6 hr i img "
                  + "ins kbd label li line mark ng-container ng-template ol p path polygon polyline pre q rect s small span strong sub sup svg table "
                  + "tbody td text tfoot th thead time title tr tspan u ul use")
              .split(" "));

  private boolean isStateless(Element element, boolean mayFocus) {
    boolean focusable =
        Set.of("a", "button").contains(element.localName())
            || element.attributes().stream().anyMatch(it -> it.key().endsWith("tabindex"));
    return (focusable ? mayFocus : PLAIN.contains(element.localName()))
        && element.attributes().stream()
            .noneMatch(
                it ->
                    it.form() == Attribute.Form.REFERENCE
                        || it.name().contains("@")
                        || it.key().startsWith("animate.")
                        || it.key().endsWith("contenteditable"))
        && SelectorTarget.allOf(element).stream()
            .flatMap(target -> conversion.matching(target).stream())
            .allMatch(
                it ->
                    it.isFromLibrary()
                        && it.name().matches("Ng(If|ForOf|Class|Style|Switch\\w*)|RouterLink"));
  }
}
