package dev.ngshift.engine.analysis.specs;

import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.template.View;
import dev.ngshift.engine.template.Views;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The views of a component that no passing test of a spec has created, since the spec lacks
 * something without which Angular reports an error there.
 */
public final class DeadViews {
  private static final Set<String> OUTSIDE_SCOPE =
      Set.of("providers", "viewProviders", "changeDetection");

  private final Document template;
  private final Views views;
  private final TemplateScope inSpec;
  private final TemplateScope own;
  private final SynchronousViews synchronous;
  private final Set<View> failing = new HashSet<>();

  private DeadViews(Document template, TemplateScope inSpec, TemplateScope own, Script component) {
    this.synchronous = new SynchronousViews(template, inSpec, component);
    this.template = template;
    this.views = template.views();
    this.inSpec = inSpec;
    this.own = own;
  }

  /**
   * Empty if the spec's scope is not certain, or if it may expect an error. The scope is the one
   * that the component's own imports give it.
   */
  public static Optional<DeadViews> of(
      Snapshot snapshot,
      AngularClass component,
      TestModule testBed,
      List<Document> templates,
      TemplateScope own) {
    Script spec = testBed.anchor().script();
    Spec calls = Specs.of(snapshot).spec(spec);
    if (templates.size() != 1
        || !testBed.scope().unknown().isEmpty()
        || calls.calls(Testing.CONFIGURES).size() != 1
        || calls.creations(component.declaration()).isEmpty()
        || !calls.calls(Testing.OVERRIDES).stream().allMatch(DeadViews::leavesScope)
        || calls.expectsAnError()) {
      return Optional.empty();
    }
    DeadViews dead =
        new DeadViews(templates.get(0), testBed.scope(), own, component.declaration().script());
    dead.addThoseWithoutAPipe();
    if (!testBed.hasSchemas()
        && spec.names().stream()
            .noneMatch(name -> name.equals("console") || name.startsWith("errorOnUnknown"))) {
      TestSetup setup = TestSetup.of(snapshot, spec.path());
      if (setup.failsOn("errorOnUnknownElements")) {
        dead.addThoseWithoutAComponent();
      }
      if (setup.failsOn("errorOnUnknownProperties")) {
        dead.addThoseWithoutAnInput(
            component
                .value("selector")
                .flatMap(Constants.of(snapshot)::string)
                .orElse("")
                .split("-", -1)[0]);
      }
    }
    return Optional.of(dead);
  }

  private static boolean leavesScope(Call override) {
    if (override.methodName().equals("overrideProvider")) {
      return true;
    }
    return override.methodName().equals("overrideComponent")
        && override.argument(1).orElse(null) instanceof ObjectLiteral changes
        && changes.children().stream()
            .allMatch(
                change ->
                    change.child(Role.INITIALIZER).orElse(null) instanceof ObjectLiteral metadata
                        && metadata.isPlain()
                        && metadata.properties().stream()
                            .allMatch(key -> OUTSIDE_SCOPE.contains(key.name())));
  }

  private void addThoseWithoutAPipe() {
    views.bindings().stream()
        .filter(binding -> binding.owner().filter(owner -> !(owner instanceof Block)).isPresent())
        .filter(
            binding ->
                binding.expression().descendants(Expr.Pipe.class).stream()
                    .anyMatch(pipe -> inSpec.pipe(pipe.name()).isEmpty()))
        .forEach(binding -> fail(binding.view(), binding.owner().orElseThrow()));
  }

  private void addThoseWithoutAComponent() {
    template.elements().stream()
        .filter(
            element ->
                element.name().contains("-")
                    && inSpec.matching(element).isEmpty()
                    && own.matching(element).stream().anyMatch(Declarable::isComponent))
        .forEach(element -> fail(viewOf(element), element));
  }

  /**
   * A binding is checked only when changes are detected, which is sure to happen for an inner view
   * but not for the outermost. Its name must be none of the DOM's, so it is a library's or has the
   * workspace's prefix.
   */
  private void addThoseWithoutAnInput(String prefix) {
    for (Element element : template.elements()) {
      for (Attribute binding : element.attributes(Attribute.Form.PROPERTY)) {
        String key = binding.key();
        Predicate<Declarable> takes = directive -> directive.inputs().containsKey(key);
        if (viewOf(element).parent().isPresent()
            && binding.expression().isPresent()
            && !key.equals(key.toLowerCase(Locale.ROOT))
            && inSpec.matching(element).isEmpty()
            && own.matching(element).stream()
                .filter(takes)
                .anyMatch(
                    directive ->
                        isSelectedBy(directive, key)
                            && (directive.isFromLibrary()
                                || (!prefix.isEmpty() && key.startsWith(prefix))))) {
          fail(viewOf(element), element);
        }
      }
    }
  }

  private static boolean isSelectedBy(Declarable directive, String attribute) {
    return directive.selector().alternatives().stream()
        .anyMatch(selector -> selector.attributes().containsKey(attribute));
  }

  private void fail(View view, Markup node) {
    if (view.parent().isEmpty() || synchronous.include(node)) {
      failing.add(view);
    }
  }

  private View viewOf(Element element) {
    return element.isTemplate()
        ? views.inside(element).parent().orElseThrow()
        : views.inside(element);
  }

  private boolean isLive(View view) {
    return !failing.contains(view) && view.parent().map(this::isLive).orElse(true);
  }

  boolean includeOutermost() {
    return !isLive(views.inside(template));
  }

  /** What the other views use of the component's own scope. */
  public Set<Declarable> usedElsewhere() {
    Set<Declarable> used = new HashSet<>();
    for (Element element : template.elements()) {
      element
          .structural()
          .filter(star -> isLive(views.around(element)))
          .ifPresent(star -> used.addAll(own.matching(SelectorTarget.of(star))));
      if (isLive(viewOf(element))) {
        used.addAll(own.matching(element));
      }
    }
    views.bindings().stream()
        .filter(binding -> isLive(binding.view()))
        .flatMap(binding -> binding.expression().descendants(Expr.Pipe.class).stream())
        .forEach(pipe -> own.pipe(pipe.name()).ifPresent(used::add));
    return used;
  }
}
