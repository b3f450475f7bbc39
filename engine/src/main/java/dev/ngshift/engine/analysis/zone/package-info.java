/**
 * What an application owes to zone.js: the changes of which nothing else tells Angular, the code
 * and the libraries that use the zone, and the places that load it.
 */
@NullMarked
package dev.ngshift.engine.analysis.zone;

import org.jspecify.annotations.NullMarked;
