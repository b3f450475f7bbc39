package dev.ngshift.engine.model.angular;

import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.typescript.ClassDeclaration;

/** An NgModule of the workspace or of a library. */
public record NgModule(
    ClassDeclaration declaration, ClassList declarations, ClassList imports, ClassList exports) {
  public String name() {
    return declaration.name();
  }

  public boolean isFromLibrary() {
    return Libraries.holds(declaration.script());
  }
}
