/** What the recipes share that end subscriptions with {@code takeUntilDestroyed}. */
@NullMarked
package dev.ngshift.recipes.shared.destruction;

import org.jspecify.annotations.NullMarked;
