package dev.ngshift.engine.analysis.effects;

import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whose an object is, whose the objects in it are, and whose those further down.
 *
 * @param source for an argument, the expression that was passed, which may be a function to run
 */
record Value(Owner self, Owner parts, Owner deeper, @Nullable Source source) {
  /** An expression, with the frame that gives its names their meaning. */
  record Source(Node expression, Frame frame) {}

  static final Value NEW = all(Owner.NEW);
  static final Value SHARED = all(Owner.SHARED);
  static final Value THIS = new Value(Owner.THIS, Owner.SHARED, Owner.SHARED, null);

  /** A new instance of a class, whose fields may hold anything. */
  static final Value INSTANCE = new Value(Owner.NEW, Owner.SHARED, Owner.SHARED, null);

  static Value all(Owner owner) {
    return new Value(owner, owner, owner, null);
  }

  static Value anyOf(Stream<Value> values) {
    return values.reduce(NEW, Value::or);
  }

  Value or(Value other) {
    return new Value(self.or(other.self), parts.or(other.parts), deeper.or(other.deeper), null);
  }

  /** Whose state a look into it may reach, through any new objects around that. */
  Owner nearestOwner() {
    return self != Owner.NEW ? self : parts != Owner.NEW ? parts : deeper;
  }

  /** One of its properties or elements. */
  Value part() {
    return new Value(parts, deeper, deeper, null);
  }

  /** A new object that holds it. */
  Value held() {
    return new Value(Owner.NEW, self, parts.or(deeper), null);
  }

  /** The same contents in an object of another owner. */
  Value ownedBy(Owner owner) {
    return new Value(owner, parts, deeper, null);
  }

  Value passedAs(Node expression, Frame frame) {
    return new Value(self, parts, deeper, new Source(expression, frame));
  }

  /** What two values must share for a function to do the same with them. */
  Object key() {
    return List.of(self, parts, deeper, source == null ? self : source.expression());
  }
}
