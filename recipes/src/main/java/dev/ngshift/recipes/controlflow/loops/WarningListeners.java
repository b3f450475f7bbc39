package dev.ngshift.recipes.controlflow.loops;

import dev.ngshift.engine.model.ImportReach;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.workspace.Project;
import dev.ngshift.engine.workspace.Workspace;
import dev.ngshift.recipes.controlflow.Renderers;
import dev.ngshift.recipes.shared.ByName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The test code that would notice one more call of {@code console.warn}. A spy that only silences
 * it would not.
 */
final class WarningListeners {
  private static final Set<String> SPYING = Set.of("spyOn", "spy", "stub", "replace", "method");
  private static final Set<String> FAILING = Set.of("fail", "expect", "assert");
  private static final List<String> PACKAGES =
      List.of("jest-fail-on-console", "vitest-fail-on-console");

  /** What a test can do with a spy and not mind further calls. */
  private static final Set<String> INDIFFERENT =
      Set.of(
          "restore",
          "mockRestore",
          "mockReset",
          "mockClear",
          "reset",
          "resetHistory",
          "toHaveBeenCalled",
          "toHaveBeenCalledWith",
          "toBeCalled",
          "toBeCalledWith",
          "called",
          "calledWith",
          "calledWithMatch");

  private final Snapshot snapshot;
  private final Map<Script, Node> inSpecs = new HashMap<>();
  private final List<Node> inSetUp = new ArrayList<>();

  private final Map<ClassDeclaration, Optional<Node>> answers = new HashMap<>();

  private WarningListeners(Snapshot snapshot) {
    this.snapshot = snapshot;
    for (Script script : snapshot.scriptsMentioning("warn")) {
      script.mentions("warn").stream()
          .filter(WarningListeners::listens)
          .findFirst()
          .ifPresent(this::add);
    }
    snapshot.scripts().stream()
        .filter(
            script ->
                script.moduleSpecifiers().stream()
                    .anyMatch(module -> PACKAGES.contains(module.value())))
        .flatMap(script -> script.root().descendants(Call.class).stream())
        .filter(
            call ->
                PACKAGES.stream().anyMatch(Symbols.of(snapshot).resolve(call.callee())::isFrom)
                    && failsOnWarnings(call))
        .forEach(this::add);
  }

  static WarningListeners of(Snapshot snapshot) {
    return snapshot.shared(WarningListeners.class, WarningListeners::new);
  }

  /** A listener that is at work while a spec renders a component. */
  Optional<Node> hearing(AngularClass component) {
    if (inSpecs.isEmpty() && inSetUp.isEmpty()) {
      return Optional.empty();
    }
    return answers.computeIfAbsent(component.declaration(), key -> firstHearing(component));
  }

  private Optional<Node> firstHearing(AngularClass component) {
    return Renderers.specsOf(snapshot, component).stream()
        .flatMap(
            spec ->
                Stream.concat(
                    Stream.ofNullable(inSpecs.get(spec)),
                    inSetUp.stream().filter(setUp -> isSetUpFor(setUp.script(), spec))))
        .findFirst();
  }

  private void add(Node listener) {
    if (listener.isInTest()) {
      inSpecs.putIfAbsent(listener.script(), listener);
    } else {
      inSetUp.add(listener);
    }
  }

  private boolean isSetUpFor(Script setUp, Script spec) {
    Workspace workspace = snapshot.workspace();
    Optional<Project> project = workspace.projectOf(setUp.path());
    return project.isEmpty()
        || project.equals(workspace.projectOf(spec.path()))
        || ImportReach.of(snapshot).leads(spec, setUp);
  }

  private static boolean failsOnWarnings(Call setUp) {
    return setUp
        .argument(0)
        .flatMap(options -> options.as(ObjectLiteral.class))
        .flatMap(options -> options.value("shouldFailOnWarn"))
        .filter(value -> value.is(Kind.FALSE_KEYWORD))
        .isEmpty();
  }

  @ByName(
      "Test runners and assertion libraries share these names, and a wrong match only asks for review")
  private static boolean listens(Node warn) {
    if (warn.parent() instanceof MemberAccess access && isConsole(access.receiver())) {
      return access.isWritten()
          ? fails(access.parent()) || (warn.isInTest() && collects(access.parent()))
          : isAsserted(access);
    }
    Call spy =
        warn.passedTo()
            .filter(
                call -> SPYING.contains(call.calleeName()) && isConsole(call.arguments().get(0)))
            .orElse(null);
    if (spy == null) {
      return false;
    }
    Node chain = endOfChain(spy);
    return fails(chain)
        || collects(chain)
        || readsOfHolder(chain).anyMatch(WarningListeners::counts);
  }

  private static boolean isConsole(Node node) {
    Node inner = node.unwrapped();
    return inner instanceof MemberAccess access
        ? access.name().equals("console")
        : inner.text().equals("console");
  }

  @ByName(
      "Test runners and assertion libraries share these names, and a wrong match only asks for review")
  private static boolean fails(Node replacement) {
    return replacement.descendants().stream()
        .anyMatch(
            node ->
                node.is(Kind.THROW_STATEMENT)
                    || (node instanceof Call call
                        && (FAILING.contains(call.calleeName())
                            || call.calleeName().equals("throwError"))));
  }

  @ByName(
      "Test runners and assertion libraries share these names, and a wrong match only asks for review")
  private static boolean collects(Node replacement) {
    return replacement.descendants(Call.class).stream()
        .anyMatch(call -> call.methodName().equals("push"));
  }

  /**
   * Whether {@code console.warn} itself is the subject of an assertion that further calls can
   * upset.
   */
  @ByName(
      "Test runners and assertion libraries share these names, and a wrong match only asks for review")
  private static boolean isAsserted(Node warn) {
    return warn.passedTo().filter(call -> FAILING.contains(call.calleeName())).isPresent()
        && counts(warn);
  }

  /** The other mentions of the variable that keeps a spy. */
  private static Stream<Identifier> readsOfHolder(Node spy) {
    Node around = spy.wrapped().parent();
    Optional<Node> holder =
        around instanceof Declaration variable
            ? variable.nameNode()
            : around instanceof Binary assignment
                ? Optional.of(assignment.left())
                : Optional.empty();
    return holder.stream()
        .filter(Identifier.class::isInstance)
        .flatMap(name -> spy.script().identifiers(name.text()).stream())
        .filter(name -> name.isReference() && !name.isWritten());
  }

  @ByName(
      "Test runners and assertion libraries share these names, and a wrong match only asks for review")
  private static boolean counts(Node spy) {
    Node start =
        spy.passedTo()
            .filter(call -> FAILING.contains(call.calleeName()))
            .map(Node.class::cast)
            .orElse(spy);
    List<String> words =
        endOfChain(start).descendants(MemberAccess.class).stream()
            .filter(access -> access.start() == start.start())
            .map(MemberAccess::name)
            .toList();
    return words.contains("not") || words.stream().noneMatch(INDIFFERENT::contains);
  }

  private static Node endOfChain(Node start) {
    return start
        .accessedBy()
        .map(Node.class::cast)
        .or(start::calledBy)
        .map(WarningListeners::endOfChain)
        .orElse(start);
  }
}
