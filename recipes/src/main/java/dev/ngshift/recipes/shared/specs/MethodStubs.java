package dev.ngshift.recipes.shared.specs;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.List;

/** Finds where specs write a method of their own in the place of one that some code calls. */
public final class MethodStubs {
  private MethodStubs() {}

  /**
   * The keys and strings with the method's name, as in a hand-written object or a spy, in the specs
   * that name the code around the call and in the test files that those import.
   */
  public static List<Node> of(Snapshot snapshot, MemberAccess method) {
    return snapshot.scriptsMentioning(method.name()).stream()
        .filter(Script::isInTest)
        .flatMap(script -> script.mentions(method.name()).stream())
        .filter(
            name ->
                name instanceof StringLiteral
                    ? name.passedTo().isPresent() || name.parent() instanceof ArrayLiteral
                    : (name.role() == Role.NAME && name.parent() instanceof Declaration)
                        || name.parent().isWritten())
        .filter(stub -> reaches(snapshot, stub.script(), method))
        .toList();
  }

  private static boolean reaches(Snapshot snapshot, Script stubs, Node call) {
    return stubs == call.script()
        || snapshot.scriptsMentioning(Site.nameOf(call).replaceFirst("\\..*", "")).stream()
            .filter(Script::isInTest)
            .anyMatch(
                spec ->
                    spec == stubs
                        || spec.imports().stream()
                            .anyMatch(
                                it ->
                                    snapshot.imported(spec.path(), it.module()).orElse(null)
                                        == stubs));
  }
}
