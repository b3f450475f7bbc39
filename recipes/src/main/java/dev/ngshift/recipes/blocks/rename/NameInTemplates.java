package dev.ngshift.recipes.blocks.rename;

import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.recipes.blocks.BlockReason;
import dev.ngshift.recipes.blocks.TypeName;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the renames of an element and of a pipe share: a name that templates look up in their scope.
 */
final class NameInTemplates {
  private final Snapshot snapshot;
  private final Names names;
  private final Optional<TypeName> type;
  private final Changes changes;
  private final Targets targets;

  /** What the workspace has under the new name already. */
  private final List<Declarable> successors;

  private boolean leftSomeUse;

  NameInTemplates(
      Snapshot snapshot,
      Names names,
      Optional<TypeName> type,
      Changes changes,
      BiPredicate<Declarable, String> answersTo) {
    this.snapshot = snapshot;
    this.names = names;
    this.type = type;
    this.changes = changes;
    this.targets =
        new Targets(
            snapshot,
            it ->
                type.map(named -> named.is(snapshot, new Symbol.Declared(it.declaration())))
                    .orElseGet(() -> answersTo.test(it, names.from())),
            type);
    this.successors =
        Declarables.of(snapshot).ofWorkspace().members().stream()
            .filter(it -> answersTo.test(it, names.to()))
            .toList();
    // A spec's stub for a library's component does not make the name the workspace's own.
    targets.known().stream()
        .filter(
            it ->
                successors.isEmpty()
                    && !it.isFromLibrary()
                    && !it.declaration().isInTest()
                    && answersTo.test(it, names.from()))
        .forEach(it -> changes.declaredAt(Site.of(it.declaration())));
  }

  static Optional<TypeName> typeOf(YamlValue settings) {
    return settings
        .find("class")
        .or(() -> settings.find("module"))
        .map(given -> TypeName.of(settings, "class"));
  }

  void inDeclarations(String key, Pattern name) {
    targets.checkUnreadTemplates(names.from(), changes);
    if (changes.isDeclaredHere()) {
      targets.renameInMetadata(key, name, names.to(), changes);
    }
  }

  List<Template> templates() {
    return Templates.of(snapshot).distinct().stream()
        .filter(template -> template.source().text().contains(names.from()))
        .toList();
  }

  /**
   * Whether the old name stays somewhere, as it means something else there or its class only gives
   * way to a successor.
   */
  boolean oldNameStays() {
    return leftSomeUse
        || (!changes.isDeclaredHere()
            && (changes.isBlocked()
                || targets
                    .inWorkspace()
                    .anyMatch(
                        it ->
                            !it.isInTest()
                                && !successors.isEmpty()
                                && successors.stream()
                                    .noneMatch(next -> next.declaration() == it.declaration()))));
  }

  /** Renames one use; the lookup gives what a name means there. */
  void at(
      Template template,
      String label,
      List<Span> places,
      BiFunction<TemplateScope, String, List<Declarable>> lookUp) {
    Site site = Site.of(places.get(0), template.component().name() + " " + label);
    boolean declared = changes.isDeclaredHere();
    Predicate<Declarable> renamed = it -> targets.includes(it) && !(declared && it.isFromLibrary());
    boolean meant =
        (type.isEmpty() && !declared)
            || targets.holdsIn(
                template,
                site,
                changes,
                scope ->
                    Stream.of(names.from(), names.to())
                        .flatMap(name -> lookUp.apply(scope, name).stream())
                        .anyMatch(renamed));
    if (!meant) {
      leftSomeUse = true;
      return;
    }
    TemplateScope scope = targets.scopeOf(template.component());
    if (declared && !lookUp.apply(scope, names.from()).stream().allMatch(renamed)) {
      changes.block(site, BlockReason.NAME_IS_SHARED);
    } else if (declared && !lookUp.apply(scope, names.to()).isEmpty()) {
      changes.block(site, BlockReason.NEW_NAME_TAKEN);
    } else if (!successors.isEmpty()
        && lookUp.apply(scope, names.to()).isEmpty()
        && scope.unknown().isEmpty()) {
      bringIntoScope(template, site);
    }
    places.forEach(place -> changes.replace(site, place, names.to()));
  }

  private void bringIntoScope(Template template, Site site) {
    AngularClass component = template.component();
    Declarable successor = successors.get(0);
    ObjectLiteral metadata = component.ownMetadata().orElse(null);
    boolean reachable =
        ImportPaths.of(snapshot).to(component.file().path(), successor.declaration()).isPresent()
            && successor.declaration().script() != component.declaration().script();
    if (metadata == null
        || !reachable
        || successors.size() > 1
        || !successor.standalone()
        || !AngularClasses.of(snapshot).isStandalone(component)
        || Templates.of(snapshot).sharing(template).size() > 1) {
      changes.block(site, BlockReason.NEW_NAME_OUT_OF_SCOPE);
    } else {
      changes.add(
          site,
          edits ->
              edits.addToArray(metadata, "imports", edits.use(metadata, successor.declaration())));
    }
  }
}
