package dev.ngshift.engine.analysis.objects.trail;

import dev.ngshift.engine.analysis.objects.Packages;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Carries an object between templates and classes: through inputs, outputs and pipes. */
record Ports(Trail trail) {
  /** Bindings that Angular only reads. */
  private static final Set<String> ONLY_READ =
      Set.of(
          "class",
          "style",
          "ngClass",
          "ngStyle",
          "ngSwitch",
          "ngSwitchCase",
          "ngForTrackBy",
          "routerLink",
          "queryParams",
          "disabled",
          "matHeaderRowDef",
          "matRowDefColumns",
          "matFooterRowDef");

  /** The uses of the workspace's pipes, by name. */
  private static final class PipeUses {
    final Map<String, List<Term>> byName = new HashMap<>();

    PipeUses(Snapshot snapshot) {
      for (Template template : Templates.of(snapshot).all()) {
        for (Binding binding : template.views().bindings()) {
          binding
              .expression()
              .descendants(Expr.Pipe.class)
              .forEach(
                  pipe ->
                      byName
                          .computeIfAbsent(pipe.name(), it -> new ArrayList<>())
                          .add(Term.of(template.component(), binding, pipe)));
        }
      }
    }
  }

  List<Term> usesOfPipe(ClassDeclaration type) {
    Snapshot snapshot = trail.snapshot;
    return Hierarchy.of(snapshot).withDescendants(type).stream()
        .flatMap(it -> Declarables.of(snapshot).get(it).stream())
        .filter(Declarable::isPipe)
        .flatMap(
            it ->
                snapshot
                    .shared(PipeUses.class, PipeUses::new)
                    .byName
                    .getOrDefault(it.pipeName(), List.of())
                    .stream())
        .toList();
  }

  /** The object lies in the value of a whole binding. */
  void bound(Term value, Nesting nesting) {
    Binding binding = value.bound().binding();
    Attribute attribute = binding.attribute().orElse(null);
    if (binding.isHandler()
        || binding.owner().isEmpty()
        || (attribute != null && attribute.isInterpolated())) {
      return;
    }
    boolean declares = new TemplateVariables(trail).take(value, nesting);
    if (attribute == null) {
      return;
    }
    String input = Term.inputOf(binding);
    Element element = (Element) binding.owner().get();
    SelectorTarget target =
        attribute.form() == Attribute.Form.STRUCTURAL
            ? SelectorTarget.of(attribute)
            : SelectorTarget.of(element);
    List<Declaration> inputs = members(value, target, it -> it.inputs().get(input));
    inputs.forEach(it -> intoInput(it, nesting));
    if (inputs.isEmpty() && !declares && !ONLY_READ.contains(input) && !input.contains(".")) {
      intoLibrary(value, target, input);
    }
  }

  private void intoLibrary(Term value, SelectorTarget target, String input) {
    TemplateScope scope = Scopes.of(trail.snapshot).of(value.bound().owner());
    List<Declarable> takers =
        scope.matching(target).stream().filter(it -> it.inputs().containsKey(input)).toList();
    boolean mayHide = target.element().contains("-") || !scope.unknown().isEmpty();
    if (takers.isEmpty()
        ? mayHide
        : takers.stream()
            .anyMatch(it -> !it.declaration().script().path().contains("node_modules/@angular/"))) {
      trail.unknown(value);
    } else if (!takers.isEmpty()) {
      trail.loose(value);
    }
  }

  private List<Declaration> members(
      Term place, SelectorTarget target, Function<Declarable, @Nullable String> name) {
    return DirectiveUses.of(trail.snapshot).on(place.bound().owner(), target).stream()
        .flatMap(
            directive ->
                Optional.ofNullable(name.apply(directive))
                    .flatMap(it -> Hierarchy.of(trail.snapshot).member(directive.declaration(), it))
                    .stream())
        .toList();
  }

  private void intoInput(Declaration input, Nesting nesting) {
    new Holders(trail)
        .assign(input, isSignal(input) ? nesting.putUnder(Nesting.DELIVERED) : nesting);
    Hierarchy.of(trail.snapshot).relatives(input.owner().orElseThrow()).stream()
        .flatMap(type -> type.member("ngOnChanges").stream())
        .flatMap(hook -> hook.children(Parameter.class).stream())
        .forEach(
            changes ->
                trail.kept(changes, nesting.putUnder("currentValue").putUnder(input.name())));
    if (!(input instanceof FunctionLike)
        && input.script().mentions("transform").stream().anyMatch(input::contains)) {
      trail.unknown(input.get(Role.NAME));
    }
  }

  private boolean isSignal(Declaration input) {
    return input.decorators().isEmpty()
        && input.initializer().isPresent()
        && Packages.delivers(trail.snapshot, Types.of(trail.snapshot).declared(input));
  }

  /** What templates bind to a member, if it is an input. */
  void sourcesOfInput(Declaration member, Nesting nesting) {
    String name = Declarables.of(trail.snapshot).publicName(member, true).orElse(null);
    if (name == null) {
      return;
    }
    ClassDeclaration owner = member.owner().orElseThrow();
    trail.shared(nesting);
    Escapes.of(trail.snapshot).creations(owner).forEach(trail::loose);
    for (DirectiveUses.Use use : DirectiveUses.of(trail.snapshot).withDescendants(owner)) {
      for (Expr value : use.bound(name)) {
        use.template().views().bindings().stream()
            .filter(it -> it.expression() == value)
            .forEach(
                binding ->
                    (isSignal(member) ? nesting.take(Nesting.DELIVERED) : List.of(nesting))
                        .forEach(
                            it ->
                                trail.from(
                                    Term.of(use.template().component(), binding, value), it)));
      }
    }
  }

  /** What lies in the argument of {@code ngOnChanges}. */
  void sourcesOfChanges(ClassDeclaration type, Nesting nesting) {
    for (ClassDeclaration relative : Hierarchy.of(trail.snapshot).relatives(type)) {
      for (Declaration member : relative.properties()) {
        nesting.find(member.name()).stream()
            .flatMap(it -> it.find("currentValue").stream())
            .forEach(
                it ->
                    sourcesOfInput(member, isSignal(member) ? it.readFrom(Nesting.DELIVERED) : it));
      }
    }
  }

  /** What an output gives to a listener's {@code $event}, or to the target of a two-way binding. */
  void sourcesOfEvent(Term place, Nesting nesting) {
    Binding binding = place.bound().binding();
    List<Declaration> outputs =
        binding
            .attribute()
            .map(
                attribute ->
                    members(
                        place,
                        SelectorTarget.of((Element) binding.owner().orElseThrow()),
                        it ->
                            it.outputs()
                                .get(attribute.key() + (binding.isHandler() ? "" : "Change"))))
            .orElse(List.of());
    outputs.forEach(it -> trail.filled(it, nesting.readFrom(Nesting.DELIVERED)));
    if (outputs.isEmpty()) {
      trail.loose(place);
    }
  }

  /**
   * The templates that get a member's value without naming it: from an output, or from a pipe's
   * {@code transform}.
   */
  void readsOf(Declaration member, Nesting nesting) {
    ClassDeclaration owner = member.owner().orElseThrow();
    List<Nesting> delivered = nesting.take(Nesting.DELIVERED);
    if (member.name().equals("transform")) {
      usesOfPipe(owner).forEach(pipe -> delivered.forEach(it -> trail.onward(pipe, it)));
    }
    String output =
        delivered.isEmpty()
            ? null
            : Declarables.of(trail.snapshot).publicName(member, false).orElse(null);
    if (output == null) {
      return;
    }
    for (DirectiveUses.Use use : DirectiveUses.of(trail.snapshot).withDescendants(owner)) {
      for (Binding binding : use.template().views().bindings()) {
        if (binding.owner().orElse(null) == use.element()) {
          delivered.forEach(
              it ->
                  emitted(
                      output,
                      Term.of(use.template().component(), binding, binding.expression()),
                      it));
        }
      }
    }
  }

  private void emitted(String output, Term whole, Nesting nesting) {
    Binding binding = whole.bound().binding();
    Attribute attribute = binding.attribute().orElseThrow();
    if (attribute.form() == Attribute.Form.TWO_WAY && output.equals(attribute.key() + "Change")) {
      new Destinations(trail)
          .assigned(
              whole,
              Packages.delivers(trail.snapshot, whole.type(trail.snapshot))
                  ? nesting.putUnder(Nesting.DELIVERED)
                  : nesting);
    } else if (binding.isHandler() && output.equals(attribute.key())) {
      binding.expression().descendants(Expr.Name.class).stream()
          .filter(it -> it.name().equals("$event"))
          .forEach(it -> trail.onward(whole.part(it), nesting));
    }
  }
}
