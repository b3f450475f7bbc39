/**
 * Reads the compiled code of libraries, for what their declaration files do not say of a module.
 */
@NullMarked
package dev.ngshift.engine.model.bundles;

import org.jspecify.annotations.NullMarked;
