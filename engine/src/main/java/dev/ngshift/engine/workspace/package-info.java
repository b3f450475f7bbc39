/**
 * Finds a workspace on disk and reads it: projects, compiler settings, the Angular version, and
 * which files are analysed and may be edited.
 */
@NullMarked
package dev.ngshift.engine.workspace;

import org.jspecify.annotations.NullMarked;
