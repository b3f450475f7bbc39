package dev.ngshift.recipes.shared.specs;

import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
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
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  /** The methods of {@code TestBed}, containers, dialogs and overlays that create a component. */
  private static final Set<String> CREATES =
      Set.of(
          "createComponent",
          "resolveComponentFactory",
          "open",
          "openFromComponent",
          "show",
          "attach");

  private static final Set<String> PROVIDES =
      Set.of("providers", "provide", "useClass", "useExisting");
  private static final Set<String> LOOKS_UP = Set.of("directive", "get", "inject", "any");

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

  /** Whether no spec is loaded together with another. */
  public boolean runIsolated() {
    return isolated;
  }

  /** By spec, the places that render a component which nothing that is loaded there declares. */
  public Map<Script, List<Node>> undeclared(ClassDeclaration component) {
    List<Script> homes =
        Scopes.of(snapshot).declaring(component).stream()
            .map(module -> module.declaration().script())
            .toList();
    Map<Script, List<Node>> uses =
        References.of(snapshot).uses(component).stream()
            .filter(use -> Workspace.isTest(use.script().path()) && mayMatter(use))
            .collect(Collectors.groupingBy(Node::script, LinkedHashMap::new, Collectors.toList()));
    Map<Script, List<Node>> bare = new LinkedHashMap<>(uses);
    bare.entrySet()
        .removeIf(
            spec ->
                homes.isEmpty()
                    || spec.getKey().mentions("TestBed").isEmpty()
                    || !spec.getValue().stream().allMatch(this::renders)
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
        && use.passedTo()
            .filter(
                call ->
                    LOOKS_UP.contains(call.methodName()) || call.methodName().matches("to[A-Z].*"))
            .isEmpty()
        && !PROVIDES.containsAll(new Placements(snapshot).keys(use));
  }

  /** It is created, or handed to what creates it, such as a route or a dialog. */
  private boolean renders(Node use) {
    return (use.parent() instanceof Declaration key && key.name().equals("component"))
        || use.passedTo().filter(this::creates).isPresent();
  }

  private boolean creates(Call call) {
    Symbol callee = Symbols.of(snapshot).resolve(call.callee());
    return CREATES.contains(call.methodName())
        || callee.isCore("createComponent")
        || (callee.isFrom("@angular/cdk/portal") && call.isNew());
  }

  /** Other runners than Jest load all specs together. */
  private Set<Script> loadedWith(Script spec) {
    if (isolated) {
      return LoadOrder.of(snapshot).closure(spec);
    }
    if (bundle == null) {
      bundle =
          Closure.of(
              snapshot.scripts().stream()
                  .filter(script -> Workspace.isTest(script.path()))
                  .toList(),
              LoadOrder.of(snapshot)::loadedBy);
    }
    return bundle;
  }

  /**
   * Asks for a review of the safe findings in a template, if they replace a directive that some
   * spec leaves out by syntax that always works.
   */
  public List<Finding> doubt(List<Template> templates, List<Finding> findings) {
    if (findings.isEmpty()) {
      return findings;
    }
    Optional<Node> place =
        templates.stream()
            .flatMap(template -> placesOf(template.component().declaration()))
            .findFirst();
    return Doubts.cast(findings, CommonReason.SPEC_LACKS_DIRECTIVES, finding -> place);
  }

  private Stream<Node> placesOf(ClassDeclaration component) {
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
