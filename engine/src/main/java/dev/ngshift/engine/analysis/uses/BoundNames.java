package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.HostEntry;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An index of the names that templates and host metadata use. */
final class BoundNames {
  /** A name, a property or a string key in a binding. */
  record Occurrence(Binding binding, Expr expression) {}

  private final Snapshot snapshot;
  private @Nullable Map<String, List<AngularClass>> byPropertyName;

  BoundNames(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** Where a name occurs in the template and host metadata of one class. */
  List<Occurrence> in(AngularClass owner, String name) {
    return indexes(owner).stream()
        .flatMap(index -> index.getOrDefault(name, List.of()).stream())
        .toList();
  }

  /** The classes whose bindings may take a property of this name from something. */
  List<AngularClass> usingProperty(String name) {
    if (byPropertyName == null) {
      Map<String, List<AngularClass>> found = new HashMap<>();
      for (AngularClass owner : AngularClasses.of(snapshot).all()) {
        indexes(owner)
            .forEach(
                index ->
                    index.forEach(
                        (used, occurrences) -> {
                          if (occurrences.stream()
                              .anyMatch(
                                  occurrence -> !(occurrence.expression() instanceof Expr.Name))) {
                            found.computeIfAbsent(used, key -> new ArrayList<>(2)).add(owner);
                          }
                        }));
      }
      byPropertyName = found;
    }
    return byPropertyName.getOrDefault(name, List.of());
  }

  private List<Map<String, List<Occurrence>>> indexes(AngularClass owner) {
    if (!owner.hasHost()) {
      return List.of();
    }
    Map<String, List<Occurrence>> ofTemplate =
        Templates.of(snapshot)
            .get(owner)
            .map(
                template ->
                    template
                        .document()
                        .memo()
                        .get(BoundNames.class, () -> index(template.views().bindings())))
            .orElse(Map.of());
    return List.of(ofTemplate, index(hostBindings(owner)));
  }

  private List<Binding> hostBindings(AngularClass owner) {
    List<Binding> bindings = new ArrayList<>();
    HostEntry.allOf(snapshot, owner).forEach(entry -> bindings.addAll(entry.bindings()));
    for (Declaration member :
        owner.declaration().script().mentions("HostListener").isEmpty()
            ? List.<Declaration>of()
            : owner.declaration().members()) {
      Symbols.of(snapshot).decorators(member, "HostListener").stream()
          .flatMap(decorator -> decorator.argument(1).stream())
          .flatMap(arguments -> arguments.children(StringLiteral.class).stream())
          .forEach(argument -> bindings.add(HostEntry.parse(argument, true)));
    }
    return bindings;
  }

  private static Map<String, List<Occurrence>> index(List<Binding> bindings) {
    Map<String, List<Occurrence>> index = new HashMap<>();
    for (Binding binding : bindings) {
      for (Expr part : binding.expression().descendants()) {
        String name =
            part instanceof Expr.Name bare && binding.isMember(bare)
                ? bare.name()
                : part instanceof Expr.Property property
                    ? property.name()
                    : part instanceof Expr.Index indexed && indexed.key() instanceof Expr.Str key
                        ? key.value()
                        : null;
        if (name != null) {
          index.computeIfAbsent(name, key -> new ArrayList<>(2)).add(new Occurrence(binding, part));
        }
      }
    }
    return index;
  }
}
