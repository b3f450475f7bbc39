package dev.ngshift.engine.model.angular;

import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.Selector;
import dev.ngshift.engine.template.SelectorTarget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The directives and pipes that a template can use, in the order in which Angular holds them. */
public final class TemplateScope {
  private final List<Declarable> members;
  private final List<Located> unknown;
  private @Nullable Map<String, BitSet> byKey;

  /** Creates a scope; a member that is listed twice keeps its first place. */
  public TemplateScope(Collection<Declarable> members, Collection<Located> unknown) {
    this.members = distinct(members);
    this.unknown = distinct(unknown);
  }

  private static <T> List<T> distinct(Collection<T> items) {
    return List.copyOf(items.size() < 2 ? items : new LinkedHashSet<>(items));
  }

  /** Several scopes, one after the other. */
  public static TemplateScope concat(List<TemplateScope> scopes) {
    if (scopes.size() == 1) {
      return scopes.get(0);
    }
    List<Declarable> members = new ArrayList<>();
    List<Located> unknown = new ArrayList<>();
    for (TemplateScope scope : scopes) {
      members.addAll(scope.members);
      unknown.addAll(scope.unknown);
    }
    return new TemplateScope(members, unknown);
  }

  public List<Declarable> members() {
    return members;
  }

  /**
   * The entries that could not be resolved, such as a library that is not installed. They may bring
   * in more.
   */
  public List<Located> unknown() {
    return unknown;
  }

  /** The directives and components that match a target. */
  public List<Declarable> matching(SelectorTarget target) {
    return membersAt(positionsMatching(target));
  }

  private BitSet positionsMatching(SelectorTarget target) {
    Map<String, BitSet> index = index();
    BitSet candidates = new BitSet();
    for (String key : keysOf(target)) {
      BitSet found = index.get(key);
      if (found != null) {
        candidates.or(found);
      }
    }
    for (int i = candidates.nextSetBit(0); i >= 0; i = candidates.nextSetBit(i + 1)) {
      candidates.set(i, members.get(i).selector().matches(target));
    }
    return candidates;
  }

  /** The directives and components on an element itself, leaving aside its structural attribute. */
  public List<Declarable> matching(Element element) {
    return matching(SelectorTarget.of(element));
  }

  /** The pipe that a name means: of several, the last. */
  public Optional<Declarable> pipe(String name) {
    BitSet found = index().get("|" + name);
    return found == null ? Optional.empty() : Optional.of(members.get(found.length() - 1));
  }

  /** The members that a template uses, in this scope's order. */
  public List<Declarable> usedBy(Document document) {
    // Most scopes are asked about one template only, so it is the template that gets indexed.
    Map<String, List<SelectorTarget>> targets =
        document.memo().get(SelectorTarget.class, () -> targetsOf(document));
    Set<String> pipes = pipeNames(document);
    List<Declarable> used = new ArrayList<>();
    for (Declarable member : members) {
      if (member.isPipe() && pipes.contains(member.pipeName())) {
        used.removeIf(other -> other.isPipe() && other.pipeName().equals(member.pipeName()));
        used.add(member);
      } else if (matchesAny(member.selector(), targets)) {
        used.add(member);
      }
    }
    return Collections.unmodifiableList(used);
  }

  private static Map<String, List<SelectorTarget>> targetsOf(Document document) {
    Map<String, List<SelectorTarget>> byKey = new HashMap<>();
    document.elements().stream()
        .flatMap(element -> SelectorTarget.allOf(element).stream())
        .distinct()
        .forEach(
            target ->
                keysOf(target)
                    .forEach(
                        key ->
                            byKey.computeIfAbsent(key, absent -> new ArrayList<>(2)).add(target)));
    return byKey;
  }

  private static boolean matchesAny(Selector selector, Map<String, List<SelectorTarget>> targets) {
    for (Selector.Simple simple : selector.alternatives()) {
      for (SelectorTarget target : targets.getOrDefault(keyOf(simple), List.of())) {
        if (simple.matches(target)) {
          return true;
        }
      }
    }
    return false;
  }

  /** One name that a target must have to match. */
  private static String keyOf(Selector.Simple simple) {
    return simple.attributes().isEmpty()
        ? simple.element()
        : simple.attributes().keySet().iterator().next();
  }

  private static List<String> keysOf(SelectorTarget target) {
    List<String> keys = new ArrayList<>(target.attributes().keySet());
    keys.add(target.element());
    keys.add("");
    return keys;
  }

  private List<Declarable> membersAt(BitSet positions) {
    return positions.isEmpty() ? List.of() : positions.stream().mapToObj(members::get).toList();
  }

  /** The names of the pipes in a template. */
  public static Set<String> pipeNames(Document document) {
    return document
        .memo()
        .get(
            Expr.Pipe.class,
            () ->
                document.views().bindings().stream()
                    .flatMap(binding -> binding.expression().descendants(Expr.Pipe.class).stream())
                    .map(Expr.Pipe::name)
                    .collect(Collectors.toCollection(LinkedHashSet::new)));
  }

  private Map<String, BitSet> index() {
    if (byKey == null) {
      byKey = new HashMap<>();
      for (int i = 0; i < members.size(); i++) {
        Declarable member = members.get(i);
        if (member.isPipe()) {
          byKey.computeIfAbsent("|" + member.pipeName(), key -> new BitSet()).set(i);
        }
        for (Selector.Simple simple : member.selector().alternatives()) {
          byKey.computeIfAbsent(keyOf(simple), key -> new BitSet()).set(i);
        }
      }
    }
    return byKey;
  }
}
