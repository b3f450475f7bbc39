package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.analysis.objects.Lookalikes;
import dev.ngshift.engine.analysis.objects.Packages;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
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

  private static final Set<String> CONSTANT_GLOBALS =
      Set.of(
          ("Array BigInt Boolean Date Error Infinity Intl JSON Map Math NaN Number Object Promise Reflect RegExp Set String Symbol URL URLSearchParams $localize "
                  + "atob btoa console decodeURI decodeURIComponent encodeURI encodeURIComponent isFinite isNaN parseFloat parseInt structuredClone undefined")
              .split(" "));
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

  ForeignState(Snapshot snapshot, Changes changes, InPlaceChanges inPlace, FormState forms) {
    this.snapshot = snapshot;
    this.changes = changes;
    this.inPlace = inPlace;
    this.forms = forms;
  }

  /** A property or method of something that is no instance of a class of the workspace. */
  void property(Term read, Term receiver) {
    Type type = receiver.type(snapshot).nonNull();
    Term root = read.root();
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
    } else if ((Lookalikes.isList(type) && !isRecord(type))
        || Set.of("", "length").contains(read.name())
        || read.use().isCalled()) {
      // Nested lists become text too.
      inPlace.whole(
          receiver,
          Set.of("join", "flat", "toString").contains(read.name())
              && Lookalikes.isList(Types.of(snapshot).element(type)));
    } else {
      inPlace.property(receiver, read.name());
      if (read.name().equals("size") && type instanceof Type.Opaque) {
        inPlace.text(receiver);
      }
    }
  }

  private static boolean isRecord(Type type) {
    return type instanceof Type.Named named
        && Set.of("Record", "Partial", "Readonly", "Required", "Pick", "Omit", "Object", "Error")
            .contains(named.symbol().name());
  }

  /**
   * A name in code that a view runs, which may stand for state that is kept outside the workspace.
   */
  void named(Identifier name) {
    Symbol symbol = Symbols.of(snapshot).resolve(name);
    if (symbol instanceof Symbol.Global && isChangingGlobal(name)) {
      changes.add(
          OnPushReason.SHOWS_UNTRACKED_STATE,
          name,
          Site.nameOf(name) + " reads " + name.name() + " for the view.");
    } else if (isKeptOutside(name, symbol)) {
      changes.add(
          OnPushReason.SHOWN_STATE_MAY_CHANGE,
          name,
          Site.nameOf(name) + " reads " + name.name() + ", which is kept outside the workspace.");
    }
  }

  private boolean isKeptOutside(Identifier name, Symbol symbol) {
    if (symbol instanceof Symbol.Imported library) {
      return !Packages.isTrusted(snapshot, library)
          && name.accessedBy().isPresent()
          && Symbols.of(snapshot)
              .declaration(library)
              .filter(it -> it.is(Kind.ENUM_DECLARATION))
              .isEmpty();
    } else if (symbol instanceof Symbol.Declared declared) {
      return declared.declaration().parent().parent().has(Kind.DECLARE_KEYWORD)
          && !(declared.declaration().isConst() && name.accessedBy().isEmpty());
    }
    return symbol instanceof Symbol.Global
        && !CONSTANT_GLOBALS.contains(name.name())
        && !(name.parent() instanceof Binary test && test.operator() == Kind.INSTANCE_OF_KEYWORD);
  }

  private static boolean isChangingGlobal(Identifier name) {
    return CHANGING_GLOBALS.contains(name.name())
        || name.accessedBy()
            .filter(it -> it.name().equals("now") || it.name().equals("random"))
            .isPresent()
        || (name.name().equals("Date")
            && name.calledBy().filter(call -> call.arguments().isEmpty()).isPresent());
  }
}
