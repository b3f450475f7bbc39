package dev.ngshift.engine.template;

import dev.ngshift.engine.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The part of a template that is created as one, with the variables declared in it. */
public final class View {
  private final @Nullable View parent;
  private final List<TemplateVariable> variables = new ArrayList<>(0);

  View(@Nullable View parent) {
    this.parent = parent;
  }

  void declare(Span span, String name, TemplateVariable.Sort sort, Markup owner, String key) {
    variables.add(new TemplateVariable(span, name, sort, owner, key));
  }

  public Optional<View> parent() {
    return Optional.ofNullable(parent);
  }

  /** The variables declared in this view itself. */
  public List<TemplateVariable> variables() {
    return Collections.unmodifiableList(variables);
  }

  /** The variable that a name means here; empty if it means a member of the component. */
  public Optional<TemplateVariable> lookUp(String name) {
    for (View view = this; view != null; view = view.parent) {
      for (TemplateVariable variable : view.variables) {
        if (variable.name().equals(name)) {
          return Optional.of(variable);
        }
      }
    }
    return Optional.empty();
  }
}
