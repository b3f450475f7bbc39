package dev.ngshift.engine.model.angular;

import dev.ngshift.engine.typescript.ClassDeclaration;

/** An NgModule of the workspace or of a library. */
public record NgModule(
    ClassDeclaration declaration, ClassList declarations, ClassList imports, ClassList exports) {}
