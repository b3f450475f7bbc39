package dev.ngshift.cli.batch;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Gathers bundles, in their order, into piles of even size. Each pile becomes a slice. */
record Packing(BatchSettings settings, int filesInAll) {
  /** A migration of up to this many files has few branches however it is cut. */
  private static final int FEW_FILES = 10;

  /** The work of one slice. */
  record Pile(String group, List<Work> works, Set<String> paths) {
    Pile(String group) {
      this(group, new ArrayList<>(), new HashSet<>());
    }

    long filesWith(Set<String> more) {
      return paths.size() + more.stream().filter(path -> !paths.contains(path)).count();
    }

    void add(int position, List<Work> more) {
      works.addAll(position, more);
      paths.addAll(Work.pathsOf(more));
    }
  }

  List<Pile> of(List<Tangle.Bundle> bundles) {
    List<Pile> piles = new ArrayList<>();
    for (int start = 0, end = 0; start < bundles.size(); start = end) {
      while (end < bundles.size() && bundles.get(end).group().equals(bundles.get(start).group())) {
        end++;
      }
      piles.addAll(evenly(bundles.subList(start, end)));
    }
    // An owner or a project must get nothing but its own files, while folders are only a habit.
    return settings.by() == BatchSettings.By.DIRECTORY && filesInAll > FEW_FILES
        ? withoutSingles(piles)
        : piles;
  }

  /** The fewest piles, under the lowest limit that gives no more of them. */
  private List<Pile> evenly(List<Tangle.Bundle> group) {
    List<Pile> best = upTo(settings.maxFiles(), group);
    for (int limit = settings.maxFiles() - 1; limit > 0 && best.size() > 1; limit--) {
      List<Pile> smaller = upTo(limit, group);
      if (smaller.size() > best.size()) {
        break;
      }
      best = smaller;
    }
    return best;
  }

  private static List<Pile> upTo(int limit, List<Tangle.Bundle> group) {
    List<Pile> piles = new ArrayList<>(List.of(new Pile(group.get(0).group())));
    for (Tangle.Bundle bundle : group) {
      Pile last = piles.get(piles.size() - 1);
      Set<String> more = Work.pathsOf(bundle.works());
      if (last.filesWith(more) > Math.max(limit, Math.max(last.paths().size(), more.size()))) {
        last = new Pile(bundle.group());
        piles.add(last);
      }
      last.add(last.works().size(), bundle.works());
    }
    return piles;
  }

  /** A pile of one file joins the one before it, or else the one after it. */
  private List<Pile> withoutSingles(List<Pile> piles) {
    List<Pile> kept = new ArrayList<>();
    for (Pile pile : piles) {
      Pile last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
      if (last != null && takes(last, pile)) {
        last.add(last.works().size(), pile.works());
      } else if (last != null && takes(pile, last)) {
        pile.add(0, last.works());
        kept.set(kept.size() - 1, pile);
      } else {
        kept.add(pile);
      }
    }
    return kept;
  }

  private boolean takes(Pile large, Pile single) {
    return single.paths().size() <= 1
        && large.filesWith(single.paths()) <= Math.max(settings.maxFiles(), large.paths().size());
  }
}
