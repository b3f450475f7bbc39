/** Times whole processes of ngshift and of Angular's own migrations on any workspace. */
@NullMarked
package dev.ngshift.corpus.benchmark;

import org.jspecify.annotations.NullMarked;
