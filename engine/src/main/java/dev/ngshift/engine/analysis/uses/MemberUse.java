package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.Optional;

/** One place that uses, or might use, a member of a class. */
public sealed interface MemberUse extends Located {
  /**
   * Whether it is known to mean this member and no other. One that is not certain blocks a fix that
   * must reach every use.
   */
  boolean certain();

  /** Whether it may assign to the member. */
  boolean isWrite();

  /** The node or template expression; for a file that could not be analysed, the use itself. */
  default Located syntax() {
    return this instanceof InCode code
        ? code.node()
        : this instanceof InTemplate bound ? bound.expression() : this;
  }

  /** This use, as one that may also mean another member. */
  default MemberUse uncertain() {
    return this instanceof InCode code
        ? new InCode(code.node(), false)
        : this instanceof InTemplate bound
            ? new InTemplate(bound.owner(), bound.binding(), bound.expression(), false)
            : this;
  }

  /** Whether it is what a call calls. */
  default boolean isCalled() {
    return this instanceof InTemplate bound
        ? bound.binding().expression().descendants(Expr.Invocation.class).stream()
            .anyMatch(call -> call.callee().unwrapped() == bound.expression())
        : this instanceof InCode code && code.node().calledBy().isPresent();
  }

  /**
   * A use in TypeScript.
   *
   * @param node a {@link MemberAccess}; a destructuring element; in a constructor, a parameter
   *     property's bare name; or, never certain, a string or a type that names the member, as in
   *     {@code spyOn(x, 'name')}
   */
  record InCode(Node node, boolean certain) implements MemberUse {
    @Override
    public Span span() {
      return node.span();
    }

    @Override
    public boolean isWrite() {
      return node instanceof StringLiteral || node.isWritten();
    }
  }

  /**
   * A use in a template or in host metadata.
   *
   * @param owner the class whose template or metadata it is
   * @param expression an {@link Expr.Name}, {@link Expr.Property} or {@link Expr.Index} within the
   *     binding
   */
  record InTemplate(AngularClass owner, Binding binding, Expr expression, boolean certain)
      implements MemberUse {
    @Override
    public Span span() {
      return expression.span();
    }

    @Override
    public boolean isWrite() {
      return binding.writes(expression);
    }

    /** The expression directly around this use. */
    public Optional<Expr> parent() {
      return binding.expression().parentOf(expression);
    }
  }

  /** The member's name in a file or template that could not be analysed. */
  record Unread(Span span) implements MemberUse {
    @Override
    public boolean certain() {
      return false;
    }

    @Override
    public boolean isWrite() {
      return true;
    }
  }
}
