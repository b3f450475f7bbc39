/**
 * Changes to text. A fix states edits and intents; the intents of many fixes are merged into plain
 * edits in each file's own style.
 */
@NullMarked
package dev.ngshift.engine.edit;

import org.jspecify.annotations.NullMarked;
