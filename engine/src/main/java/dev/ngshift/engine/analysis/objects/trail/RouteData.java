package dev.ngshift.engine.analysis.objects.trail;

import dev.ngshift.engine.analysis.objects.Packages;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Carries an object from a route's {@code data} and resolvers to all who read that key of any
 * route's data.
 */
final class RouteData {
  private static final Set<String> TO_OTHER_ROUTES =
      Set.of("parent", "root", "firstChild", "snapshot");

  private final Snapshot snapshot;

  /** The entries of every {@code data} that can hold an object. */
  private final List<Declaration> fixed = new ArrayList<>();

  private final List<Declaration> resolvers = new ArrayList<>();

  /** The places at which a subscriber takes one key, and nothing else, from the data. */
  private final Map<String, List<Node>> readsByKey = new TreeMap<>();

  private final List<Term> otherReads = new ArrayList<>();

  /** The places that give or get data in ways that are not followed. */
  private final List<Node> gaps = new ArrayList<>();

  private boolean indexed;

  private RouteData(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  static RouteData of(Snapshot snapshot) {
    return snapshot.shared(RouteData.class, RouteData::new);
  }

  static boolean isRead(Snapshot snapshot, Term access) {
    return access.name().equals("data")
        && access.receiver().filter(it -> isRoute(snapshot, it)).isPresent();
  }

  private static boolean isRoute(Snapshot snapshot, Term value) {
    Type type = value.type(snapshot);
    return type.is("@angular/router", "ActivatedRoute")
        || type.is("@angular/router", "ActivatedRouteSnapshot")
        || (TO_OTHER_ROUTES.contains(value.name())
            && value.receiver().filter(it -> isRoute(snapshot, it)).isPresent());
  }

  private static boolean isKeyOfRoute(Node node, String key) {
    return node instanceof Declaration property
        && property.name().equals(key)
        && property.parent() instanceof ObjectLiteral route
        && (route.property("path").isPresent() || route.property("matcher").isPresent());
  }

  private static boolean isResolver(Node entry) {
    return entry.parent() instanceof ObjectLiteral
        && isKeyOfRoute(entry.parent().parent(), "resolve");
  }

  void sourcesOf(Trail trail, Term read, Nesting nesting) {
    trail.shared(nesting);
    trail.onward(read, nesting);
    for (Nesting inData :
        nesting.startsWith(Nesting.DELIVERED)
            ? nesting.take(Nesting.DELIVERED)
            : List.of(nesting)) {
      publish(trail, inData);
      fixed.forEach(
          entry ->
              inData
                  .find(entry.name())
                  .forEach(it -> trail.from(entry.initializer().orElse(entry), it)));
      resolvers.forEach(
          entry ->
              inData
                  .find(entry.name())
                  .forEach(
                      it ->
                          trail.from(
                              entry.initializer().orElse(entry), it.readFrom(Nesting.DELIVERED))));
    }
  }

  /** Follows the value of a property if that gives a route its data, and tells whether it does. */
  boolean takes(Trail trail, Declaration property, Nesting nesting) {
    if (isResolver(property)) {
      nesting.take(Nesting.DELIVERED).forEach(it -> publish(trail, it.putUnder(property.name())));
    } else if (isKeyOfRoute(property, "data")) {
      publish(trail, nesting);
    }
    return isResolver(property) || isKeyOfRoute(property, "data");
  }

  /** The object lies in the {@code resolve} method of a class. */
  void resolvedBy(Trail trail, ClassDeclaration type, Nesting nesting) {
    Hierarchy.of(snapshot).withDescendants(type).stream()
        .flatMap(it -> References.of(snapshot).uses(it).stream())
        .map(Node::parent)
        .filter(RouteData::isResolver)
        .forEach(entry -> takes(trail, (Declaration) entry, nesting));
  }

  private void publish(Trail trail, Nesting inData) {
    index();
    // Routes that never meet may use the same key.
    trail.add(Step.Mark.APPROXIMATE);
    gaps.stream().limit(1).forEach(trail::loose);
    readsByKey.forEach(
        (key, reads) ->
            inData.take(key).forEach(it -> reads.forEach(read -> trail.onward(read, it))));
    // Beyond a gap, the object may be anywhere already.
    for (Term read : gaps.isEmpty() ? otherReads : List.<Term>of()) {
      trail.onward(read, inData);
      trail.onward(read, inData.putUnder(Nesting.DELIVERED));
    }
  }

  private void index() {
    if (indexed) {
      return;
    }
    indexed = true;
    mentions("resolve")
        .map(Node::parent)
        .filter(it -> isKeyOfRoute(it, "resolve"))
        .forEach(it -> resolvers.addAll(entriesOf(it)));
    Stream.of("withComponentInputBinding", "bindToComponentInputs", "activatedRouteData")
        .flatMap(this::mentions)
        .forEach(gaps::add);
    mentions("data")
        .forEach(
            name -> {
              if (isKeyOfRoute(name.parent(), "data")) {
                entriesOf(name.parent()).stream()
                    .filter(it -> !(Types.of(snapshot).declared(it) instanceof Type.Primitive))
                    .forEach(fixed::add);
              } else if (name.parent() instanceof MemberAccess access
                  && access.key() == name
                  && mayBeRead(access)) {
                addRead(access);
              } else if (name.parent().is(Kind.BINDING_ELEMENT)
                  && name.parent().parent().parent() instanceof Declaration whole
                  && Packages.of(Types.of(snapshot).declared(whole)).equals("@angular/router")) {
                gaps.add(name);
              }
            });
    for (Template template : Templates.of(snapshot).all()) {
      for (Binding binding : template.views().bindings()) {
        binding.expression().descendants(Expr.Property.class).stream()
            .map(it -> Term.of(template.component(), binding, it))
            .filter(it -> isRead(snapshot, it))
            .forEach(otherReads::add);
      }
    }
  }

  private List<Declaration> entriesOf(Node property) {
    if (((Declaration) property).initializer().orElse(property) instanceof ObjectLiteral entries
        && entries.isPlain()) {
      return entries.properties();
    }
    gaps.add(property);
    return List.of();
  }

  private Stream<Node> mentions(String name) {
    return snapshot.scriptsMentioning(name).stream()
        .filter(it -> !it.isInTest())
        .flatMap(it -> it.mentions(name).stream());
  }

  /** A value of unknown type is taken for a route if it is named like one. */
  private boolean mayBeRead(MemberAccess access) {
    String name = Term.of(access.receiver()).name().toLowerCase(Locale.ROOT);
    return isRead(snapshot, Term.of(access))
        || ((name.endsWith("route") || TO_OTHER_ROUTES.contains(name))
            && Types.of(snapshot).typeOf(access.receiver()) == Type.Opaque.UNKNOWN);
  }

  private void addRead(MemberAccess data) {
    List<Node> uses =
        data.accessedBy()
            .filter(it -> it.name().equals("subscribe"))
            .flatMap(Node::calledBy)
            .flatMap(it -> it.argument(0))
            .flatMap(it -> it.children(Parameter.class).stream().findFirst())
            .filter(it -> !it.name().isEmpty())
            .map(References.of(snapshot)::uses)
            .orElse(List.of(data));
    if (data.isWritten()
        || uses.stream()
            .anyMatch(use -> use.accessedBy().filter(it -> it.name().isEmpty()).isPresent())) {
      gaps.add(data);
    } else if (uses.stream()
        .allMatch(
            use ->
                use.accessedBy()
                    .filter(it -> !it.isWritten() && it.calledBy().isEmpty())
                    .isPresent())) {
      uses.stream()
          .flatMap(use -> use.accessedBy().stream())
          .forEach(
              read -> readsByKey.computeIfAbsent(read.name(), it -> new ArrayList<>()).add(read));
    } else {
      otherReads.add(Term.of(data));
    }
  }
}
