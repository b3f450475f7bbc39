package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.WholeModules;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What comes of the places that name a class or one that extends it: in code, by its selector, or
 * with a template reference.
 */
final class Namings {
  final List<Node> creations = new ArrayList<>();

  /** The files that obtain an instance other than as {@code this}. */
  final Set<Script> users = new LinkedHashSet<>();

  /** Those in which inference may lose track of it. */
  final Set<Script> holders = new LinkedHashSet<>();

  /** Whether code other than a spec's own asks for an instance. */
  boolean askedFor;

  private final Snapshot snapshot;
  private final Types types;
  private final Handovers handovers;
  private final ClassValues values;
  private final Leaks leaks;

  Namings(Snapshot snapshot, Handovers handovers, Leaks leaks, ClassDeclaration type) {
    this.snapshot = snapshot;
    this.types = Types.of(snapshot);
    this.handovers = handovers;
    this.values = new ClassValues(snapshot);
    this.leaks = leaks;
    for (ClassDeclaration at : Hierarchy.of(snapshot).withDescendants(type)) {
      References.of(snapshot)
          .uses(at)
          .forEach(
              use ->
                  named(use, at, use.isInType() ? ClassValues.Fate.ASKED_FOR : values.fateOf(use)));
      WholeModules.of(snapshot).holding(at).forEach(module -> loaded(module, at));
      if (AngularClasses.of(snapshot).get(at).filter(AngularClass::hasHost).isPresent()) {
        AngularClasses.of(snapshot)
            .get(at)
            .flatMap(Templates.of(snapshot)::get)
            .ifPresent(this::handedOnByItsTemplate);
        Declarables.of(snapshot).get(at).stream()
            .flatMap(SelectorsInSpecs.of(snapshot)::finding)
            .forEach(holders::add);
        DirectiveUses.of(snapshot)
            .referenced(at)
            .forEach(
                use ->
                    use.element()
                        .attributes(Attribute.Form.REFERENCE)
                        .forEach(reference -> referenced(at, use.template(), reference)));
      }
    }
  }

  /** A route takes the default export of a module; other code may take any. */
  private void loaded(Node module, ClassDeclaration type) {
    boolean byRoute =
        module.wrapped().role() == Role.BODY
            && Set.of("loadComponent", "loadChildren")
                .contains(
                    module
                        .wrapped()
                        .parent()
                        .parent()
                        .as(Declaration.class)
                        .map(Declaration::name)
                        .orElse(""));
    if (!byRoute) {
      named(module, type, ClassValues.Fate.HANDED_OVER);
    } else if (Symbols.of(snapshot)
        .exported(type.script(), "default")
        .equals(Optional.of(new Symbol.Declared(type)))) {
      named(module, type, ClassValues.Fate.CREATED);
    }
  }

  private void named(Node use, ClassDeclaration type, ClassValues.Fate fate) {
    boolean inSpec = use.isInTest();
    if (fate != ClassValues.Fate.LISTED) {
      users.add(use.script());
    }
    if (inSpec || (fate != ClassValues.Fate.LISTED && !isPlainlyTyped(use))) {
      holders.add(use.script());
    }
    // A route hands out no instance, and neither does a spec that exports nothing.
    askedFor |=
        inSpec
            ? exportsAnything(use.script())
            : fate != ClassValues.Fate.LISTED
                && !(fate == ClassValues.Fate.CREATED
                    && use.parent().is(Kind.PROPERTY_ASSIGNMENT)
                    && ((Declaration) use.parent()).name().equals("component"))
                && !isLoadedByRoute(use);
    if (inSpec) {
      return;
    }
    if (fate == ClassValues.Fate.HANDED_OVER) {
      leaks.untyped.add(use);
    }
    if (fate.compareTo(ClassValues.Fate.CREATED) >= 0) {
      creations.add(use);
      routeOf(use)
          .ifPresentOrElse(
              route -> PageTakers.of(snapshot).ofRoute(route).forEach(taker -> taken(type, taker)),
              () -> holders.addAll(CreatedInstances.of(snapshot).filesWithUntyped()));
      Escapes.INSTANCE_HOLDERS.stream()
          .sorted()
          .flatMap(name -> use.script().mentions(name).stream())
          .map(Node::parent)
          .filter(
              instance ->
                  instance instanceof MemberAccess
                      && types.typeOf(instance).instanceOf().isEmpty()
                      && handovers.isTakenByKey(instance, 0))
          .forEach(leaks.byKey::add);
    }
    Node holder =
        use.isInType()
            ? null
            : use.ancestor(
                    at ->
                        at instanceof Decorator
                            || (at.is(Kind.PROPERTY_ASSIGNMENT)
                                && at.parent().children(Declaration.class).stream()
                                    .anyMatch(key -> key.name().equals("provide"))))
                .orElse(null);
    if (holder instanceof Declaration entry
        && (entry.name().equals("useExisting") || entry.name().equals("useClass"))) {
      ((ObjectLiteral) entry.parent())
          .value("provide")
          .filter(
              token ->
                  !(Symbols.of(snapshot).resolve(token) instanceof Symbol.Imported
                      && types.providedBy(token) == Type.Opaque.UNKNOWN))
          .ifPresent(
              token ->
                  leaks.add(new Handovers.Handover(use, type, types.providedBy(token), false)));
    } else if (holder instanceof Decorator
        && holder.parent() instanceof Declaration field
        && !(field instanceof ClassDeclaration)) {
      heldBy(field, type);
    }
  }

  private static Optional<ObjectLiteral> routeOf(Node use) {
    return use.ancestor(at -> at.is(Kind.PROPERTY_ASSIGNMENT))
        .filter(
            entry -> Set.of("component", "loadComponent").contains(((Declaration) entry).name()))
        .flatMap(entry -> entry.parent().as(ObjectLiteral.class))
        .filter(
            route ->
                Stream.of("path", "matcher", "outlet", "children")
                    .anyMatch(key -> route.property(key).isPresent()));
  }

  private void taken(ClassDeclaration page, PageTakers.Taker taker) {
    if (taker.as().instanceOf().isEmpty() || leaks.isRelative(taker.as())) {
      askedFor = true;
      holders.add(taker.place().script());
      boolean typed = taker.as() != Type.Opaque.UNKNOWN;
      if (taker.goesOn() && !leaks.isRelative(taker.as())) {
        leaks.untyped.add(taker.place());
      } else if (typed) {
        leaks.add(new Handovers.Handover(taker.place(), page, taker.as(), false));
      }
    }
  }

  /** A template may pass {@code this} on, as the context of another for one. */
  private void handedOnByItsTemplate(Template template) {
    ClassDeclaration type = template.component().declaration();
    for (Binding binding :
        template.source().text().contains("this")
            ? template.views().bindings()
            : List.<Binding>of()) {
      for (Expr self : binding.expression().descendants(Expr.This.class)) {
        if (!(binding.expression().parentOf(self).orElse(null) instanceof Expr.Property)) {
          askedFor = true;
          if (!handedOn(type, self, new Routine.Bound(template.component(), binding))) {
            leaks.untyped.add(type.nameNode().orElse(type));
          }
        }
      }
    }
  }

  /**
   * Notes the parameters and inputs that a binding gives an instance to; false if it finds none.
   */
  private boolean handedOn(ClassDeclaration type, Expr instance, Routine.Bound routine) {
    ReferenceTakers takers = new ReferenceTakers(snapshot);
    List<Declaration> receivers = takers.of(instance, routine);
    receivers.forEach(
        receiver ->
            leaks.add(
                new Handovers.Handover(
                    receiver,
                    type,
                    takers.valueType(receiver),
                    receiver instanceof Parameter && handovers.isTakenByKey(receiver, 0))));
    if (ReferenceTakers.isContext(instance, routine.binding())) {
      leaks.byKey.add(type.nameNode().orElse(type));
    }
    return !receivers.isEmpty();
  }

  private boolean exportsAnything(Script script) {
    return !Symbols.of(snapshot).exportedNames(script).isEmpty();
  }

  private static boolean isLoadedByRoute(Node use) {
    return use.ancestor(at -> at.is(Kind.PROPERTY_ASSIGNMENT))
        .filter(entry -> ((Declaration) entry).name().equals("loadComponent"))
        .isPresent();
  }

  /**
   * Whether a name only says what one field or parameter holds, from where every handover is seen.
   */
  private boolean isPlainlyTyped(Node use) {
    Declaration holder =
        use.ancestor(Declaration.class)
            .filter(it -> it instanceof Parameter || it.is(Kind.PROPERTY_DECLARATION))
            .orElse(null);
    Type declared = holder == null ? Type.Opaque.UNKNOWN : types.declared(holder);
    return leaks.isRelative(
        declared.is("@angular/core", "Signal") ? types.called(declared, List.of()) : declared);
  }

  /** A query or an injected parameter has the type that is written on it, whatever it finds. */
  private void heldBy(Declaration field, ClassDeclaration type) {
    Type declared = types.declared(field);
    leaks.retyped.add(
        new Handovers.Handover(
            field,
            type,
            declared.is("@angular/core", "QueryList") ? types.element(declared) : declared,
            false));
    leaks.retyped.removeIf(handover -> leaks.isRelative(handover.as()));
  }

  private void referenced(ClassDeclaration type, Template template, Attribute reference) {
    ClassDeclaration parent = template.component().declaration();
    boolean meansIt =
        Declarables.of(snapshot)
            .get(type)
            .filter(
                it ->
                    reference.value().isEmpty()
                        ? it.isComponent()
                        : it.exportAs().contains(reference.value()))
            .isPresent();
    askedFor |= meansIt;
    for (Node mention : meansIt ? parent.script().mentions(reference.key()) : List.<Node>of()) {
      if (mention instanceof StringLiteral
          && mention
              .passedTo()
              .filter(
                  query ->
                      query.descendants(Identifier.class).stream()
                          .noneMatch(key -> key.name().equals("read")))
              .isPresent()) {
        users.add(parent.script());
        if (!isPlainlyTyped(mention)) {
          holders.add(parent.script());
        }
        mention
            .ancestor(Decorator.class)
            .flatMap(decorator -> decorator.parent().as(Declaration.class))
            .ifPresent(field -> heldBy(field, type));
      }
    }
    for (Binding binding : meansIt ? template.views().bindings() : List.<Binding>of()) {
      for (Expr.Name name : binding.expression().descendants(Expr.Name.class)) {
        if (name.name().equals(reference.key())
            && !(binding.expression().parentOf(name).orElse(null) instanceof Expr.Property)) {
          holders.add(parent.script());
          handedOn(type, name, new Routine.Bound(template.component(), binding));
          binding
              .owner()
              .flatMap(
                  owner ->
                      owner instanceof Element element ? Optional.of(element) : Optional.empty())
              .map(Declarables.of(snapshot).ofWorkspace()::matching)
              .orElse(List.of())
              .forEach(receiver -> holders.add(receiver.declaration().script()));
        }
      }
    }
  }
}
