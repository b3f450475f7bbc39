package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.ChangeDetection;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.model.angular.HostEntry;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Role;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Says what is checked only when a component's view is: its template, the directives and pipes in
 * it, and the eager components below.
 */
public final class ShownViews {
  private static final List<String> CHECK_HOOKS =
      List.of("ngDoCheck", "ngAfterContentChecked", "ngAfterViewChecked");

  private final Snapshot snapshot;
  private final Hierarchy hierarchy;
  private final Map<ShownView.Part, ShownView> known = new HashMap<>();

  private ShownViews(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.hierarchy = Hierarchy.of(snapshot);
  }

  public static ShownViews of(Snapshot snapshot) {
    return snapshot.shared(ShownViews.class, ShownViews::new);
  }

  /** The components outside specs that are OnPush, or those that are not known to be. */
  public List<AngularClass> components(boolean onPush) {
    return AngularClasses.of(snapshot).all(AngularClass.Sort.COMPONENT).stream()
        .filter(it -> !it.isInTest())
        .filter(it -> (ChangeDetection.of(snapshot, it) == ChangeDetection.ON_PUSH) == onPush)
        .toList();
  }

  /** The templates of some components and all that is checked with them, nearest first. */
  public List<ShownView> checkedWith(List<AngularClass> components) {
    return Closure.<ShownView.Part>of(
            components.stream().flatMap(this::ownParts).toList(), part -> get(part).below())
        .stream()
        .map(this::get)
        .toList();
  }

  /**
   * A component that the router or other code creates gets a host view with its own strategy, so
   * that its host bindings and its hooks run only when it is marked.
   */
  private Stream<ShownView.Part> ownParts(AngularClass component) {
    ClassDeclaration type = component.declaration();
    boolean onlyInTemplates =
        Escapes.of(snapshot).creations(type).isEmpty()
            && DirectiveUses.of(snapshot).of(type).stream().anyMatch(it -> !it.isInTest());
    ShownView.Part template = new ShownView.Part(component, true);
    return onlyInTemplates
        ? Stream.of(template)
        : Stream.of(template, new ShownView.Part(component, false));
  }

  public ShownView get(ShownView.Part part) {
    return known.computeIfAbsent(part, this::survey);
  }

  private ShownView survey(ShownView.Part part) {
    Survey survey = new Survey(snapshot, part);
    ShownReads reads = new ShownReads(survey);
    if (part.isTemplate()) {
      template(survey, reads);
    } else if (part.type().hasHost()) {
      host(survey, reads);
    } else if (!part.type().value("pure").flatMap(Constants.of(snapshot)::bool).orElse(true)) {
      hierarchy.member(part.type().declaration(), "transform").ifPresent(reads::member);
    }
    new CreatedViews(survey, reads.objects).search();
    reads.finish();
    return survey.result();
  }

  private void template(Survey survey, ShownReads reads) {
    Template template = Templates.of(snapshot).get(survey.owner).orElse(null);
    if (template == null) {
      survey.blind(
          BlindSpot.Sort.UNREAD_FILE, survey.owner, "The template of " + survey.owner.name());
      return;
    }
    template.views().bindings().forEach(reads::binding);
    new UsedDirectives(survey, template).search();
  }

  private void host(Survey survey, ShownReads reads) {
    ClassDeclaration type = survey.owner.declaration();
    List<ClassDeclaration> lineage = hierarchy.lineage(type);
    CHECK_HOOKS.stream()
        .flatMap(hook -> hierarchy.member(type, hook).stream())
        .forEach(hook -> survey.blind(BlindSpot.Sort.CHECK_HOOK, hook.get(Role.NAME)));
    for (ClassDeclaration at : lineage) {
      AngularClasses.of(snapshot).get(at).stream()
          .flatMap(it -> HostEntry.allOf(snapshot, it).stream())
          .flatMap(entry -> entry.bindings().stream())
          .forEach(reads::binding);
      at.members().stream()
          .filter(member -> !Symbols.of(snapshot).decorators(member, "HostBinding").isEmpty())
          .flatMap(member -> MemberUses.of(snapshot).family(member).stream())
          .filter(it -> !it.is(Kind.SET_ACCESSOR) && lineage.contains(it.owner().orElseThrow()))
          .forEach(reads::member);
    }
    Declarables.of(snapshot).get(type).stream()
        .flatMap(it -> it.hostDirectives().stream())
        .flatMap(it -> AngularClasses.of(snapshot).get(it).stream())
        .forEach(survey::holds);
  }
}
