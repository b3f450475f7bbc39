package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.analysis.objects.Aliases;
import dev.ngshift.engine.analysis.objects.Lookalikes;
import dev.ngshift.engine.analysis.objects.Mutation;
import dev.ngshift.engine.analysis.objects.Mutations;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Finds the changes in place to the objects and arrays that one class shows. That takes long, so
 * the questions wait until {@link #search} finds that no simpler hazard has made them moot.
 */
final class InPlaceChanges {
  private final Snapshot snapshot;
  private final Lookalikes lookalikes;
  private final Notifications notifications;
  private final Changes changes;
  private final Deque<Runnable> questions = new ArrayDeque<>();
  private final Set<Object> asked = new HashSet<>();
  private final Consumer<Declaration> hidden;

  /**
   * Starts with no questions.
   *
   * @param hidden is given each member of a class that turns out to be behind what is shown
   */
  InPlaceChanges(
      Snapshot snapshot,
      Notifications notifications,
      Changes changes,
      Consumer<Declaration> hidden) {
    this.hidden = hidden;
    this.snapshot = snapshot;
    this.lookalikes = new Lookalikes(snapshot);
    this.notifications = notifications;
    this.changes = changes;
  }

  /** The view reads a property of an object that may be plain data. */
  void property(Term holder, String name) {
    ask(
        holder,
        name,
        () -> {
          Aliases aliases = follow(holder, false);
          HiddenMembers.of(snapshot)
              .behind(holder.type(snapshot).nonNull(), aliases, name)
              .forEach(hidden);
          judge(
              holder,
              aliases,
              it -> it.property().equals(name) || lookalikes.setsAnyKey(it),
              () -> lookalikes.toProperty(holder, name),
              "changes " + name);
        });
  }

  /**
   * The view reads all of a value, as a loop does.
   *
   * @param deep whether it reads what is inside the elements or properties too
   */
  void whole(Term value, boolean deep) {
    ask(
        value,
        deep,
        () -> {
          Aliases aliases = follow(value, deep);
          Type type = value.type(snapshot).nonNull();
          HiddenMembers.of(snapshot).within(type, aliases, deep).forEach(hidden);
          judge(
              value,
              aliases,
              it -> deep || !Lookalikes.isList(type) || it.property().isEmpty(),
              () -> lookalikes.toWhole(value),
              deed(value));
          if (deep
              && changes.isEmpty()
              && !aliases.isComplete()
              && Mutations.of(snapshot).mayChange(type)) {
            changes.add(
                OnPushReason.SHOWN_STATE_MAY_CHANGE,
                value,
                "The view reads all of "
                    + Site.compact(value.text())
                    + ", which may change in place.");
          }
        });
  }

  /**
   * The view goes through the elements of a value. A table's data source tells of what is assigned
   * to its properties.
   */
  void elements(Term list) {
    ask(
        list,
        "[]",
        () ->
            judge(
                list,
                follow(list, false),
                it -> it.property().isEmpty(),
                () -> lookalikes.toWhole(list),
                deed(list)));
  }

  /**
   * The view shows a value of unknown type as text. That is a list or a date only if something
   * changes it like one.
   */
  void text(Term value) {
    ask(
        value,
        Type.Opaque.UNKNOWN,
        () -> {
          if (!changes.isEmpty() && value.receiver().isPresent()) {
            return;
          }
          Aliases aliases =
              value.receiver().isPresent()
                  ? Aliases.near(snapshot, value, false)
                  : follow(value, false);
          HiddenMembers.of(snapshot).within(Type.Opaque.UNKNOWN, aliases, false).forEach(hidden);
          judgeReached(
              aliases, it -> it.property().isEmpty() && !lookalikes.setsAnyKey(it), deed(value));
        });
  }

  /**
   * The class gives an object to a template as its context, of which the template may read any
   * property.
   */
  void context(Term value) {
    ask(
        value,
        "$implicit",
        () -> {
          Aliases aliases = Aliases.of(snapshot, value, false);
          aliases
              .mutations()
              .forEach(it -> judge(it, aliases, true, "changes the context of a view"));
        });
  }

  void search() {
    while (!questions.isEmpty() && !changes.isBlocked()) {
      questions.pop().run();
    }
  }

  /** Templates repeat themselves, and from the same start the same text means the same. */
  private void ask(Term value, Object what, Runnable question) {
    Term root = value.root();
    Object start =
        root.variable().isPresent() ? root.variable().get() : root.isOnSelf() ? root.file() : root;
    if (asked.add(List.of(start, Site.compact(value.text()), what))) {
      questions.add(question);
    }
  }

  /** Where there is a doubt already, nothing is left to prove. */
  private Aliases follow(Term value, boolean deep) {
    return changes.isEmpty()
        ? Aliases.of(snapshot, value, deep)
        : Aliases.near(snapshot, value, deep);
  }

  private static String deed(Term value) {
    return "changes " + Site.compact(value.text()) + " in place";
  }

  /** Where the object's way is not known in full, any change to one like it may be to it. */
  private void judge(
      Term shown,
      Aliases aliases,
      Predicate<Mutation> matters,
      Supplier<Stream<Mutation>> alike,
      String deed) {
    judgeReached(aliases, matters, deed);
    if (aliases.isComplete()) {
      return;
    }
    if (changes.isEmpty() || lookalikes.isDistinctive(shown)) {
      alike
          .get()
          .takeWhile(
              it -> changes.isEmpty() || (lookalikes.isDistinctive(shown) && !changes.isBlocked()))
          .filter(it -> changes.isEmpty() || lookalikes.hasSameType(it, shown))
          .filter(it -> !aliases.mutations().contains(it) && lookalikes.canReach(it, shown))
          .forEach(it -> judge(it, aliases, lookalikes.hasSameType(it, shown), deed));
    }
    aliases
        .unknown()
        .filter(it -> changes.isEmpty())
        .ifPresent(
            place ->
                changes.add(
                    OnPushReason.SHOWN_OBJECT_NOT_FOLLOWED,
                    place,
                    "The view shows "
                        + Site.compact(shown.text())
                        + ", which cannot be followed beyond "
                        + FilePaths.name(place.file().path())
                        + ":"
                        + place.file().position(place.start()).line()
                        + "."));
  }

  /** One doubt is enough for a review, so changes that are not certain stop at the first. */
  private void judgeReached(Aliases aliases, Predicate<Mutation> matters, String deed) {
    for (Mutation mutation : aliases.mutations()) {
      if (matters.test(mutation) && (aliases.isCertain(mutation) || changes.isEmpty())) {
        judge(mutation, aliases, aliases.isCertain(mutation), deed);
      }
    }
  }

  private void judge(Mutation mutation, Aliases shown, boolean certain, String deed) {
    MemberUse change =
        mutation.target() instanceof MemberUse.InTemplate bound
            ? new MemberUse.InTemplate(bound.owner(), bound.binding(), bound.expression(), certain)
            : new MemberUse.InCode(((MemberUse.InCode) mutation.target()).node(), certain);
    if (!isByRelativeOnItsOwn(new Term(change).root(), shown)) {
      changes.judge(
          change,
          Optional.of(notifications).filter(it -> !shown.isShared()),
          OnPushReason.SHOWN_OBJECT_CHANGED_IN_PLACE,
          deed);
    }
  }

  /** A base class's field is each subclass's own. */
  private boolean isByRelativeOnItsOwn(Term root, Aliases shown) {
    List<Declaration> fields = root.declarations(snapshot);
    return shown.isComplete()
        && !shown.isShared()
        && !fields.isEmpty()
        && fields.stream()
            .allMatch(
                field -> shown.comesFrom(field) && notifications.isInside(field.get(Role.NAME)))
        && notifications.isOnOtherClass(root.use());
  }
}
