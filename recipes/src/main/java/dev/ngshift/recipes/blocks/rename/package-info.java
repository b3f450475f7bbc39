/**
 * The building blocks that move imports, rename things in code and templates, and find elements.
 * What the workspace declares is renamed with all its uses in one fix; for the rest, each use is a
 * site.
 */
@NullMarked
package dev.ngshift.recipes.blocks.rename;

import org.jspecify.annotations.NullMarked;
