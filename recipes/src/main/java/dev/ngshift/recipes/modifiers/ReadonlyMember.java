package dev.ngshift.recipes.modifiers;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.ListedMembers;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.List;
import java.util.Optional;

/** An injected or signal member, which is {@code readonly} unless something assigns to it. */
record ReadonlyMember(Snapshot snapshot, Declaration member) {
  Optional<Finding> finding() {
    if (member.has(Kind.READONLY_KEYWORD)
        || member.has(Kind.ACCESSOR_KEYWORD)
        || member.name().isEmpty()
        || !MemberSorts.isInjectedOrSignal(snapshot, member)
        || isSetFromOutside()) {
      return Optional.empty();
    }
    List<MemberUse> writes =
        MemberUses.of(snapshot).of(member).stream().filter(this::assigns).toList();
    if (writes.stream().anyMatch(MemberUse::certain)) {
      return Optional.empty();
    }
    Site site = Site.of(member.get(Role.NAME), Site.nameOf(member) + " readonly");
    if (!writes.isEmpty()) {
      return Optional.of(
          Finding.manual(
                  site,
                  writes.get(0) instanceof MemberUse.Unread
                      ? CommonReason.UNREAD_FILE
                      : CommonReason.UNRESOLVED_REFERENCE)
              .blockedBy(writes));
    }
    Fix fix =
        Fix.of(
            edits ->
                edits.replace(member.get(Role.NAME), "readonly " + member.get(Role.NAME).text()));
    return Optional.of(
        PublicApi.of(snapshot).exposesMember(member)
            ? Finding.review(site, CommonReason.LIBRARY_API, fix)
            : Finding.safe(site, "Makes the member readonly.", fix));
  }

  private boolean isSetFromOutside() {
    return (!(member instanceof Parameter) && !member.decorators().isEmpty())
        || ListedMembers.entryOf(snapshot, member, "inputs").isPresent();
  }

  /** A two-way binding sets a writable signal, and leaves the member as it is. */
  private boolean assigns(MemberUse use) {
    if (use instanceof MemberUse.InTemplate bound
        && bound.binding().attribute().filter(it -> it.form() == Attribute.Form.TWO_WAY).isPresent()
        && MemberSorts.isWritableSignal(snapshot, member)) {
      return false;
    }
    return use.isWrite()
        && !(use instanceof MemberUse.InCode code
            && (code.node() instanceof Identifier || code.node() instanceof StringLiteral));
  }
}
