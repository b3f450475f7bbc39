package dev.ngshift.recipes.blocks.rename;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.UnreadFiles;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.blocks.BlockReason;
import dev.ngshift.recipes.blocks.ModuleName;
import dev.ngshift.recipes.blocks.TypeName;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The directives or pipes that a rename is about, and how templates see them. */
final class Targets {
  private final Snapshot snapshot;
  private final Predicate<Declarable> test;
  private final TemplateScope everywhere;

  /**
   * The test chooses among all; those of libraries can be found outside a known scope only if they
   * are given.
   */
  Targets(Snapshot snapshot, Predicate<Declarable> test, Optional<TypeName> named) {
    this.snapshot = snapshot;
    this.test = test;
    Declarables declarables = Declarables.of(snapshot);
    Stream<Declarable> ofLibrary =
        named
            .filter(type -> !type.module().text().isEmpty() && type.inWorkspace(snapshot).isEmpty())
            .flatMap(
                type ->
                    Symbols.of(snapshot)
                        .declaration(new Symbol.Imported(type.module().text(), type.name())))
            .flatMap(found -> found.as(ClassDeclaration.class))
            .flatMap(declarables::get)
            .stream();
    this.everywhere =
        new TemplateScope(
            Stream.concat(declarables.ofWorkspace().members().stream(), ofLibrary)
                .filter(test)
                .toList(),
            List.of());
  }

  /** A class and those that extend it. */
  static Targets of(Snapshot snapshot, TypeName type) {
    return new Targets(
        snapshot,
        it -> type.covers(snapshot, new Symbol.Declared(it.declaration())),
        Optional.of(type));
  }

  static Targets of(Snapshot snapshot, ClassDeclaration type) {
    return of(snapshot, new TypeName(type.name(), new ModuleName("./" + type.script().path())));
  }

  boolean includes(Declarable declarable) {
    return test.test(declarable);
  }

  /** Those that can be read. */
  List<Declarable> known() {
    return everywhere.members();
  }

  Stream<AngularClass> inWorkspace() {
    return known().stream()
        .filter(it -> !it.isFromLibrary())
        .flatMap(it -> AngularClasses.of(snapshot).get(it.declaration()).stream());
  }

  /**
   * What a component's template can use. Where that is not fully known, as for a spec's host, it
   * may be any of the targets too.
   */
  TemplateScope scopeOf(AngularClass component) {
    TemplateScope scope = Scopes.of(snapshot).of(component);
    return scope.unknown().isEmpty() ? scope : TemplateScope.concat(List.of(everywhere, scope));
  }

  /** Whether a target might be in a scope without being seen. */
  boolean mayHideIn(TemplateScope scope) {
    return known().isEmpty()
        && !scope.unknown().isEmpty()
        && scope.members().stream().noneMatch(test);
  }

  /** A template that cannot be read and has a word blocks a rename that must reach every use. */
  void checkUnreadTemplates(String word, Changes changes) {
    if (changes.isDeclaredHere()) {
      Templates.of(snapshot).unread().stream()
          .flatMap(unread -> UnreadFiles.find(unread.span(), word).stream())
          .forEach(mention -> changes.block(Site.of(mention, word), CommonReason.UNREAD_FILE));
    }
  }

  /**
   * Whether something holds in the scope of every component that has a template's text. If only in
   * some, the site is blocked.
   */
  boolean holdsIn(Template template, Site site, Changes changes, Predicate<TemplateScope> holds) {
    List<TemplateScope> scopes =
        Templates.of(snapshot).sharing(template).stream()
            .map(each -> scopeOf(each.component()))
            .toList();
    long count = scopes.stream().filter(holds).count();
    if (count == 0 && scopes.stream().anyMatch(this::mayHideIn)) {
      changes.block(site, CommonReason.LIBRARY_NOT_INSTALLED);
    } else if (count > 0 && count < scopes.size()) {
      changes.block(site, BlockReason.NAME_IS_SHARED);
    }
    return count == scopes.size();
  }

  /**
   * Replaces a name where a pattern finds it in the strings under a key of the workspace's targets.
   */
  void renameInMetadata(String key, Pattern name, String to, Changes changes) {
    for (Node value : inWorkspace().flatMap(type -> type.value(key).stream()).toList()) {
      if (Constants.of(snapshot).follow(value) instanceof StringLiteral literal) {
        name.matcher(literal.value())
            .results()
            .forEach(
                found ->
                    changes.replace(
                        Changes.siteOf(literal),
                        literal.content().span(found.start(), found.end()),
                        to));
      } else if (Constants.of(snapshot).string(value).filter(name.asPredicate()).isPresent()) {
        changes.block(Changes.siteOf(value), BlockReason.SPELLING_CANNOT_BE_RENAMED);
      }
    }
  }
}
