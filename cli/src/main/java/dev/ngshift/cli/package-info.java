/**
 * The command line: its commands, their shared options, and how failures become exit codes.
 * Internal; the command line itself is the contract.
 */
@NullMarked
package dev.ngshift.cli;

import org.jspecify.annotations.NullMarked;
