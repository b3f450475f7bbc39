package dev.ngshift.engine.model.angular;

import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.Selector;
import dev.ngshift.engine.template.SelectorTarget;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The directives and pipes that a template can use, in the order in which Angular holds them. */
public final class TemplateScope {
  private final List<Declarable> members;
  private final List<Located> unknown;
  private @Nullable Map<String, BitSet> byKey;

  /** Creates a scope; a member that is listed twice keeps its first place. */
  public TemplateScope(Collection<Declarable> members, Collection<Located> unknown) {
    this.members = List.copyOf(new LinkedHashSet<>(members));
    this.unknown = List.copyOf(new LinkedHashSet<>(unknown));
  }

  /** Several scopes, one after the other. */
  public static TemplateScope concat(List<TemplateScope> scopes) {
    return scopes.size() == 1
        ? scopes.get(0)
        : new TemplateScope(
            scopes.stream().flatMap(scope -> scope.members.stream()).toList(),
            scopes.stream().flatMap(scope -> scope.unknown.stream()).toList());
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
    Consumer<String> add =
        key -> {
          BitSet found = index.get(key);
          if (found != null) {
            candidates.or(found);
          }
        };
    add.accept("");
    add.accept(target.element());
    target.attributes().keySet().forEach(add);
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
    Set<SelectorTarget> targets =
        document
            .memo()
            .get(
                SelectorTarget.class,
                () ->
                    document.elements().stream()
                        .flatMap(element -> SelectorTarget.allOf(element).stream())
                        .collect(Collectors.toSet()));
    BitSet used = new BitSet();
    targets.forEach(target -> used.or(positionsMatching(target)));
    pipeNames(document).stream()
        .map(name -> index().get("|" + name))
        .filter(Objects::nonNull)
        .forEach(pipes -> used.set(pipes.length() - 1));
    return membersAt(used);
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

  /** Each selector is filed under one name that a target must have. */
  private Map<String, BitSet> index() {
    if (byKey == null) {
      byKey = new HashMap<>();
      for (int i = 0; i < members.size(); i++) {
        Declarable member = members.get(i);
        if (member.isPipe()) {
          byKey.computeIfAbsent("|" + member.pipeName(), key -> new BitSet()).set(i);
        }
        for (Selector.Simple simple : member.selector().alternatives()) {
          byKey
              .computeIfAbsent(
                  simple.attributes().isEmpty()
                      ? simple.element()
                      : simple.attributes().keySet().iterator().next(),
                  key -> new BitSet())
              .set(i);
        }
      }
    }
    return byKey;
  }
}
