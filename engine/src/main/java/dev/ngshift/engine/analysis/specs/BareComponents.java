package dev.ngshift.engine.analysis.specs;

import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.library.Effect;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the specs that render a component with no directive or pipe at all. The JIT compiler gives
 * a declared component its scope only once its module is loaded, and until then does not check its
 * elements.
 */
public final class BareComponents {

  private static final Set<String> PROVIDES =
      Set.of("providers", "provide", "useClass", "useExisting");
  private static final Set<String> DECLARES = Set.of("declarations", "imports", "exports");

  private final Snapshot snapshot;
  private final boolean isolated;
  private @Nullable Set<Script> bundle;

  private BareComponents(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.isolated = TestSetup.isolatesSpecs(snapshot);
  }

  public static BareComponents of(Snapshot snapshot) {
    return snapshot.shared(BareComponents.class, BareComponents::new);
  }

  /** Whether some places are known to render a component, in a spec that is loaded by itself. */
  public boolean surelyRender(List<Node> uses) {
    return isolated && uses.stream().allMatch(use -> renders(use) || !namesComponent(use));
  }

  private boolean namesComponent(Node use) {
    return Symbols.of(snapshot)
        .classOf(use)
        .filter(type -> Scopes.of(snapshot).module(type).isEmpty())
        .isPresent();
  }

  /**
   * By spec, the places that may render a component which nothing that is loaded there declares.
   */
  public Map<Script, List<Node>> undeclared(ClassDeclaration component) {
    List<Script> homes =
        Scopes.of(snapshot).declaring(component).stream()
            .map(module -> module.declaration().script())
            .toList();
    Map<Script, List<Node>> uses =
        References.of(snapshot).uses(component).stream()
            .filter(use -> use.isInTest() && mayMatter(use))
            .collect(Collectors.groupingBy(Node::script, LinkedHashMap::new, Collectors.toList()));
    Map<Script, List<Node>> bare = new LinkedHashMap<>(uses);
    bare.entrySet()
        .removeIf(
            spec ->
                homes.isEmpty()
                    || spec.getKey().mentions("TestBed").isEmpty()
                    || spec.getValue().stream().anyMatch(this::declares)
                    || homes.stream().anyMatch(loadedWith(spec.getKey())::contains)
                    || uses.keySet().stream()
                        .filter(helper -> helper != spec.getKey())
                        .anyMatch(LoadOrder.of(snapshot).closure(spec.getKey())::contains));
    if (!homes.isEmpty()) {
      new RoutedInSpecs(snapshot)
          .tablesShowing(component)
          .filter(table -> homes.stream().noneMatch(loadedWith(table.script())::contains))
          .forEach(
              table -> bare.computeIfAbsent(table.script(), spec -> new ArrayList<>()).add(table));
    }
    return bare;
  }

  /** Whether a use could declare the component or render it. */
  private boolean mayMatter(Node use) {
    return !use.isInType()
        && use.accessedBy().isEmpty()
        && !(use.parent() instanceof Binary test && test.operator() == Kind.INSTANCE_OF_KEYWORD)
        && use.calledBy().isEmpty()
        && use.ancestor(Call.class).filter(this::onlyLooks).isEmpty()
        && !PROVIDES.containsAll(new Placements(snapshot).keys(use));
  }

  private boolean onlyLooks(Call call) {
    Specs specs = Specs.of(snapshot);
    return (specs.continues(call, Testing.OBSERVES) && !specs.does(call, Testing.MOCKS_IMPORTS))
        || specs.does(call, Testing.INJECTS)
        || Callees.of(snapshot).of(call).has(Effect.INJECTS);
  }

  /**
   * A test module lists it, or a library or a helper builds one around it, or puts a mock there.
   */
  private boolean declares(Node use) {
    Specs specs = Specs.of(snapshot);
    Placements placements = new Placements(snapshot);
    return use.parent().parent().is(Kind.HERITAGE_CLAUSE)
        || !Collections.disjoint(DECLARES, placements.keys(use))
        || placements.from(use).stream()
            .flatMap(end -> end.ancestor(Call.class).stream())
            .anyMatch(
                call ->
                    specs.continues(call, Testing.BUILDS_MODULE)
                        || specs.does(call, Testing.MOCKS)
                        || specs.does(call, Testing.OVERRIDES)
                        || (!specs.knows(call)
                            && specs.spec(use.script()).when(Testing.CONFIGURES).includes(call)))
        || use.passedTo().filter(call -> specs.does(call, Testing.MOCKS)).isPresent();
  }

  /** It is created, or handed to what creates it, such as a route or a dialog. */
  private boolean renders(Node use) {
    return (use.parent() instanceof Declaration key && key.name().equals("component"))
        || use.passedTo()
            .filter(call -> Specs.of(snapshot).does(call, Testing.CREATES))
            .isPresent();
  }

  /** Other runners than Jest load all specs together. */
  private Set<Script> loadedWith(Script spec) {
    if (isolated) {
      return LoadOrder.of(snapshot).closure(spec);
    }
    if (bundle == null) {
      bundle =
          Closure.of(
              snapshot.scripts().stream().filter(script -> script.isInTest()).toList(),
              LoadOrder.of(snapshot)::loadedBy);
    }
    return bundle;
  }

  /** The places at which a spec may render a component without the directives of its template. */
  public Stream<Node> placesOf(ClassDeclaration component) {
    return Stream.concat(
        undeclared(component).values().stream().flatMap(List::stream),
        References.of(snapshot).uses(component).stream().filter(BareComponents::losesItsImports));
  }

  /** In {@code overrideComponent(X, { set: { imports: [] } })}, with the template left as it is. */
  private static boolean losesItsImports(Node use) {
    return use.passedTo()
        .filter(call -> call.methodName().equals("overrideComponent"))
        .flatMap(call -> call.argument(1))
        .flatMap(override -> override.as(ObjectLiteral.class))
        .flatMap(override -> override.value("set"))
        .flatMap(metadata -> metadata.as(ObjectLiteral.class))
        .filter(metadata -> metadata.property("template").isEmpty())
        .flatMap(metadata -> metadata.value("imports"))
        .flatMap(imports -> imports.as(ArrayLiteral.class))
        .filter(imports -> imports.elements().isEmpty())
        .isPresent();
  }
}
