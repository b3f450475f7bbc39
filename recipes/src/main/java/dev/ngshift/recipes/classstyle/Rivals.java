package dev.ngshift.recipes.classstyle;

import dev.ngshift.engine.analysis.uses.MemberValues;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.HostEntry;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What else sets the classes, or the styles, of an element: its other attributes, and the hosts of
 * its directives.
 */
final class Rivals {
  /**
   * Libraries' host bindings are not in their declaration files. These are the states that they
   * commonly show.
   */
  private static final Set<String> STATES =
      Set.of(
          "active",
          "show",
          "open",
          "disabled",
          "selected",
          "checked",
          "collapsed",
          "expanded",
          "focus",
          "focused");

  private final Snapshot snapshot;
  private final Styling styling;
  private final Set<String> fixed = new HashSet<>();
  private final Map<String, Located> bound = new HashMap<>();
  private final List<Declarable> libraries = new ArrayList<>();
  private final Element element;
  private @Nullable Located mapUser;

  Rivals(
      Snapshot snapshot,
      AngularClass component,
      Element element,
      Styling styling,
      List<Declarable> directives) {
    this.snapshot = snapshot;
    this.styling = styling;
    this.element = element;
    for (Attribute attribute : element.attributes()) {
      if (attribute.form() == Attribute.Form.PLAIN && !attribute.isInterpolated()) {
        fixed.addAll(
            attribute.key().equals(styling.attribute)
                ? styling.namesInText(attribute.value())
                : List.of());
      } else if (attribute.form() == Attribute.Form.PLAIN
          || attribute.form() == Attribute.Form.PROPERTY) {
        addBinding(component, attribute);
      }
    }
    Set<Declarable> seen = new HashSet<>();
    directives.forEach(directive -> addHost(directive, seen));
  }

  private void addBinding(AngularClass component, Attribute attribute) {
    styling.nameInBinding(attribute.key()).ifPresent(name -> bound.put(name, attribute));
    if (styling.isMap(attribute.key())) {
      mapUser = attribute;
      attribute
          .expressions()
          .forEach(
              expression ->
                  namesOf(component, expression)
                      .forEach(name -> bound.putIfAbsent(name, attribute)));
      fixed.addAll(attribute.isInterpolated() ? styling.namesInText(attribute.value()) : List.of());
    }
  }

  /**
   * The names that an expression may give, going by the strings and keys in it and in the members
   * that it reads.
   */
  Set<String> namesOf(AngularClass component, Expr expression) {
    Set<String> names = new TreeSet<>();
    Expr inner = expression.unwrapped();
    if (inner instanceof Expr.Str string) {
      names.addAll(styling.namesInText(string.value()));
    } else if (inner instanceof Expr.MapLiteral map) {
      map.entries().forEach(entry -> names.addAll(styling.namesInKey(entry.key())));
    } else if (inner instanceof Expr.Name name) {
      Hierarchy.of(snapshot)
          .member(component.declaration(), name.name())
          .ifPresent(member -> names.addAll(namesOf(member)));
    } else if (inner instanceof Expr.Invocation call) {
      names.addAll(namesOf(component, call.callee()));
    } else if (!(inner instanceof Expr.Property)) {
      inner.children().stream()
          .skip(inner instanceof Expr.Conditional ? 1 : 0)
          .forEach(part -> names.addAll(namesOf(component, part)));
    }
    return names;
  }

  private List<String> namesOf(Declaration member) {
    return MemberValues.of(member).stream()
        .flatMap(value -> value.descendants().stream())
        .flatMap(
            node ->
                node instanceof StringLiteral string
                    ? styling.namesInText(string.value()).stream()
                    : node.parent() instanceof ObjectLiteral && node instanceof Declaration property
                        ? styling.namesInKey(property.name()).stream()
                        : Stream.<String>empty())
        .toList();
  }

  private void addHost(Declarable directive, Set<Declarable> seen) {
    if (!seen.add(directive) || directive.is("@angular/common", directive.name())) {
      return;
    }
    if (directive.inputs().containsKey(styling.attribute)) {
      mapUser = element.nameSpan();
    }
    if (directive.isFromLibrary()) {
      libraries.add(directive);
    }
    directive
        .hostDirectives()
        .forEach(hosted -> Declarables.of(snapshot).get(hosted).ifPresent(it -> addHost(it, seen)));
    for (ClassDeclaration type :
        directive.isFromLibrary()
            ? List.<ClassDeclaration>of()
            : Hierarchy.of(snapshot).lineage(directive.declaration())) {
      AngularClasses.of(snapshot)
          .get(type)
          .ifPresent(owner -> HostEntry.allOf(snapshot, owner).forEach(this::addHostEntry));
      for (Declaration member : type.properties()) {
        for (Decorator decorator : Symbols.of(snapshot).decorators(member, "HostBinding")) {
          addHostBinding(
              HostEntry.nameIn(snapshot, decorator, member).orElse(member.name()),
              decorator,
              () -> namesOf(member));
        }
      }
    }
  }

  private void addHostEntry(HostEntry entry) {
    if (entry.key().equals(styling.attribute)) {
      entry
          .property()
          .initializer()
          .flatMap(Constants.of(snapshot)::string)
          .ifPresent(text -> fixed.addAll(styling.namesInText(text)));
    } else if (entry.key().startsWith("[") && entry.key().endsWith("]")) {
      addHostBinding(
          entry.key().substring(1, entry.key().length() - 1),
          entry,
          () ->
              entry.bindings().stream()
                  .flatMap(binding -> namesOf(entry.directive(), binding.expression()).stream())
                  .toList());
    }
  }

  private void addHostBinding(String key, Located place, Supplier<List<String>> namesOfMap) {
    styling.nameInBinding(key).ifPresent(name -> bound.putIfAbsent(name, place));
    if (styling.isMap(key) || key.equals("attr." + styling.attribute)) {
      namesOfMap.get().forEach(name -> bound.putIfAbsent(name, place));
    }
  }

  /**
   * Whether a name is there from the start. A binding whose value is undefined falls back on that.
   */
  boolean isFixed(String name) {
    return fixed.contains(name);
  }

  /** Another binding that sets a name. */
  Optional<Located> binding(String name) {
    return Optional.ofNullable(bound.get(name));
  }

  /** What keeps the element from taking a new map binding. */
  Optional<Located> mapUser() {
    return Optional.ofNullable(mapUser);
  }

  /** A library's directive that may well set a class: one of its own family, or a common state. */
  Optional<Declarable> library(String name) {
    return libraries.stream()
        .filter(directive -> styling == Styling.CLASS && !fixed.contains(name))
        .filter(
            directive -> {
              String path = directive.declaration().script().path();
              if (path.contains("node_modules/@angular/forms/")) {
                return name.startsWith("ng-");
              }
              String family = name.substring(0, Math.max(0, name.indexOf('-')));
              boolean prefixesItsClasses = path.contains("node_modules/@angular/");
              return (!family.isEmpty()
                      && directive.name().startsWith(Identifiers.capitalize(family)))
                  || (!prefixesItsClasses && STATES.contains(name));
            })
        .findFirst();
  }
}
