/**
 * Opens and updates pull requests on GitHub and merge requests on GitLab. It is the only code that
 * uses the network or a token.
 */
@NullMarked
package dev.ngshift.cli.forge;

import org.jspecify.annotations.NullMarked;
