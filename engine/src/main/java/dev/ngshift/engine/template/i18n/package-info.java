/** The translatable messages of a template, and the ids by which translations find them. */
@NullMarked
package dev.ngshift.engine.template.i18n;

import org.jspecify.annotations.NullMarked;
