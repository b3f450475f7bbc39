package dev.ngshift.recipes.standalone.edits;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.FollowUp;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.model.injectors.ModuleEffect;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.recipes.standalone.scopes.ComponentTemplates;
import dev.ngshift.recipes.standalone.scopes.Holder;
import dev.ngshift.recipes.standalone.scopes.Holders;
import dev.ngshift.recipes.standalone.scopes.ModuleNeeds;
import dev.ngshift.recipes.standalone.scopes.TemplateImports;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Takes empty lists out of the modules and test modules of a file, and out of its modules the
 * imports that nothing needs any more.
 */
public record TidyLists(String path) implements FollowUp {
  @Override
  public void plan(Snapshot snapshot, Edits edits) {
    List<Node> removed = new ArrayList<>();
    Holders holders = Holders.of(snapshot);
    Stream<Holder> components =
        snapshot.script(path).stream()
            .flatMap(script -> script.classes().stream())
            .flatMap(type -> AngularClasses.of(snapshot).get(type).stream())
            .filter(type -> type.sort() == AngularClass.Sort.COMPONENT)
            .map(holders::of);
    for (Holder holder : Stream.concat(holders.declaringIn(path).stream(), components).toList()) {
      if (holder.isPlain() && holder.metadata().file().path().equals(path)) {
        for (String key : List.of("declarations", "imports", "exports")) {
          List<Node> idle =
              !key.equals("imports")
                  ? List.of()
                  : switch (holder.sort()) {
                    case MODULE -> idleImports(snapshot, holder);
                    case TEST_BED -> idleTestImports(snapshot, holder);
                    case COMPONENT, STORY -> List.of();
                  };
          boolean emptied = idle.size() == holder.parts(key).size() || holder.list(key).isEmpty();
          Optional<Node> constant =
              key.equals("imports") ? soleConstant(holder, idle) : Optional.empty();
          if (constant.isPresent() && !emptied) {
            edits.replace(holder.value(key).orElseThrow(), constant.get().text());
          } else {
            removed.addAll(emptied ? holder.metadata().property(key).stream().toList() : idle);
          }
        }
      }
    }
    removed.forEach(edits::remove);
    snapshot
        .script(path)
        .ifPresent(
            script -> ModuleFiles.deadConstants(script, removed, Set.of()).forEach(edits::remove));
  }

  /**
   * The constant that is all that a module still imports, if it exports that without an array
   * around it.
   */
  private static Optional<Node> soleConstant(Holder module, List<Node> idle) {
    List<Node> left =
        module.parts("imports").stream().filter(part -> !idle.contains(part)).toList();
    return module
        .value("exports")
        .filter(
            name ->
                name instanceof Identifier
                    && left.size() == 1
                    && left.get(0).text().equals("..." + name.text())
                    && Comments.inside(left.get(0).parent()).isEmpty());
  }

  private static List<Node> idleImports(Snapshot snapshot, Holder module) {
    List<Document> templates = ComponentTemplates.compiledIn(snapshot, module).orElse(null);
    if (templates == null) {
      return List.of();
    }
    Set<Declarable> used = new HashSet<>(TemplateImports.used(module.scope(), templates));
    Set<ClassDeclaration> exported = new HashSet<>(module.types("exports"));
    // A module can export a directive only if it has it in scope.
    module.scope().members().stream()
        .filter(it -> exported.contains(it.declaration()))
        .filter(it -> !module.types("imports").contains(it.declaration()))
        .forEach(used::add);
    Set<ClassDeclaration> seen = new HashSet<>();
    Set<ClassDeclaration> reached = new HashSet<>();
    Set<ModuleEffect> had = new HashSet<>();
    Set<Node> needed = new HashSet<>();
    for (Holder.Listing listing : module.list("imports")) {
      ClassDeclaration type = listing.entry().type().orElse(null);
      if (type == null
          || listing.entry().withProviders()
          || (seen.add(type)
              && (bringsAnything(snapshot, type, reached, had)
                  || isInUse(snapshot, type, exported, used)
                  || isListedForItsFile(snapshot, module, type)))) {
        needed.add(listing.part());
      }
    }
    return module.parts("imports").stream().filter(part -> !needed.contains(part)).toList();
  }

  private static boolean isListedForItsFile(
      Snapshot snapshot, Holder module, ClassDeclaration type) {
    return module
        .metadata()
        .ancestor(ClassDeclaration.class)
        .filter(it -> ModuleNeeds.of(snapshot).needsListing(it, type))
        .isPresent();
  }

  /** Whether an import gives the injector something that the earlier ones have not. */
  private static boolean bringsAnything(
      Snapshot snapshot,
      ClassDeclaration type,
      Set<ClassDeclaration> reached,
      Set<ModuleEffect> had) {
    ModuleNeeds needs = ModuleNeeds.of(snapshot);
    Set<ClassDeclaration> further = new HashSet<>(reached);
    boolean brings =
        needs.keepers(List.of(type), it -> false, further).stream()
            .anyMatch(
                keeper ->
                    needs.mustBeLoaded(keeper)
                        || !needs.servesOnlyTemplates(
                            keeper,
                            ModuleEffects.of(snapshot).ofImporting(keeper).stream()
                                .filter(effect -> !had.contains(effect))
                                .toList()));
    if (brings) {
      reached.addAll(further);
      had.addAll(ModuleEffects.of(snapshot).ofImporting(type));
    }
    return brings;
  }

  /**
   * Where a spec compiles no template in its test module, directives and pipes that it names
   * nowhere else do nothing there.
   */
  private static List<Node> idleTestImports(Snapshot snapshot, Holder testBed) {
    Script spec = testBed.anchor().script();
    boolean compiles =
        !testBed.list("declarations").isEmpty()
            || spec.mentions("configureTestingModule").size() > 1
            || !spec.mentions("overrideTemplateUsingTestingModule").isEmpty()
            || spec.imports().stream().anyMatch(statement -> statement.module().equals("ng-mocks"));
    if (compiles || !spec.isInTest()) {
      return List.of();
    }
    Symbols symbols = Symbols.of(snapshot);
    return testBed.parts("imports").stream()
        .filter(
            part ->
                part instanceof Identifier name
                    && spec.identifiers(name.name()).stream()
                            .filter(Identifier::isReference)
                            .count()
                        == 1)
        .filter(
            part ->
                symbols.is(part, "@angular/common", "CommonModule")
                    || symbols
                        .resolve(part)
                        .declaredAs(ClassDeclaration.class)
                        .filter(type -> type.script() != spec)
                        .flatMap(Declarables.of(snapshot)::get)
                        .filter(member -> !member.isComponent())
                        .isPresent())
        .toList();
  }

  private static boolean isInUse(
      Snapshot snapshot,
      ClassDeclaration type,
      Set<ClassDeclaration> exported,
      Set<Declarable> used) {
    TemplateScope brought = Scopes.of(snapshot).exportedBy(type);
    return (exported.contains(type) && Scopes.of(snapshot).module(type).isEmpty())
        || !brought.unknown().isEmpty()
        || brought.members().stream().anyMatch(used::contains);
  }
}
