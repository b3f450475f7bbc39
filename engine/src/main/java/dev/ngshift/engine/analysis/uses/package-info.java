/**
 * How members are used across code and templates: who reads and writes them, and where an instance
 * can get to unseen.
 */
@NullMarked
package dev.ngshift.engine.analysis.uses;

import org.jspecify.annotations.NullMarked;
