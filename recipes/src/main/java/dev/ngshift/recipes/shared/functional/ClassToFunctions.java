package dev.ngshift.recipes.shared.functional;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.Touch;
import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.UnreadFiles;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.injectors.EnvironmentInjector;
import dev.ngshift.engine.model.injectors.EnvironmentInjectors;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.recipes.shared.lists.ListRemoval;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The conversion of one class, with every reference to it but those that register it, which each
 * recipe mends in its own way.
 */
public final class ClassToFunctions {
  private final Snapshot snapshot;
  private final FunctionPlan plan;
  private final FunctionForm form;
  private final Refusals refusals;
  private final ClassDeclaration type;
  private final SpecInstances specs;
  private final InjectedInstances injected;
  private final Collection<Node> registrations;
  private final List<Node> listings = new ArrayList<>();
  private final List<Node> others = new ArrayList<>();

  /**
   * Sorts the references to a class.
   *
   * @param entries the methods that Angular calls
   * @param registrations the references that the recipe deals with
   */
  public ClassToFunctions(
      Snapshot snapshot,
      ClassParts parts,
      List<FunctionLike> entries,
      Collection<Node> registrations,
      FunctionForm form,
      Refusals refusals) {
    this.snapshot = snapshot;
    this.plan = new FunctionPlan(parts, entries, refusals);
    this.form = form;
    this.refusals = refusals;
    this.type = parts.type;
    List<Node> uses = References.of(snapshot).uses(type);
    this.specs = new SpecInstances(snapshot, uses, entries, !parts.hasState());
    this.injected = new InjectedInstances(snapshot, uses, entries, form);
    this.registrations = registrations;
    uses.stream()
        .filter(use -> !registrations.contains(use) && !specs.covered.contains(use))
        .filter(use -> !injected.covered.contains(use) && !parts.accesses.containsKey(use.parent()))
        .forEach(use -> (isListing(use) ? listings : others).add(use));
    References.of(snapshot).to(type).stream()
        .map(Node::parent)
        .filter(
            around ->
                around.is(Kind.EXPORT_ASSIGNMENT)
                    || (around.is(Kind.EXPORT_SPECIFIER) && around.children().size() > 1))
        .forEach(others::add);
  }

  private boolean isListing(Node use) {
    return use.wrapped().parent() instanceof ArrayLiteral
        && Set.of("providers").containsAll(new Placements(snapshot).keys(use))
        && (use.isInTest() || !EnvironmentInjectors.of(snapshot).holding(use).isEmpty());
  }

  /** The entries of {@code providers} that are just the class. */
  public List<Node> listings() {
    return Collections.unmodifiableList(listings);
  }

  /** The functions that are going to call these. */
  public List<FunctionLike> callers() {
    return injected.callers();
  }

  /** State moves into a service of the root, which is the same only if there was one instance. */
  private Optional<Objection> stateOfSeveralInstances() {
    boolean one =
        AngularClasses.of(snapshot)
                .get(type)
                .flatMap(it -> it.value("providedIn"))
                .filter(scope -> !Constants.of(snapshot).string(scope).equals(Optional.of("root")))
                .isEmpty()
            && Stream.concat(listings.stream(), registrations.stream())
                .flatMap(entry -> EnvironmentInjectors.of(snapshot).holding(entry).stream())
                .noneMatch(EnvironmentInjector::isChild);
    return Stream.concat(plan.parts.state.stream(), plan.parts.setUp().stream())
        .filter(part -> !one)
        .findFirst()
        .map(
            part ->
                new Objection(
                    refusals.state(),
                    part,
                    "Each injector that provides the class has an instance, with its own state."));
  }

  /** The service is created by the first call, which may be later than the class was. */
  private Optional<Objection> earlierSetUp() {
    boolean same = form.isCreatedWhenCalled() && callers().isEmpty() && specs.covered.isEmpty();
    return plan.parts.setUp().stream()
        .filter(
            code ->
                !same
                    && Effects.of(snapshot)
                        .ofInitializing(code)
                        .first(it -> !it.is(Touch.Sort.INJECTS))
                        .isPresent())
        .findFirst()
        .map(
            code ->
                new Objection(
                    refusals.state(),
                    code,
                    "This is done when the class is created, and a function could do it only when it is first called."));
  }

  public Optional<Objection> obstacle() {
    return plan.obstacle()
        .or(this::stateOfSeveralInstances)
        .or(this::earlierSetUp)
        .or(() -> others.stream().findFirst().map(use -> new Objection(refusals.otherUse(), use)))
        .or(
            () ->
                UnreadFiles.of(snapshot)
                    .mention(type.name())
                    .map(place -> new Objection(CommonReason.UNREAD_FILE, place)));
  }

  /** The doubt that a library's export raises. */
  public Optional<Objection> export() {
    return PublicApi.of(snapshot).exports(type)
        ? Optional.of(new Objection(CommonReason.LIBRARY_API, Site.of(type)))
        : Optional.empty();
  }

  /**
   * States the edits.
   *
   * @param register mends the registrations, given the function that spells a method's new name at
   *     a place where the class was named
   */
  public void write(Edits edits, Consumer<BiFunction<Node, FunctionLike, String>> register) {
    FunctionNames names =
        new FunctionNames(
            snapshot,
            plan,
            form,
            Stream.concat(specs.variables.stream(), injected.variables())
                .collect(Collectors.toSet()));
    Map<Script, Set<String>> needed = new LinkedHashMap<>();
    BiFunction<Node, FunctionLike, String> name =
        (place, entry) -> {
          if (place.script() != type.script()
              && References.of(snapshot).to(type).stream()
                  .noneMatch(reference -> reference.script() == place.script())) {
            return imported(place, names.of(entry), edits);
          }
          needed.computeIfAbsent(place.script(), key -> new TreeSet<>()).add(names.of(entry));
          return namespaceIn(place.script()) + names.of(entry);
        };
    register.accept(name);
    specs.rewrite(name, form, edits);
    injected.rewrite(name, edits);
    listings.forEach(listing -> ListRemoval.remove(snapshot, listing, edits));
    new FunctionWriter(snapshot, plan, names, form.replacements(edits), edits)
        .write(
            entry ->
                specs.calls(entry) || injected.calls(entry)
                    ? Optional.empty()
                    : form.annotation(entry, edits));
    for (Node specifier :
        References.of(snapshot).to(type).stream().map(Node::parent).distinct().toList()) {
      if (specifier.is(Kind.EXPORT_SPECIFIER)) {
        edits.replace(
            specifier, plan.entries.stream().map(names::of).collect(Collectors.joining(", ")));
      } else if (specifier.is(Kind.IMPORT_SPECIFIER) && needed.containsKey(specifier.script())) {
        edits.replace(specifier, String.join(", ", needed.remove(specifier.script())));
      } else if (specifier.is(Kind.IMPORT_SPECIFIER)) {
        edits.remove(specifier);
      }
    }
  }

  /** The name of a function in a file that did not name the class. */
  private String imported(Node place, String name, Edits edits) {
    Symbol.Imported path = ImportPaths.of(snapshot).to(place.script().path(), type).orElseThrow();
    return edits.use(place, path.module(), name);
  }

  /** Whether code at a place can name the class, and so the functions that take its place. */
  public boolean isReachableFrom(Node place) {
    return place.script() == type.script()
        || ImportPaths.of(snapshot).to(place.script().path(), type).isPresent();
  }

  /** For a file that has the class only as {@code space.Class}, the name and the dot. */
  private String namespaceIn(Script script) {
    List<Identifier> references =
        References.of(snapshot).to(type).stream()
            .filter(reference -> reference.script() == script)
            .toList();
    return script == type.script()
            || references.stream()
                .anyMatch(reference -> reference.parent().is(Kind.IMPORT_SPECIFIER))
        ? ""
        : references.stream()
            .flatMap(reference -> reference.parent().as(MemberAccess.class).stream())
            .findFirst()
            .map(access -> access.receiver().text() + ".")
            .orElse("");
  }
}
