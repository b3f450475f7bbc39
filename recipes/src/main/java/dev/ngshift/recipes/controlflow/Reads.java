package dev.ngshift.recipes.controlflow;

import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.template.Views;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The names that a template's expressions read, with what each means. */
public final class Reads {
  /** A bare name, or one after {@code this}, which before Angular 19 could mean a variable too. */
  public record Read(Binding binding, Expr expression, String name) implements Located {
    @Override
    public Span span() {
      return expression.span();
    }

    public Optional<TemplateVariable> variable() {
      return expression instanceof Expr.Name bare
          ? binding.variable(bare)
          : binding.view().lookUp(name);
    }
  }

  private final Views views;
  private final Map<String, List<Read>> byName = new HashMap<>();
  private final IdentityHashMap<TemplateVariable, List<Read>> byVariable = new IdentityHashMap<>();
  private final IdentityHashMap<Markup, List<TemplateVariable>> byOwner = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Binding> bindings = new IdentityHashMap<>();

  private Reads(Document document) {
    views = document.views();
    for (Binding binding : views.bindings()) {
      for (Expr part : binding.expression().descendants()) {
        bindings.put(part, binding);
        read(binding, part)
            .ifPresent(
                read -> byName.computeIfAbsent(read.name(), name -> new ArrayList<>(2)).add(read));
      }
    }
    byName
        .values()
        .forEach(
            reads ->
                reads.forEach(
                    read ->
                        read.variable()
                            .ifPresent(
                                it ->
                                    byVariable
                                        .computeIfAbsent(it, key -> new ArrayList<>())
                                        .add(read))));
    views
        .variables()
        .forEach(it -> byOwner.computeIfAbsent(it.owner(), key -> new ArrayList<>()).add(it));
  }

  public static Reads of(Document document) {
    return document.memo().get(Reads.class, () -> new Reads(document));
  }

  private static Optional<Read> read(Binding binding, Expr part) {
    if (part instanceof Expr.Name name) {
      return Optional.of(new Read(binding, part, name.name()));
    }
    return part instanceof Expr.Property property && property.receiver() instanceof Expr.This
        ? Optional.of(new Read(binding, part, property.name()))
        : Optional.empty();
  }

  /** The binding that an expression is, or is part of. */
  public Binding bindingOf(Expr expression) {
    return Objects.requireNonNull(bindings.get(expression));
  }

  public List<Read> named(String name) {
    return byName.getOrDefault(name, List.of());
  }

  public List<Read> of(TemplateVariable variable) {
    return byVariable.getOrDefault(variable, List.of());
  }

  public List<Read> in(Expr expression) {
    return expression.descendants().stream()
        .flatMap(part -> read(bindingOf(expression), part).stream())
        .toList();
  }

  public List<Read> in(Markup node) {
    return views.bindingsIn(node).stream()
        .flatMap(binding -> in(binding.expression()).stream())
        .toList();
  }

  /** The variable that an expression is nothing but. */
  public Optional<TemplateVariable> variable(Expr expression) {
    return expression instanceof Expr.Name name ? bindingOf(name).variable(name) : Optional.empty();
  }

  /** The variables of a directive. */
  public List<TemplateVariable> declaredBy(Directive directive) {
    return declaredBy(
        directive.element(),
        directive.isStarred() ? TemplateVariable.Sort.MICROSYNTAX : TemplateVariable.Sort.CONTEXT);
  }

  public List<TemplateVariable> declaredBy(Element element, TemplateVariable.Sort sort) {
    return byOwner.getOrDefault(element, List.of()).stream()
        .filter(variable -> variable.sort() == sort)
        .toList();
  }

  public boolean isUsed(TemplateVariable variable) {
    return !of(variable).isEmpty();
  }

  /** Whether the template neither reads nor declares a name. */
  boolean isFree(String name) {
    return !byName.containsKey(name)
        && views.variables().stream().noneMatch(variable -> variable.name().equals(name));
  }
}
