package dev.ngshift.engine.workspace;

import java.util.List;
import java.util.Map;

/**
 * An application or library of the workspace. All paths are workspace paths.
 *
 * @param buildConfigs the tsconfig files of its build and server targets
 * @param testConfigs the tsconfig files of its unit tests
 * @param otherConfigs those of its web workers, end-to-end tests and linters
 * @param testPatterns the globs by which its test targets pick their files
 * @param entryPoints the {@code main}, {@code browser} and {@code server} files of its targets
 * @param replacements for each file that a build configuration swaps, the files that take its place
 */
public record Project(
    String name,
    String root,
    boolean library,
    List<String> buildConfigs,
    List<String> testConfigs,
    List<String> otherConfigs,
    List<String> testPatterns,
    List<String> entryPoints,
    Map<String, List<String>> replacements) {}
