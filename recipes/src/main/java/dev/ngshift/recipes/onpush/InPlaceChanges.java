package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.model.Applications;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.usage.CallGraph;
import dev.ngshift.engine.model.usage.MemberUse;
import dev.ngshift.engine.model.usage.Mutation;
import dev.ngshift.engine.model.usage.Mutations;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the changes in place to the objects and arrays that one class shows. That takes long, so
 * the questions wait until {@link #search} finds that no simpler hazard has made them moot.
 */
final class InPlaceChanges {
  private final Snapshot snapshot;
  private final Mutations mutations;
  private final Notifications notifications;
  private final Changes changes;
  private final Deque<Runnable> questions = new ArrayDeque<>();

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
    this.mutations = Mutations.of(snapshot);
    this.notifications = notifications;
    this.changes = changes;
  }

  static boolean isList(Type type) {
    return type.nonNull().alternatives().stream()
        .anyMatch(
            part -> part instanceof Type.Named named && named.symbol() instanceof Symbol.Global);
  }

  /** The view reads a property of an object that is no instance of a class. */
  void property(Shown holder, String name) {
    questions.add(() -> searchProperty(holder, name));
  }

  /**
   * The view reads all of a value, as a loop does.
   *
   * @param deep whether it reads what is inside the elements or properties too
   */
  void whole(Shown value, boolean deep) {
    questions.add(() -> searchWhole(value, deep));
  }

  void search() {
    while (!questions.isEmpty() && !changes.isBlocked()) {
      questions.pop().run();
    }
  }

  private void searchProperty(Shown holder, String name) {
    Origins origins = Origins.of(snapshot, holder, false);
    Type type = holder.type(snapshot).nonNull();
    HiddenMembers.of(snapshot).behind(type, origins, name).forEach(hidden);
    Set<Mutation> reached =
        origins.mutations(true).stream()
            .filter(it -> it.property().equals(name) || (it.property().isEmpty() && setsAnyKey(it)))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    reached.forEach(
        it ->
            judge(it, origins, !it.property().isEmpty() || !origins.isNested(), "changes " + name));
    if (!origins.isClosed()
        && !origins.isLiteral(type)
        && (type instanceof Type.Named || changes.isEmpty())) {
      byType(
          holder,
          Stream.concat(mutations.toProperty(type, name).stream(), mutations.toWhole(type).stream())
              .filter(it -> !isOnAngularClass(it) && !reached.contains(it)),
          origins,
          type instanceof Type.Named,
          it -> type instanceof Type.Named && mutations.typeOf(it).nonNull() instanceof Type.Named,
          "changes " + name);
    }
  }

  /** A computed key or {@code Object.assign} may set any property; {@code push} sets none. */
  private boolean setsAnyKey(Mutation mutation) {
    boolean method =
        mutation.target() instanceof MemberUse.InCode code
            ? code.node().accessedBy().flatMap(Node::calledBy).isPresent()
            : ((MemberUse.InTemplate) mutation.target()).parent().orElse(null)
                instanceof Expr.Property;
    return !method && !isList(mutations.typeOf(mutation));
  }

  /** A component or a service is not passed around as plain data. */
  private boolean isOnAngularClass(Mutation mutation) {
    return mutations
        .typeOf(mutation)
        .instanceOf()
        .flatMap(AngularClasses.of(snapshot)::get)
        .isPresent();
  }

  private void searchWhole(Shown value, boolean deep) {
    Origins origins = Origins.of(snapshot, value, deep);
    Type type = value.type(snapshot).nonNull();
    HiddenMembers.of(snapshot).within(type, origins, deep).forEach(hidden);
    String deed = "changes " + Site.compact(value.text()) + " in place";
    Set<Mutation> reached =
        origins.mutations(deep || origins.isNested()).stream()
            .filter(it -> deep || !isList(type) || it.property().isEmpty())
            .filter(
                it ->
                    deep
                        || !origins.isNested()
                        || mayBeSame(new Shown(it.target()), value, origins))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    reached.forEach(it -> judge(it, origins, true, deed));
    if (!origins.isClosed()) {
      // A list of strings has the type of too many others to be sure.
      boolean distinctive =
          type instanceof Type.Named list && list.argument(0) instanceof Type.Named;
      byType(
          value,
          (distinctive || changes.isEmpty() ? mutations.toWhole(type) : List.<Mutation>of())
              .stream()
                  .filter(
                      it ->
                          (distinctive || changes.isEmpty())
                              && !reached.contains(it)
                              && !isKeptToItself(it)),
          origins,
          distinctive,
          it -> distinctive,
          deed);
      if (deep && mutations.mayChange(type)) {
        changes.add(
            OnPushReason.SHOWN_STATE_MAY_CHANGE,
            value,
            "The view reads all of " + Site.compact(value.text()) + ", which may change in place.");
      }
    }
  }

  /** Two properties of different names are taken to hold different lists. */
  private static boolean mayBeSame(Shown changed, Shown shown, Origins origins) {
    Predicate<Shown> isProperty =
        it -> !it.isOnSelf() && it.receiver().isPresent() && !it.name().isEmpty();
    return !isProperty.test(shown)
        || changed.name().equals(shown.name())
        || !(isProperty.test(changed) || origins.isHeldBy(changed));
  }

  /** One doubt is enough for a review, so those that are not certain stop at the first. */
  private void byType(
      Shown shown,
      Stream<Mutation> candidates,
      Origins origins,
      boolean mayBeCertain,
      Predicate<Mutation> certain,
      String deed) {
    candidates
        .takeWhile(it -> mayBeCertain || changes.isEmpty())
        .filter(it -> certain.test(it) || changes.isEmpty())
        .filter(it -> runTogether(it.target(), shown.use()))
        .forEach(it -> judge(it, origins, certain.test(it), deed));
  }

  /** Code of another application may change objects of the same type, but not the same objects. */
  private boolean runTogether(MemberUse change, MemberUse shown) {
    return Applications.of(snapshot).mayRunWith(scriptOf(change), scriptOf(shown));
  }

  private static Script scriptOf(MemberUse use) {
    return use instanceof MemberUse.InTemplate bound
        ? bound.owner().declaration().script()
        : ((MemberUse.InCode) use).node().script();
  }

  /** A list that its class creates and only ever works on cannot be the one that is shown. */
  private boolean isKeptToItself(Mutation mutation) {
    Shown target = new Shown(mutation.target());
    List<Declaration> declared = target.declarations(snapshot);
    return declared.size() == 1
        && CallGraph.of(snapshot).usesOf(declared.get(0)).stream()
            .allMatch(
                use ->
                    use.isWrite()
                        || (use instanceof MemberUse.InTemplate bound
                            && bound
                                .parent()
                                .filter(
                                    it -> it instanceof Expr.Index || it instanceof Expr.Property)
                                .isPresent())
                        || (use instanceof MemberUse.InCode code
                            && (code.node().accessedBy().isPresent()
                                || code.node().parent().is(Kind.SPREAD_ELEMENT)
                                || code.node().parent().is(Kind.FOR_OF_STATEMENT))))
        && Origins.of(snapshot, target, false).isClosed();
  }

  private void judge(Mutation mutation, Origins shown, boolean certain, String deed) {
    MemberUse target = mutation.target();
    MemberUse change =
        target instanceof MemberUse.InTemplate bound
            ? new MemberUse.InTemplate(bound.owner(), bound.binding(), bound.expression(), certain)
            : new MemberUse.InCode(((MemberUse.InCode) target).node(), certain);
    Shown root = new Shown(target).root();
    // A base class's field is each subclass's own.
    if (!(shown.isClosed()
        && !shown.isShared()
        && shown.isHeldBy(root)
        && root.declarations(snapshot).stream()
            .allMatch(field -> notifications.isInside(field.get(Role.NAME)))
        && notifications.isOnOtherClass(root.use()))) {
      changes.judge(
          change,
          Optional.of(notifications).filter(it -> !shown.isShared()),
          OnPushReason.SHOWN_OBJECT_CHANGED_IN_PLACE,
          deed);
    }
  }
}
