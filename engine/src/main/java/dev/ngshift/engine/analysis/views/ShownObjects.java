package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.objects.Mutation;
import dev.ngshift.engine.analysis.objects.Mutations;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.objects.trail.Aliases;
import dev.ngshift.engine.analysis.objects.trail.Lookalikes;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the changes in place to the objects and arrays that one class shows. */
final class ShownObjects {
  private final Survey survey;
  private final Snapshot snapshot;
  private final Lookalikes lookalikes;
  private final Set<Object> asked = new HashSet<>();
  private final Consumer<Declaration> hidden;

  /**
   * Starts with no questions.
   *
   * @param hidden is given each member of a class that turns out to be behind what is shown
   */
  ShownObjects(Survey survey, Consumer<Declaration> hidden) {
    this.survey = survey;
    this.snapshot = survey.snapshot;
    this.lookalikes = new Lookalikes(snapshot);
    this.hidden = hidden;
  }

  /** A shown value with its trail, and what counts as a change to it. */
  private record Shown(Term value, Aliases aliases, Change.Deed deed, String subject) {}

  /** The view reads a property of an object that may be plain data. */
  void property(Term holder, String name) {
    if (isNew(holder, name)) {
      Shown shown =
          new Shown(holder, Aliases.of(snapshot, holder, false), Change.Deed.SETS_PROPERTY, name);
      HiddenMembers.of(snapshot)
          .behind(holder.type(snapshot).nonNull(), shown.aliases(), name)
          .forEach(hidden);
      reached(shown, it -> it.property().equals(name) || lookalikes.setsAnyKey(it));
      beyond(shown, () -> lookalikes.toProperty(holder, name));
    }
  }

  /**
   * The view reads all of a value, as a loop does.
   *
   * @param deep whether it reads what is inside the elements or properties too
   */
  void whole(Term value, boolean deep) {
    if (isNew(value, deep)) {
      Shown shown = inPlace(value, Aliases.of(snapshot, value, deep));
      Type type = value.type(snapshot).nonNull();
      HiddenMembers.of(snapshot).within(type, shown.aliases(), deep).forEach(hidden);
      reached(shown, it -> deep || !Lookalikes.isList(type) || it.property().isEmpty());
      beyond(shown, () -> lookalikes.toWhole(value));
      if (deep
          && !shown.aliases().isComplete()
          && shown.aliases().unknown().isEmpty()
          && Mutations.of(snapshot).mayChange(type)) {
        survey.blind(BlindSpot.Sort.WHOLE_OBJECT, value);
      }
    }
  }

  /**
   * The view goes through the elements of a value. A table's data source tells of what is assigned
   * to its properties.
   */
  void elements(Term list) {
    if (isNew(list, "[]")) {
      Shown shown = inPlace(list, Aliases.of(snapshot, list, false));
      reached(shown, it -> it.property().isEmpty());
      beyond(shown, () -> lookalikes.toWhole(list));
    }
  }

  /**
   * The view shows a value of unknown type as text. That is a list or a date only if something
   * changes it like one.
   */
  void text(Term value) {
    if (isNew(value, Type.Opaque.UNKNOWN)) {
      Aliases aliases =
          value.receiver().isPresent()
              ? Aliases.near(snapshot, value, false)
              : Aliases.of(snapshot, value, false);
      HiddenMembers.of(snapshot).within(Type.Opaque.UNKNOWN, aliases, false).forEach(hidden);
      reached(inPlace(value, aliases), it -> it.property().isEmpty() && !lookalikes.setsAnyKey(it));
    }
  }

  /** The class gives an object to a template as its context, of which any property may be read. */
  void context(Term value) {
    reached(
        new Shown(value, Aliases.of(snapshot, value, false), Change.Deed.CHANGES_CONTEXT, ""),
        it -> true);
  }

  private static Shown inPlace(Term value, Aliases aliases) {
    return new Shown(value, aliases, Change.Deed.CHANGES_IN_PLACE, value.text());
  }

  /** Templates repeat themselves, and from the same start the same text means the same. */
  private boolean isNew(Term value, Object question) {
    Term root = value.root();
    Object start =
        root.variable().isPresent()
            ? root.variable().get().span()
            : root.isOnSelf() ? root.file() : root;
    return !isElement(root) && asked.add(List.of(start, value.text(), question));
  }

  /** What is read of {@code #box} on a plain element is the DOM's, and no data of the workspace. */
  private static boolean isElement(Term root) {
    return root.variable()
        .filter(it -> it.sort() == TemplateVariable.Sort.REFERENCE && it.key().isEmpty())
        .filter(it -> it.owner() instanceof Element element && !element.name().contains("-"))
        .isPresent();
  }

  private void reached(Shown shown, Predicate<Mutation> matters) {
    for (Mutation mutation : shown.aliases().mutations()) {
      if (matters.test(mutation)) {
        add(shown, mutation, shown.aliases().isCertain(mutation));
      }
    }
  }

  /**
   * Where the object's way is not known in full, the place where it is lost stands for all that may
   * follow. Where it is only loose, any change to an object like it may be to it.
   */
  private void beyond(Shown shown, Supplier<Stream<Mutation>> alike) {
    Aliases aliases = shown.aliases();
    Term value = shown.value();
    if (isPartOfOthersForm(shown)) {
      survey.blind(BlindSpot.Sort.FOREIGN_FORM, value);
    }
    aliases
        .unknown()
        .ifPresent(place -> survey.blind(BlindSpot.Sort.LOST_OBJECT, place, value.text()));
    if (aliases.isComplete() || aliases.unknown().isPresent()) {
      return;
    }
    Map<Boolean, List<Mutation>> byOwn =
        alike
            .get()
            .filter(it -> !aliases.mutations().contains(it))
            .collect(
                Collectors.partitioningBy(
                    it ->
                        it.target().syntax() instanceof Node node && survey.checks.isInside(node)));
    // One guess at other code says all that there is to say; the class's own can be mended.
    Predicate<Mutation> reaches = it -> lookalikes.canReach(it, value, aliases);
    byOwn.getOrDefault(true, List.of()).stream()
        .filter(reaches)
        .forEach(it -> add(shown, it, false));
    for (Mutation other : byOwn.getOrDefault(false, List.of())) {
      if (reaches.test(other) && add(shown, other, false)) {
        return;
      }
    }
  }

  /** A form changes its controls and their lists in place, wherever they have been handed. */
  private boolean isPartOfOthersForm(Shown shown) {
    Types types = Types.of(snapshot);
    return shown.aliases().isShared()
        && Stream.concat(Stream.of(shown.value().type(snapshot)), shown.aliases().types().stream())
            .anyMatch(
                it -> ShownForms.isFromForms(it) || ShownForms.isFromForms(types.element(it)));
  }

  /** Notes a change, and tells whether it can go unnoticed. */
  private boolean add(Shown shown, Mutation mutation, boolean certain) {
    MemberUse use =
        mutation.target() instanceof MemberUse.InTemplate bound
            ? new MemberUse.InTemplate(bound.owner(), bound.binding(), bound.expression(), certain)
            : new MemberUse.InCode((Node) mutation.target().syntax(), certain);
    return !isByRelativeOnItsOwn(new Term(use).root(), shown.aliases())
        && !NewParts.of(snapshot).areFinishedBy(mutation)
        && survey.changes(shown.deed(), use, shown.subject(), !shown.aliases().isShared());
  }

  /** A base class's field is each subclass's own. */
  private boolean isByRelativeOnItsOwn(Term root, Aliases shown) {
    List<Declaration> fields = root.declarations(snapshot);
    return shown.isComplete()
        && !shown.isShared()
        && !fields.isEmpty()
        && fields.stream()
            .allMatch(
                field -> shown.comesFrom(field) && survey.checks.isInside(field.get(Role.NAME)))
        && survey.checks.isOnOtherClass(root.use());
  }
}
