package dev.ngshift.recipes.shared.specs;

import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Node;
import java.util.Optional;
import java.util.Set;

/** Finds the tests of a spec, and the hooks that set them up. */
public final class SpecSteps {
  private static final Set<String> TESTS = Set.of("it", "fit", "xit", "test");

  private SpecSteps() {}

  public static boolean isSetUp(Node code) {
    return code instanceof Call call
        && call.callee() instanceof Identifier name
        && name.name().startsWith("before");
  }

  /** The test or set-up around some code. */
  public static Optional<Node> around(Node code) {
    return code.ancestor(at -> isTest(at) || isSetUp(at));
  }

  /** The code for which a call is made first, if it stands in a set-up. */
  public static Optional<Node> suiteOf(Node call) {
    return call.ancestor(SpecSteps::isSetUp)
        .map(hook -> hook.ancestor(at -> at instanceof FunctionLike).orElse(call.script().root()));
  }

  private static boolean isTest(Node code) {
    return code instanceof Call call
        && call.callee() instanceof Identifier name
        && TESTS.contains(name.name());
  }
}
