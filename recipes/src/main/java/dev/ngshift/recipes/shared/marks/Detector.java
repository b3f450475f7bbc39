package dev.ngshift.recipes.shared.marks;

import dev.ngshift.engine.analysis.objects.Instantiations;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The {@code ChangeDetectorRef} of a component or directive: the field that holds it, or a new one.
 */
record Detector(Snapshot snapshot, ClassDeclaration type) {

  /**
   * Where an instance is made that belongs to no view, and so has no detector or only a stub: by
   * {@code new}, as a provider, or as a class that is no directive.
   */
  Optional<Node> instanceWithoutView() {
    for (ClassDeclaration at : Hierarchy.of(snapshot).withDescendants(type)) {
      boolean hosted =
          AngularClasses.of(snapshot)
              .get(at)
              .map(AngularClass::hasHost)
              .orElseGet(() -> !Hierarchy.of(snapshot).subclasses(at).isEmpty());
      Optional<Node> made =
          Stream.<Node>concat(
                  Instantiations.of(snapshot).of(at).stream(),
                  References.of(snapshot).uses(at).stream().filter(Detector::isProvided))
              .findFirst();
      if (!hosted || made.isPresent()) {
        return made.or(() -> Optional.of(at));
      }
    }
    return Optional.empty();
  }

  private static boolean isProvided(Node name) {
    Node holder = name.parent() instanceof ArrayLiteral ? name.parent().parent() : name.parent();
    return holder instanceof Declaration key
        && (key.name().equals("providers") || key.name().equals("useClass"));
  }

  /** The expression that gives it, for which a field is added if there is none. */
  String use(Edits edits) {
    return new CoreField(snapshot, type, "ChangeDetectorRef", List.of("cdr", "changeDetector"))
        .use(edits);
  }
}
