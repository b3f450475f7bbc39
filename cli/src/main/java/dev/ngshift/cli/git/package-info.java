/**
 * The git repository around a workspace: where its top is, and the user's own git to ask and change
 * it.
 */
@NullMarked
package dev.ngshift.cli.git;

import org.jspecify.annotations.NullMarked;
