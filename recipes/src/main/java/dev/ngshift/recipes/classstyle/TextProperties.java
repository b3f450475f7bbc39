package dev.ngshift.recipes.classstyle;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * For a property whose type is not known, tells by its name whether the workspace only ever gives
 * it strings.
 */
final class TextProperties {
  private final Snapshot snapshot;
  private final Types types;
  private final Map<String, Boolean> answers = new HashMap<>();

  private TextProperties(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.types = Types.of(snapshot);
  }

  static TextProperties of(Snapshot snapshot) {
    return snapshot.shared(TextProperties.class, TextProperties::new);
  }

  /**
   * Whether something has a property of this name, and all that do hold a string or nothing in it.
   */
  boolean includes(String name) {
    return answers.computeIfAbsent(name, this::holdsOnlyText);
  }

  private boolean holdsOnlyText(String name) {
    List<Type> given =
        snapshot.scriptsMentioning(name).stream()
            .flatMap(script -> script.mentions(name).stream())
            .flatMap(mention -> givenAt(mention).stream())
            .toList();
    return !given.isEmpty()
        && given.stream()
            .flatMap(type -> type.alternatives().stream())
            .allMatch(type -> type.isNullish() || type.equals(new Type.Primitive("string")))
        && Templates.of(snapshot).distinct().stream()
            .filter(template -> template.text().contains(name))
            .flatMap(template -> template.views().bindings().stream())
            .flatMap(binding -> binding.expression().descendants().stream())
            .noneMatch(part -> givesOtherThanText(part, name));
  }

  private Optional<Type> givenAt(Node mention) {
    Node around = mention.parent();
    if (around instanceof MemberAccess access && access.key() == mention) {
      return access.isWritten()
          ? Optional.of(
              access.parent() instanceof Binary assignment
                  ? types.typeOf(assignment.right())
                  : Type.Opaque.UNKNOWN)
          : Optional.empty();
    }
    return mention.role() == Role.NAME
        ? around.as(Declaration.class).flatMap(property -> givenBy(property, mention))
        : Optional.empty();
  }

  private Optional<Type> givenBy(Declaration property, Node name) {
    return switch (property.kind()) {
      case PROPERTY_ASSIGNMENT -> property.initializer().map(types::typeOf);
      case SHORTHAND_PROPERTY_ASSIGNMENT -> Optional.of(types.typeOf(name));
      case PROPERTY_DECLARATION, PROPERTY_SIGNATURE, GET_ACCESSOR ->
          Optional.of(types.declared(property));
      case PARAMETER ->
          Optional.of(types.declared(property))
              .filter(type -> property.parent().is(Kind.CONSTRUCTOR));
      default -> Optional.empty();
    };
  }

  private static boolean givesOtherThanText(Expr part, String name) {
    return part instanceof Expr.MapEntry entry
        ? entry.key().equals(name) && !(entry.value() instanceof Expr.Str)
        : part instanceof Expr.Assignment write
            && write.target() instanceof Expr.Property target
            && target.name().equals(name)
            && !(write.value() instanceof Expr.Str);
  }
}
