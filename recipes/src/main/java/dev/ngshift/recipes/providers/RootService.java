package dev.ngshift.recipes.providers;

import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.analysis.specs.Mocks;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.UnreadFiles;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.model.injectors.EnvironmentInjector;
import dev.ngshift.engine.model.injectors.EnvironmentInjectors;
import dev.ngshift.engine.model.injectors.ProviderObjects;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.recipes.shared.lists.LibraryLists;
import dev.ngshift.recipes.shared.lists.ListRemoval;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A service that a root injector lists by its class. */
final class RootService {
  private final Snapshot snapshot;
  private final AngularClass service;
  private final EnvironmentInjectors injectors;
  private final List<Node> uses;
  private final List<Node> entries;

  RootService(Snapshot snapshot, AngularClass service) {
    this.snapshot = snapshot;
    this.service = service;
    this.injectors = EnvironmentInjectors.of(snapshot);
    this.uses = References.of(snapshot).uses(service.declaration());
    this.entries =
        uses.stream()
            .filter(use -> !use.isInTest() && use.wrapped().parent() instanceof ArrayLiteral)
            .filter(
                use ->
                    !injectors.holding(use).isEmpty()
                        || new Placements(snapshot)
                            .keys(use).stream()
                                .anyMatch(Set.of("providers", "viewProviders", "")::contains))
            .toList();
  }

  Finding finding() {
    Site site = Site.of(service.declaration());
    Fix fix = Fix.of(this::edit);
    return obstacle()
        .map(it -> it.manual(site))
        .or(() -> doubt().map(it -> it.review(site, fix)))
        .orElseGet(
            () ->
                Finding.safe(
                    site,
                    service.value("providedIn").isPresent()
                        ? "Drops the entry in providers, which providedIn makes needless."
                        : "Provides the service in the root by its own decorator.",
                    fix));
  }

  private Optional<Objection> obstacle() {
    boolean editable =
        service.decorator().call().isPresent()
            && (service.decorator().arguments().isEmpty()
                || service
                    .ownMetadata()
                    .filter(
                        metadata ->
                            metadata.properties().stream()
                                .allMatch(
                                    it ->
                                        it.name().equals("providedIn")
                                            && it.initializer()
                                                .flatMap(Constants.of(snapshot)::string)
                                                .filter("root"::equals)
                                                .isPresent()))
                    .isPresent());
    if (!editable) {
      return Optional.of(
          new Objection(RootReason.SERVICE_METADATA_IN_THE_WAY, service.decorator()));
    }
    return entries.stream()
        .filter(
            entry ->
                injectors.holding(entry).isEmpty()
                    || injectors.holding(entry).stream().anyMatch(EnvironmentInjector::isChild)
                    || !new Placements(snapshot)
                        .keys(entry).stream().allMatch(Set.of("providers", "")::contains)
                    || isReadByHand(entry))
        .findFirst()
        .map(entry -> new Objection(RootReason.ALSO_PROVIDED_BELOW_ROOT, entry))
        .or(
            () ->
                ProviderObjects.of(snapshot).providing(entries.get(0)).stream()
                    .filter(this::isOverridden)
                    .findFirst()
                    .map(provider -> new Objection(RootReason.TOKEN_PROVIDED_OTHERWISE, provider)))
        .or(
            () ->
                UnreadFiles.of(snapshot)
                    .mention(service.name())
                    .map(place -> new Objection(CommonReason.UNREAD_FILE, place)));
  }

  /** A list of classes may also be looped over, say to create each. */
  private boolean isReadByHand(Node entry) {
    return new Placements(snapshot)
        .holders(entry).stream()
            .anyMatch(
                holder ->
                    holder instanceof MemberAccess
                        || holder.is(Kind.FOR_OF_STATEMENT)
                        || (holder.parent().parent().parent() instanceof Decorator decorator
                            && !Symbols.of(snapshot).resolve(decorator).isCore("NgModule")));
  }

  private boolean isOverridden(ObjectLiteral provider) {
    return injectors.holding(provider).stream()
        .anyMatch(
            injector ->
                entries.stream()
                    .anyMatch(entry -> injector.positionOf(entry) > injector.positionOf(provider)));
  }

  private Optional<Objection> doubt() {
    Optional<Objection> optional =
        uses.stream()
            .filter(
                use ->
                    service.value("providedIn").isEmpty()
                        && isOptionalRequest(use)
                        && mayLackIt(use))
            .findFirst()
            .map(use -> new Objection(RootReason.SERVICE_INJECTED_OPTIONALLY, use));
    return optional
        .or(this::mockedModule)
        .or(
            () ->
                entries.stream()
                    .filter(entry -> LibraryLists.isExported(snapshot, entry))
                    .findFirst()
                    .map(entry -> new Objection(CommonReason.LIBRARY_API, entry)));
  }

  private boolean isOptionalRequest(Node use) {
    return use.passedTo().filter(call -> call.arguments().size() > 1).isPresent()
        || use.ancestor(Parameter.class)
            .flatMap(parameter -> Dependency.of(snapshot, parameter))
            .filter(Dependency::isOptional)
            .isPresent();
  }

  private boolean mayLackIt(Node use) {
    return injectors.all().stream()
        .anyMatch(
            injector ->
                !injector.isChild()
                    && injectors.mayBeAbove(injector, use)
                    && injector.entries().stream()
                        .noneMatch(
                            entry ->
                                !entry.conditional() && uses.contains(entry.node().unwrapped())));
  }

  private Optional<Objection> mockedModule() {
    return Mocks.of(snapshot)
        .ofModulesIn(entries.stream().map(Node::script).toList())
        .map(use -> new Objection(RootReason.SERVICE_MOCKED_WITH_MODULE, use));
  }

  private void edit(Edits edits) {
    Layout layout = edits.layout(service);
    if (service.decorator().arguments().isEmpty()) {
      edits.addLast(
          service.decorator().call().orElseThrow(),
          layout.braces("providedIn: " + layout.string("root")));
    } else if (service.value("providedIn").isEmpty()) {
      edits.put(service.ownMetadata().orElseThrow(), "providedIn", layout.string("root"));
    }
    entries.forEach(entry -> ListRemoval.remove(snapshot, entry, edits));
  }
}
