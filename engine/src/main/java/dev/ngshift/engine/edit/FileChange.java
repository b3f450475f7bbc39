package dev.ngshift.engine.edit;

import dev.ngshift.engine.source.SourceFile;
import java.util.List;
import java.util.Optional;

/**
 * Two versions of a file.
 *
 * @param before absent if the file is created
 * @param after absent if it is deleted
 * @param edits what leads from one to the other, in order, where that is known
 */
public record FileChange(
    String path, Optional<SourceFile> before, Optional<SourceFile> after, List<TextEdit> edits) {
  /** The offset before the change of a place after it, given the words that start there. */
  public int offsetBefore(int offset, String words) {
    return new Edited(before.orElseThrow(), edits).offsetBefore(offset, words);
  }
}
