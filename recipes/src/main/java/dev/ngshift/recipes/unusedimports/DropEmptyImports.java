package dev.ngshift.recipes.unusedimports;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.FollowUp;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.typescript.ArrayLiteral;

/** Removes a component's {@code imports} once its last entry has gone. */
record DropEmptyImports(String path, String className) implements FollowUp {
  @Override
  public void plan(Snapshot snapshot, Edits edits) {
    snapshot.script(path).stream()
        .flatMap(script -> script.classes().stream())
        .filter(type -> type.name().equals(className))
        .flatMap(
            type ->
                AngularClasses.of(snapshot)
                    .get(type)
                    .flatMap(AngularClass::ownMetadata)
                    .flatMap(metadata -> metadata.property("imports"))
                    .stream())
        .filter(
            property ->
                property.initializer().orElse(null) instanceof ArrayLiteral array
                    && array.elements().isEmpty())
        .forEach(edits::remove);
  }
}
