package dev.ngshift.engine.template;

import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import java.util.Optional;

/**
 * A whole expression, with the place where it is evaluated.
 *
 * @param owner the node that holds it; absent in host metadata
 * @param isHandler whether it runs on an event, rather than during rendering
 */
public record Binding(
    Expr expression,
    Optional<Markup> owner,
    Optional<Attribute> attribute,
    View view,
    boolean isHandler)
    implements Located {
  /** An expression of host metadata, where no template variable is in scope. */
  public static Binding ofHost(Expr expression, boolean isHandler) {
    return new Binding(expression, Optional.empty(), Optional.empty(), new View(null), isHandler);
  }

  @Override
  public Span span() {
    return expression.span();
  }

  /** By its place, which spares a walk over the expression. */
  @Override
  public int hashCode() {
    return span().hashCode();
  }

  /** The template variable that a name in this expression means. */
  public Optional<TemplateVariable> variable(Expr.Name name) {
    return isArrowParameter(name) ? Optional.empty() : view.lookUp(name.name());
  }

  /** Whether a name in this expression means a member of the component. */
  public boolean isMember(Expr.Name name) {
    return view.lookUp(name.name()).isEmpty()
        && !name.name().equals("$any")
        && !(isHandler && name.name().equals("$event"))
        && !isArrowParameter(name);
  }

  private boolean isArrowParameter(Expr.Name name) {
    return expression != name
        && expression.text().contains("=>")
        && expression.descendants(Expr.Arrow.class).stream()
            .anyMatch(
                arrow ->
                    arrow.contains(name)
                        && arrow.parameters().stream()
                            .anyMatch(parameter -> parameter.text().equals(name.name())));
  }

  /** Whether a part of this expression is assigned to, by a handler or a two-way binding. */
  public boolean writes(Expr part) {
    if (attribute.filter(it -> it.form() == Attribute.Form.TWO_WAY).isPresent()) {
      return expression.unwrapped() == part;
    }
    return isHandler
        && expression.descendants(Expr.Assignment.class).stream()
            .anyMatch(assignment -> assignment.target().unwrapped() == part);
  }
}
