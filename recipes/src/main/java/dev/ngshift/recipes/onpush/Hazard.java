package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.views.BlindSpot;
import dev.ngshift.engine.analysis.views.Change;
import dev.ngshift.engine.analysis.views.SilentStart;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.shared.ByName;

/**
 * One way in which a view could fall behind under OnPush, with its reason and in words.
 *
 * @param sentence what happens at the place
 */
record Hazard(Reason reason, Located place, String sentence) {
  /** Whether it rules out a fix, rather than asking for review. */
  boolean blocks() {
    return !(reason instanceof OnPushReason own) || own.blocks;
  }

  static Hazard of(Change change, SilentStart start) {
    String deed = deedOf(change);
    String who = where(change.use());
    return switch (start.sort()) {
      case SPEC ->
          new Hazard(
              OnPushReason.SPEC_RELIES_ON_EAGER_CHECK,
              start.place(),
              FilePaths.name(start.place().file().path())
                  + " "
                  + deed
                  + " between two calls of detectChanges.");
      case ROUTE ->
          new Hazard(
              OnPushReason.ROUTE_MAY_BE_REUSED,
              change,
              who
                  + " "
                  + deed
                  + " before the first check, and again if the router keeps the component for another address.");
      case OWN_FORM ->
          new Hazard(
              OnPushReason.SET_ON_FORM_CHANGES,
              change,
              who + " " + deed + " when its form changes.");
      default ->
          new Hazard(
              reasonFor(change),
              change,
              who
                  + (change.use().certain() ? " " : " perhaps ")
                  + deed
                  + occasionOf(start)
                  + ", and nothing marks the view.");
    };
  }

  private static OnPushReason reasonFor(Change change) {
    if (!change.use().certain()) {
      return OnPushReason.SHOWN_STATE_MAY_CHANGE;
    }
    return change.deed() == Change.Deed.SETS_PROPERTY
            || change.deed() == Change.Deed.CHANGES_IN_PLACE
        ? OnPushReason.SHOWN_OBJECT_CHANGED_IN_PLACE
        : OnPushReason.WRITE_DOES_NOT_NOTIFY;
  }

  private static String deedOf(Change change) {
    return switch (change.deed()) {
      case SETS_FIELD -> "sets " + change.subject();
      case SETS_BY_KEY -> "sets fields by their names";
      case SETS_PROPERTY -> "changes " + change.subject();
      case CHANGES_IN_PLACE -> "changes " + Site.compact(change.subject()) + " in place";
      case CHANGES_FORM -> "calls " + change.subject() + " on the form";
      case INSERTS_VIEW -> "inserts a view";
      case CHANGES_CONTEXT -> "changes the context of a view";
    };
  }

  private static String occasionOf(SilentStart start) {
    if (!(start.place() instanceof Node node)) {
      return start.sort() == SilentStart.Sort.OTHER_TEMPLATE
          ? " when a template that is rendered elsewhere uses it"
          : "";
    }
    return switch (start.sort()) {
      case AWAIT -> " after an await";
      case CALLBACK -> " in a callback" + CallGraph.receiverOf(node).map(Hazard::nameOf).orElse("");
      case CALLED_FROM_OUTSIDE, AFTER_THE_CHECK ->
          " when Angular or a library calls " + Site.nameOf(node);
      default -> " when " + Site.nameOf(node) + " runs";
    };
  }

  @ByName("The name only goes into a message")
  private static String nameOf(Call receiver) {
    return " of " + receiver.calleeName();
  }

  private static String where(MemberUse use) {
    return use instanceof MemberUse.InTemplate bound
        ? "The template of " + bound.owner().name()
        : Site.nameOf((Node) use.syntax());
  }

  static Hazard of(BlindSpot spot) {
    String sentence =
        switch (spot.sort()) {
          case CHANGING_STATE -> "The view reads %s, which changes without telling Angular.";
          case FOREIGN_STATE -> "The view reads %s, which is kept outside the workspace.";
          case UNKNOWN_FUNCTION -> "The view calls %s, and what that reads is not known.";
          case HIDDEN_ACCESSOR ->
              "The view may show %s, which a decorator or an object's getter computes.";
          case UNTRACKED_SIGNAL -> "The view depends on %s, which hides a signal from it.";
          case CONTENT_QUERY ->
              "The view shows the content query %s, which changes with the parent's view.";
          case FOREIGN_INPUT ->
              "The view shows another class's input %s, whose binding marks only that class's view.";
          case WRITE_THROUGH_OTHER_TYPE -> "Other code perhaps sets %s through another type.";
          case FOREIGN_FORM ->
              "The form in %s belongs to other code, which may change it without marking this view.";
          case FORM_HANDED_OUT -> "%s goes to code that may change the form later.";
          case ASYNC_VALIDATOR ->
              "An asynchronous validator changes the status of %s without marking the view.";
          case WHOLE_OBJECT -> "The view reads all of %s, which may change in place.";
          case LOST_OBJECT -> "The view shows %s, which cannot be followed beyond %s:%d.";
          case CHECK_HOOK -> "Its %s would run less often.";
          case DYNAMIC_CONTENT -> "The view has %s.";
          case CONTAINER_HANDED_OUT -> "Other code gets the ViewContainerRef of %s.";
          case INSTANCE_HANDED_OUT -> "%s goes to code that may set its fields directly.";
          case LIBRARY_DIRECTIVE -> "The view uses a library's %s.";
          case MISSING_LIBRARY -> "What the template of %s can use is not fully known.";
          case UNREAD_FILE -> "%s could not be analysed.";
        };
    Span place = spot.place();
    return new Hazard(
        reasonFor(spot.sort()),
        place,
        sentence.formatted(
            Site.compact(spot.subject()),
            FilePaths.name(place.file().path()),
            place.position().line()));
  }

  private static Reason reasonFor(BlindSpot.Sort sort) {
    return switch (sort) {
      case CHANGING_STATE, ASYNC_VALIDATOR -> OnPushReason.SHOWS_UNTRACKED_STATE;
      case LOST_OBJECT -> OnPushReason.SHOWN_OBJECT_NOT_FOLLOWED;
      case CHECK_HOOK -> OnPushReason.CHECK_HOOK_BELOW;
      case DYNAMIC_CONTENT -> OnPushReason.DYNAMIC_CONTENT_BELOW;
      case CONTAINER_HANDED_OUT -> OnPushReason.CONTAINER_HANDED_OUT;
      case INSTANCE_HANDED_OUT -> OnPushReason.INSTANCE_HANDED_OUT;
      case LIBRARY_DIRECTIVE -> OnPushReason.LIBRARY_DIRECTIVE_BELOW;
      case MISSING_LIBRARY -> CommonReason.LIBRARY_NOT_INSTALLED;
      case UNREAD_FILE -> CommonReason.UNREAD_FILE;
      default -> OnPushReason.SHOWN_STATE_MAY_CHANGE;
    };
  }

  /** The same, said of a component that has the class in its view. */
  Hazard below(AngularClass child) {
    return new Hazard(reason, place, child.name() + " is checked only with this view. " + sentence);
  }
}
