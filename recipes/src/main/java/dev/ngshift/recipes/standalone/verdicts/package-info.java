/** What every step shares: the order of the steps, and the reasons for which a site stays. */
@NullMarked
package dev.ngshift.recipes.standalone.verdicts;

import org.jspecify.annotations.NullMarked;
