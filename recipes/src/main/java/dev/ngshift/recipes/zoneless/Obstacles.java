package dev.ngshift.recipes.zoneless;

import dev.ngshift.engine.analysis.zone.Application;
import dev.ngshift.engine.analysis.zone.ServerWaits;
import dev.ngshift.engine.analysis.zone.ZoneLibraries;
import dev.ngshift.engine.analysis.zone.ZoneUses;
import dev.ngshift.engine.library.Refresh;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.run.IgnoreComments;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that stands between the workspace's code and running without the zone, mendable or not. */
final class Obstacles {
  private final Snapshot snapshot;
  private final List<Finding> inCode = new ArrayList<>();

  private Obstacles(Snapshot snapshot) {
    this.snapshot = snapshot;
    List<Application> applications = Application.all(snapshot);
    Set<Script> onServer = new HashSet<>();
    applications.stream()
        .filter(it -> it.server().isPresent())
        .forEach(it -> onServer.addAll(it.files()));
    // A workspace of libraries has no application, and all of its code may end up in one.
    List<Script> files =
        snapshot.scripts().stream()
            .filter(file -> !file.isInTest() && !Workspace.isDeclarations(file.path()))
            .filter(
                file ->
                    applications.isEmpty()
                        || applications.stream().anyMatch(it -> it.files().contains(file)))
            .toList();
    inCode.addAll(Notifications.in(snapshot, files));
    inCode.addAll(Finding.all(files, file -> zoneUses(file, onServer.contains(file))));
    inCode.addAll(serverWork(files.stream().filter(onServer::contains).toList()));
  }

  static Obstacles of(Snapshot snapshot) {
    return snapshot.shared(Obstacles.class, Obstacles::new);
  }

  List<Finding> inCode() {
    return inCode;
  }

  /** What is in an application's way, but for what comments and accepted packages leave out. */
  List<Finding> to(Application application, List<String> accepted) {
    Set<String> paths = application.files().stream().map(Script::path).collect(Collectors.toSet());
    return Stream.concat(
            inCode.stream().filter(it -> paths.contains(it.site().file().path())),
            inLibraries(application, accepted).stream())
        .filter(
            it -> IgnoreComments.protecting(snapshot, Zoneless.NAME, it.site().span()).isEmpty())
        .toList();
  }

  List<Finding> inLibraries(Application application, List<String> accepted) {
    return ZoneLibraries.of(application).stream()
        .filter(library -> !accepted.contains(library.name()))
        .map(Obstacles::library)
        .toList();
  }

  private static Finding library(ZoneLibraries.Dependent library) {
    Site site = Site.of(library.imported(), library.name());
    String what =
        library.certain()
            ? " waits for the zone or uses it."
            : " has a component that acts later, and has no way in sight to tell Angular.";
    return library
        .place()
        .map(
            place ->
                Finding.manual(site, ZonelessReason.LIBRARY_NEEDS_ZONE)
                    .because(library.name() + what)
                    .blockedBy(place))
        .orElseGet(
            () ->
                Finding.manual(site, CommonReason.LIBRARY_NOT_INSTALLED)
                    .because("Whether " + library.name() + " needs the zone could not be read."));
  }

  private List<Finding> zoneUses(Script file, boolean onServer) {
    ZoneUses uses = new ZoneUses(snapshot);
    return Stream.of(
            uses.members(file, Refresh.FOLLOWS_CHECK).stream()
                .map(event -> new AfterCheck(snapshot, event).finding(onServer)),
            Stream.<Node>concat(
                    uses.members(file, Refresh.NEEDS_ZONE).stream(), uses.globals(file).stream())
                .map(use -> manual(use, ZonelessReason.USES_ZONE)),
            uses.polledObservers(file).stream()
                .map(subject -> manual(subject, ZonelessReason.NO_PLACE_TO_NOTIFY)),
            uses.polledSignals(file).stream()
                .map(read -> manual(read, ZonelessReason.HOOK_POLLS_SIGNAL)),
            uses.lentObjects(file).stream()
                .map(object -> manual(object, ZonelessReason.OBJECT_LENT_TO_UNKNOWN_CODE)),
            file.syntaxError().stream()
                .map(
                    problem ->
                        Finding.manual(
                            Site.of(file.file().span(0, 0), FilePaths.name(file.path())),
                            CommonReason.UNREAD_FILE)))
        .flatMap(it -> it)
        .toList();
  }

  private static Finding manual(Node place, Reason reason) {
    return Finding.manual(
        Site.of(place, Site.nameOf(place) + " " + Site.compact(place.text())), reason);
  }

  private List<Finding> serverWork(List<Script> files) {
    Set<Node> seen = new HashSet<>();
    return Finding.all(
        files,
        file ->
            new ServerWaits(snapshot)
                .in(file)
                .filter(work -> seen.add(work.place()))
                .map(work -> new PendingWork(snapshot, work).finding())
                .toList());
  }
}
