/** What a block, which is checked more strictly than a directive, needs to compile. */
@NullMarked
package dev.ngshift.recipes.controlflow.types;

import org.jspecify.annotations.NullMarked;
