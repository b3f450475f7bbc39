package dev.ngshift.engine.analysis.specs;

import dev.ngshift.engine.model.ImportReach;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.engine.workspace.AngularVersion;
import dev.ngshift.engine.workspace.Workspace;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The files that set up the environment in which a spec runs. Only what all of them do counts. */
public record TestSetup(Snapshot snapshot, List<Script> files) {
  private static final Set<String> STARTS =
      Set.of("initTestEnvironment", "setupZoneTestEnv", "setupZonelessTestEnv");
  private static final String JEST_PRESET = "jest-preset-angular";

  /** Those of the spec's project, or else all the workspace's. */
  public static TestSetup of(Snapshot snapshot, String spec) {
    Workspace workspace = snapshot.workspace();
    List<Script> all = snapshot.shared(TestSetup.class, TestSetup::ofWorkspace).files();
    List<Script> own =
        all.stream()
            .filter(file -> workspace.projectOf(file.path()).equals(workspace.projectOf(spec)))
            .toList();
    return new TestSetup(snapshot, own.isEmpty() ? all : own);
  }

  /** Whether each spec is known to be compiled just in time, and to run by itself, as in Jest. */
  static boolean isolatesSpecs(Snapshot snapshot) {
    return Libraries.of(snapshot).folderOf(JEST_PRESET).isPresent()
        || snapshot
            .workspace()
            .read("package.json")
            .filter(manifest -> manifest.text().contains(JEST_PRESET))
            .isPresent();
  }

  private static TestSetup ofWorkspace(Snapshot snapshot) {
    return new TestSetup(
        snapshot,
        snapshot.scripts().stream()
            .filter(script -> !script.isInTest() && startsTests(script))
            .toList());
  }

  private static boolean startsTests(Script script) {
    return !Collections.disjoint(script.names(), STARTS)
        || (FilePaths.name(script.path()).toLowerCase(Locale.ROOT).contains("setup")
            && script.root().descendants(StringLiteral.class).stream()
                .anyMatch(module -> module.value().startsWith(JEST_PRESET)));
  }

  private boolean all(Predicate<Script> test) {
    return !files.isEmpty() && files.stream().allMatch(test);
  }

  /**
   * Whether a test fails on what an option such as {@code errorOnUnknownElements} is about. Without
   * it Angular only logs an error.
   */
  public boolean failsOn(String option) {
    return all(
        file ->
            failsOnLoggedErrors(file)
                || file.identifiers(option).stream()
                    .anyMatch(
                        key ->
                            key.parent()
                                .child(Role.INITIALIZER)
                                .filter(value -> value.is(Kind.TRUE_KEYWORD))
                                .isPresent()));
  }

  private static boolean failsOnLoggedErrors(Script file) {
    return file.identifiers("console").stream()
        .flatMap(name -> (name.isReference() ? name : name.parent()).accessedBy().stream())
        .anyMatch(
            log ->
                log.name().equals("error")
                    && log.isWritten()
                    && log.parent() instanceof Binary assignment
                    && assignment.right() instanceof FunctionLike handler
                    && alwaysFails(handler)
                    && !isConditional(assignment));
  }

  private static boolean isConditional(Node code) {
    return code.ancestor(at -> at.is(Kind.IF_STATEMENT)).isPresent();
  }

  private static boolean alwaysFails(FunctionLike handler) {
    Node first = handler.statements().stream().findFirst().or(handler::body).orElse(handler);
    Node expression = first.is(Kind.EXPRESSION_STATEMENT) ? first.get(Role.EXPRESSION) : first;
    return first.is(Kind.THROW_STATEMENT)
        || (expression instanceof Call call && call.callee().text().equals("fail"));
  }

  /** Whether one of the files names something, and so may rely on what a test module has for it. */
  public boolean mentions(String name) {
    return files.stream().anyMatch(file -> !file.mentions(name).isEmpty());
  }

  /** Whether the environment that {@code TestBed} needs is known to be there for a spec. */
  public static boolean startsTestBed(Snapshot snapshot, Script spec) {
    Workspace workspace = snapshot.workspace();
    return snapshot.scriptsMentioning("TestBed").stream()
        .anyMatch(it -> workspace.projectOf(it.path()).equals(workspace.projectOf(spec.path())));
  }

  /** Whether a test module has only what its spec gives it. */
  public boolean providesNothing() {
    return all(
        file ->
            LoadOrder.of(snapshot).loadedBy(file).isEmpty()
                && Stream.of(
                        "configureTestingModule",
                        "NgModule",
                        "ngMocks",
                        "overrideProvider",
                        "providers")
                    .allMatch(name -> file.mentions(name).isEmpty()));
  }

  /** Whether ng-mocks is told never to mock the directives and pipes of {@code CommonModule}. */
  public boolean keepsCommonModule() {
    return all(
        file ->
            file.identifiers("globalKeep").stream()
                .flatMap(name -> name.parent().calledBy().stream())
                .anyMatch(
                    call ->
                        call.arguments().size() == 2
                            && Symbols.of(snapshot)
                                .is(call.arguments().get(0), "@angular/common", "CommonModule")
                            && call.arguments().get(1).is(Kind.TRUE_KEYWORD)));
  }

  /**
   * A spec that loads a file under a preset of Jest which does not tell Angular of the inputs,
   * outputs and queries that are signals.
   */
  public static Optional<Script> blindToSignalFieldsOf(Snapshot snapshot, Script file) {
    return snapshot
        .workspace()
        .versionOf(JEST_PRESET)
        .filter(it -> !it.atLeast(new AngularVersion(14, 0, 4)))
        .stream()
        .flatMap(old -> snapshot.scripts().stream())
        .filter(spec -> spec.isInTest() && ImportReach.of(snapshot).leads(spec, file))
        .findFirst();
  }
}
