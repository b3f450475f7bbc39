/**
 * What Angular makes of the code: decorated classes, their templates and host bindings, NgModule
 * scopes, and which directives match an element.
 */
@NullMarked
package dev.ngshift.engine.model.angular;

import org.jspecify.annotations.NullMarked;
