package dev.ngshift.recipes.shared.lists;

import dev.ngshift.engine.analysis.effects.LoadEffects;
import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.analysis.specs.Specs;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.FollowUp;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.List;
import java.util.Set;

/**
 * Removes elements of arrays, and afterwards what that leaves empty in their file.
 *
 * @param key the key of the metadata that goes with its last element
 */
public record ListRemoval(String path, String key) implements FollowUp {
  /** Removes an element of an array of providers or modules. */
  public static void remove(Snapshot snapshot, Node element, Edits edits) {
    edits.remove(element.wrapped());
    Node holder = element.wrapped().parent().wrapped().parent();
    if (holder instanceof Declaration declaration
        && !declaration.name().isEmpty()
        && (declaration.isConst()
            || new Placements(snapshot)
                .keys(element).stream().allMatch(Set.of("providers", "imports")::contains))) {
      edits.then(new ListRemoval(element.script().path(), declaration.name()));
    }
  }

  @Override
  public void plan(Snapshot snapshot, Edits edits) {
    for (Node name : snapshot.script(path).map(script -> script.mentions(key)).orElse(List.of())) {
      if (name.role() == Role.NAME
          && name.parent() instanceof Declaration holder
          && holder
              .initializer()
              .filter(
                  value ->
                      value instanceof ArrayLiteral
                          && (holder.isConst()
                                  ? Constants.of(snapshot).flatten(value)
                                  : value.children())
                              .isEmpty())
              .isPresent()) {
        if (holder.isConst() && isOnlySpread(snapshot, holder)) {
          drop(snapshot, holder, edits);
        } else if (holder.isConst() && holder.type().isEmpty()) {
          // TypeScript cannot infer the type of an empty array.
          edits.suffix(name, ": never[]");
        } else if (isOptionalKey(snapshot, holder) && Comments.inside(holder).isEmpty()) {
          edits.remove(holder);
        }
      }
    }
  }

  /** Whether a constant is nothing but a part of other lists, and no library passes it on. */
  private static boolean isOnlySpread(Snapshot snapshot, Declaration constant) {
    return !PublicApi.of(snapshot).exports(constant)
        && Comments.inside(constant).isEmpty()
        && References.of(snapshot).uses(constant).stream()
            .map(ListRemoval::element)
            .allMatch(
                use ->
                    use.parent() instanceof ArrayLiteral list
                        ? list.elements().size() > 1 || !Placements.keyOf(list).isEmpty()
                        : use instanceof Declaration key && isOptionalKey(snapshot, key));
  }

  /** The element of an array, or the key of an object, that a use is. */
  private static Node element(Node use) {
    Node at = use.wrapped();
    return at.parent().is(Kind.SPREAD_ELEMENT) || !Placements.keyOf(at).isEmpty()
        ? at.parent()
        : at;
  }

  private static void drop(Snapshot snapshot, Declaration constant, Edits edits) {
    References references = References.of(snapshot);
    references.uses(constant).forEach(use -> edits.remove(element(use)));
    references.to(constant).stream()
        .map(Node::parent)
        .filter(specifier -> specifier.is(Kind.IMPORT_SPECIFIER))
        .distinct()
        .forEach(edits::remove);
    DropEmptyBarrel.removeExports(snapshot, edits, constant);
    Script script = constant.script();
    if (script.statements().size() == script.imports().size() + 1
        && constant.parent().children().size() == 1
        && LoadEffects.of(snapshot).first(script).isEmpty()
        && Comments.inside(script.root()).isEmpty()
        && LoadOrder.of(snapshot).specifiersOf(script).stream()
            .allMatch(
                module ->
                    module.parent() instanceof ImportDeclaration statement
                        && statement.namedImports().isPresent())) {
      edits.delete(script.file());
    } else {
      edits.remove(constant);
    }
  }

  /**
   * The configuration of an application must have its key, and one behind a spread hides another.
   */
  private static boolean isOptionalKey(Snapshot snapshot, Declaration property) {
    return property.parent() instanceof ObjectLiteral object
        && object.isPlain()
        && (object.property("path").isPresent()
            || object.property("ngModule").isPresent()
            || object
                .passedTo()
                .filter(
                    call ->
                        call.parent() instanceof Decorator
                            || Specs.of(snapshot).does(call, Testing.CONFIGURES))
                .isPresent());
  }
}
