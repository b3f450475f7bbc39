package dev.ngshift.recipes.accessibility;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.HtmlElements;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.source.Text;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.SelectorTarget;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An element with all that ends up on it: its own attributes and listeners in any spelling, and
 * those of the directives that match it.
 */
final class Tag implements Located {
  private static final Set<String> ICON_ELEMENTS =
      Set.of(
          "mat-icon",
          "fa-icon",
          "nb-icon",
          "md-icon",
          "ion-icon",
          "clr-icon",
          "cds-icon",
          "svg-icon",
          "lucide-icon",
          "ng-icon");
  private static final Pattern ICON_CLASS =
      Pattern.compile(
          "fa[srlbd]?|fa-(solid|regular|light|brands)|material-(icons|symbols).*|glyphicon|bi|pi|mdi");

  /**
   * Library directives whose hosts cannot be read, but whose names say that they make a control.
   */
  private static final Pattern CONTROL_DIRECTIVE =
      Pattern.compile(
          ".*(Button|Anchor|Item|Option|Toggle|Tab|Link|Chip|Row|Node|Step|Header|Dropdown|Menu|Listbox|Trigger|Close).*");

  private final Page page;
  private final Element element;
  private @Nullable List<Declarable> directives;

  Tag(Page page, Element element) {
    this.page = page;
    this.element = element;
  }

  @Override
  public Span span() {
    return element.startTag();
  }

  Page page() {
    return page;
  }

  Element element() {
    return element;
  }

  String name() {
    return element.localName().toLowerCase(Locale.ROOT);
  }

  boolean is(String... names) {
    return List.of(names).contains(name());
  }

  /**
   * Whether it is an element of the browser's, rather than a component's or one of Angular's own.
   */
  boolean isNative() {
    return !name().contains("-")
        && directives().stream()
            .noneMatch(directive -> directive.isComponent() && !HtmlElements.isStandard(name()));
  }

  /** A site named by what identifies the element to a reader, not by where it stands. */
  Site site(Barrier barrier) {
    String mark =
        Stream.of(
                "id",
                "formControlName",
                "name",
                "src",
                "click",
                "ng-click",
                "routerLink",
                "href",
                "role",
                "class")
            .flatMap(
                key ->
                    attribute(key).or(() -> element.attribute(Attribute.Form.EVENT, key)).stream())
            .findFirst()
            .map(attribute -> " " + Site.compact(attribute.text()))
            .orElse("");
    return Site.of(
        this,
        page.component().map(type -> type.name() + " ").orElse("")
            + "<"
            + element.name()
            + mark
            + "> "
            + barrier.code());
  }

  List<Declarable> directives() {
    if (directives == null) {
      directives =
          page.component()
              .map(
                  component ->
                      Scopes.of(page.snapshot())
                          .possiblyMatching(component, SelectorTarget.of(element)))
              .orElse(List.of());
    }
    return directives;
  }

  /** Whether a library may give it a role, focus and keys. */
  boolean isLibraryControl() {
    boolean unread =
        page.component()
            .map(component -> !Scopes.of(page.snapshot()).of(component).unknown().isEmpty())
            .orElse(true);
    return directives().stream()
            .anyMatch(
                directive ->
                    directive.isFromLibrary()
                        && !directive.name().startsWith("Router")
                        && CONTROL_DIRECTIVE.matcher(directive.name()).matches())
        || (unread
            && element.attributes().stream()
                .map(Attribute::key)
                .anyMatch(
                    key ->
                        key.matches("(mat|cdk|ngb|nb|nz|md|uib)[-A-Z].*")
                            && !key.contains("ooltip")));
  }

  /** Its own attribute that sets one of the DOM, statically or by a binding. */
  Optional<Attribute> attribute(String name) {
    for (Attribute attribute : element.attributes()) {
      boolean sets =
          attribute.form() == Attribute.Form.PLAIN
              || attribute.form() == Attribute.Form.PROPERTY
              || attribute.form() == Attribute.Form.TWO_WAY;
      if (sets && sameName(attribute.key(), name)) {
        return Optional.of(attribute);
      }
    }
    return Optional.empty();
  }

  /**
   * {@code attr.aria-label}, {@code ariaLabel} and {@code ng-attr-aria-label} all set {@code
   * aria-label}.
   */
  static boolean sameName(String key, String name) {
    String bare = key.startsWith("data-ng-") ? key.substring("data-".length()) : key;
    bare =
        bare.startsWith("attr.")
            ? bare.substring("attr.".length())
            : bare.startsWith("ng-attr-") ? bare.substring("ng-attr-".length()) : bare;
    return bare.equalsIgnoreCase(name)
        || (name.startsWith("aria-") && bare.equalsIgnoreCase(name.replace("-", "")));
  }

  boolean has(String name) {
    return attribute(name).isPresent()
        || hosts()
            .keys()
            .anyMatch(
                key ->
                    !key.startsWith("(") && sameName(key.replace("[", "").replace("]", ""), name))
        || hosts().setInCode(name);
  }

  /** Whether it has an attribute that is bound, or is not empty. */
  boolean hasFilled(String name) {
    return has(name) && value(name).filter(String::isBlank).isEmpty();
  }

  /** The value of an attribute that is neither bound nor interpolated. */
  Optional<String> value(String name) {
    Optional<Attribute> own = attribute(name);
    if (own.isPresent()) {
      return own.filter(it -> it.form() == Attribute.Form.PLAIN && !it.isInterpolated())
          .map(Attribute::value);
    }
    return hosts().value(name);
  }

  /** Its fixed role; empty if it has none, or it is bound. */
  String role() {
    return value("role")
        .map(role -> role.strip().toLowerCase(Locale.ROOT).split("\\s+")[0])
        .orElse("");
  }

  boolean listensTo(String... events) {
    for (String event : events) {
      Predicate<String> matches = key -> key.equals(event) || key.startsWith(event + ".");
      if (element.attributes(Attribute.Form.EVENT).stream().map(Attribute::key).anyMatch(matches)
          || (page.isAngularJs() && has("ng-" + event))
          || hosts()
              .keys()
              .anyMatch(
                  key -> key.startsWith("(") && matches.test(key.substring(1, key.length() - 1)))) {
        return true;
      }
    }
    return false;
  }

  private Hosts hosts() {
    return new Hosts(page.snapshot(), directives());
  }

  Set<String> classes() {
    return element
        .attribute(Attribute.Form.PLAIN, "class")
        .map(it -> Set.copyOf(List.of(it.value().strip().split("\\s+"))))
        .orElse(Set.of());
  }

  boolean isIconFont() {
    return is("i", "span", "em")
        && classes().stream().anyMatch(name -> ICON_CLASS.matcher(name).matches());
  }

  boolean isIcon() {
    return ICON_ELEMENTS.contains(name()) || isIconFont();
  }

  boolean isAriaHidden() {
    return value("aria-hidden").filter("true"::equals).isPresent();
  }

  /** Whether it, or an element around it, is never shown. */
  boolean isNeverShown() {
    return withAncestors()
        .anyMatch(
            tag ->
                tag.value("hidden").isPresent()
                    || tag.value("style")
                        .filter(style -> style.replace(" ", "").contains("display:none"))
                        .isPresent()
                    || (tag.classes().contains("d-none")
                        && tag.classes().stream().noneMatch(name -> name.matches("d-\\w+-.*"))));
  }

  /** Whether the browser makes it a control. */
  boolean isNativeControl() {
    return is("button", "select", "textarea", "summary")
        || (is("input") && value("type").filter("hidden"::equals).isEmpty())
        || (is("a", "area")
            && Stream.of("href", "routerLink", "ng-href", "ui-sref", "uiSref").anyMatch(this::has));
  }

  Stream<Tag> ancestors() {
    return element.elementsAround().stream().map(page::tag);
  }

  Stream<Tag> withAncestors() {
    return Stream.concat(Stream.of(this), ancestors());
  }

  /** The elements around it as it is rendered, which ends at a template that is shown elsewhere. */
  Stream<Tag> renderedAncestors() {
    return ancestors().takeWhile(tag -> !tag.element.isTemplate());
  }

  Stream<Tag> descendants() {
    return element.descendants(Element.class).stream().skip(1).map(page::tag);
  }

  /** A fix that adds attributes after the last, in the element's own layout. */
  Fix adding(List<String> attributes) {
    Located last =
        element.attributes().isEmpty()
            ? element.nameSpan()
            : element.attributes().get(element.attributes().size() - 1);
    Text source = last.span().source();
    String gap = source.startsLine(last.start()) ? "\n" + source.indentAt(last.start()) : " ";
    return Fix.of(edits -> edits.suffix(last, gap + String.join(gap, attributes)));
  }
}
