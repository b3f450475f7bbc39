package dev.ngshift.recipes.inject;

import dev.ngshift.engine.analysis.objects.ClassFlow;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.workspace.AngularVersion;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The classes that specs keep under an old {@code MockBuilder} of ng-mocks. It reads their
 * constructor parameters to find the root services to mock. {@code MockComponent} and its like
 * never run the real constructor, and are not affected.
 */
final class MockBuilders {
  private final Snapshot snapshot;
  private final Map<ClassDeclaration, Node> kept = new HashMap<>();

  private MockBuilders(Snapshot snapshot) {
    this.snapshot = snapshot;
    List<Node> builders = References.of(snapshot).uses("ng-mocks", "MockBuilder");
    for (Node builder : builders.isEmpty() || mocksInjectCalls() ? List.<Node>of() : builders) {
      builder.calledBy().flatMap(call -> call.argument(0)).ifPresent(first -> keep(first, builder));
      for (Node method : builder.script().mentions("keep")) {
        method
            .parent()
            .calledBy()
            .flatMap(call -> call.argument(0))
            .ifPresent(first -> keep(first, method));
      }
    }
  }

  static MockBuilders of(Snapshot snapshot) {
    return snapshot.shared(MockBuilders.class, MockBuilders::new);
  }

  Optional<Objection> keeping(ClassDeclaration type) {
    return Optional.ofNullable(kept.get(type))
        .map(place -> new Objection(InjectReason.MOCK_BUILDER_READS_CONSTRUCTOR, place));
  }

  private boolean mocksInjectCalls() {
    Libraries libraries = Libraries.of(snapshot);
    return libraries
        .folderOf("ng-mocks")
        .flatMap(
            folder ->
                AngularVersion.lowestIn(libraries.manifest(folder).path("version").asText("")))
        .filter(version -> version.atLeast(14, 17))
        .isPresent();
  }

  /** A module that is kept keeps all that it lists. */
  private void keep(Node list, Node place) {
    for (ClassDeclaration type : ClassFlow.into(snapshot, list)) {
      if (kept.putIfAbsent(type, place) == null) {
        AngularClasses.of(snapshot)
            .get(type)
            .filter(it -> it.sort() == AngularClass.Sort.MODULE)
            .flatMap(AngularClass::metadata)
            .ifPresent(metadata -> keep(metadata, place));
      }
    }
  }
}
