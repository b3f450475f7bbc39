package dev.ngshift.recipes.controlflow;

import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.HtmlElements;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.LetDeclaration;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.Selector;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.recipes.controlflow.layout.Body;
import dev.ngshift.recipes.controlflow.layout.Tags;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps content in its slot. A directive's template is projected as its element would be, with
 * whatever it shows. Each branch of a block is projected as its only element, and otherwise as a
 * node without a name.
 */
public final class Projection {
  private static final int DEFAULT_SLOT = -1;
  private static final Candidate NAMELESS =
      new Candidate(new SelectorTarget("", Map.of(), Set.of()), Optional.empty());
  private static final Candidate CONTAINER =
      new Candidate(new SelectorTarget("ng-container", Map.of(), Set.of()), Optional.empty());

  /** A node as slots see it. */
  private record Candidate(SelectorTarget target, Optional<String> projectAs) {
    static Candidate of(Element element) {
      return new Candidate(
          SelectorTarget.of(element),
          element.attribute(Attribute.Form.PLAIN, "ngProjectAs").map(Attribute::value));
    }

    /** The template of a star takes the attributes of ordinary elements only. */
    static Candidate asWritten(Element element) {
      return element.isSlot() || (element.isTemplate() && element.structural().isPresent())
          ? NAMELESS
          : of(element);
    }
  }

  private final Conversion conversion;
  private final Element element;
  private final Candidate old;
  private final boolean inBlock;
  private final @Nullable Element host;
  private final Optional<List<String>> slots;

  /** For the place of an element that blocks replace. */
  public Projection(Conversion conversion, Element element) {
    this.conversion = conversion;
    this.element = element;
    this.old = Candidate.asWritten(element);
    Markup around = element.parent();
    this.inBlock =
        around instanceof Block
            && around.significantChildren().stream()
                    .filter(child -> !(child instanceof LetDeclaration))
                    .count()
                == 1;
    if (inBlock) {
      around =
          around.parent() instanceof Block outer && outer.name().equals("switch")
              ? outer.parent()
              : around.parent();
    }
    this.host =
        around instanceof Element parent && !parent.isContainer() && !parent.isTemplate()
            ? parent
            : null;
    this.slots = host == null ? Optional.of(List.of()) : slotsOf(host);
  }

  private Optional<List<String>> slotsOf(Element parent) {
    List<Declarable> components =
        conversion.matching(SelectorTarget.of(parent)).stream()
            .filter(Declarable::isComponent)
            .toList();
    if (components.isEmpty()) {
      return !conversion.scope().unknown().isEmpty() && mayBeComponent(parent)
          ? Optional.empty()
          : Optional.of(List.of());
    }
    return Declarables.of(conversion.snapshot).contentSlots(components.get(0));
  }

  private static boolean mayBeComponent(Element parent) {
    return !HtmlElements.isStandard(parent.localName())
        || parent.attributes(Attribute.Form.PLAIN).stream()
            .map(Attribute::key)
            .anyMatch(
                key ->
                    !key.startsWith("data-")
                        && !key.startsWith("aria-")
                        && parent
                            .attribute(Attribute.Form.PLAIN, key)
                            .orElseThrow()
                            .valueSpan()
                            .isEmpty()
                        && !key.chars().allMatch(Character::isLowerCase));
  }

  /** Whether any slot here selects its content. */
  public boolean matters() {
    return slots.map(all -> all.stream().anyMatch(slot -> !slot.equals("*"))).orElse(true);
  }

  /**
   * The attributes of a container that the new blocks need around them, if they do. Nested branches
   * are those inside a further block.
   */
  public Optional<String> container(List<Body> branches, boolean nested) {
    if (!matters() || ((nested || inBlock) ? keepsAsNameless() : keeps(branches, true))) {
      return Optional.empty();
    }
    if (slots.isEmpty()) {
      if (isAnonymous()) {
        return Optional.of("");
      }
      return Optional.of(
          Tags.attribute(
              "ngProjectAs",
              old.projectAs()
                  .orElseThrow(
                      () ->
                          new Obstacle(
                              CommonReason.LIBRARY_NOT_INSTALLED,
                              Objects.requireNonNull(host).nameSpan(),
                              "The content slots of <"
                                  + Objects.requireNonNull(host).name()
                                  + "> are not known, and a block may choose another."))));
    }
    int slot = slotOf(old);
    return Optional.of(
        slot == slotOf(CONTAINER)
            ? ""
            : Tags.attribute(
                "ngProjectAs",
                old.projectAs()
                    .orElseGet(
                        () ->
                            slot == DEFAULT_SLOT
                                ? element.localName()
                                : selecting(slots.get().get(slot), old).orElseThrow())));
  }

  /** Whether the element has nothing that a slot could select it by. */
  private boolean isAnonymous() {
    return old == NAMELESS
        || ((element.isContainer() || element.isTemplate())
            && old.projectAs().isEmpty()
            && old.target().attributes().keySet().stream()
                .allMatch(
                    key -> Stream.of(Directive.Sort.values()).anyMatch(sort -> sort.takes(key))));
  }

  private boolean keepsAsNameless() {
    return !matters() || (slots.isEmpty() ? isAnonymous() : slotOf(old) == slotOf(NAMELESS));
  }

  /**
   * Whether the cases of a {@code @switch} land where the element did. They choose a slot only in
   * later releases of Angular 17.
   */
  public boolean keepsCases(List<Body> branches) {
    return !matters() || (inBlock ? keepsAsNameless() : keeps(branches, conversion.atLeast(18, 0)));
  }

  /** Whether branches that join the block around the element land where it did. */
  public boolean keepsBranches(List<Body> branches) {
    return !matters() || keeps(branches, conversion.atLeast(18, 0));
  }

  private boolean keeps(List<Body> branches, boolean rootsCount) {
    return branches.stream().allMatch(branch -> keeps(branch, rootsCount));
  }

  private boolean keeps(Body branch, boolean rootsCount) {
    List<Markup> nodes =
        branch instanceof Body.Content content
            ? content.element().significantChildren()
            : List.of();
    List<Candidate> roots =
        branch instanceof Body.Whole whole
            ? List.of(
                whole.asContainer()
                    ? CONTAINER
                    : whole.element().isSlot()
                        ? NAMELESS
                        : asRoot(whole.element(), Candidate.of(whole.element())))
            : nodes.stream()
                .flatMap(
                    node ->
                        node instanceof Element root
                            ? Stream.of(asRoot(root, Candidate.asWritten(root)))
                            : Stream.<Candidate>empty())
                .toList();
    boolean single =
        rootsCount
            && (branch instanceof Body.Whole
                || (nodes.size() == 1
                    && roots.size() == 1
                    && (content(branch).size() == 1 || !conversion.preservesIn(element.parent()))));
    if (slots.isEmpty()) {
      return (single
              && ((branch instanceof Body.Whole whole
                      && whole.element() == element
                      && !element.isTemplate())
                  || roots.get(0).equals(old)))
          || (isAnonymous() && roots.isEmpty());
    }
    // An element among several that a slot selects would also be reported as NG8011.
    int slot = slotOf(old);
    return single
        ? slotOf(roots.get(0)) == slot
        : slotOf(NAMELESS) == slot
            && roots.stream()
                .allMatch(root -> slotOf(root) == DEFAULT_SLOT && slot == DEFAULT_SLOT);
  }

  private static List<Markup> content(Body branch) {
    return branch instanceof Body.Content content ? content.element().children() : List.of();
  }

  /** A block does not take over its root's listeners, nor at first its bound properties. */
  private Candidate asRoot(Element root, Candidate candidate) {
    Map<String, String> attributes = new LinkedHashMap<>(candidate.target().attributes());
    attributes
        .keySet()
        .removeIf(
            key ->
                root.attribute(Attribute.Form.PLAIN, key).isEmpty()
                    && (!conversion.atLeast(17, 3)
                        || root.attribute(Attribute.Form.EVENT, key).isPresent()));
    return new Candidate(
        new SelectorTarget(
            root.isTemplate() ? "" : candidate.target().element(),
            attributes,
            candidate.target().classes()),
        candidate.projectAs());
  }

  private int slotOf(Candidate candidate) {
    List<String> all = slots.orElseThrow();
    return IntStream.range(0, all.size())
        .filter(i -> selecting(all.get(i), candidate).isPresent())
        .findFirst()
        .orElse(DEFAULT_SLOT);
  }

  /** The alternative of a slot's selector that takes a node. */
  private static Optional<String> selecting(String slot, Candidate candidate) {
    return Stream.of(slot.split(","))
        .map(String::strip)
        .filter(
            alternative -> {
              Selector selector = Selector.parse(alternative);
              return candidate
                  .projectAs()
                  .map(
                      alias ->
                          !selector.alternatives().isEmpty()
                              && Selector.parse(alias)
                                      .alternatives()
                                      .indexOf(selector.alternatives().get(0))
                                  == 0)
                  .orElseGet(() -> selector.matches(candidate.target()));
            })
        .findFirst();
  }
}
