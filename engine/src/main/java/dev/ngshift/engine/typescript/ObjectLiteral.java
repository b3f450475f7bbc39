package dev.ngshift.engine.typescript;

import dev.ngshift.engine.api.Released;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An object written out in braces. */
@Released
public final class ObjectLiteral extends Node {
  private volatile @Nullable List<Declaration> properties;

  ObjectLiteral(Kind kind, Place place) {
    super(kind, place);
  }

  /** The properties, methods and accessors; spreads are left out. */
  public List<Declaration> properties() {
    List<Declaration> known = properties;
    if (known == null) {
      known = List.copyOf(children(Declaration.class));
      properties = known;
    }
    return known;
  }

  /** The property of a name; of several, the last, which is the one that counts. */
  public Optional<Declaration> property(String name) {
    Declaration found = null;
    for (Declaration property : properties()) {
      found = property.name().equals(name) ? property : found;
    }
    return Optional.ofNullable(found);
  }

  public Optional<Node> value(String name) {
    return property(name).flatMap(Declaration::initializer);
  }

  /** Whether all its keys can be read off: it has no spread and no computed key. */
  public boolean isPlain() {
    for (Node child : children()) {
      if (!(child instanceof Declaration) || child.get(Role.NAME).is(Kind.COMPUTED_PROPERTY_NAME)) {
        return false;
      }
    }
    return true;
  }
}
