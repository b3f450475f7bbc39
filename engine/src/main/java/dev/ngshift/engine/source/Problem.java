package dev.ngshift.engine.source;

/** A file that could not be read or parsed. It is never edited. */
public record Problem(String file, String message) {}
