package dev.ngshift.recipes.inputs;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import dev.ngshift.recipes.shared.ByName;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the object literals that may set an input by its name, as the options of a dialog or of a
 * test library do.
 */
final class InputValues {
  /**
   * Types that take their keys from the class, so that an object literal of them names its inputs.
   */
  private static final Set<String> MAPPED_TYPES =
      Set.of("Partial", "Omit", "Pick", "Required", "Meta", "StoryObj", "Story", "StoryFn");

  /** What specs pass a class to without any values for it. */
  private static final Set<String> SPEC_LOOK_UPS =
      Set.of(
          "createComponent",
          "directive",
          "inject",
          "get",
          "overrideComponent",
          "overrideDirective",
          "overrideTemplate",
          "toBeInstanceOf",
          "any",
          "mock",
          "find",
          "findAll",
          "findInstance",
          "findInstances",
          "query",
          "queryAll");

  private final Snapshot snapshot;
  private final DecoratedField field;

  InputValues(DecoratedField field) {
    this.snapshot = field.snapshot();
    this.field = field;
  }

  /** The keys of this name in object literals that go along with the class. */
  List<Node> keys(List<Node> escapes) {
    List<Node> keys = new ArrayList<>();
    for (ClassDeclaration type : Hierarchy.of(snapshot).withDescendants(field.owner())) {
      for (Node use : References.of(snapshot).uses(type)) {
        Optional<? extends Node> company =
            use.isInType()
                ? literalsOfType(use)
                : use.ancestor(Call.class)
                    .filter(
                        call ->
                            escapes.contains(use)
                                || (use.isInTest() && isSetUpByLibrary(use, call)));
        company.ifPresent(
            around ->
                use.script().mentions(field.name()).stream()
                    .filter(
                        key ->
                            key.role() == Role.NAME
                                && key.parent().parent() instanceof ObjectLiteral
                                && (around.contains(key) || use.isInTest()))
                    .forEach(keys::add));
      }
    }
    return keys;
  }

  private static Optional<Node> literalsOfType(Node use) {
    Node around = use.parent().parent();
    if (around instanceof TypeReference generic && MAPPED_TYPES.contains(generic.target().text())) {
      return Optional.of(use.script().root());
    }
    return around
        .child(Role.EXPRESSION)
        .or(() -> around.child(Role.INITIALIZER))
        .map(Node::unwrapped)
        .filter(ObjectLiteral.class::isInstance);
  }

  /** Spectator, Testing Library and the like assign the values that a spec gives them. */
  @ByName("any test library may take a class with values for it, so those known not to are listed")
  private static boolean isSetUpByLibrary(Node use, Call call) {
    String name = call.calleeName();
    return use.role() == Role.ARGUMENTS
        ? !SPEC_LOOK_UPS.contains(name) && !name.startsWith("Mock")
        : use.parent() instanceof Declaration entry
            && (entry.name().equals("component") || entry.name().equals("directive"))
            && name.endsWith("Factory");
  }
}
