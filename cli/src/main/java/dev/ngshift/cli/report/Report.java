package dev.ngshift.cli.report;

import dev.ngshift.engine.run.Result;
import java.util.List;
import java.util.Optional;

/**
 * What a report is made from.
 *
 * @param written whether the changes are on disk
 * @param verifiedBy what checked the result, such as {@code ngc}; absent if nothing did
 * @param arguments those that give the next command the same scope and recipes
 */
public record Report(
    Result result,
    boolean written,
    Optional<String> verifiedBy,
    List<String> arguments,
    String toolVersion) {}
