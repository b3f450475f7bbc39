package dev.ngshift.engine.analysis.effects;

import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Created;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.model.injectors.ProviderObjects;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Follows the making of an instance, by {@code new} or by an injector. */
final class Creations {
  private final Snapshot snapshot;
  private final Symbols symbols;
  private final Constants constants;
  private final Walk walk;
  private final Invocations invocations;
  private final Set<Object> injected = new HashSet<>();

  Creations(Snapshot snapshot, Walk walk, Invocations invocations) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
    this.constants = Constants.of(snapshot);
    this.walk = walk;
    this.invocations = invocations;
  }

  void construct(ClassDeclaration type, List<Value> arguments, Node site, Frame caller) {
    List<Value> given = arguments;
    for (ClassDeclaration at : Hierarchy.of(snapshot).lineage(type)) {
      for (Node value : at.members().stream().flatMap(Creations::instanceValue).toList()) {
        walk.add(caller.enter(value, site, caller, Value.INSTANCE, List.of(), Value.SHARED));
      }
      if (at.constructor().isPresent()) {
        walk.add(
            caller.enter(
                at.constructor().get(), site, caller, Value.INSTANCE, given, Value.SHARED));
        given = List.of();
      }
    }
    Hierarchy.of(snapshot)
        .foreignBase(type)
        .filter(base -> !isQuiet(base))
        .ifPresent(base -> walk.note(Touch.Sort.UNKNOWN, base, caller));
  }

  private static Stream<Node> instanceValue(Declaration member) {
    return member.is(Kind.PROPERTY_DECLARATION) && !member.isStatic()
        ? member.initializer().filter(it -> !(it instanceof FunctionLike)).stream()
        : Stream.empty();
  }

  /** Whether a name means a library's class or token whose creation nobody can notice. */
  boolean isQuiet(Node name) {
    Catalogue catalogue = Catalogue.of(snapshot.workspace());
    return Types.export(symbols.resolve(name))
        .filter(api -> catalogue.about(api).has(Created.QUIETLY))
        .isPresent();
  }

  void inject(Node token, Node site, Frame caller) {
    if (!injected.add(ProviderObjects.identity(snapshot, token))) {
      return;
    }
    Node value = constants.follow(token);
    List<ObjectLiteral> providers = new ArrayList<>(ProviderObjects.of(snapshot).providing(token));
    providers.removeIf(provider -> provider.isInTest());
    Optional<ClassDeclaration> type = symbols.resolve(value).declaredAs(ClassDeclaration.class);
    if (type.isPresent()) {
      create(value, site, caller);
      AngularClasses.of(snapshot)
          .get(type.get())
          .flatMap(AngularClass::metadata)
          .ifPresent(providers::add);
    } else if (value instanceof Call made && made.isNew()) {
      made.argument(1).flatMap(it -> it.as(ObjectLiteral.class)).ifPresent(providers::add);
    } else if (!(value instanceof StringLiteral) && providers.isEmpty()) {
      create(value, site, caller);
    }
    providers.forEach(provider -> provide(provider, site, caller));
  }

  private void provide(ObjectLiteral provider, Node site, Frame caller) {
    for (Declaration property : provider.properties()) {
      Node value = property.initializer().orElse(property);
      switch (property.name()) {
        case "useClass" -> create(constants.follow(value), site, caller);
        case "useExisting" -> inject(value, site, caller);
        case "deps" ->
            constants.flatten(value).stream()
                .filter(it -> !(it instanceof Call flag && flag.isNew()))
                .forEach(it -> inject(it, site, caller));
        case "useFactory", "factory" ->
            invocations.run(value, value, caller, caller, List.of(), Value.SHARED);
        default -> {}
      }
    }
  }

  /**
   * A component that can be injected stands on the same element or above, and so exists already.
   */
  private void create(Node name, Node site, Frame caller) {
    ClassDeclaration type = symbols.resolve(name).declaredAs(ClassDeclaration.class).orElse(null);
    if (type == null) {
      if (!isQuiet(name)) {
        walk.note(Touch.Sort.UNKNOWN, name, caller);
      }
    } else if (symbols.decorators(type, "Component").isEmpty()) {
      construct(type, List.of(), site, caller);
      Dependency.allOf(snapshot, type).stream()
          .filter(dependency -> !dependency.attribute())
          .forEach(dependency -> inject(dependency.token(), site, caller));
    }
  }
}
