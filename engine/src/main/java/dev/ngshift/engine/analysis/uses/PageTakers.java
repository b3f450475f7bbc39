package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the code to which the router hands its pages: the listeners of an outlet, those who read
 * its {@code component}, and a route's {@code canDeactivate} guards.
 */
final class PageTakers {
  private static final Set<String> EVENTS = Set.of("activate", "deactivate", "attach", "detach");
  private static final Set<String> PROPERTIES =
      Set.of("component", "activateEvents", "deactivateEvents", "attachEvents", "detachEvents");

  /**
   * One place that gets a page.
   *
   * @param as the type that it has the page under
   * @param goesOn whether it may hand the page to other code, or take members by a computed key
   */
  record Taker(Node place, Type as, boolean goesOn) {}

  private final Snapshot snapshot;
  private final Types types;
  private final List<Taker> ofOutlets = new ArrayList<>();

  private PageTakers(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.types = Types.of(snapshot);
    for (Template template : Templates.of(snapshot).all()) {
      if (template.source().text().contains("router-outlet") && !template.isInTest()) {
        template.views().bindings().stream()
            .filter(PageTakers::listensToOutlet)
            .forEach(it -> inListener(template.component(), it));
      }
    }
    for (Node outlet : References.of(snapshot).uses("@angular/router", "RouterOutlet")) {
      if (outlet.isInType() && !outlet.isInTest()) {
        PROPERTIES.stream()
            .sorted()
            .flatMap(name -> outlet.script().mentions(name).stream())
            .flatMap(name -> name.parent().as(MemberAccess.class).stream())
            .filter(access -> types.typeOf(access.receiver()).is("@angular/router", "RouterOutlet"))
            .forEach(
                page ->
                    ofOutlets.add(
                        new Taker(
                            page,
                            types.typeOf(page.wrapped()),
                            !page.name().equals("component") || goesOn(page, 0))));
      }
    }
  }

  static PageTakers of(Snapshot snapshot) {
    return snapshot.shared(PageTakers.class, PageTakers::new);
  }

  /** Those who get the page of one route. */
  List<Taker> ofRoute(ObjectLiteral route) {
    Stream<Taker> guards =
        route.value("canDeactivate").stream()
            .flatMap(list -> Constants.of(snapshot).follow(list).children().stream())
            .flatMap(
                guard ->
                    Symbols.of(snapshot)
                        .resolve(guard)
                        .declaredAs(ClassDeclaration.class)
                        .map(
                            type ->
                                Hierarchy.of(snapshot)
                                    .member(type, "canDeactivate")
                                    .<Node>map(it -> it)
                                    .stream())
                        .orElseGet(
                            () ->
                                CallGraph.of(snapshot).functionsPassedAs(guard).stream()
                                    .map(it -> it)))
            .flatMap(function -> function.children(Parameter.class).stream().limit(1))
            .map(this::held);
    return Stream.concat(ofOutlets.stream(), guards).toList();
  }

  private static boolean listensToOutlet(Binding binding) {
    return binding.isHandler()
        && binding.owner().orElse(null) instanceof Element element
        && element.name().equals("router-outlet")
        && binding.attribute().filter(it -> EVENTS.contains(it.key())).isPresent();
  }

  private void inListener(AngularClass shell, Binding listener) {
    for (Expr.Name event : listener.expression().descendants(Expr.Name.class)) {
      if (event.name().equals("$event")) {
        Expr around = listener.expression().parentOf(event).orElse(event);
        List<Declaration> receivers =
            around instanceof Expr.Assignment assignment
                    && assignment.target() instanceof Expr.Name field
                ? Hierarchy.of(snapshot).member(shell.declaration(), field.name()).stream().toList()
                : new ReferenceTakers(snapshot).of(event, new Routine.Bound(shell, listener));
        receivers.forEach(receiver -> ofOutlets.add(held(receiver)));
        ofOutlets.add(
            new Taker(
                shell.declaration(),
                Type.Opaque.UNKNOWN,
                receivers.isEmpty() && !(around instanceof Expr.Property)));
      }
    }
  }

  private Taker held(Declaration holder) {
    return new Taker(holder, types.declared(holder), leaves(holder, 0));
  }

  private boolean leaves(Declaration holder, int depth) {
    Stream<? extends Node> uses =
        holder instanceof Parameter || holder.owner().isEmpty()
            ? References.of(snapshot).uses(holder).stream()
            : holder.script().mentions(holder.name()).stream()
                .map(Node::parent)
                .filter(it -> it instanceof MemberAccess access && access.isOnThis());
    return depth > 2
        || holder.name().isEmpty()
        || uses.anyMatch(use -> !use.isWritten() && goesOn(use, depth));
  }

  /** Whether more happens to a value than that it is tested, kept in its class or asked by name. */
  private boolean goesOn(Node value, int depth) {
    Node at = value.wrapped();
    Node around = at.parent();
    if (around instanceof MemberAccess access) {
      return access.name().isEmpty();
    } else if (around instanceof Binary assignment && assignment.operator().isAssignment()) {
      return !(assignment.left() instanceof MemberAccess field && field.isOnThis())
          || CallGraph.of(snapshot).declarationsOf(field).stream()
              .anyMatch(it -> leaves(it, depth + 1));
    } else if (around instanceof Binary test) {
      return Set.of(
                  Kind.AMPERSAND_AMPERSAND_TOKEN, Kind.BAR_BAR_TOKEN, Kind.QUESTION_QUESTION_TOKEN)
              .contains(test.operator())
          && goesOn(test, depth);
    }
    return around.is(Kind.VARIABLE_DECLARATION)
        ? leaves((Declaration) around, depth + 1)
        : at.role() != Role.CONDITION
            && !Set.of(Kind.IF_STATEMENT, Kind.PREFIX_UNARY_EXPRESSION, Kind.TYPE_OF_EXPRESSION)
                .contains(around.kind());
  }
}
