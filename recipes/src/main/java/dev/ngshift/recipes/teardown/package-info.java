/** Replaces subscriptions that {@code ngOnDestroy} ends by hand with {@code takeUntilDestroyed}. */
@NullMarked
package dev.ngshift.recipes.teardown;

import org.jspecify.annotations.NullMarked;
