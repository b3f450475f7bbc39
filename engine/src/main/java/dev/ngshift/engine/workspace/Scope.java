package dev.ngshift.engine.workspace;

import dev.ngshift.engine.source.FilePaths;
import java.util.List;

/**
 * Which files a run may edit. The whole workspace is analysed regardless.
 *
 * @param folder a workspace path; empty for all of it
 * @param include if not empty, a file must match one of these
 */
public record Scope(String folder, List<Glob> include, List<Glob> exclude) {
  public boolean contains(String path) {
    return FilePaths.isWithin(path, folder)
        && (include.isEmpty() || include.stream().anyMatch(glob -> glob.matches(path)))
        && exclude.stream().noneMatch(glob -> glob.matches(path));
  }
}
