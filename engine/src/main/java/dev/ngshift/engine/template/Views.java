package dev.ngshift.engine.template;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The views of a template, and every expression in the view where it is evaluated. */
public final class Views {
  private final Map<Markup, View> inside = new HashMap<>();
  private final List<Binding> bindings = new ArrayList<>();
  private final List<TemplateVariable> variables = new ArrayList<>();
  private final List<View> all = new ArrayList<>();

  Views(Document document) {
    visit(document, open(null));
    all.forEach(view -> variables.addAll(view.variables()));
  }

  /**
   * Every expression of the template, in source order, but for a structural attribute, which comes
   * first on its element.
   */
  public List<Binding> bindings() {
    return Collections.unmodifiableList(bindings);
  }

  /** The expressions in a node and in everything below it. */
  public List<Binding> bindingsIn(Markup node) {
    return bindings.stream()
        .filter(
            binding ->
                binding
                    .owner()
                    .filter(
                        owner ->
                            owner.start() >= node.start()
                                && owner.end() <= node.end()
                                && (owner == node || owner.ancestors().contains(node)))
                    .isPresent())
        .toList();
  }

  public List<TemplateVariable> variables() {
    return Collections.unmodifiableList(variables);
  }

  /** The view in which a node's children stand. */
  public View inside(Markup node) {
    return inside.containsKey(node) ? inside.get(node) : around(node);
  }

  /** The view in which a node stands, outside any structural attribute of its own. */
  public View around(Markup node) {
    return Objects.requireNonNull(inside.get(node.parent()));
  }

  private View open(@Nullable View parent) {
    View view = new View(parent);
    all.add(view);
    return view;
  }

  private void visit(Markup node, View around) {
    View view = around;
    if (node instanceof Element element) {
      view = enter(element, around);
    } else if (node instanceof Block block) {
      view = enter(block, around);
    } else {
      node.expressions().forEach(expression -> bind(expression, node, null, around));
      if (node instanceof LetDeclaration let) {
        around.declare(let.nameSpan(), let.name(), TemplateVariable.Sort.LET, let, "");
      }
    }
    if (!node.children().isEmpty() || view != around || node instanceof Document) {
      inside.put(node, view);
    }
    for (Markup child : node.children()) {
      visit(child, view);
    }
  }

  private View enter(Element element, View around) {
    Attribute structural = element.structural().orElse(null);
    View own = structural == null ? around : open(around);
    if (structural != null) {
      structural.expressions().forEach(expression -> bind(expression, element, structural, around));
      for (Microsyntax part : structural.microsyntax()) {
        if (part instanceof Microsyntax.Variable variable) {
          own.declare(
              variable.nameSpan(),
              variable.name(),
              TemplateVariable.Sort.MICROSYNTAX,
              element,
              variable.contextKey());
        }
      }
    }
    View content = element.isTemplate() ? open(own) : own;
    for (Attribute attribute : element.attributes()) {
      if (attribute.form() == Attribute.Form.REFERENCE) {
        own.declare(
            attribute.keySpan(),
            attribute.key(),
            TemplateVariable.Sort.REFERENCE,
            element,
            attribute.value());
      } else if (attribute.form() == Attribute.Form.VARIABLE) {
        content.declare(
            attribute.keySpan(),
            attribute.key(),
            TemplateVariable.Sort.CONTEXT,
            element,
            attribute.value().isEmpty() ? "$implicit" : attribute.value());
      } else if (attribute != structural) {
        attribute.expressions().forEach(expression -> bind(expression, element, attribute, own));
      }
    }
    return content;
  }

  private View enter(Block block, View around) {
    View own = open(around);
    block
        .variables()
        .forEach(
            variable ->
                own.declare(
                    variable.span(),
                    variable.name(),
                    TemplateVariable.Sort.BLOCK,
                    block,
                    variable.meaning()));
    List<String> implicit = BlockHeader.implicitVariables(block);
    implicit.forEach(
        name -> own.declare(block.header(), name, TemplateVariable.Sort.BLOCK, block, name));
    block
        .expressions()
        .forEach(
            expression ->
                bind(
                    expression,
                    block,
                    null,
                    !implicit.isEmpty() && expression != block.expression().orElse(null)
                        ? own
                        : around));
    return own;
  }

  private void bind(Expr expression, Markup owner, @Nullable Attribute attribute, View view) {
    bindings.add(
        new Binding(
            expression,
            Optional.of(owner),
            Optional.ofNullable(attribute),
            view,
            attribute != null && attribute.form() == Attribute.Form.EVENT));
  }
}
