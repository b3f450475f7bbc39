package dev.ngshift.engine.model.angular;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.Optional;

/**
 * A class of the workspace with one of Angular's class decorators.
 *
 * @param metadata the decorator's argument, followed through constants; absent if there is none, or
 *     it is not an object literal
 */
@Released
public record AngularClass(
    ClassDeclaration declaration, Sort sort, Decorator decorator, Optional<ObjectLiteral> metadata)
    implements Located {
  /** Which decorator it has. */
  public enum Sort {
    COMPONENT,
    DIRECTIVE,
    PIPE,
    MODULE,
    INJECTABLE
  }

  public String name() {
    return declaration.name();
  }

  @Override
  public Span span() {
    return declaration.nameNode().map(Node::span).orElse(decorator.span());
  }

  @Override
  public SourceFile file() {
    return declaration.file();
  }

  /** The value of a key of the metadata. */
  public Optional<Node> value(String key) {
    return metadata.flatMap(object -> object.value(key));
  }

  /**
   * The metadata, if it is written in the decorator itself with plain keys, and so can be edited.
   */
  public Optional<ObjectLiteral> ownMetadata() {
    return metadata.filter(object -> decorator.contains(object) && object.isPlain());
  }

  /** Whether it is a component or a directive. */
  public boolean hasHost() {
    return sort == Sort.COMPONENT || sort == Sort.DIRECTIVE;
  }

  /** Whether it is a component, a directive or a pipe. */
  public boolean isDeclarable() {
    return hasHost() || sort == Sort.PIPE;
  }
}
