/**
 * What runs while an instance is destroyed, and what a subscription would notice if it ended with
 * {@code DestroyRef} rather than in {@code ngOnDestroy}.
 */
@NullMarked
package dev.ngshift.engine.analysis.teardown;

import org.jspecify.annotations.NullMarked;
