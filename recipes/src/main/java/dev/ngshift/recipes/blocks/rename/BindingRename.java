package dev.ngshift.recipes.blocks.rename;

import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.model.angular.TemplateTypes;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Text;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Microsyntax;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.recipes.blocks.BlockReason;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Collects the changes that give an input or output another name wherever it is bound. */
record BindingRename(
    Snapshot snapshot,
    Targets targets,
    Port port,
    Names names,
    Changes changes,
    Set<Declaration> partners) {
  private static final String CHANGE = "Change";

  /** The partners are the outputs that two-way bindings tie to a renamed input. */
  BindingRename(Snapshot snapshot, Targets targets, Port port, Names names, Changes changes) {
    this(snapshot, targets, port, names, changes, new LinkedHashSet<>());
  }

  void rename() {
    String word = port == Port.OUTPUT ? stem(names.from()) : names.from();
    // A structural attribute spells an input as its own name and a suffix, so the text alone does
    // not tell which templates bind it.
    targets.checkUnreadTemplates(word, changes);
    for (Template template : Templates.of(snapshot).distinct()) {
      template
          .elements()
          .forEach(
              element ->
                  element.attributes().forEach(attribute -> rename(template, element, attribute)));
    }
    if (changes.isDeclaredHere()) {
      targets.renameInMetadata(
          "selector",
          Pattern.compile("(?<=\\[)" + Pattern.quote(names.from()) + "(?=[]=])"),
          names.to(),
          changes);
      targets
          .inWorkspace()
          .filter(
              type ->
                  Declarables.of(snapshot)
                      .get(type.declaration())
                      .filter(
                          it ->
                              port.of(it).containsKey(names.to())
                                  && port.of(it).containsKey(names.from()))
                      .isPresent())
          .forEach(type -> changes.block(Site.of(type.declaration()), BlockReason.NEW_NAME_TAKEN));
    }
    new BindingsInCode(snapshot, targets, port, names, changes).rename();
    // Last, so that the two-way bindings count as done when their output comes to them.
    partners.forEach(
        member ->
            PortBlock.renameDeclared(
                snapshot, member, Port.OUTPUT, names.withSuffix(CHANGE), changes));
  }

  private static String stem(String output) {
    return output.endsWith(CHANGE)
        ? output.substring(0, output.length() - CHANGE.length())
        : output;
  }

  private void rename(Template template, Element element, Attribute attribute) {
    boolean structural = attribute.form() == Attribute.Form.STRUCTURAL;
    if (!binds(attribute, names.from())) {
      return;
    }
    Site site =
        Site.of(
            attribute.nameSpan(),
            template.component().name() + " <" + element.name() + " " + names.from() + ">");
    SelectorTarget target = structural ? SelectorTarget.of(attribute) : SelectorTarget.of(element);
    if (!targets.holdsIn(
        template, site, changes, scope -> matching(scope, target).anyMatch(targets::includes))) {
      return;
    }
    List<Declarable> matching = matching(targets.scopeOf(template.component()), target).toList();
    if (matching.stream()
        .anyMatch(
            other ->
                !targets.includes(other)
                    && (port.of(other).containsKey(names.from()) || selectsOn(other, target)))) {
      changes.block(site, BlockReason.NAME_IS_SHARED);
    } else if (element.attributes().stream().anyMatch(other -> binds(other, names.to()))) {
      changes.block(site, BlockReason.NEW_NAME_TAKEN);
    } else if (structural) {
      microsyntax(site, attribute);
    } else if (attribute.form() == Attribute.Form.TWO_WAY) {
      twoWay(
          template,
          site,
          attribute,
          matching.stream().filter(targets::includes).findFirst().orElseThrow());
    } else {
      changes.replace(site, attribute.keySpan(), names.to());
      element
          .attribute(Attribute.Form.PLAIN, "i18n-" + names.from())
          .ifPresent(marker -> changes.replace(site, marker.keySpan(), "i18n-" + names.to()));
    }
  }

  private boolean binds(Attribute attribute, String name) {
    return switch (attribute.form()) {
      case PLAIN, PROPERTY -> port == Port.INPUT && attribute.key().equals(name);
      case EVENT -> port == Port.OUTPUT && attribute.key().equals(name);
      case TWO_WAY -> name.equals(attribute.key() + (port == Port.INPUT ? "" : CHANGE));
      case STRUCTURAL ->
          port == Port.INPUT && SelectorTarget.of(attribute).attributes().containsKey(name);
      default -> false;
    };
  }

  /** A directive that has its new name already may select on that. */
  private Stream<Declarable> matching(TemplateScope scope, SelectorTarget target) {
    return Stream.concat(
        scope.matching(target).stream(),
        scope.matching(renamed(target)).stream().filter(targets::includes));
  }

  private boolean selectsOn(Declarable directive, SelectorTarget target) {
    return !directive.selector().matches(renamed(target));
  }

  private SelectorTarget renamed(SelectorTarget target) {
    Map<String, String> attributes = new LinkedHashMap<>(target.attributes());
    attributes.put(names.to(), Objects.requireNonNullElse(attributes.remove(names.from()), ""));
    return new SelectorTarget(target.element(), attributes, target.classes());
  }

  private void microsyntax(Site site, Attribute attribute) {
    List<Microsyntax> parts = attribute.microsyntax();
    String prefix = attribute.key();
    // "value as name" reads the context under the input's name, and the other keys start with the
    // directive's.
    boolean asContext =
        parts.stream()
            .anyMatch(
                part ->
                    part instanceof Microsyntax.Variable variable
                        && variable.contextKey().equals(names.from()));
    if (!asContext
        && prefix.equals(names.from())
        && SelectorTarget.of(attribute).attributes().size() == 1) {
      changes.replace(site, attribute.keySpan(), names.to());
      return;
    }
    String key = Identifiers.decapitalize(names.from().substring(prefix.length()));
    String newKey = names.to().startsWith(prefix) ? names.to().substring(prefix.length()) : "";
    Microsyntax input =
        parts.stream()
            .filter(part -> part instanceof Microsyntax.Input it && it.key().equals(names.from()))
            .findFirst()
            .orElseThrow();
    if (asContext
        || key.isEmpty()
        || newKey.isEmpty()
        || !Character.isUpperCase(newKey.charAt(0))
        || !input.text().startsWith(key)) {
      changes.block(site, BlockReason.SPELLING_CANNOT_BE_RENAMED);
    } else {
      changes.replace(
          site,
          input.span().source().span(input.start(), input.start() + key.length()),
          Identifiers.decapitalize(newKey));
    }
  }

  /**
   * It stays one binding if the input and the output will still be a pair, and else becomes two.
   */
  private void twoWay(Template template, Site site, Attribute attribute, Declarable directive) {
    String key = attribute.key();
    boolean model =
        Objects.equals(
            directive.inputs().getOrDefault(key, "?"), directive.outputs().get(key + CHANGE));
    boolean upgraded = !port.of(directive).containsKey(names.from());
    String input =
        port == Port.INPUT
            ? names.to()
            : model || !directive.inputs().containsKey(key) ? stem(names.to()) : key;
    String output =
        port == Port.OUTPUT
            ? names.to()
            : model
                    || !directive.outputs().containsKey(key + CHANGE)
                    || (!upgraded && !changes.isDeclaredHere())
                ? input + CHANGE
                : key + CHANGE;
    Optional<Declaration> partner =
        Optional.ofNullable(directive.outputs().get(key + CHANGE))
            .filter(member -> port == Port.INPUT && !model && changes.isDeclaredHere())
            .flatMap(member -> Hierarchy.of(snapshot).member(directive.declaration(), member));
    if (output.equals(input + CHANGE) || partner.isPresent()) {
      changes.replace(site, attribute.keySpan(), input);
      partner.ifPresent(partners::add);
    } else if (!changes.replaces(attribute.keySpan())) {
      split(template, site, attribute, input, output);
    }
  }

  private void split(
      Template template, Site site, Attribute attribute, String input, String output) {
    Binding binding =
        template.views().bindings().stream()
            .filter(it -> it.attribute().orElse(null) == attribute)
            .findFirst()
            .orElseThrow();
    Type type =
        TemplateTypes.of(snapshot).typeOf(template.component(), binding, binding.expression());
    String value = attribute.valueSpan().orElseThrow().text().strip();
    if (type == Type.Opaque.UNKNOWN || value.contains("\"")) {
      changes.block(site, BlockReason.SPELLING_CANNOT_BE_RENAMED);
      return;
    }
    boolean signal =
        type instanceof Type.Named named
            && named.symbol().isFrom("@angular/core")
            && named.symbol().name().endsWith("Signal");
    Text source = template.source();
    String gap =
        source.startsLine(attribute.start()) && source.allowsLineBreaks()
            ? "\n" + source.indentAt(attribute.start())
            : " ";
    changes.replace(
        site,
        attribute,
        "["
            + input
            + "]=\""
            + value
            + (signal ? "()" : "")
            + "\""
            + gap
            + "("
            + output
            + ")=\""
            + value
            + (signal ? ".set($event)" : " = $event")
            + "\"");
  }
}
