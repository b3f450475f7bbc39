package dev.ngshift.recipes.standalone.scopes;

import dev.ngshift.engine.analysis.injectors.Copies;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.FileCycles;
import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Chooses the imports that give some templates what they use: each class itself where it is
 * standalone, else a module that exports it.
 */
public final class TemplateImports {
  /**
   * The imports, in the order that keeps directives in theirs.
   *
   * @param missing what no import can bring
   */
  public record Choice(List<ClassDeclaration> imports, List<Declarable> missing) {}

  private final Snapshot snapshot;
  private final Scopes scopes;
  private final Predicate<ClassDeclaration> converting;
  private final Map<List<ClassDeclaration>, TemplateScope> joined = new HashMap<>();

  /** The predicate says which classes are about to become standalone. */
  public TemplateImports(Snapshot snapshot, Predicate<ClassDeclaration> converting) {
    this.snapshot = snapshot;
    this.scopes = Scopes.of(snapshot);
    this.converting = converting;
  }

  /** The members of a scope that any of some templates uses, in the scope's order. */
  public static List<Declarable> used(TemplateScope scope, List<Document> templates) {
    if (templates.size() == 1) {
      return scope.usedBy(templates.get(0));
    }
    Set<Declarable> used =
        templates.stream()
            .flatMap(template -> scope.usedBy(template).stream())
            .collect(Collectors.toSet());
    return scope.members().stream().filter(used::contains).toList();
  }

  /** Chooses, for code at a place, among what a holder sees. */
  public Choice choose(Node place, Holder holder, List<Declarable> wanted) {
    return choose(place, holder, wanted, false);
  }

  /**
   * The same, but each module is the one through which the holder first gets a directive. That may
   * take more imports, as of both kinds of forms, and keeps the order where fewer do not.
   */
  public Choice chooseInOrder(Node place, Holder holder, List<Declarable> wanted) {
    return choose(place, holder, wanted, true);
  }

  /** Of the modules that offer a directive, the innermost on the way by which it comes first. */
  private List<ClassDeclaration> firstOf(List<ClassDeclaration> offers) {
    List<ClassDeclaration> first = List.of();
    for (ClassDeclaration module : offers) {
      if (!module.name().startsWith("ɵ")
          && first.stream()
              .allMatch(
                  outer -> scopes.module(outer).orElseThrow().exports().types().contains(module))) {
        first = List.of(module);
      }
    }
    return first;
  }

  private Choice choose(Node place, Holder holder, List<Declarable> wanted, boolean inOrder) {
    List<Declarable> direct =
        wanted.stream()
            .filter(
                member ->
                    (member.standalone() || converting.test(member.declaration()))
                        && canName(snapshot, place, member.declaration())
                        && !isBetterByModule(place, holder, member))
            .toList();
    Map<Declarable, List<ClassDeclaration>> offers = new LinkedHashMap<>();
    wanted.stream()
        .filter(member -> !direct.contains(member))
        .forEach(
            member ->
                offers.put(
                    member,
                    holder.exportersOf(member).stream()
                        .filter(module -> canName(snapshot, place, module))
                        .toList()));
    if (inOrder) {
      offers.replaceAll((member, modules) -> firstOf(modules));
    }
    List<ClassDeclaration> chosen = new ArrayList<>();
    List<Declarable> missing = new ArrayList<>();
    // What few modules offer decides first: NgModel picks FormsModule, which then covers the
    // accessors that both kinds of form share.
    for (Declarable member :
        offers.keySet().stream()
            .sorted(Comparator.comparingInt(it -> offers.getOrDefault(it, List.of()).size()))
            .toList()) {
      if (inOrder || chosen.stream().noneMatch(module -> brings(module, member))) {
        offers.getOrDefault(member, List.of()).stream()
            .min(
                Comparator.comparing(this::hasEffects)
                    .thenComparingInt(module -> scopes.exportedBy(module).members().size()))
            .ifPresentOrElse(chosen::add, () -> missing.add(member));
      }
    }
    chosen.sort(Comparator.comparingInt(holder.modules()::indexOf));
    Set<ClassDeclaration> ordered = new LinkedHashSet<>();
    for (Declarable member : wanted) {
      chosen.stream()
          .filter(module -> brings(module, member))
          .findFirst()
          .or(() -> Optional.of(member.declaration()).filter(it -> direct.contains(member)))
          .ifPresent(ordered::add);
    }
    return new Choice(List.copyOf(ordered), missing);
  }

  /**
   * A library that exports a class only under a name with ɵ means it to be used through its module.
   */
  private boolean isBetterByModule(Node place, Holder holder, Declarable member) {
    ImportPaths paths = ImportPaths.of(snapshot);
    String from = place.script().path();
    return (member.isFromLibrary() || !paths.inSameUnit(from, member.declaration().file().path()))
        && paths
            .to(from, member.declaration())
            .filter(path -> path.name().startsWith("ɵ"))
            .isPresent()
        && holder.exportersOf(member).stream()
            .anyMatch(module -> canName(snapshot, place, module) && !hasEffects(module));
  }

  private boolean brings(ClassDeclaration module, Declarable member) {
    return scopes.exportedBy(module).members().contains(member);
  }

  private boolean hasEffects(ClassDeclaration module) {
    return ModuleEffects.of(snapshot).ofImporting(module).stream()
        .anyMatch(Copies.of(snapshot)::notices);
  }

  /** What some imports bring into scope. */
  public TemplateScope scopeOf(List<ClassDeclaration> imports) {
    return joined.computeIfAbsent(
        List.copyOf(imports),
        key -> TemplateScope.concat(imports.stream().map(scopes::exportedBy).toList()));
  }

  /**
   * The first place at which a template means something else in one scope than in another. Angular
   * puts a component first wherever it is listed.
   */
  public static Optional<Located> difference(
      Document template, TemplateScope before, TemplateScope after) {
    if (inOrder(before.usedBy(template)).equals(inOrder(after.usedBy(template)))) {
      return Optional.empty();
    }
    for (Element element : template.elements()) {
      for (SelectorTarget target : SelectorTarget.allOf(element)) {
        if (!inOrder(before.matching(target)).equals(inOrder(after.matching(target)))) {
          return Optional.of(element.nameSpan());
        }
      }
    }
    return TemplateScope.pipeNames(template).stream()
            .allMatch(name -> before.pipe(name).equals(after.pipe(name)))
        ? Optional.empty()
        : Optional.of(template);
  }

  private static List<Declarable> inOrder(List<Declarable> matches) {
    return matches.size() < 2
        ? matches
        : matches.stream().sorted(Comparator.comparing(match -> !match.isComponent())).toList();
  }

  /** Whether code at a place can refer to a class. */
  public static boolean canName(Snapshot snapshot, Node place, ClassDeclaration type) {
    if (type.script() == place.script()) {
      return LexicalScopes.valueAt(place, type.name())
          .filter(name -> name.parent() == type)
          .isPresent();
    }
    return !type.isInTest()
        && ImportPaths.of(snapshot).canImport(place.script().path(), type)
        && canLoad(snapshot, place.script(), type.script());
  }

  /**
   * A new import must not become the way into a cycle of files that only works from another side.
   * Another project is entered by its barrel in any case.
   */
  public static boolean canLoad(Snapshot snapshot, Script from, Script target) {
    FileCycles cycles = FileCycles.of(snapshot);
    return Libraries.holds(target)
        || cycles.canLoadFirst(target)
        || cycles.cycleOf(target).contains(from)
        || LoadOrder.of(snapshot).loadedBy(from).contains(target)
        || !ImportPaths.of(snapshot).inSameUnit(from.path(), target.path());
  }

  /** The name by which code at a place refers to a class, which is imported if need be. */
  public static String name(Snapshot snapshot, Edits edits, Node place, ClassDeclaration type) {
    if (!Libraries.holds(type.script())) {
      edits.reliesOn(type.file());
    } else if (type.name().equals("NgForOf")
        && Symbols.of(snapshot)
                .declaration(new Symbol.Imported("@angular/common", "NgFor"))
                .orElse(null)
            == type) {
      return edits.use(place, "@angular/common", "NgFor");
    }
    return barrelInUse(snapshot, place.script(), type)
        .map(module -> edits.use(place, module, type.name()))
        .orElseGet(() -> edits.use(place, type));
  }

  /**
   * An import that a spec has and that offers a class. Elsewhere a barrel could close a cycle of
   * files, but nothing imports a spec.
   */
  private static Optional<String> barrelInUse(
      Snapshot snapshot, Script spec, ClassDeclaration type) {
    if (!spec.isInTest()
        || !spec.mentions(type.name()).isEmpty()
        || Libraries.holds(type.script())) {
      return Optional.empty();
    }
    return spec.imports().stream()
        .map(ImportDeclaration::module)
        .filter(
            module ->
                snapshot
                    .imported(spec.path(), module)
                    .flatMap(barrel -> Symbols.of(snapshot).exported(barrel, type.name()))
                    .equals(Optional.of(new Symbol.Declared(type))))
        .findFirst();
  }

  public static String forwardRef(Edits edits, Node place, String name) {
    return edits.use(place, "@angular/core", "forwardRef") + "(() => " + name + ")";
  }
}
