package dev.ngshift.recipes.shared.specs;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.analysis.specs.Spec;
import dev.ngshift.engine.analysis.specs.Specs;
import dev.ngshift.engine.analysis.specs.TestSetup;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A spec's {@code new} of a class that is going to call {@code inject()}. It gets an injection
 * context that provides the very arguments that it passed: the test module where the test has no
 * other use for that, and else an injector of its own.
 *
 * @param injected the parameters that the constructor gives up, with what it asks for instead
 */
public record SpecConstruction(Snapshot snapshot, Call call, Map<Parameter, Dependency> injected) {
  private static final String CORE = "@angular/core";

  /** The first construction of a class or its subclasses that has no context and can get none. */
  public static Optional<Call> beyondReach(Snapshot snapshot, ClassDeclaration type) {
    return outsideContext(snapshot, type)
        .filter(it -> !it.isPossible())
        .map(SpecConstruction::call)
        .findFirst();
  }

  /** Gives all the others one. Several fixes may ask for the same class. */
  public static void giveContexts(Snapshot snapshot, ClassDeclaration type, Edits edits) {
    outsideContext(snapshot, type).forEach(it -> it.applyTo(edits));
  }

  private static Stream<SpecConstruction> outsideContext(Snapshot snapshot, ClassDeclaration type) {
    return InjectionContexts.of(snapshot).constructionsOutside(type).stream()
        .map(call -> new SpecConstruction(snapshot, call, Map.of()));
  }

  public boolean isPossible() {
    return call.isInTest()
        && call.isNew()
        && built(call).isPresent()
        && (!isInContext() || injected.isEmpty() || snapshot.version().atLeast(16, 0))
        && keptArguments().stream().allMatch(this::canMoveIntoFunction)
        && providers().arePossible();
  }

  private Optional<ClassDeclaration> built(Call construction) {
    return Symbols.of(snapshot).resolve(construction.callee()).declaredAs(ClassDeclaration.class);
  }

  private ArgumentProviders providers() {
    return new ArgumentProviders(snapshot, call, built(call).orElseThrow(), injected);
  }

  private boolean isInContext() {
    return InjectionContexts.of(snapshot).contain(call);
  }

  private List<Node> keptArguments() {
    List<Node> arguments = call.arguments();
    return IntStream.range(0, arguments.size())
        .filter(at -> injected.keySet().stream().noneMatch(it -> it.position() == at))
        .mapToObj(arguments::get)
        .toList();
  }

  /** In a function, a variable that is assigned later loses the type that it had got by then. */
  private boolean canMoveIntoFunction(Node argument) {
    return Effects.evaluatedWith(argument).stream()
        .noneMatch(
            node ->
                node.is(Kind.AWAIT_EXPRESSION)
                    || node.is(Kind.YIELD_EXPRESSION)
                    || (node instanceof Identifier
                        && Symbols.of(snapshot)
                            .resolve(node)
                            .declaredAs(Declaration.class)
                            .filter(it -> it.is(Kind.VARIABLE_DECLARATION) && !it.isConst())
                            .filter(it -> it.initializer().isEmpty())
                            .filter(it -> Routine.around(it).equals(Routine.around(call)))
                            .isPresent()));
  }

  public void applyTo(Edits edits) {
    Spec spec = Specs.of(snapshot).spec(call.script());
    boolean inTests =
        snapshot.version().atLeast(15, 1)
            && TestSetup.startsTestBed(snapshot, call.script())
            && spec.runsOncePerTest(call);
    boolean made = inTests && spec.hasTestModule(call);
    boolean unused = inTests && spec.leavesTestModuleAlone(call);
    List<String> providers = providers().written(made, edits);
    if (isInContext()) {
      if (providers.isEmpty()) {
        dropArguments(edits);
      } else {
        String parent = edits.use(call, CORE, "inject") + "(" + injector(edits) + ")";
        inOwnInjector(providers, Optional.of(parent), edits);
      }
    } else if (providers.isEmpty() && (made || unused)) {
      inTestModule(edits);
    } else if (unused && statement().isPresent() && isFirst(spec) && providers().suitTestModule()) {
      Layout layout = edits.layout(call);
      edits.addBefore(
          statement().get(),
          testBed(edits)
              + ".configureTestingModule("
              + layout.lines("{}", List.of("providers: " + list(providers, layout)))
              + ")"
              + layout.semicolon());
      inTestModule(edits);
    } else {
      Optional<String> parent =
          made
              ? Optional.of(testBed(edits) + ".inject(" + injector(edits) + ")")
              : Optional.empty();
      inOwnInjector(providers, parent, edits);
    }
  }

  /** The statement that does nothing but build the instance, and keep or return it. */
  private Optional<Node> statement() {
    Node at = call.wrapped().parent();
    if (at instanceof Binary assignment && assignment.left() instanceof Identifier) {
      at = assignment.operator() == Kind.EQUALS_TOKEN ? at.parent() : at;
    } else if (at.is(Kind.VARIABLE_DECLARATION) && at.parent().children().size() == 1) {
      at = at.parent().parent();
    }
    return Optional.of(at)
        .filter(it -> it.role() == Role.STATEMENTS && it.child(Role.STATEMENT).isEmpty())
        .filter(it -> !it.is(Kind.IF_STATEMENT) && !it.is(Kind.SWITCH_STATEMENT));
  }

  /** A test module cannot be configured once another construction has used it. */
  private boolean isFirst(Spec spec) {
    List<Call> others =
        call.script().root().descendants(Call.class).stream()
            .filter(other -> other != call && other.isNew())
            .filter(other -> built(other).filter(this::hasDependencies).isPresent())
            .toList();
    return !spec.when(others).possiblyBefore(call);
  }

  private boolean hasDependencies(ClassDeclaration type) {
    return Hierarchy.of(snapshot).lineage(type).stream()
        .filter(at -> InjectionContexts.of(snapshot).isCreatedByAngular(at))
        .anyMatch(at -> !Dependency.allOf(snapshot, at).isEmpty());
  }

  private String testBed(Edits edits) {
    return edits.use(call, "@angular/core/testing", "TestBed");
  }

  private String injector(Edits edits) {
    return edits.use(call, CORE, "Injector");
  }

  private static String list(List<String> providers, Layout layout) {
    return providers.size() > 1 || providers.stream().anyMatch(it -> it.contains("\n"))
        ? layout.lines("[]", providers)
        : layout.list("[]", providers, 0);
  }

  private void inTestModule(Edits edits) {
    wrap(testBed(edits) + ".runInInjectionContext(() => ", ")", edits);
  }

  private void inOwnInjector(List<String> providers, Optional<String> parent, Edits edits) {
    Layout layout = edits.layout(call);
    List<String> options = new ArrayList<>();
    parent.ifPresent(it -> options.add("parent: " + it));
    if (!snapshot.version().atLeast(16, 0)) {
      String type = call.callee().text();
      List<String> all = new ArrayList<>(providers);
      all.add(layout.braces("provide: " + type + ", useFactory: () => " + construction()));
      options.add("providers: " + list(all, layout));
      replace(
          injector(edits) + ".create(" + layout.lines("{}", options) + ").get(" + type + ")",
          edits);
      return;
    }
    options.add("providers: " + list(providers, layout));
    String run = edits.use(call, CORE, "runInInjectionContext");
    if (providers.isEmpty()) {
      wrap(
          run + "(" + injector(edits) + ".create(" + layout.list("{}", options, 0) + "), () => ",
          ")",
          edits);
    } else {
      String own = injector(edits) + ".create(" + layout.lines("{}", options) + ")";
      replace(run + layout.lines("()", List.of(own, "() => " + construction())), edits);
    }
  }

  /** Insertions of several fixes count once, and leave the arguments to others. */
  private void wrap(String before, String after, Edits edits) {
    if (injected.isEmpty()) {
      edits.prefix(call, before).suffix(call, after);
    } else {
      replace(before + construction() + after, edits);
    }
  }

  private void dropArguments(Edits edits) {
    if (!injected.isEmpty()) {
      replace(construction(), edits);
    }
  }

  private void replace(String code, Edits edits) {
    edits.replace(call, Indentation.indent(code, call.file().indentAt(call.start())));
  }

  private String construction() {
    String typeArguments =
        call.typeArguments().isEmpty()
            ? ""
            : call.typeArguments().stream()
                .map(Node::text)
                .collect(Collectors.joining(", ", "<", ">"));
    return "new "
        + call.callee().text()
        + typeArguments
        + keptArguments().stream()
            .map(Indentation::dedent)
            .collect(Collectors.joining(", ", "(", ")"));
  }
}
