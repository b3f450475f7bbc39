package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.ChangeDetection;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.HostEntry;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Finds the hazards in all that is checked only when a component's view is: its template, the
 * directives in it, and the eager components below.
 */
final class Subtree {
  private static final List<String> CHECK_HOOKS =
      List.of("ngDoCheck", "ngAfterContentChecked", "ngAfterViewChecked");
  private static final Set<String> OUTLETS =
      Set.of("RouterOutlet", "NgComponentOutlet", "CdkPortalOutlet");

  /** What one view or host adds by itself, and the parts that it brings with it. */
  private record Survey(List<Hazard> hazards, List<Part> parts) {}

  /**
   * A class's own template, or what the view around it runs of it: host bindings and hooks, or a
   * pipe's {@code transform}.
   */
  private record Part(AngularClass type, boolean view) {}

  private final Snapshot snapshot;
  private final Hierarchy hierarchy;
  private final Map<Part, Survey> surveys = new HashMap<>();

  Subtree(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.hierarchy = Hierarchy.of(snapshot);
  }

  /** The hazards, nearest first. The search ends with the first part that rules out a fix. */
  List<Hazard> hazardsOf(AngularClass component) {
    List<Hazard> found = new ArrayList<>();
    Set<Part> seen = new HashSet<>(List.of(new Part(component, true)));
    for (Deque<Part> open = new ArrayDeque<>(seen);
        !open.isEmpty() && found.stream().noneMatch(Hazard::blocks); ) {
      Part part = open.pop();
      Survey survey =
          surveys.computeIfAbsent(part, key -> key.view() ? view(key.type()) : host(key.type()));
      for (Hazard hazard : survey.hazards()) {
        if (part.type().equals(component)) {
          found.add(hazard);
        } else if (isRelevant(hazard, component)) {
          found.add(
              new Hazard(
                  hazard.reason(),
                  hazard.place(),
                  part.type().name() + " is checked only with this view. " + hazard.sentence()));
        }
      }
      survey.parts().stream().filter(seen::add).forEach(open::add);
    }
    return found;
  }

  /** A child's own spec does not render its parent. */
  private boolean isRelevant(Hazard hazard, AngularClass parent) {
    return hazard.reason() != OnPushReason.SPEC_RELIES_ON_EAGER_CHECK
        || snapshot
            .script(hazard.place().file().path())
            .filter(spec -> !spec.mentions(parent.name()).isEmpty())
            .isPresent();
  }

  private Survey view(AngularClass component) {
    Changes changes = new Changes(snapshot);
    List<Part> parts = new ArrayList<>();
    Template template = Templates.of(snapshot).get(component).orElse(null);
    if (template == null) {
      return new Survey(
          List.of(
              new Hazard(
                  CommonReason.UNREAD_FILE,
                  component,
                  "The template of " + component.name() + " could not be analysed.")),
          List.of());
    }
    Notifications notifications = new Notifications(snapshot, component, true);
    ShownState shown = new ShownState(snapshot, component, notifications, changes);
    List<Binding> bindings =
        template.views().bindings().stream().filter(binding -> !binding.isHandler()).toList();
    bindings.forEach(shown::ownFields);

    bindings.stream().takeWhile(binding -> !changes.isBlocked()).forEach(shown::binding);
    shown.unnamedWrites();
    new CreatedViews(snapshot, notifications, changes, shown)
        .judge(component)
        .forEach(child -> add(child, parts));
    shown.finish();
    if (!changes.isBlocked()) {
      children(template, changes, parts);
    }
    return new Survey(changes.hazards(), parts);
  }

  private void children(Template template, Changes changes, List<Part> parts) {
    TemplateScope scope = Scopes.of(snapshot).of(template.component());
    scope.unknown().stream()
        .findFirst()
        .ifPresent(
            entry ->
                changes.add(
                    entry.contains(template.component())
                        ? OnPushReason.DYNAMIC_CONTENT_BELOW
                        : CommonReason.LIBRARY_NOT_INSTALLED,
                    entry,
                    "What the template of "
                        + template.component().name()
                        + " can use is not fully known."));
    for (Declarable used : scope.usedBy(template.document())) {
      Supplier<Located> place =
          () ->
              template.elements().stream()
                  .filter(
                      element ->
                          SelectorTarget.allOf(element).stream().anyMatch(used.selector()::matches))
                  .findFirst()
                  .<Located>map(Element::nameSpan)
                  .orElse(template);
      if (!used.isFromLibrary()) {
        AngularClasses.of(snapshot).get(used.declaration()).ifPresent(child -> add(child, parts));
      } else if (OUTLETS.contains(used.name())) {
        changes.add(
            OnPushReason.DYNAMIC_CONTENT_BELOW,
            place.get(),
            "The template of " + template.component().name() + " has a " + used.name() + ".");
      } else if (!used.isPipe()
          && !used.declaration().script().path().contains("node_modules/@angular/")) {
        changes.add(
            OnPushReason.LIBRARY_DIRECTIVE_BELOW,
            place.get(),
            "The template of "
                + template.component().name()
                + " uses a library's "
                + used.name()
                + ".");
      }
    }
  }

  private void add(AngularClass child, List<Part> parts) {
    parts.add(new Part(child, false));
    if (child.sort() == AngularClass.Sort.COMPONENT
        && ChangeDetection.of(snapshot, child) != ChangeDetection.ON_PUSH) {
      parts.add(new Part(child, true));
    }
  }

  private Survey host(AngularClass type) {
    Changes changes = new Changes(snapshot);
    List<Part> parts = new ArrayList<>();
    Notifications notifications = new Notifications(snapshot, type, false);
    ShownState shown = new ShownState(snapshot, type, notifications, changes);
    if (!type.hasHost()) {
      hierarchy
          .member(type.declaration(), "transform")
          .filter(it -> !type.value("pure").flatMap(Constants.of(snapshot)::bool).orElse(true))
          .ifPresent(shown::member);
      shown.finish();
      return new Survey(changes.hazards(), parts);
    }
    CHECK_HOOKS.forEach(
        hook ->
            hierarchy
                .member(type.declaration(), hook)
                .ifPresent(
                    it ->
                        changes.add(
                            OnPushReason.CHECK_HOOK_BELOW,
                            it.get(Role.NAME),
                            "Its " + hook + " would run less often.")));
    for (ClassDeclaration at : hierarchy.lineage(type.declaration())) {
      AngularClasses.of(snapshot).get(at).stream()
          .flatMap(it -> HostEntry.allOf(snapshot, it).stream())
          .flatMap(entry -> entry.bindings().stream())
          .filter(binding -> !binding.isHandler())
          .forEach(shown::binding);
      at.members().stream()
          .filter(member -> !Symbols.of(snapshot).decorators(member, "HostBinding").isEmpty())
          .flatMap(
              member ->
                  MemberUses.of(snapshot).family(member).stream()
                      .filter(
                          it ->
                              !it.is(Kind.SET_ACCESSOR)
                                  && hierarchy
                                      .lineage(type.declaration())
                                      .contains(it.owner().orElseThrow())))
          .forEach(shown::member);
    }
    Declarables.of(snapshot).get(type.declaration()).stream()
        .flatMap(it -> it.hostDirectives().stream())
        .flatMap(it -> AngularClasses.of(snapshot).get(it).stream())
        .forEach(hosted -> add(hosted, parts));
    shown.unnamedWrites();
    new CreatedViews(snapshot, notifications, changes, shown)
        .judge(type)
        .forEach(child -> add(child, parts));
    shown.finish();
    return new Survey(changes.hazards(), parts);
  }
}
