package dev.ngshift.recipes.standalone.declarations;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.recipes.standalone.plan.Conversion;
import dev.ngshift.recipes.standalone.plan.ImportPlaces;
import dev.ngshift.recipes.standalone.plan.PlannedImports;
import dev.ngshift.recipes.standalone.plan.SpecOverride;
import dev.ngshift.recipes.standalone.scopes.Holder;
import dev.ngshift.recipes.standalone.scopes.Holders;
import dev.ngshift.recipes.standalone.scopes.TemplateImports;
import dev.ngshift.recipes.standalone.specs.SpecMocks;
import dev.ngshift.recipes.standalone.verdicts.Step;
import dev.ngshift.recipes.standalone.verdicts.Verdict;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Decides which declarations become standalone. Each plan assumes that the others succeed, and is
 * made again when one that it needs does not.
 */
public final class Conversions {
  private final Snapshot snapshot;
  private final Map<ClassDeclaration, AngularClass> candidates = new LinkedHashMap<>();
  private final Map<ClassDeclaration, Conversion> plans = new HashMap<>();
  private final Set<ClassDeclaration> converting = new LinkedHashSet<>();
  private final Set<ClassDeclaration> safe = new HashSet<>();
  private final Map<ClassDeclaration, Fix> fixes = new HashMap<>();
  private final ConversionPlanner planner;
  private final PlannedImports planned;
  private final ImportPlaces places;
  private boolean complete;

  /** If the candidates are bootstrapped, the caller changes that in the same fix. */
  public Conversions(Snapshot snapshot, List<AngularClass> types, boolean bootstrapChanges) {
    this.snapshot = snapshot;
    types.forEach(type -> candidates.put(type.declaration(), type));
    this.planner = new ConversionPlanner(snapshot, converting, safe, bootstrapChanges);
    this.planned =
        new PlannedImports(
            snapshot,
            type -> converting.contains(type) ? Optional.of(get(type).imports) : Optional.empty());
    this.places = new ImportPlaces(snapshot, planned);
    // What is safe is settled first, so that it imports a module rather than lean on a fix that
    // needs review.
    settle(verdict -> !verdict.isSafe());
    safe.addAll(converting);
  }

  /** Those of all the classes that are not standalone. */
  public static Conversions of(Snapshot snapshot) {
    return snapshot.shared(
        Conversions.class, it -> new Conversions(snapshot, legacy(snapshot), false));
  }

  /**
   * Plans what is not safe. That is most of the work of a late pass, so it waits until it is asked
   * for.
   */
  public Conversions complete() {
    if (!complete) {
      complete = true;
      plans.keySet().retainAll(safe);
      settle(Verdict::isManual);
    }
    return this;
  }

  /** The findings by class; only the safe ones, if no others are wanted. */
  public Map<ClassDeclaration, Finding> findings(Safety wanted) {
    if (wanted != Safety.SAFE) {
      complete();
    }
    Map<ClassDeclaration, Finding> findings = new LinkedHashMap<>();
    candidates.keySet().stream()
        .filter(type -> wanted != Safety.SAFE || safe.contains(type))
        .forEach(type -> findings.put(type, finding(type)));
    return findings;
  }

  /** The classes that are not standalone, in the order in which they are declared. */
  private static List<AngularClass> legacy(Snapshot snapshot) {
    AngularClasses classes = AngularClasses.of(snapshot);
    List<AngularClass> legacy =
        classes.all().stream()
            .filter(type -> type.isDeclarable() && !classes.isStandalone(type))
            .toList();
    if (legacy.isEmpty()) {
      return legacy;
    }
    Set<AngularClass> all = new HashSet<>(legacy);
    Stream<AngularClass> declared =
        Holders.of(snapshot).declared().stream()
            .filter(type -> !Libraries.holds(type.script()))
            .flatMap(type -> classes.get(type).stream())
            .filter(all::contains);
    Stream<AngularClass> usable =
        legacy.stream()
            .filter(
                type ->
                    !type.declaration().isAbstract()
                        && (type.sort() != AngularClass.Sort.DIRECTIVE
                            || type.value("selector").isPresent()));
    return Stream.concat(declared, usable).distinct().toList();
  }

  private void settle(Predicate<Verdict> drops) {
    converting.addAll(candidates.keySet());
    do {
      do {
        for (ClassDeclaration type : converting) {
          if (!plans.containsKey(type) || !converting.containsAll(get(type).needs)) {
            plans.put(type, planner.plan(Objects.requireNonNull(candidates.get(type))));
          }
        }
      } while (converting.removeIf(type -> drops.test(get(type).verdict)));
      List<Conversion> all = converting.stream().map(this::get).toList();
      Predicate<Conversion> open = plan -> !safe.contains(plan.declaration());
      if (all.stream().anyMatch(open)) {
        new ImportCycles(snapshot, all).check(open);
        new DuplicatedProviders(snapshot, all).check(open);
      }
    } while (converting.removeIf(type -> drops.test(get(type).verdict)));
  }

  public Conversion get(ClassDeclaration type) {
    return Objects.requireNonNull(plans.get(type));
  }

  private Finding finding(ClassDeclaration type) {
    Conversion plan = get(type);
    String message =
        "Becomes standalone"
            + (plan.imports.isEmpty()
                ? "."
                : ", importing "
                    + plan.imports.stream()
                        .map(ClassDeclaration::name)
                        .collect(Collectors.joining(", "))
                    + ".");
    return plan.verdict.finding(Site.of(type), message, fixOf(type));
  }

  private Fix fixOf(ClassDeclaration type) {
    return fixes.computeIfAbsent(
        type,
        key ->
            Step.DECLARATIONS.fix(
                edits -> {
                  get(type).needs.stream()
                      .filter(needed -> needed != type)
                      .forEach(needed -> edits.requires(fixOf(needed)));
                  write(edits, type, holder -> true);
                }));
  }

  /** States the edits of one conversion, in those holders that stay. */
  public void write(Edits edits, ClassDeclaration type, Predicate<Holder> stays) {
    Conversion plan = get(type);
    ObjectLiteral metadata = plan.type.ownMetadata().orElseThrow();
    if (snapshot.version().atLeast(19, 0)) {
      metadata.property("standalone").ifPresent(edits::remove);
    } else {
      edits.put(metadata, "standalone", "true");
    }
    for (ClassDeclaration imported : plan.imports) {
      String name = TemplateImports.name(snapshot, edits, type, imported);
      edits.addToArray(
          metadata,
          "imports",
          plan.deferred.contains(imported) ? TemplateImports.forwardRef(edits, type, name) : name);
    }
    plan.schemas.forEach(
        schema -> edits.addToArray(metadata, "schemas", edits.use(type, "@angular/core", schema)));
    plan.premature.forEach(
        use -> edits.replace(use, TemplateImports.forwardRef(edits, use, use.text())));
    new DeclarationLists(snapshot).move(edits, plan, stays, places);
    new SpecMocks(snapshot).write(edits, plan, planned, places);
    plan.overrides.forEach(override -> override.write(snapshot, edits, plan, planned));
    plan.bareCreations.forEach(call -> SpecOverride.writeBare(edits, call));
    plan.inModuleOverrides.forEach(entry -> OtherDeclarations.moveToImports(edits, entry));
  }
}
