package dev.ngshift.recipes.zoneless;

import dev.ngshift.engine.analysis.zone.Application;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.ImportReach;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Readiness;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Gives one application the provider, or takes the one away, that makes it zoneless. */
record Switch(Snapshot snapshot, Application application, List<String> accepted) {
  private static final String CORE = "@angular/core";
  private static final String ERRORS = "provideBrowserGlobalErrorListeners";

  Readiness readiness() {
    List<Finding> blockers = blockers();
    Readiness.State state =
        !blockers.isEmpty()
            ? Readiness.State.BLOCKED
            : application.isZoneless() ? Readiness.State.DONE : Readiness.State.READY;
    String summary =
        application.isZoneless()
            ? blockers.isEmpty()
                ? "It is zoneless."
                : "It is zoneless, but has code that needs the zone."
            : !blockers.isEmpty()
                ? "It is not ready to drop zone.js."
                : snapshot.version().atLeast(18, 1)
                    ? "It is ready to drop zone.js."
                    : "It is ready to drop zone.js on Angular 18.1 or later.";
    return new Readiness(application.name(), site().span(), state, summary, blockers);
  }

  private List<Finding> blockers() {
    return Obstacles.of(snapshot).to(application, accepted);
  }

  private Site site() {
    Node callee = application.bootstrap().callee();
    return Site.of(
        callee.as(MemberAccess.class).map(MemberAccess::key).orElse(callee), application.name());
  }

  /** The finding of an application that still runs in the zone. */
  Finding finding() {
    List<Node> edited = editedPlaces();
    // A provider that two applications share switches both.
    List<Site> blockers =
        Application.all(snapshot).stream()
            .filter(
                it ->
                    it.equals(application)
                        || edited.stream().anyMatch(place -> it.files().contains(place.script())))
            .flatMap(it -> Obstacles.of(snapshot).to(it, accepted).stream())
            .map(Finding::site)
            .distinct()
            .toList();
    if (!blockers.isEmpty()) {
      return Finding.manual(site(), ZonelessReason.NOT_READY_FOR_ZONELESS)
          .because(
              application.name()
                  + " still depends on the zone in "
                  + blockers.size()
                  + (blockers.size() == 1 ? " place." : " places."))
          .blockedBy(blockers);
    }
    if (edited.isEmpty() || application.ownZone().isPresent()) {
      return Finding.manual(site(), ZonelessReason.UNREADABLE_BOOTSTRAP)
          .blockedBy(application.ownZone().orElse(application.bootstrap()));
    }
    Fix fix = Fix.of(this::applyTo);
    Optional<Script> spec =
        snapshot.scripts().stream()
            .filter(
                file ->
                    file.isInTest()
                        && edited.stream()
                            .anyMatch(
                                place -> ImportReach.of(snapshot).leads(file, place.script())))
            .findFirst();
    List<Finding> doubts =
        Stream.of(
                Optional.of(Finding.review(site(), ZonelessReason.ZONELESS_NOT_YET_STABLE, fix))
                    .filter(it -> !snapshot.version().atLeast(20, 2)),
                application
                    .server()
                    .map(file -> review(ZonelessReason.RENDERED_ON_SERVER, file, fix)),
                spec.map(file -> review(ZonelessReason.SPECS_SHARE_THE_SETUP, file, fix)))
            .flatMap(Optional::stream)
            .toList();
    Finding finding =
        doubts.isEmpty()
            ? Finding.safe(site(), "Becomes zoneless.", fix)
            : doubts.get(0).alsoFor(doubts.stream().skip(1).map(Finding::reason).toList());
    return finding.saying(finding.message() + " " + howToCheck()).needing(18, 1);
  }

  private Finding review(Reason reason, Script file, Fix fix) {
    return Finding.review(site(), reason, fix).blockedBy(file.file().span(0, 0));
  }

  private String howToCheck() {
    String provider =
        snapshot.version().atLeast(20, 0)
            ? "provideCheckNoChangesConfig({ exhaustive: true, interval: 1000 })"
            : "provideExperimentalCheckNoChangesForDebug({ interval: 1000 })";
    return "To check the result, add "
        + provider
        + " to its providers and use it in development mode: a view that goes stale throws NG0100.";
  }

  /**
   * The calls that ask for the zone, or else the one place that gets the provider; none if unread.
   */
  private List<Node> editedPlaces() {
    List<Node> uses = application.zoneProviders();
    if (uses.isEmpty()) {
      return providersHolder().stream().toList();
    }
    List<Node> calls = uses.stream().<Node>flatMap(use -> use.calledBy().stream()).toList();
    return calls.size() == uses.size() ? calls : List.of();
  }

  /** The root module's metadata, the application's configuration, or a call that has none. */
  private Optional<Node> providersHolder() {
    Call bootstrap = application.bootstrap();
    Optional<AngularClass> module =
        application.root().filter(it -> it.sort() == AngularClass.Sort.MODULE);
    if (module.isPresent() || application.root().isEmpty()) {
      return module.flatMap(AngularClass::ownMetadata).filter(ObjectLiteral::isPlain).map(it -> it);
    }
    return bootstrap.argument(1).isEmpty()
        ? Optional.of(bootstrap)
        : configuration(bootstrap.arguments().get(1));
  }

  private Optional<Node> configuration(Node given) {
    Node value = Constants.of(snapshot).follow(given);
    return value instanceof ObjectLiteral object
        ? Optional.of(value).filter(it -> object.isPlain() || object.value("providers").isPresent())
        : Symbols.of(snapshot)
            .callTo(value, CORE, "mergeApplicationConfig")
            .flatMap(call -> call.argument(0))
            .flatMap(this::configuration);
  }

  private void applyTo(Edits edits) {
    for (Node place : editedPlaces()) {
      List<String> providers = new ArrayList<>();
      boolean listed = place.parent() instanceof ArrayLiteral;
      if (!snapshot.version().atLeast(21, 0) || !listed) {
        providers.add(
            edits.use(
                    place,
                    CORE,
                    snapshot.version().atLeast(20, 0)
                        ? "provideZonelessChangeDetection"
                        : "provideExperimentalZonelessChangeDetection")
                + "()");
      }
      // The zone passed the errors of timers and promises to the application's own handler.
      if (snapshot.version().atLeast(20, 0)
          && application.providerOf("ErrorHandler").isPresent()
          && application.uses(ERRORS).isEmpty()) {
        providers.add(edits.use(place, CORE, ERRORS) + "()");
      }
      if (place instanceof ObjectLiteral holder) {
        providers.forEach(provider -> edits.addToArray(holder, "providers", provider));
      } else if (place == application.bootstrap()) {
        edits.addLast(
            place, edits.layout(place).braces("providers: [" + String.join(", ", providers) + "]"));
      } else if (listed) {
        providers.forEach(provider -> edits.addBefore(place, provider));
        edits.remove(providers.isEmpty() ? withEmptiedHolders(place) : place);
      } else {
        edits.replace(place, providers.get(0));
      }
    }
    application.files().stream()
        .filter(file -> snapshot.changes().containsKey(file.path()))
        .forEach(file -> edits.reliesOn(file.file()));
  }

  /** The last provider takes its list with it, and that the last argument of the bootstrap. */
  private Node withEmptiedHolders(Node provider) {
    Node property = provider.parent().parent();
    Node holder = property.parent();
    if (provider.parent().children().size() > 1
        || !(holder instanceof ObjectLiteral)
        || !Comments.inside(holder).isEmpty()) {
      return provider;
    }
    Call call = holder.passedTo().orElse(null);
    if (call == application.bootstrap()
        && holder.children().size() == 1
        && call.arguments().size() == 2) {
      return holder;
    }
    // A configuration must have the key, and a module's metadata need not.
    return call != null && call.parent() instanceof Decorator ? property : provider;
  }
}
