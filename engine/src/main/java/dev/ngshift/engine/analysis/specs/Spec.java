package dev.ngshift.engine.analysis.specs;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Link;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Effect;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** One spec file: the calls that it makes, and when it runs change detection. */
public final class Spec {
  private final Snapshot snapshot;
  private final Specs specs;
  private final Script script;
  private final Map<Testing, List<Call>> calls = new HashMap<>();
  private final Map<Testing, Timeline> timelines = new HashMap<>();

  Spec(Snapshot snapshot, Script script) {
    this.snapshot = snapshot;
    this.specs = Specs.of(snapshot);
    this.script = script;
  }

  /** Its own calls that are for a purpose. */
  public List<Call> calls(Testing purpose) {
    return calls.computeIfAbsent(
        purpose,
        key ->
            script.root().descendants(Call.class).stream()
                .filter(call -> specs.does(call, purpose))
                .toList());
  }

  /** The calls by which it creates a component itself. */
  public List<Call> creations(ClassDeclaration component) {
    Symbols symbols = Symbols.of(snapshot);
    return script.root().descendants(Call.class).stream()
        .filter(
            call ->
                call.argument(0)
                        .map(symbols::resolve)
                        .flatMap(it -> it.declaredAs(ClassDeclaration.class))
                        .orElse(null)
                    == component)
        .filter(call -> specs.does(call, Testing.CREATES))
        .toList();
  }

  /** When it does something, by itself or through a helper of any file. */
  public Timeline when(Testing purpose) {
    return timelines.computeIfAbsent(
        purpose,
        key -> {
          List<Node> events = new ArrayList<>(calls(purpose));
          script.root().descendants(Call.class).stream()
              .filter(call -> helpersBehind(call).anyMatch(helper -> doesItself(helper, purpose)))
              .forEach(events::add);
          return when(events);
        });
  }

  /** When some of its code runs. */
  public Timeline when(List<? extends Node> events) {
    return new Timeline(snapshot, this, events);
  }

  /** The functions of other files, written for specs, that a call leads to. */
  private Stream<FunctionLike> helpersBehind(Call call) {
    return Closure.of(
        helpers(call).toList(),
        helper -> helper.descendants(Call.class).stream().flatMap(this::helpers).toList())
        .stream();
  }

  private Stream<FunctionLike> helpers(Call call) {
    return CallGraph.of(snapshot).functionsNamedBy(call.callee()).stream()
        .filter(function -> function.script() != script && supportsSpecs(function.script()));
  }

  private static boolean supportsSpecs(Script file) {
    return file.isInTest()
        || !file.mentions("fixture").isEmpty()
        || file.imports().stream().anyMatch(it -> it.module().contains("testing"));
  }

  private boolean doesItself(FunctionLike helper, Testing purpose) {
    return helper.descendants(Call.class).stream().anyMatch(call -> specs.does(call, purpose));
  }

  /**
   * Whether change detection may run both before and after some code. A view is always checked the
   * first time, and a change that no check follows is not looked at.
   */
  public boolean mayCheckAround(Node code) {
    Timeline checks = when(Testing.CHECKS);
    Timeline waits = when(Testing.WAITS);
    return (checks.possiblyBefore(code) || waitsForStability(code))
        && (checks.possiblyAfter(code)
            || waits.possiblyAfter(code)
            || when(Testing.KEEPS_CHECKING).possiblyBefore(code));
  }

  /** Without zone.js, a new fixture is checked as soon as the spec waits for it. */
  private boolean waitsForStability(Node code) {
    return when(calls(Testing.WAITS).stream().filter(it -> it.receiver().isPresent()).toList())
        .possiblyBefore(code);
  }

  /**
   * Whether some code may run when a component has been created, and has not been checked since.
   */
  public boolean mayBeUnchecked(Node code) {
    Timeline creations = when(Testing.CREATES);
    return creations.possiblyBefore(code) && !when(Testing.CHECKS).surelyBefore(code, creations);
  }

  /** Whether some code runs only as a part of tests, and at most once in each. */
  public boolean runsOncePerTest(Node code) {
    return runsInSteps(code, new HashSet<>()) && !when(List.of(code)).possiblyBefore(code);
  }

  private boolean runsInSteps(Node code, Set<Node> open) {
    FunctionLike function = code.ancestor(FunctionLike.class).orElse(null);
    if (function == null || Routine.around(code).node() != function || !open.add(function)) {
      return false;
    }
    Node given = function;
    while (given.passedTo().filter(call -> specs.does(call, Testing.WRAPS)).isPresent()) {
      given = given.passedTo().get();
    }
    if (given.passedTo().isPresent()) {
      Call step = given.passedTo().get();
      return specs.isStep(step) && !specs.does(step, Testing.ONCE);
    }
    List<Link> callers = CallGraph.of(snapshot).callers(new Routine.Code(function));
    return !callers.isEmpty()
        && callers.stream()
            .allMatch(
                link ->
                    link.site() instanceof Node site
                        && site.script() == script
                        && site.calledBy().isPresent()
                        && runsInSteps(site, new HashSet<>(open)));
  }

  /** Whether the tests that run some code never use their test module. */
  public boolean leavesTestModuleAlone(Node code) {
    return Stream.of(
            Testing.CONFIGURES,
            Testing.OVERRIDES,
            Testing.INJECTS,
            Testing.CREATES,
            Testing.BUILDS_MODULE)
        .map(this::when)
        .noneMatch(
            uses ->
                uses.possiblyBefore(code)
                    || uses.possiblyAfter(code)
                    || code.descendants().stream().anyMatch(uses::includes));
  }

  /** Whether the test module has been made by the time that some code runs, or is made by it. */
  public boolean hasTestModule(Node code) {
    Timeline injections = when(Testing.INJECTS);
    return injections.surelyBefore(code, when(Testing.OVERRIDES))
        || code.children(Role.ARGUMENTS).stream().anyMatch(it -> specs.does(it, Testing.INJECTS))
        || code.ancestor(at -> specs.does(at, Testing.INJECTS)).isPresent();
  }

  /** Whether one of its tests may pass because something throws. */
  public boolean expectsAnError() {
    return !script.mentions("rejects").isEmpty()
        || calls(Testing.EXPECTS_ERROR).stream()
            .anyMatch(
                call ->
                    !(call.receiver().orElse(call) instanceof MemberAccess before
                        && before.name().equals("not")));
  }

  /** Whether it may raise an event: by a call that is known to, or one that is not known not to. */
  public boolean mayAct() {
    return !calls(Testing.ACTS).isEmpty()
        || handsOutElements()
        || script.root().descendants(Call.class).stream().anyMatch(this::mayRaiseEvent);
  }

  private boolean mayRaiseEvent(Call call) {
    Callee callee = Callees.of(snapshot).of(call);
    if (specs.knows(call)
        || specs.continues(call, Testing.OBSERVES)
        || callee instanceof Callee.Workspace
        || call.receiver().isEmpty()) {
      return false;
    }
    if (callee.facts().answer(Effect.class).isPresent() && !callee.has(Effect.NOTIFIES)) {
      return false;
    }
    Node receiver = call.receiver().get();
    Type type = Types.of(snapshot).typeOf(receiver).nonNull();
    Symbol symbol =
        type instanceof Type.Named named ? named.symbol() : Symbols.of(snapshot).resolve(receiver);
    if (symbol instanceof Symbol.Imported imported && !isElement(type)) {
      return !(imported.module().startsWith("@angular/")
          || imported.isFrom("rxjs")
          || Effects.of(snapshot).ofCode(call).isInert()
          || call.ancestor(at -> specs.does(at, Testing.CONFIGURES)).isPresent());
    }
    return type instanceof Type.Opaque || type instanceof Type.Static || isElement(type);
  }

  /** Whether it gives a fixture or an element to a function of another file. */
  public boolean handsOutElements() {
    return script.root().descendants(Call.class).stream()
        .filter(call -> !specs.knows(call))
        .anyMatch(
            call ->
                call.callee() instanceof Identifier name
                    && LexicalScopes.declarationOf(name)
                        .filter(it -> it.parent().is(Kind.IMPORT_SPECIFIER))
                        .isPresent()
                    && call.arguments().stream()
                        .map(Types.of(snapshot)::typeOf)
                        .anyMatch(
                            type ->
                                type == Type.Opaque.FOREIGN
                                    || isElement(type)
                                    || type.is("@angular/core/testing", "ComponentFixture")));
  }

  private static boolean isElement(Type type) {
    return type.nonNull() instanceof Type.Named named && named.symbol().name().endsWith("Element");
  }
}
