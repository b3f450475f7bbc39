package dev.ngshift.recipes.accessibility;

import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.injectors.RouteTables;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Finds dialogs and routes that leave people without their bearings. */
public final class FocusManagement implements Audit {
  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "focus-management",
              "Finds dialogs without a name or a focus trap, and routes without a title",
              """
      Reports dialogs that have no name or nothing that traps the focus, the content of a Material dialog
      without `mat-dialog-title`, a `FocusMonitor` that is never stopped, and routes without a `title`. Routes are
      left alone where the workspace sets titles itself, through `Title` or a `TitleStrategy`. It changes nothing.
      """)
          .withReasons(
              Barrier.DIALOG_WITHOUT_NAME,
              Barrier.DIALOG_WITHOUT_FOCUS_TRAP,
              Barrier.FOCUS_MONITOR_NOT_STOPPED,
              Barrier.ROUTE_WITHOUT_TITLE)
          .withExamples(
              Audit.example(
                  "<div role=\"dialog\"><h2>Share</h2></div>\n",
                  "<div role=\"dialog\"><h2>Share</h2></div>\n"));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    return Stream.of(Audit.super.find(snapshot, options), monitors(snapshot), routes(snapshot))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Stream<Finding> inspect(Tag tag) {
    if (tag.is("mat-dialog-content") || tag.attribute("mat-dialog-content").isPresent()) {
      return Audit.when(
          tag.page().tags().stream()
                  .noneMatch(other -> other.has("mat-dialog-title") || other.has("matDialogTitle"))
              && !isOpenedWithName(tag.page()),
          tag,
          Barrier.DIALOG_WITHOUT_NAME);
    }
    if (!(tag.is("dialog")
        || (tag.attribute("role").isPresent()
            && tag.role().endsWith("dialog")
            && tag.isNative()))) {
      return Stream.of();
    }
    boolean trapped =
        tag.is("dialog")
            || tag.classes().contains("modal")
            || tag.value("aria-modal").filter("false"::equals).isPresent()
            || tag.listensTo("keydown")
            || tag.page()
                .codeMentions(
                    "FocusTrapFactory",
                    "ConfigurableFocusTrapFactory",
                    "createFocusTrap",
                    "NgbModal",
                    "NgbActiveModal",
                    "MatDialogRef",
                    "DialogRef")
            || Stream.concat(tag.withAncestors(), tag.descendants())
                .flatMap(near -> near.element().attributes().stream())
                .anyMatch(it -> it.key().toLowerCase(Locale.ROOT).contains("trap"));
    return Stream.concat(
        Audit.when(!Names.isLabelled(tag), tag, Barrier.DIALOG_WITHOUT_NAME),
        Audit.when(!trapped, tag, Barrier.DIALOG_WITHOUT_FOCUS_TRAP));
  }

  private static boolean isOpenedWithName(Page page) {
    return page.component().stream()
        .flatMap(type -> References.of(page.snapshot()).uses(type.declaration()).stream())
        .flatMap(use -> use.passedTo().stream())
        .flatMap(call -> call.descendants(Declaration.class).stream())
        .anyMatch(option -> option.name().startsWith("ariaLabel"));
  }

  private static List<Finding> monitors(Snapshot snapshot) {
    return snapshot.scriptsMentioning("monitor").stream()
        .filter(script -> !script.isInTest())
        .flatMap(script -> script.root().descendants(Call.class).stream())
        .filter(
            call ->
                Callees.of(snapshot).of(call).is("@angular/cdk/a11y", "FocusMonitor", "monitor"))
        .filter(
            call ->
                call.ancestor(ClassDeclaration.class)
                    .filter(
                        type ->
                            Hierarchy.of(snapshot).relatives(type).stream()
                                .allMatch(it -> it.script().mentions("stopMonitoring").isEmpty()))
                    .isPresent())
        .map(
            call ->
                Finding.manual(
                    Site.of(call, Site.nameOf(call) + " monitor"),
                    Barrier.FOCUS_MONITOR_NOT_STOPPED))
        .toList();
  }

  private static List<Finding> routes(Snapshot snapshot) {
    if (snapshot.scriptsMentioning("setTitle").stream().anyMatch(script -> !script.isInTest())
        || !snapshot.scriptsMentioning("TitleStrategy").isEmpty()) {
      return List.of();
    }
    List<ObjectLiteral> routes =
        RouteTables.of(snapshot).all().stream().filter(route -> !route.isInTest()).toList();
    Set<ObjectLiteral> titled = new HashSet<>();
    routes.stream()
        .filter(route -> route.property("title").isPresent())
        .flatMap(route -> route.value("children").stream())
        .forEach(
            children -> titled.addAll(RouteTables.of(snapshot).in(children, new ArrayList<>())));
    boolean lazyInherit =
        routes.stream()
            .anyMatch(
                route ->
                    route.property("title").isPresent()
                        && route.property("loadChildren").isPresent());
    return routes.stream()
        .filter(
            route ->
                route.isPlain()
                    && !titled.contains(route)
                    && (route.property("component").isPresent()
                        || route.property("loadComponent").isPresent())
                    && Stream.of("title", "children", "loadChildren", "outlet")
                        .allMatch(key -> route.property(key).isEmpty())
                    && !(lazyInherit && isLazy(route)))
        .map(
            route ->
                Finding.manual(
                        Site.of(
                            route,
                            Site.nameOf(route)
                                + " "
                                + route
                                    .value("path")
                                    .map(Node::text)
                                    .map(Site::compact)
                                    .orElse("route")),
                        Barrier.ROUTE_WITHOUT_TITLE)
                    .needing(14, 0))
        .toList();
  }

  /**
   * A route in a file that does not set the router up may be loaded below one with a title, which
   * it then inherits.
   */
  private static boolean isLazy(ObjectLiteral route) {
    return Stream.of("forRoot", "loadChildren", "provideRouter")
        .allMatch(name -> route.script().mentions(name).isEmpty());
  }
}
