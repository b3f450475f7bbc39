package dev.ngshift.engine.model.injectors;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.injectors.EnvironmentInjector.Entry;
import dev.ngshift.engine.model.injectors.EnvironmentInjector.Part;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Lists what one injector is given, as Angular walks it: each module once, its imports before its
 * providers.
 */
final class ProviderWalk {
  private static final String CORE = "@angular/core";

  private final ProviderLists lists;
  private final Symbols symbols;
  private final AngularClasses classes;
  private final boolean entersComponents;
  private final List<Entry> entries = new ArrayList<>();
  private final Set<Node> open = new HashSet<>();
  private final Set<ClassDeclaration> modules = new HashSet<>();

  ProviderWalk(Snapshot snapshot, boolean entersComponents) {
    this.lists = ProviderLists.of(snapshot);
    this.symbols = Symbols.of(snapshot);
    this.classes = AngularClasses.of(snapshot);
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
          Node value = leaf.value();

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
      classes
          .get(type)
          .flatMap(AngularClass::metadata)
          .ifPresent(metadata -> metadata(metadata, conditional));
    }
  }

  /** The metadata of a module or a testing module. */
  void metadata(ObjectLiteral metadata, boolean conditional) {
    imports(lists.under(metadata, "imports", "exports"), conditional);
    entries.add(new Entry(Part.START, metadata, conditional));
    lists.under(metadata, "providers").forEach(list -> providers(list, conditional));
  }

  void providers(Node list, boolean maybe) {
    leaves(
        list,
        maybe,
        (leaf, conditional) -> {
          Node value = leaf.value();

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
                    value instanceof Call || value instanceof ObjectLiteral ? value : leaf.node(),
                    conditional));
          }
        });
  }

  /**
   * The providers that come with a module, as by {@code forRoot()}, follow all the modules of their
   * list.
   */
  void imports(List<Node> arrays, boolean maybe) {
    List<Runnable> later = new ArrayList<>();
    for (Node list : arrays) {
      leaves(
          list,
          maybe,
          (leaf, conditional) -> {
            Node value = leaf.value();

            if (value instanceof ObjectLiteral object) {
              object
                  .value("ngModule")
                  .ifPresent(module -> imported(lists.leaf(module, false), conditional));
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

  private void imported(ProviderLists.Leaf leaf, boolean conditional) {
    ClassDeclaration type = leaf.type().orElse(null);
    AngularClass angular = type == null ? null : classes.get(type).orElse(null);
    if (type == null) {
      entries.add(new Entry(Part.FOREIGN_MODULE, leaf.node(), conditional));
    } else if (angular != null && angular.sort() == AngularClass.Sort.MODULE) {
      module(type, conditional);
    } else if (angular != null && entersComponents && modules.add(type)) {
      angular
          .metadata()
          .ifPresent(metadata -> imports(lists.under(metadata, "imports"), conditional));
    }
  }

  private void leaves(
      Node list, boolean conditional, BiConsumer<ProviderLists.Leaf, Boolean> action) {
    if (open.add(list)) {
      lists.leaves(list).forEach(leaf -> action.accept(leaf, conditional || leaf.conditional()));
      open.remove(list);
    }
  }
}
