package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.execution.Construction;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.objects.Mutation;
import dev.ngshift.engine.analysis.objects.Mutations;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.objects.trail.Aliases;
import dev.ngshift.engine.analysis.objects.trail.Lookalikes;
import dev.ngshift.engine.analysis.objects.trail.UnseenUses;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Hosts;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds every write to the fields and variables that a view shows. */
final class ShownFields {
  private final Survey survey;
  private final Snapshot snapshot;
  private final Symbols symbols;
  private final Types types;
  private final Set<Object> seen = new HashSet<>();
  private final List<Declaration> ownFields = new ArrayList<>();

  ShownFields(Survey survey) {
    this.survey = survey;
    this.snapshot = survey.snapshot;
    this.symbols = Symbols.of(snapshot);
    this.types = Types.of(snapshot);
  }

  /**
   * The view reads a field, or a variable of a file.
   *
   * @param own present if it belongs to the instance that is shown, or to a child of its view
   */
  void search(Declaration field, Optional<OwnChecks> own) {
    if (!seen.add(List.of(field, own.isPresent()))) {
      return;
    }
    if (own.isPresent()) {
      ownFields.add(field);
    } else {
      writesByKeyFromOutside(field);
    }
    setByOthers(field, own.isPresent());
    writesThroughOtherTypes(field);
    CallGraph graph = CallGraph.of(snapshot);
    for (MemberUse use : graph.usesOf(field)) {
      if (use.isWrite()
          && own.filter(it -> it.isOnOtherClass(use)).isEmpty()
          && !new Construction(snapshot).makes(use)
          && !fillsNewDialog(use)) {
        survey.assigns(
            field,
            use,
            own.filter(it -> !(use instanceof MemberUse.Unread) && new Term(use).isOnSelf()));
      }
    }
  }

  /**
   * {@code dialog.componentInstance.title = x} in the turn that opened it precedes its first check.
   */
  private boolean fillsNewDialog(MemberUse write) {
    if (!(write.syntax() instanceof MemberAccess field
        && field.receiver().unwrapped() instanceof MemberAccess instance
        && instance.receiver().unwrapped() instanceof Identifier dialog)) {
      return false;
    }
    Routine.Code routine = Routine.around(field);
    return CallGraph.of(snapshot).declarationsOf(dialog).stream()
        .filter(it -> References.of(snapshot).uses(it).stream().noneMatch(Node::isWritten))
        .flatMap(it -> it.initializer().stream())
        .filter(
            it ->
                it instanceof Call open
                    && Callees.of(snapshot).of(open).has(Hosts.OPENS)
                    && Routine.around(open).equals(routine))
        .anyMatch(
            open ->
                routine.ownNodes().stream()
                    .filter(
                        it ->
                            it.start() >= open.end() && it.end() <= Triggers.effectOf(field).end())
                    .noneMatch(
                        it ->
                            it.is(Kind.AWAIT_EXPRESSION)
                                || (it instanceof Call call && runsCheck(call))));
  }

  private boolean runsCheck(Call call) {
    Callee callee = Callees.of(snapshot).of(call);
    return callee.is("@angular/core", "ApplicationRef", "tick")
        || callee.is("@angular/core", "ChangeDetectorRef", "detectChanges");
  }

  /** Angular sets queries and inputs, and another library's decorator may do anything. */
  private void setByOthers(Declaration field, boolean own) {
    // A template that is given as content is, as a rule, there from the start.
    if (Stream.of("ContentChild", "ContentChildren")
            .anyMatch(query -> !symbols.decorators(field, query).isEmpty())
        && !types.declared(field).is("@angular/core", "TemplateRef")) {
      survey.blind(BlindSpot.Sort.CONTENT_QUERY, field.get(Role.NAME));
    } else if (!own
        && field.owner().isPresent()
        && Declarables.of(snapshot).publicName(field, true).isPresent()
        && !new CalledValues(snapshot).holdsSignal(field)) {
      survey.blind(BlindSpot.Sort.FOREIGN_INPUT, field.get(Role.NAME));
    }
    field.decorators().stream()
        .filter(
            it ->
                !(field instanceof Parameter)
                    && !symbols.resolve(it.callee()).isFrom("@angular/core"))
        .forEach(it -> survey.blind(BlindSpot.Sort.HIDDEN_ACCESSOR, it, field.name()));
  }

  private void writesThroughOtherTypes(Declaration field) {
    Mutations mutations = Mutations.of(snapshot);
    field.owner().filter(it -> !field.isPrivate()).stream()
        .flatMap(it -> Escapes.of(snapshot).takenAs(it).stream())
        .filter(other -> !types.membersOf(other, field.name()).isEmpty())
        .flatMap(
            other ->
                Stream.concat(
                        mutations.toProperty(other, field.name()).stream(),
                        mutations.toWhole(other).stream()
                            .filter(new Lookalikes(snapshot)::setsAnyKey))
                    .filter(write -> mutations.typeOf(write).nonNull().equals(other.nonNull())))
        .forEach(
            write -> survey.blind(BlindSpot.Sort.WRITE_THROUGH_OTHER_TYPE, write, field.name()));
  }

  /** {@code Object.assign(service, ...)} and {@code service[key] = ...} may set any field. */
  private void writesByKeyFromOutside(Declaration field) {
    field
        .owner()
        .filter(
            it ->
                !field.has(Kind.READONLY_KEYWORD)
                    && AngularClasses.of(snapshot).get(it).isPresent()
                    && seen.add(it))
        .stream()
        .flatMap(it -> Escapes.of(snapshot).byKey(it).stream())
        .filter(place -> !place.isInTest())
        .flatMap(
            place -> Aliases.after(snapshot, List.of(Term.of(place)), false).mutations().stream())
        .filter(
            it ->
                it.property().isEmpty()
                    && it.target() instanceof MemberUse.InCode
                    && !it.isInTest())
        .forEach(
            it ->
                survey.changes(
                    Change.Deed.SETS_BY_KEY,
                    new MemberUse.InCode((Node) it.target().syntax(), false),
                    "",
                    false));
  }

  /** What may set any of the instance's own fields; asked once they are all in. */
  void finish() {
    if (ownFields.isEmpty()) {
      return;
    }
    ClassDeclaration type = survey.owner.declaration();
    Hierarchy.of(snapshot).lineage(type).stream()
        .flatMap(at -> at.descendants().stream())
        .filter(
            node ->
                node.is(Kind.THIS_KEYWORD) && node.accessedBy().flatMap(Node::calledBy).isEmpty())
        .flatMap(self -> Mutation.of(snapshot, self).stream())
        .filter(it -> it.property().isEmpty())
        .forEach(it -> survey.changes(Change.Deed.SETS_BY_KEY, it.target(), "", true));
    for (Declaration field : ownFields.stream().filter(ShownFields::isOpen).toList()) {
      List<Located> uses =
          MemberUses.of(snapshot).of(field).stream().map(MemberUse::syntax).toList();
      Stream.concat(
              new UnseenUses(snapshot)
                  .of(field, uses::contains).stream()
                      .filter(Escapes.of(snapshot).of(type)::contains),
              Escapes.of(snapshot).byKey(type).stream()
                  .filter(place -> !type.contains(place) && !place.isInTest()))
          .forEach(place -> survey.blind(BlindSpot.Sort.INSTANCE_HANDED_OUT, place, type.name()));
    }
  }

  /** Whether code that is given an instance could assign it. */
  private static boolean isOpen(Declaration field) {
    return field.is(Kind.PROPERTY_DECLARATION)
        && !field.isPrivate()
        && !field.has(Kind.PROTECTED_KEYWORD)
        && !field.has(Kind.READONLY_KEYWORD)
        && field.initializer().filter(Call.class::isInstance).isEmpty();
  }
}
