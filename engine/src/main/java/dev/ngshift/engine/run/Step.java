package dev.ngshift.engine.run;

import dev.ngshift.engine.edit.FileChange;
import java.util.List;

/**
 * Fixes of one recipe that were applied together, and what they did. Tidying is a step without
 * fixes.
 */
public record Step(String recipe, List<ProposedFix> fixes, List<FileChange> changes) {}
