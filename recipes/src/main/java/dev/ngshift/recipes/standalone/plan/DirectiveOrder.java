package dev.ngshift.recipes.standalone.plan;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.source.Memo;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.recipes.standalone.scopes.ComponentTemplates;
import dev.ngshift.recipes.standalone.scopes.Holder;
import dev.ngshift.recipes.standalone.verdicts.StandaloneReason;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Keeps the order of directives that meet on an element, and of pipes of one name, while one of
 * them leaves the declarations for the imports.
 */
public final class DirectiveOrder {
  private final Snapshot snapshot;
  private final Predicate<ClassDeclaration> converting;
  private final Map<Object, List<List<Declarable>>> meetings = new HashMap<>();
  private final Memo memo = new Memo();

  public DirectiveOrder(Snapshot snapshot, Predicate<ClassDeclaration> converting) {
    this.snapshot = snapshot;
    this.converting = converting;
  }

  public void plan(Conversion plan, List<Holder.Listing> listings) {
    Declarable self = Declarables.of(snapshot).get(plan.declaration()).orElseThrow();
    for (Holder.Listing listing :
        listings.stream().filter(it -> !it.holder().isForTests()).toList()) {
      Holder module = listing.holder();
      for (List<Declarable> meeting :
          meetings.computeIfAbsent(
              module,
              key ->
                  meetingsOf(
                      module.types("declarations"),
                      () ->
                          targetsOf(
                              ComponentTemplates.compiledIn(snapshot, module)
                                  .orElse(List.of()))))) {
        meeting
            .subList(0, Math.max(0, meeting.indexOf(self)))
            .forEach(earlier -> keepAfter(plan, earlier, listing));
      }
      if (!listing.isInline()
          && !plan.movesWithList
          && module.types("exports").contains(plan.declaration())) {
        checkExports(plan, self, listing);
      }
    }
  }

  private void keepAfter(Conversion plan, Declarable earlier, Holder.Listing listing) {
    if (converting.test(earlier.declaration())) {
      plan.needs.add(earlier.declaration());

    } else {
      plan.verdict.review(
          StandaloneReason.DIRECTIVE_ORDER,
          plan.type.name()
              + " would come before "
              + earlier.name()
              + ", which stays declared and meets it in a template.",
          listing);
    }
  }

  /** A class that is taken out of a shared constant is exported after what stays in it. */
  private void checkExports(Conversion plan, Declarable self, Holder.Listing listing) {
    List<ClassDeclaration> neighbours =
        listing.holder().list("declarations").stream()
            .filter(other -> other.part() == listing.part())
            .flatMap(other -> other.entry().type().stream())
            .toList();
    if (meetings
        .computeIfAbsent(
            listing.part(),
            key ->
                meetingsOf(
                    neighbours,
                    () ->
                        memo.get(
                            SelectorTarget.class,
                            () ->
                                targetsOf(
                                    Templates.of(snapshot).distinct().stream()
                                        .map(Template::document)
                                        .toList()))))
        .stream()
        .anyMatch(meeting -> meeting.contains(self))) {
      plan.verdict.review(
          StandaloneReason.DIRECTIVE_ORDER,
          plan.type.name()
              + " would leave a list that orders it among directives that it meets in a template.",
          listing);
    }
  }

  static List<SelectorTarget> targetsOf(List<Document> templates) {
    return templates.stream()
        .flatMap(template -> template.elements().stream())
        .flatMap(element -> SelectorTarget.allOf(element).stream())
        .distinct()
        .toList();
  }

  private List<List<Declarable>> meetingsOf(
      List<ClassDeclaration> types, Supplier<List<SelectorTarget>> targets) {
    return meetings(
        types.stream()
            .distinct()
            .flatMap(type -> Declarables.of(snapshot).get(type).stream())
            .toList(),
        targets);
  }

  /** The groups of directives, and of pipes, that apply at one place, each in their order. */
  static List<List<Declarable>> meetings(
      List<Declarable> candidates, Supplier<List<SelectorTarget>> targets) {
    List<Declarable> members = candidates.stream().filter(member -> !member.isComponent()).toList();
    Stream<List<Declarable>> pipes =
        members.stream()
            .filter(Declarable::isPipe)
            .collect(Collectors.groupingBy(Declarable::pipeName, TreeMap::new, Collectors.toList()))
            .values()
            .stream();
    TemplateScope scope = new TemplateScope(members, List.of());
    Stream<List<Declarable>> directives =
        members.stream().filter(member -> !member.isPipe()).count() < 2
            ? Stream.of()
            : targets.get().stream().map(scope::matching);
    return Stream.concat(pipes, directives)
        .filter(meeting -> meeting.size() > 1)
        .distinct()
        .toList();
  }
}
