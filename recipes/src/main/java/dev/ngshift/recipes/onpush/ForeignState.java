package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Identifier;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Judges what a view reads of things that are no instances of the workspace's classes: the DOM,
 * libraries' objects and plain data.
 */
final class ForeignState {
  private static final Set<String> CHANGING_GLOBALS =
      Set.of(
          "window",
          "document",
          "location",
          "history",
          "navigator",
          "screen",
          "localStorage",
          "sessionStorage",
          "performance",
          "innerWidth",
          "innerHeight",
          "globalThis");

  private static final Set<String> LIVE_OBJECTS =
      Set.of(
          ("AbortSignal Document FormData Headers Location MediaQueryList MediaStream Navigator Node NodeList Storage "
                  + "URL URLSearchParams WebSocket Window")
              .split(" "));
  private static final Set<String> NEVER_CHANGING =
      Set.of(
          "pipe",
          "asObservable",
          "select",
          "transform",
          "valueChanges",
          "statusChanges",
          "params",
          "queryParams",
          "paramMap",
          "queryParamMap",
          "data",
          "events",
          "bypassSecurityTrustHtml",
          "bypassSecurityTrustUrl",
          "bypassSecurityTrustResourceUrl",
          "bypassSecurityTrustStyle");

  private static final Set<String> OF_PLAIN_VALUES =
      Set.of(
          ("at concat endsWith every filter find findIndex flat flatMap forEach includes indexOf join map reduce slice some sort split startsWith "
                  + "charAt match padStart replace substr substring toFixed toLocaleString toLowerCase toString toUpperCase trim")
              .split(" "));

  private final Snapshot snapshot;
  private final Changes changes;
  private final InPlaceChanges inPlace;
  private final FormState forms;
  private final Set<Object> seen = new HashSet<>();

  ForeignState(Snapshot snapshot, Changes changes, InPlaceChanges inPlace, FormState forms) {
    this.snapshot = snapshot;
    this.changes = changes;
    this.inPlace = inPlace;
    this.forms = forms;
  }

  /** A property or method of something that is no instance of a class of the workspace. */
  void property(Shown read, Shown receiver) {
    Type type = receiver.type(snapshot).nonNull();
    Shown root = read.root();
    TemplateVariable reference =
        receiver.variable().filter(it -> it.sort() == TemplateVariable.Sort.REFERENCE).orElse(null);
    if (type instanceof Type.Primitive
        || type instanceof Type.Static
        || root.declarations(snapshot).stream().anyMatch(forms::holdsForm)) {
      return;
    }
    if (read.name().equals("nativeElement")
        || (reference != null
            && reference.key().isEmpty()
            && !((Element) reference.owner()).name().contains("-"))) {
      changes.add(
          OnPushReason.SHOWS_UNTRACKED_STATE,
          read,
          "The view reads " + Site.compact(read.text()) + " from the DOM.");
    } else if (reference != null) {
      if (!Set.of("ngModel", "routerLinkActive").contains(reference.key())) {
        changes.add(
            OnPushReason.SHOWN_STATE_MAY_CHANGE,
            read,
            "The view reads " + Site.compact(read.text()) + " from a library's directive.");
      }
    } else if (type instanceof Type.Named named
        && named.symbol() instanceof Symbol.Imported library
        && Symbols.of(snapshot)
            .declaration(library)
            .map(ClassDeclaration.class::isInstance)
            .orElse(true)) {
      boolean known =
          library.isFrom("rxjs")
              || library.isFrom("@angular/router")
              || library.name().equals("Location");
      if (!NEVER_CHANGING.contains(read.name()) && !library.name().contains("Resource")) {
        changes.add(
            known && !read.name().equals("snapshot")
                ? OnPushReason.SHOWS_UNTRACKED_STATE
                : OnPushReason.SHOWN_STATE_MAY_CHANGE,
            read,
            "The view reads "
                + Site.compact(read.text())
                + ", which belongs to a library's "
                + library.name()
                + ".");
      }
    } else if (type instanceof Type.Named named
        && named.symbol() instanceof Symbol.Global global
        && (global.name().endsWith("Element") || LIVE_OBJECTS.contains(global.name()))) {
      changes.add(
          OnPushReason.SHOWN_STATE_MAY_CHANGE,
          read,
          "The view reads "
              + Site.compact(read.text())
              + ", which belongs to the browser's "
              + global.name()
              + ".");
    } else if (type == Type.Opaque.UNKNOWN
        && read.use().isCalled()
        && !OF_PLAIN_VALUES.contains(read.name())
        && !NEVER_CHANGING.contains(read.name())) {
      changes.add(
          OnPushReason.SHOWN_STATE_MAY_CHANGE,
          read,
          "The view calls " + Site.compact(read.text()) + ", and what that reads is not known.");
    } else if (InPlaceChanges.isList(type)
        || read.name().isEmpty()
        || read.name().equals("length")
        || read.use().isCalled()) {
      if (type != Type.Opaque.FOREIGN
          && seen.add(List.of(Site.compact(receiver.text()), receiver.file(), type, false))) {
        inPlace.whole(receiver, false);
      }
    } else if (type != Type.Opaque.FOREIGN
        && seen.add(List.of(Site.compact(read.text()), read.file(), type))) {
      inPlace.property(receiver, read.name());
    }
  }

  static boolean isChangingGlobal(Identifier name) {
    return CHANGING_GLOBALS.contains(name.name())
        || name.accessedBy()
            .filter(it -> it.name().equals("now") || it.name().equals("random"))
            .isPresent()
        || (name.name().equals("Date")
            && name.calledBy().filter(call -> call.arguments().isEmpty()).isPresent());
  }
}
