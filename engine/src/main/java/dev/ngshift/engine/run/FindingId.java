package dev.ngshift.engine.run;

/**
 * Names a finding across runs on the same input, whichever other fixes they apply.
 *
 * @param offset in the original text of the file
 * @param copy tells apart findings that agree in all else
 */
public record FindingId(String recipe, String file, int offset, String symbol, int copy) {}
