/** What several recipes share. Its sub-packages hold the edits that more than one writes. */
@NullMarked
package dev.ngshift.recipes.shared;

import org.jspecify.annotations.NullMarked;
