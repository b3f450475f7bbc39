package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;

/**
 * One way in which a view could fall behind under OnPush.
 *
 * @param sentence what happens at the place
 */
record Hazard(Reason reason, Located place, String sentence) {
  boolean blocks() {
    return !(reason instanceof OnPushReason own) || own.blocks;
  }

  /** The member or template that holds a use, for a message. */
  static String where(MemberUse use) {
    return use instanceof MemberUse.InCode code
        ? Site.nameOf(code.node())
        : use instanceof MemberUse.InTemplate bound
            ? "The template of " + bound.owner().name()
            : use.file().path();
  }
}
