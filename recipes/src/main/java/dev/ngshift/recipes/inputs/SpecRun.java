package dev.ngshift.recipes.inputs;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.model.angular.HtmlElements;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.workspace.Workspace;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** What a spec that creates a component by itself can make it run. */
record SpecRun(Snapshot snapshot, Script spec, ClassDeclaration component) {
  private static final Set<String> USER_EVENTS =
      Set.of("click", "dblclick", "submit", "keydown", "keyup", "keypress", "mousedown", "mouseup");

  /** The names through which a spec raises such events. */
  private static final Set<String> ACTS =
      Set.of(
          "click",
          "submit",
          "requestSubmit",
          "dispatchEvent",
          "triggerEventHandler",
          "trigger",
          "fireEvent",
          "userEvent",
          "getHarness");

  /** The names with which chains of calls begin that only set a test up or judge it. */
  private static final Set<String> FRAMEWORK =
      Set.of(
          "By",
          "JSON",
          "Object",
          "Promise",
          "TestBed",
          "expect",
          "it",
          "describe",
          "jasmine",
          "jest",
          "spyOn",
          "verify",
          "when");

  /** How the names of methods begin that only read, or that let Angular catch up. */
  private static final List<String> LOOKS =
      List.of(
          "compile",
          "contains",
          "detect",
          "filter",
          "find",
          "get",
          "has",
          "includes",
          "map",
          "mock",
          "query",
          "setInput",
          "then",
          "to",
          "trim",
          "when");

  /** Whether it can lead to a read. */
  boolean canReach(MemberUse read) {
    return read.file() == spec.file()
        || Routine.around(read).stream()
            .flatMap(
                start ->
                    CallGraph.of(snapshot)
                        .reaching(
                            start,
                            link ->
                                link.from().file() == spec.file()
                                    || !Workspace.isTest(link.from().file().path()))
                        .stream())
            .anyMatch(this::canStart);
  }

  private boolean canStart(Routine routine) {
    if (routine instanceof Routine.Bound bound) {
      return !isUserEvent(bound) || acts();
    }
    if (routine.file() == spec.file()
        || !(((Routine.Code) routine).node() instanceof FunctionLike function)
        || function.is(Kind.CONSTRUCTOR)
        || !function.decorators().isEmpty()) {
      return true;
    }
    if (function.name().equals("ngOnChanges")) {
      return changesInputs();
    }
    return function.name().startsWith("ng")
        || !spec.mentions(function.name()).isEmpty()
        || CallGraph.of(snapshot).callers(routine).isEmpty();
  }

  private boolean isUserEvent(Routine.Bound routine) {
    Binding binding = routine.binding();
    return binding.isHandler()
        && binding.owner().orElse(null) instanceof Element element
        && HtmlElements.isStandard(element.localName())
        && USER_EVENTS.contains(binding.attribute().orElseThrow().key().split("\\.", -1)[0]);
  }

  private boolean acts() {
    return !Collections.disjoint(ACTS, spec.names())
        || usesHelpers()
        || spec.root().descendants(Call.class).stream().anyMatch(this::mayRaiseEvent);
  }

  /** A method of an element, or of a tool that may hold one, unless it is known only to look. */
  private boolean mayRaiseEvent(Call call) {
    Node start = call;
    while (start instanceof Call || start instanceof MemberAccess) {
      start = start.get(Role.EXPRESSION).unwrapped();
    }
    return !FRAMEWORK.contains(start.text())
        && LOOKS.stream().noneMatch(call.methodName()::startsWith)
        && call.receiver().filter(this::mayHoldElement).isPresent();
  }

  private boolean mayHoldElement(Node receiver) {
    Type type = Types.of(snapshot).typeOf(receiver).nonNull();
    Symbol symbol =
        type instanceof Type.Named named ? named.symbol() : Symbols.of(snapshot).resolve(receiver);
    if (symbol instanceof Symbol.Imported imported && !symbol.name().endsWith("Element")) {
      return !(imported.module().startsWith("@angular/")
          || imported.isFrom("rxjs")
          || symbol.name().endsWith("Module"));
    }
    return type instanceof Type.Opaque
        || symbol.name().endsWith("Element")
        || (symbol instanceof Symbol.Global && type instanceof Type.Static);
  }

  /** An assignment to an input is going to be a call of setInput. */
  private boolean changesInputs() {
    return !spec.mentions("ngOnChanges").isEmpty()
        || !spec.mentions("setInput").isEmpty()
        || usesHelpers()
        || DirectiveUses.of(snapshot).withDescendants(component).stream()
            .anyMatch(use -> use.file() == spec.file())
        || Declarables.of(snapshot).get(component).stream()
            .flatMap(it -> it.inputs().values().stream())
            .flatMap(input -> spec.mentions(input).stream())
            .anyMatch(name -> name.parent().isWritten());
  }

  /** Whether it gives a fixture or an element to a function of another file. */
  private boolean usesHelpers() {
    return spec.root().descendants(Call.class).stream()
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
                                    || (type.nonNull() instanceof Type.Named named
                                        && (named.symbol().name().endsWith("Element")
                                            || named.symbol().name().equals("ComponentFixture")))));
  }
}
