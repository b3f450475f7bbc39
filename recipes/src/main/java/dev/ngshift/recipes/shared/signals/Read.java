package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.MemberAccess;
import java.util.List;

/**
 * A read that becomes the call of a signal.
 *
 * @param value the node or template expression that gives the value: the use itself, or an access
 *     on it such as {@code .value}
 * @param untracked whether effects must not notice the call
 */
record Read(MemberUse use, Located value, boolean untracked) {
  /** What the member is taken from; two reads narrow each other only if this is the same. */
  String receiver() {
    if (use instanceof MemberUse.InCode code) {
      return code.node() instanceof MemberAccess access
          ? Site.compact(access.receiver().unwrapped().text()).replace("?.", ".").replace("!", "")
          : "";
    }
    List<Expr> parts = ((MemberUse.InTemplate) use).expression().children();
    return parts.isEmpty() || parts.get(0) instanceof Expr.This
        ? ""
        : Site.compact(parts.get(0).text()).replace("?.", ".").replace("!", "");
  }
}
