package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** What it takes to give calls the narrowing that the reads had. */
final class Repairs {
  final List<SharedLocal> locals = new ArrayList<>();
  final List<BlockAlias> aliases = new ArrayList<>();

  /** The references that get {@code !}. */
  final Set<Located> asserted = new LinkedHashSet<>();

  /** The template expressions that go into {@code $any}. */
  final Set<Located> untyped = new LinkedHashSet<>();

  final Set<Located> lost = new LinkedHashSet<>();

  private final Snapshot snapshot;
  private final CodeChains inCode;
  private final TemplateChains inTemplates;

  Repairs(
      Snapshot snapshot,
      List<Read> reads,
      Optional<Node> valueType,
      boolean widened,
      Predicate<Node> mayChange) {
    this.snapshot = snapshot;
    this.inCode = new CodeChains(snapshot);
    this.inTemplates = new TemplateChains(snapshot);
    Map<List<Object>, List<Chain>> groups = new LinkedHashMap<>();
    for (Read read : reads) {
      if (read.use() instanceof MemberUse.InTemplate bound) {
        groups
            .computeIfAbsent(
                List.of(bound.owner().declaration(), read.receiver()), key -> new ArrayList<>())
            .add(inTemplates.of(read, valueType));
      } else if (read.use() instanceof MemberUse.InCode code
          && code.node() instanceof MemberAccess) {
        // A property's narrowing never reaches into a nested function.
        groups
            .computeIfAbsent(
                List.of(Routine.around(code.node()), read.receiver()), key -> new ArrayList<>())
            .add(inCode.of(read, valueType));
      } else {
        lost.add(read.use());
      }
    }
    for (List<Chain> group : groups.values()) {
      MemberUse first = group.get(0).read().use();
      Located owner = first instanceof MemberUse.InTemplate bound ? bound.owner() : first;
      boolean strictNulls = CompilerSettings.of(snapshot, owner).strictNullChecks();
      List<Chain.Narrowed> narrowed = narrowed(group, strictNulls);
      if (first instanceof MemberUse.InTemplate) {
        repairInTemplate(group, narrowed);
      } else {
        repairInCode(group, narrowed.stream().filter(this::mattersInCode).toList(), mayChange);
      }
      if (widened && strictNulls) {
        group.stream()
            .map(chain -> chain.steps().get(0))
            .filter(Chain.Step::needsValue)
            .forEach(step -> asserted.add(step.place()));
        group.forEach(chain -> NewUndefined.passedOnBy(chain.read()).ifPresent(asserted::add));
      }
    }
  }

  private List<Chain.Narrowed> narrowed(List<Chain> group, boolean strictNulls) {
    List<Chain.Narrowed> found = new ArrayList<>();
    for (Chain guard :
        group.stream()
            .filter(chain -> chain.test() != Chain.Test.NONE && isReference(chain))
            .toList()) {
      for (Chain chain : group) {
        List<Chain.Narrowed> steps =
            chain == guard || !isReference(chain)
                ? List.of()
                : chain.narrowedBy(guard, Types.of(snapshot), strictNulls);
        if (!steps.isEmpty() && reaches(guard, chain)) {
          found.addAll(steps);
        }
      }
    }
    return found;
  }

  /** What was a call or a pipe already was never narrowed. */
  private static boolean isReference(Chain chain) {
    Located value = chain.read().value();
    return !chain.read().receiver().contains("(")
        && !(value instanceof Call
            || value instanceof Expr.Invocation
            || value instanceof Expr.Pipe);
  }

  private boolean reaches(Chain guard, Chain chain) {
    return guard.read().use() instanceof MemberUse.InTemplate bound
        ? inTemplates.reaches(bound, (MemberUse.InTemplate) chain.read().use())
        : inCode.reaches(
            (Node) guard.steps().get(guard.steps().size() - 1).place(),
            (Node) chain.read().value());
  }

  /** Takes the reads that an alias serves out of the group, and repairs the others one by one. */
  private void repairInTemplate(List<Chain> group, List<Chain.Narrowed> narrowed) {
    group.stream()
        .filter(chain -> isReference(chain) && isProvedExhaustive(chain))
        .forEach(chain -> lost.add(chain.read().use()));
    List<Chain.Narrowed> open =
        new ArrayList<>(narrowed.stream().filter(this::needsRepair).toList());
    for (Chain guard :
        group.stream()
            .sorted(Comparator.comparingInt(chain -> chain.read().value().start()))
            .toList()) {
      if (!open.isEmpty() && group.contains(guard)) {
        BlockAlias.of(snapshot, guard, group)
            .ifPresent(
                alias -> {
                  List<Chain.Narrowed> served =
                      open.stream().filter(it -> alias.inside().contains(it.chain())).toList();
                  if (!served.isEmpty() && served.stream().allMatch(alias::keeps)) {
                    aliases.add(alias);
                    group.removeAll(alias.inside());
                    open.removeAll(served);
                  }
                });
      }
    }
    for (Chain.Narrowed step : open) {
      Located place = step.step().place();
      if (step.reliance() == Chain.Reliance.NOT_NULL) {
        asserted.add(place);
      } else if (inTemplates.isKeyOfFixedObject(
          (MemberUse.InTemplate) step.chain().read().use(), step.step())) {
        lost.add(place);
      } else if (untyped.stream()
          .noneMatch(other -> other.file() == place.file() && other.start() == place.start())) {
        untyped.add(place);
      }
    }
  }

  /** {@code @default never} compiles only if the cases narrow their subject to nothing. */
  private static boolean isProvedExhaustive(Chain chain) {
    return ((MemberUse.InTemplate) chain.read().use()).binding().owner().orElse(null)
            instanceof Block block
        && block.provesExhaustive();
  }

  private boolean mattersInCode(Chain.Narrowed narrowed) {
    return narrowed.reliance() != Chain.Reliance.CHOICE
        || !narrowed.step().isPlainPrimitive()
        || inCode.mayExpectLiteral((Node) narrowed.step().place());
  }

  private boolean needsRepair(Chain.Narrowed narrowed) {
    return narrowed.reliance() == Chain.Reliance.NOT_NULL
        || (!inTemplates.keepsEveryPart(narrowed)
            && (narrowed.reliance() == Chain.Reliance.TYPE
                || inTemplates.mayExpectFewer(
                    (MemberUse.InTemplate) narrowed.chain().read().use(), narrowed.step())));
  }

  private static List<Read> between(List<Chain> group, int first, int last) {
    return group.stream()
        .map(Chain::read)
        .filter(read -> read.value().start() >= first && read.value().start() <= last)
        .sorted(Comparator.comparingInt(read -> read.value().start()))
        .toList();
  }

  /** Guards whose reads overlap share one local. */
  private void repairInCode(
      List<Chain> group, List<Chain.Narrowed> narrowed, Predicate<Node> mayChange) {
    Deque<Chain.Narrowed> open =
        new ArrayDeque<>(
            narrowed.stream()
                .sorted(Comparator.comparingInt(it -> it.guard().read().value().start()))
                .toList());
    int taken = 0;
    while (!open.isEmpty()) {
      List<Chain.Narrowed> run = new ArrayList<>();
      int start = open.element().guard().read().value().start();
      int end = start;
      while (!open.isEmpty() && open.element().guard().read().value().start() <= end) {
        end = Math.max(end, open.element().chain().read().value().start());
        run.add(open.pop());
      }
      int last = end;
      int from = taken;
      taken = last + 1;
      SharedLocal.of(between(group, start, last), mayChange)
          .map(
              local ->
                  SharedLocal.of(
                          between(group, Math.max(from, local.statement().start()), last),
                          mayChange)
                      .orElse(local))
          .ifPresentOrElse(
              locals::add,
              () ->
                  run.forEach(
                      it ->
                          (it.reliance() == Chain.Reliance.NOT_NULL ? asserted : lost)
                              .add(it.step().place())));
    }
  }
}
