package dev.ngshift.recipes.classstyle;

import dev.ngshift.engine.analysis.uses.StandIns;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The markup that specs have recorded, which holds the order of an element's attributes and the
 * directive's {@code ng-reflect} one.
 */
final class DomSnapshots {
  private static final List<String> MATCHERS = List.of("toMatchInlineSnapshot", "toMatchSnapshot");

  /** A call of a matcher, with the elements in what it is compared to. */
  private record Recording(Node matcher, List<RecordedTag> tags) {}

  private final Snapshot snapshot;
  private final Map<Script, List<Recording>> bySpec = new HashMap<>();
  private final Map<String, List<Recording>> byTag = new HashMap<>();

  private DomSnapshots(Snapshot snapshot) {
    this.snapshot = snapshot;
    for (String matcher : MATCHERS) {
      for (Script spec : snapshot.scriptsMentioning(matcher)) {
        List<Node> calls = spec.mentions(matcher);
        if (matcher.contains("Inline")) {
          calls.forEach(
              name ->
                  name.parent()
                      .calledBy()
                      .ifPresent(
                          call ->
                              call.arguments().forEach(recorded -> add(name, recorded.text()))));
        } else {
          snapshot
              .file(
                  FilePaths.join(
                      FilePaths.folder(spec.path()),
                      "__snapshots__/" + FilePaths.name(spec.path()) + ".snap"))
              .ifPresent(recorded -> add(calls.get(0), recorded.text()));
        }
      }
    }
  }

  static DomSnapshots of(Snapshot snapshot) {
    return snapshot.shared(DomSnapshots.class, DomSnapshots::new);
  }

  private void add(Node matcher, String markup) {
    Recording recording = new Recording(matcher, RecordedTag.allIn(markup));
    bySpec.computeIfAbsent(matcher.script(), key -> new ArrayList<>()).add(recording);
    recording.tags().stream()
        .map(RecordedTag::name)
        .distinct()
        .forEach(tag -> byTag.computeIfAbsent(tag, key -> new ArrayList<>()).add(recording));
  }

  /**
   * A matcher whose markup may change with the directive on an element of a component: in a spec
   * that names the component, or that has recorded its host.
   */
  Optional<Node> affected(
      AngularClass component, Element element, Attribute directive, Styling styling) {
    if (!byTag.containsKey(element.localName())) {
      return Optional.empty();
    }
    StandIns standIns = new StandIns(snapshot, List.of(component.declaration()));
    List<Node> namings = References.of(snapshot).uses(component.declaration());
    Set<Script> mocking =
        namings.stream()
            .filter(standIns::isReplacedAt)
            .map(Node::script)
            .collect(Collectors.toSet());
    Stream<Recording> ofHost =
        Declarables.of(snapshot).get(component.declaration()).stream()
            .flatMap(it -> it.selector().alternatives().stream())
            .flatMap(selector -> byTag.getOrDefault(selector.element(), List.of()).stream());
    return Stream.concat(
            namings.stream()
                .flatMap(name -> bySpec.getOrDefault(name.script(), List.of()).stream()),
            ofHost)
        .filter(
            recording ->
                recording.tags().stream()
                        .anyMatch(tag -> tag.mayChange(element, directive, styling))
                    && !mocking.contains(recording.matcher().script()))
        .map(Recording::matcher)
        .findFirst();
  }
}
