package dev.ngshift.engine.typescript;

import dev.ngshift.engine.api.Released;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A name, public or {@code #private}. */
@Released
public final class Identifier extends Node {
  private final String name;

  /** Itself if the file declares nothing for it; null until that is asked. */
  private @Nullable Identifier declaration;

  Identifier(Kind kind, Place place) {
    super(kind, place);
    this.name = place.script().file().text().substring(place.start(), place.end());
  }

  public String name() {
    return name;
  }

  /** What it refers to in its own file, which is searched for only once. */
  public Optional<Identifier> declaration(Function<Identifier, Optional<Identifier>> search) {
    if (declaration == null) {
      Optional<Identifier> found = search.apply(this);
      declaration = found.isEmpty() ? this : found.filter(it -> it != this).orElse(null);
      return found;
    }
    return declaration == this ? Optional.empty() : Optional.of(declaration);
  }

  /**
   * Whether it is looked up in the scopes around it, rather than declaring a name or naming a
   * property.
   */
  public boolean isReference() {
    Node around = parent();
    if (around.is(Kind.EXPORT_SPECIFIER)) {
      return around.children().get(0) == this
          && around.parent().parent().child(Role.MODULE_SPECIFIER).isEmpty();
    }
    return switch (role()) {
      case NAME -> around.is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT);
      case PROPERTY_NAME, LABEL, QUALIFIER -> false;
      case RIGHT -> !around.is(Kind.QUALIFIED_NAME);
      default -> true;
    };
  }
}
