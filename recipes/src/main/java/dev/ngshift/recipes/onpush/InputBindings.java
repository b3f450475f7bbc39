package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.model.usage.MemberUse;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Selector;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.typescript.Declaration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The expressions that the workspace's templates bind to each input. */
final class InputBindings {
  private final Snapshot snapshot;
  private final Map<String, List<MemberUse.InTemplate>> byName = new HashMap<>();
  private final Map<Declaration, List<Shown>> byInput = new HashMap<>();

  private InputBindings(Snapshot snapshot) {
    this.snapshot = snapshot;
    for (Template template : Templates.of(snapshot).all()) {
      for (Binding binding : template.views().bindings()) {
        binding
            .attribute()
            .filter(
                it -> it.form() == Attribute.Form.PROPERTY || it.form() == Attribute.Form.TWO_WAY)
            .ifPresent(
                it ->
                    byName
                        .computeIfAbsent(it.key(), key -> new ArrayList<>())
                        .add(
                            new MemberUse.InTemplate(
                                template.component(),
                                binding,
                                binding.expression().unwrapped(),
                                true)));
      }
    }
  }

  static InputBindings of(Snapshot snapshot) {
    return snapshot.shared(InputBindings.class, InputBindings::new);
  }

  List<Shown> to(Declaration input, String name) {
    return byInput.computeIfAbsent(
        input,
        key -> {
          List<Selector> selectors =
              Hierarchy.of(snapshot).withDescendants(input.owner().orElseThrow()).stream()
                  .flatMap(type -> Declarables.of(snapshot).get(type).stream())
                  .map(Declarable::selector)
                  .toList();
          return byName.getOrDefault(name, List.of()).stream()
              .filter(
                  bound ->
                      selectors.stream()
                          .anyMatch(
                              selector ->
                                  selector.matches(
                                      SelectorTarget.of(
                                          (Element) bound.binding().owner().orElseThrow()))))
              .map(Shown::new)
              .toList();
        });
  }
}
