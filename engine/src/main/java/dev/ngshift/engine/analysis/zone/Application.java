package dev.ngshift.engine.analysis.zone;

import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.ImportReach;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.engine.workspace.Project;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one call that bootstraps in the browser reaches, lazy routes included.
 *
 * @param files in the order of their paths
 */
public record Application(Snapshot snapshot, Call bootstrap, Set<Script> files) {
  private static final String CORE = "@angular/core";
  private static final List<String> SERVER_PACKAGES =
      List.of("@angular/platform-server", "@angular/ssr", "@nguniversal/");

  /** The applications of a workspace. A server's bootstrap is a part of the one that it renders. */
  public static List<Application> all(Snapshot snapshot) {
    return snapshot.shared(All.class, All::new).applications;
  }

  private static final class All {
    private final List<Application> applications;

    All(Snapshot snapshot) {
      this.applications =
          Stream.of("bootstrapApplication", "bootstrapModule", "createApplication")
              .flatMap(
                  name ->
                      snapshot.scriptsMentioning(name).stream()
                          .filter(script -> !script.isInTest())
                          .flatMap(script -> script.identifiers(name).stream()))
              .flatMap(name -> name.calledBy().or(() -> name.parent().calledBy()).stream())
              .filter(call -> !(Callees.of(snapshot).of(call) instanceof Callee.Workspace))
              .sorted(
                  Comparator.comparing((Call call) -> call.script().path())
                      .thenComparing(Call::start))
              .map(call -> new Application(snapshot, call, reachedFrom(snapshot, call.script())))
              .filter(it -> it.files.stream().noneMatch(Application::importsRenderer))
              .toList();
    }
  }

  private static Set<Script> reachedFrom(Snapshot snapshot, Script start) {
    return snapshot.scripts().stream()
        .filter(script -> ImportReach.of(snapshot).leads(start, script))
        .sorted(Comparator.comparing(Script::path))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static boolean importsRenderer(Script script) {
    return script.imports().stream()
        .filter(it -> SERVER_PACKAGES.stream().anyMatch(it.module()::startsWith))
        .flatMap(it -> it.bindings().stream())
        .anyMatch(it -> Set.of("provideServerRendering", "ServerModule").contains(it.imported()));
  }

  /** The root component or module as it is written, or else the file. */
  public String name() {
    return bootstrap
        .argument(0)
        .filter(root -> root instanceof Identifier || root instanceof MemberAccess)
        .map(Node::text)
        .orElse(FilePaths.name(bootstrap.script().path()));
  }

  /** The class that it starts with. */
  public Optional<AngularClass> root() {
    return bootstrap
        .argument(0)
        .flatMap(Symbols.of(snapshot)::classOf)
        .flatMap(AngularClasses.of(snapshot)::get);
  }

  /** The project that builds it. */
  public Optional<Project> project() {
    return snapshot.workspace().projects().stream()
        .filter(
            project ->
                project.entryPoints().stream()
                    .flatMap(path -> snapshot.script(path).stream())
                    .anyMatch(main -> ImportReach.of(snapshot).leads(main, bootstrap.script())))
        .findFirst()
        .or(() -> snapshot.workspace().projectOf(bootstrap.script().path()));
  }

  /** A file that has it rendered on a server. */
  public Optional<Script> server() {
    ImportReach reach = ImportReach.of(snapshot);
    return snapshot.scripts().stream()
        .filter(script -> !script.isInTest() && importsRenderer(script))
        .filter(script -> script.path().startsWith(project().map(Project::root).orElse("")))
        .filter(script -> files.stream().anyMatch(file -> reach.leads(script, file)))
        .findFirst();
  }

  /** Its uses of an export of {@code @angular/core}. */
  public List<Node> uses(String name) {
    return References.of(snapshot).uses(CORE, name).stream()
        .filter(use -> files.contains(use.script()))
        .toList();
  }

  /** The providers that ask for the zone. */
  public List<Node> zoneProviders() {
    return uses("provideZoneChangeDetection");
  }

  /** Whether it has a provider for that or, from Angular 21, none for the zone. */
  public boolean isZoneless() {
    return zoneProviders().isEmpty()
        && (snapshot.version().atLeast(21, 0)
            || !uses("provideZonelessChangeDetection").isEmpty()
            || !uses("provideExperimentalZonelessChangeDetection").isEmpty());
  }

  /** The option or provider by which it has a zone of its own making, or none. */
  public Optional<Node> ownZone() {
    return bootstrap
        .argument(1)
        .map(Constants.of(snapshot)::follow)
        .flatMap(options -> options.as(ObjectLiteral.class))
        .flatMap(options -> options.value("ngZone"))
        .filter(zone -> !(zone instanceof StringLiteral name && name.value().equals("zone.js")))
        .or(() -> providerOf("NgZone"));
  }

  /** The place that gives one of Angular's tokens another provider. */
  public Optional<Node> providerOf(String token) {
    return uses(token).stream()
        .filter(use -> use.parent() instanceof Declaration key && key.name().equals("provide"))
        .findFirst();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Application that && bootstrap == that.bootstrap;
  }

  @Override
  public int hashCode() {
    return bootstrap.hashCode();
  }
}
