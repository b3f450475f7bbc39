package dev.ngshift.engine.model.angular;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.EnvironmentInjector.Entry;
import dev.ngshift.engine.model.angular.EnvironmentInjector.Part;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * Lists what one injector is given, as Angular walks it: each module once, its imports before its
 * providers.
 */
final class ProviderWalk {
  private static final String CORE = "@angular/core";

  private final Snapshot snapshot;
  private final Symbols symbols;
  private final Constants constants;
  private final boolean entersComponents;
  private final List<Entry> entries = new ArrayList<>();
  private final Set<Node> open = new HashSet<>();
  private final Set<ClassDeclaration> modules = new HashSet<>();

  ProviderWalk(Snapshot snapshot, boolean entersComponents) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
    this.constants = Constants.of(snapshot);
    this.entersComponents = entersComponents;
  }

  List<Entry> entries() {
    return entries;
  }

  /** The classes that were walked. */
  Set<ClassDeclaration> modules() {
    return modules;
  }

  /** The configuration of an application. */
  void config(Node config) {
    leaves(
        config,
        false,
        (leaf, conditional) -> {
          Node value = constants.follow(leaf);
          if (value instanceof ObjectLiteral object && object.property("providers").isPresent()) {
            providers(object.value("providers").orElse(object), conditional);
          } else if (value instanceof ObjectLiteral object) {
            object.children().stream()
                .filter(child -> child.is(Kind.SPREAD_ASSIGNMENT))
                .forEach(spread -> config(spread.get(Role.EXPRESSION)));
          } else {
            symbols
                .callTo(value, CORE, "mergeApplicationConfig")
                .ifPresent(merge -> merge.arguments().forEach(this::config));
          }
        });
  }

  void module(ClassDeclaration type, boolean conditional) {
    if (modules.add(type)) {
      AngularClasses.of(snapshot)
          .get(type)
          .flatMap(AngularClass::metadata)
          .ifPresent(metadata -> metadata(metadata, conditional));
    }
  }

  /** The metadata of a module or a testing module. */
  void metadata(ObjectLiteral metadata, boolean conditional) {
    imports(
        Stream.of("imports", "exports").flatMap(key -> metadata.value(key).stream()).toList(),
        conditional);
    entries.add(new Entry(Part.START, metadata, conditional));
    metadata.value("providers").ifPresent(list -> providers(list, conditional));
  }

  void providers(Node list, boolean maybe) {
    leaves(
        list,
        maybe,
        (leaf, conditional) -> {
          Node value = constants.follow(leaf);
          if (value instanceof Call call
              && symbols.is(call.callee(), CORE, "importProvidersFrom")) {
            entries.add(new Entry(Part.START, call, conditional));
            imports(call.arguments(), conditional);
          } else if (value instanceof Call call
              && symbols.is(call.callee(), CORE, "makeEnvironmentProviders")) {
            call.arguments().forEach(argument -> providers(argument, conditional));
          } else {
            entries.add(
                new Entry(
                    Part.PROVIDER,
                    value instanceof Call || value instanceof ObjectLiteral ? value : leaf,
                    conditional));
          }
        });
  }

  /**
   * The providers that come with a module, as by {@code forRoot()}, follow all the modules of their
   * list.
   */
  void imports(List<Node> lists, boolean maybe) {
    List<Runnable> later = new ArrayList<>();
    for (Node list : lists) {
      leaves(
          list,
          maybe,
          (leaf, conditional) -> {
            Node value = constants.follow(leaf);
            if (value instanceof ObjectLiteral object) {
              object.value("ngModule").ifPresent(module -> imported(module, conditional));
              object
                  .value("providers")
                  .ifPresent(providers -> later.add(() -> providers(providers, conditional)));
            } else if (value instanceof Call) {
              entries.add(new Entry(Part.FOREIGN_MODULE, value, conditional));
              later.add(() -> entries.add(new Entry(Part.FOREIGN_MODULE, value, conditional)));
            } else {
              imported(leaf, conditional);
            }
          });
    }
    later.forEach(Runnable::run);
  }

  private void imported(Node name, boolean conditional) {
    ClassDeclaration type =
        symbols.resolve(constants.follow(name)).declaredAs(ClassDeclaration.class).orElse(null);
    AngularClass angular = type == null ? null : AngularClasses.of(snapshot).get(type).orElse(null);
    if (type == null) {
      entries.add(new Entry(Part.FOREIGN_MODULE, name, conditional));
    } else if (angular != null && angular.sort() == AngularClass.Sort.MODULE) {
      module(type, conditional);
    } else if (angular != null && entersComponents && modules.add(type)) {
      imports(angular.value("imports").stream().toList(), conditional);
    }
  }

  /** Opens arrays, conditions and the results of the workspace's functions. */
  private void leaves(Node list, boolean conditional, BiConsumer<Node, Boolean> action) {
    for (Node leaf : open.add(list) ? constants.flatten(list) : List.<Node>of()) {
      Node value = constants.follow(leaf);
      List<Node> results = resultsOf(value);
      if (value.is(Kind.CONDITIONAL_EXPRESSION)) {
        Stream.of(Role.WHEN_TRUE, Role.WHEN_FALSE)
            .forEach(branch -> leaves(value.get(branch), true, action));
      } else if (results.isEmpty()) {
        action.accept(leaf, conditional);
      } else {
        results.forEach(result -> leaves(result, conditional || results.size() > 1, action));
      }
    }
    open.remove(list);
  }

  /** What a call returns, or the list in {@code Module.forRoot().providers}. */
  private List<Node> resultsOf(Node value) {
    if (value instanceof MemberAccess access && access.name().equals("providers")) {
      return resultsOf(access.receiver().unwrapped()).stream()
          .flatMap(
              result ->
                  constants
                      .follow(result)
                      .as(ObjectLiteral.class)
                      .flatMap(object -> object.value("providers"))
                      .stream())
          .toList();
    }
    if (!(value instanceof Call call) || call.isNew()) {
      return List.of();
    }
    return call.receiver()
        .flatMap(receiver -> symbols.resolve(receiver).declaredAs(ClassDeclaration.class))
        .flatMap(owner -> owner.member(call.methodName()))
        .or(() -> symbols.resolve(call.callee()).declaredAs(Declaration.class))
        .flatMap(callee -> callee.initializer().orElse(callee).unwrapped().as(FunctionLike.class))
        .map(FunctionLike::returned)
        .orElse(List.of());
  }
}
