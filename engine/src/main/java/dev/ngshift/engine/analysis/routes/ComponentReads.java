package dev.ngshift.engine.analysis.routes;

import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.model.Applications;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the code that reads {@code component} from a route, its snapshot or its configuration, or
 * that gives a route another.
 */
public final class ComponentReads {
  private static final Set<String> ROUTE_MEMBERS =
      Set.of(
          "routeConfig",
          "config",
          "snapshot",
          "firstChild",
          "pathFromRoot",
          "children",
          "root",
          "parent",
          "activatedRoute");

  private static final Set<String> ROUTER_STATE =
      Set.of(
          "ActivatedRoute",
          "ActivatedRouteSnapshot",
          "activatedRoute",
          "config",
          "events",
          "routeConfig",
          "routerState",
          "snapshot",
          "_loadedRoutes");

  private record Read(Script code, Located place) {}

  private final Snapshot snapshot;
  private @Nullable List<Read> all;
  private final Set<Script> routeFiles;
  private final Map<Script, Set<Script>> loaded = new HashMap<>();

  public ComponentReads(Snapshot snapshot, List<ObjectLiteral> routes) {
    this.snapshot = snapshot;
    this.routeFiles = routes.stream().map(Node::script).collect(Collectors.toSet());
  }

  /**
   * The reads in code and in templates. One of unknown type counts if its file has to do with
   * routes.
   */
  private List<Read> find() {
    Stream<Node> inCode =
        snapshot.scriptsMentioning("component").stream()
            .filter(this::knowsRoutes)
            .flatMap(script -> script.mentions("component").stream())
            .filter(this::readsRoute);
    Stream<Read> inTemplates =
        AngularClasses.of(snapshot).all(AngularClass.Sort.COMPONENT).stream()
            .filter(type -> holdsRoutes(type.declaration().script()))
            .flatMap(type -> Templates.of(snapshot).get(type).stream())
            .flatMap(
                template ->
                    template.views().bindings().stream()
                        .flatMap(
                            binding ->
                                binding.expression().descendants(Expr.Property.class).stream())
                        .filter(read -> read.name().equals("component"))
                        .map(read -> new Read(template.component().declaration().script(), read)));
    return Stream.concat(inCode.map(read -> new Read(read.script(), read)), inTemplates).toList();
  }

  private boolean knowsRoutes(Script script) {
    return importsRoutes(script)
        || script.imports().stream()
            .anyMatch(statement -> statement.module().equals("@angular/router"))
        || !script.mentions("routeConfig").isEmpty();
  }

  private boolean holdsRoutes(Script script) {
    return importsRoutes(script)
        || (knowsRoutes(script)
            && Stream.of("Route", "Routes", "config", "routeConfig")
                .anyMatch(name -> !script.mentions(name).isEmpty()));
  }

  private boolean importsRoutes(Script script) {
    return routeFiles.contains(script)
        || script.imports().stream()
            .anyMatch(
                statement ->
                    snapshot
                        .imported(script.path(), statement.module())
                        .filter(routeFiles::contains)
                        .isPresent());
  }

  private boolean readsRoute(Node name) {
    Node around = name.parent();
    if (around instanceof MemberAccess access && access.key() == name) {
      return !access.isOnThis() && mayBeRoute(access.receiver());
    }
    if (name.role() == Role.NAME && around.parent() instanceof ObjectLiteral changed) {
      return mergedWith(changed).anyMatch(this::mayHaveComponent);
    }
    if (around instanceof Binary test) {
      return name instanceof StringLiteral
          && test.operator() == Kind.IN_KEYWORD
          && mayBeRoute(test.right());
    }
    return around.is(Kind.BINDING_ELEMENT)
        && around.parent().is(Kind.OBJECT_BINDING_PATTERN)
        && around.children().get(0) == name
        && around.parent().parent().child(Role.INITIALIZER).map(this::mayBeRoute).orElse(true);
  }

  /** The objects whose keys come together with those of an object, by a spread or a call. */
  private Stream<Node> mergedWith(ObjectLiteral object) {
    return Stream.concat(
        object.children().stream()
            .filter(part -> part.is(Kind.SPREAD_ASSIGNMENT))
            .map(spread -> spread.get(Role.EXPRESSION)),
        object
            .passedTo()
            .filter(call -> Callees.of(snapshot).of(call).is(Api.GLOBAL, "Object", "assign"))
            .stream()
            .flatMap(call -> call.arguments().stream())
            .filter(argument -> argument != object));
  }

  private boolean mayHaveComponent(Node merged) {
    return (Constants.of(snapshot).follow(merged) instanceof ObjectLiteral object
            && object.isPlain())
        ? object.property("component").isPresent()
        : mayBeRoute(merged);
  }

  private boolean mayBeRoute(Node receiver) {
    if (receiver.unwrapped() instanceof MemberAccess access
        && ROUTE_MEMBERS.contains(access.name())
        && !access.isOnThis()) {
      return true;
    }
    return Types.of(snapshot).typeOf(receiver).nonNull().alternatives().stream()
        .anyMatch(
            type ->
                type == Type.Opaque.UNKNOWN
                    || (type instanceof Type.Named named
                        && (named.symbol().isFrom("@angular/router")
                            || named
                                .symbol()
                                .declaredAs(Declaration.class)
                                .filter(
                                    declared ->
                                        declared.child(Role.HERITAGE_CLAUSES).isPresent()
                                            && !(declared instanceof ClassDeclaration))
                                .isPresent()))
                    || (type instanceof Type.Shape shape
                        && routeFiles.contains(shape.node().script())));
  }

  /**
   * A spec that neither asks the router for its state nor calls a loader meets only the routes that
   * it imports.
   */
  private static boolean seesOnlyTables(Script code) {
    return code.isInTest()
        && ROUTER_STATE.stream().allMatch(name -> code.mentions(name).isEmpty())
        && code.identifiers("loadChildren").stream()
            .noneMatch(name -> name.parent().calledBy().isPresent())
        && code.moduleSpecifiers().stream().noneMatch(module -> module.parent() instanceof Call);
  }

  /** The reads that may meet the routes of a file. */
  public List<Located> near(Script routes) {
    if (all == null) {
      all = find();
    }
    return all.stream()
        .filter(
            read ->
                seesOnlyTables(read.code())
                    ? loaded
                        .computeIfAbsent(read.code(), LoadOrder.of(snapshot)::closure)
                        .contains(routes)
                    : Applications.of(snapshot).mayRunWith(read.code(), routes))
        .map(Read::place)
        .toList();
  }
}
