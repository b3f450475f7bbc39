package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Expr;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The alias in {@code @if (user(); as user)}, which the block's content narrows as it did the
 * member.
 *
 * @param inside the reads in the block, which stay as they are
 */
record BlockAlias(Chain guard, List<Chain> inside) {
  /**
   * The alias for a guard that is the whole condition of an {@code @if}, if it can stand for every
   * use of its name in the block.
   *
   * @param group the reads of the member in the guard's template
   */
  static Optional<BlockAlias> of(Snapshot snapshot, Chain guard, List<Chain> group) {
    MemberUse.InTemplate use = (MemberUse.InTemplate) guard.read().use();
    if (!(use.binding().owner().orElse(null) instanceof Block block
        && block.name().equals("if")
        && block.variables().isEmpty()
        && guard.read().value() instanceof Expr.Name name
        && use.binding().expression() == name)) {
      return Optional.empty();
    }
    List<Chain> inside =
        group.stream()
            .filter(chain -> chain != guard && block.contains(chain.read().value()))
            .toList();
    Set<Located> mentions =
        Templates.of(snapshot).get(use.owner()).stream()
            .flatMap(template -> template.views().bindings().stream())
            .filter(binding -> binding != use.binding() && block.contains(binding.expression()))
            .flatMap(binding -> binding.expression().descendants(Expr.class).stream())
            .filter(part -> spells(part, name.name()))
            .collect(Collectors.toSet());
    return inside.size() == mentions.size()
            && inside.stream()
                .allMatch(chain -> mentions.contains(chain.read().value()) && isShown(chain.read()))
        ? Optional.of(new BlockAlias(guard, inside))
        : Optional.empty();
  }

  /** Before Angular 19, an alias hides a member even behind {@code this}. */
  private static boolean spells(Expr part, String name) {
    return (part instanceof Expr.Name plain && plain.name().equals(name))
        || (part instanceof Expr.Property property
            && property.receiver() instanceof Expr.This
            && property.name().equals(name));
  }

  /** A handler would see the value of the last check, and not the latest. */
  private static boolean isShown(Read read) {
    return read.value() instanceof Expr.Name
        && !((MemberUse.InTemplate) read.use()).binding().isHandler();
  }

  /** Whether the alias gives a step all that a guard has told about it. */
  boolean keeps(Chain.Narrowed narrowed) {
    return narrowed.guard() == guard || inside.contains(narrowed.guard());
  }
}
