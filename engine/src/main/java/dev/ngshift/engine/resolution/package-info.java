/**
 * TypeScript's rules for finding the file that a module's name stands for. All paths are workspace
 * paths, and the disk is seen only through {@link dev.ngshift.engine.resolution.Disk}.
 */
@NullMarked
package dev.ngshift.engine.resolution;

import org.jspecify.annotations.NullMarked;
