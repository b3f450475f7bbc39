package dev.ngshift.engine.edit;

import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Script;
import java.util.List;
import java.util.Optional;

/** One thing that a fix wants of one file. Equal intents of several fixes are carried out once. */
sealed interface Intent {
  /** The text that it takes away, or the point that it needs to survive. */
  Span footprint();

  /** The text that it brings in. */
  default String inserted() {
    return "";
  }

  /** Among additions at one place, those of a lower rank come first. */
  default int rank() {
    return 0;
  }

  /** A plain edit, in file offsets. It is code unless it lies in a string or a template. */
  record Replace(Span footprint, String inserted, boolean code) implements Intent {}

  /**
   * Takes a node out, with its comma or its line. Comments inside it stay unless they are dropped
   * or moved.
   */
  record Remove(Node node, boolean withComments) implements Intent {
    @Override
    public Span footprint() {
      return node.span();
    }
  }

  /** Where an addition goes among a container's elements. */
  enum Side {
    FIRST,
    BEFORE,
    AFTER,
    LAST
  }

  /**
   * A new element of a list, class body, block or file. The anchor is a sibling, or for the ends
   * the container.
   */
  record Add(Node anchor, Side side, String inserted, int rank) implements Intent {
    Add(Node anchor, Side side, String inserted) {
      this(anchor, side, inserted, 0);
    }

    Node container() {
      return side == Side.BEFORE || side == Side.AFTER ? anchor.parent() : anchor;
    }

    @Override
    public Span footprint() {
      return inside(container());
    }
  }

  /**
   * A new element of the array or object under a key that is absent, or whose value must be spread
   * to take one.
   */
  record AddUnderKey(
      ObjectLiteral object,
      String key,
      boolean array,
      String inserted,
      int rank,
      Optional<Declaration> after)
      implements Intent {
    @Override
    public Span footprint() {
      return inside(object);
    }
  }

  /** A new import. */
  record Import(Script script, String module, String name, String local, boolean typeOnly)
      implements Intent {
    @Override
    public Span footprint() {
      return script.file().span(0, 0);
    }

    @Override
    public String inserted() {
      return local;
    }
  }

  /** A point that lies strictly inside a container and inside none of its elements. */
  private static Span inside(Node container) {
    return container
        .file()
        .memo()
        .get(
            List.of(Intent.class, container),
            () -> {
              int point =
                  container.is(Kind.SOURCE_FILE)
                      ? 0
                      : Siblings.of(container).map(Siblings::close).orElse(container.end() - 1);
              return container.file().span(point, point);
            });
  }
}
