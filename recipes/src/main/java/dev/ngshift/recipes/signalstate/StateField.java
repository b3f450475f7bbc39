package dev.ngshift.recipes.signalstate;

import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.Construction;
import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.analysis.execution.Trigger;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.objects.trail.UnseenUses;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.analysis.uses.KeyedAccess;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.views.ShownView;
import dev.ngshift.engine.analysis.views.StaleViews;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.ListedMembers;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.shared.signals.ChangingMember;
import dev.ngshift.recipes.shared.signals.FieldReason;
import dev.ngshift.recipes.shared.signals.SignalReason;
import dev.ngshift.recipes.shared.specs.SpecDoubts;
import dev.ngshift.recipes.shared.writes.SignalUses;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Judges one field that is to become a signal, and builds its fix. */
final class StateField {
  private final Snapshot snapshot;
  private final Declaration field;
  private final Triggers triggers;

  StateField(Snapshot snapshot, Declaration field) {
    this.snapshot = snapshot;
    this.field = field;
    this.triggers = Triggers.of(snapshot);
  }

  Finding judge(List<SilentChange> silent) {
    Site site = Site.of(field);
    Optional<Objection> obstacle = ofDeclaration().or(this::ofUses);
    if (obstacle.isPresent()) {
      return obstacle.get().manual(site);
    }
    SignalDeclaration declaration = new SignalDeclaration(snapshot, field);
    SignalUses uses = new SignalUses(snapshot, field);
    Fix fix =
        Fix.of(
            edits -> {
              declaration.state(edits);
              uses.state(edits);
            });
    return uses.obstacle(StateReason.WRITE_CANNOT_BECOME_CALL)
        .or(() -> ofTracking(uses))
        .map(it -> it.manual(site))
        .orElseGet(() -> safetyOf(site, fix, doubts(uses, silent)));
  }

  private Finding safetyOf(Site site, Fix fix, List<Objection> doubts) {
    Finding finding =
        Objection.reviewOrSafe(
                doubts.stream().findFirst(),
                site,
                "Becomes a signal, as it changes where nothing notifies Angular.",
                fix)
            .alsoFor(doubts.stream().map(Objection::reason).toList());
    return SpecDoubts.ofSpies(snapshot, List.of(finding)).get(0);
  }

  private static Optional<Objection> first(Reason reason, Stream<? extends Located> places) {
    return places.findFirst().map(place -> new Objection(reason, place));
  }

  private ClassDeclaration owner() {
    return field.owner().orElseThrow();
  }

  private Optional<Objection> ofDeclaration() {
    boolean plain =
        field.is(Kind.PROPERTY_DECLARATION)
            && field.get(Role.NAME) instanceof Identifier
            && Stream.of(
                    Kind.DECORATOR,
                    Kind.STATIC_KEYWORD,
                    Kind.ABSTRACT_KEYWORD,
                    Kind.DECLARE_KEYWORD,
                    Kind.ACCESSOR_KEYWORD,
                    Kind.OVERRIDE_KEYWORD)
                .noneMatch(field::has)
            && InjectionContexts.of(snapshot).isCreatedByAngular(owner())
            && MemberUses.of(snapshot).family(field).size() == 1
            && ListedMembers.entryOf(snapshot, field, "inputs", "outputs", "queries").isEmpty()
            && Hierarchy.of(snapshot).lineageWithLibraries(owner()).stream()
                .skip(1)
                .noneMatch(it -> it.member(field.name()).isPresent())
            && new SignalDeclaration(snapshot, field).keepsType();
    if (!plain) {
      return Optional.of(new Objection(StateReason.NOT_A_PLAIN_FIELD, field));
    }
    Type type = Types.of(snapshot).declared(field).nonNull();
    boolean machinery =
        MemberUses.of(snapshot).of(field).stream().anyMatch(MemberUse::isCalled)
            || (type instanceof Type.Named named
                && (named.symbol().isFrom("rxjs") || named.symbol().isFrom("@angular/forms")));
    return first(StateReason.HOLDS_NO_PLAIN_VALUE, Stream.of(field).filter(it -> machinery));
  }

  /** Every use must be known, and be one that can be edited. */
  private Optional<Objection> ofUses() {
    List<MemberUse> uses = MemberUses.of(snapshot).of(field);
    return first(CommonReason.UNREAD_FILE, uses.stream().filter(MemberUse.Unread.class::isInstance))
        .or(
            () ->
                first(
                    FieldReason.FIELD_NAMED_BY_SPY_OR_TYPE,
                    uses.stream()
                        .filter(
                            it ->
                                it.syntax() instanceof Node node
                                    && (node instanceof StringLiteral || node.isInType()))))
        .or(
            () ->
                first(
                    CommonReason.UNRESOLVED_REFERENCE,
                    uses.stream().filter(it -> !it.certain() || isInSharedHost(it))))
        .or(
            () ->
                first(
                    FieldReason.FIELD_IN_CONTRACT, Escapes.of(snapshot).contracts(field).stream()))
        .or(() -> first(FieldReason.FIELD_TAKEN_BY_KEY, byKey(KeyedAccess.POSSIBLY)))
        .or(
            () ->
                first(
                    FieldReason.FIELD_USED_BEFORE_DECLARED,
                    new Construction(snapshot).beforeDeclarationOf(field, uses).stream()));
  }

  /** A {@code host} constant may also serve classes that lack the field. */
  private static boolean isInSharedHost(MemberUse use) {
    return use instanceof MemberUse.InTemplate bound
        && bound.binding().owner().isEmpty()
        && !bound.owner().declaration().contains(use);
  }

  private Stream<Node> byKey(KeyedAccess sort) {
    return Escapes.of(snapshot).byKey(owner()).stream()
        .filter(place -> KeyedAccess.of(snapshot, place, field.name()) == sort);
  }

  private Optional<Objection> ofTracking(SignalUses uses) {
    return first(
            StateReason.WRITTEN_WHILE_TRACKING,
            uses.writes().stream().filter(this::wouldThrowOrLoop))
        .or(
            () ->
                first(
                    StateReason.READ_BY_VIEW_AND_EFFECT,
                    uses.reads().stream()
                        .filter(
                            it -> triggers.isTracked(it) && renderings(it).findAny().isPresent())));
  }

  private boolean wouldThrowOrLoop(MemberUse write) {
    return write instanceof MemberUse.InCode
        && (triggers.tracking(write).stream()
                .anyMatch(it -> it.cause() != Cause.EFFECT || !snapshot.version().atLeast(19, 0))
            || triggers.of(write).stream()
                .anyMatch(
                    it ->
                        it.hook().equals("ngAfterViewChecked")
                            || it.hook().equals("ngAfterContentChecked")));
  }

  private Stream<Trigger> renderings(MemberUse read) {
    return triggers.tracking(read).stream().filter(it -> it.cause() == Cause.RENDER);
  }

  private List<Objection> doubts(SignalUses uses, List<SilentChange> silent) {
    StaleViews stale = new StaleViews(snapshot);
    Stream<Node> unseen =
        Stream.concat(
            new UnseenUses(snapshot).of(field, it -> false).stream(),
            byKey(KeyedAccess.DOUBTFULLY));
    Stream<Located> behind =
        Stream.concat(
            Stream.concat(silent.stream().map(it -> it.view().part()), viewsThatRead(uses))
                .distinct()
                .flatMap(it -> stale.onPushAround(it).stream()),
            silent.stream().flatMap(it -> stale.outsideZone(it.change().use()).stream()));
    return Stream.of(
            first(StateReason.INSTANCE_LEAVES_THE_WORKSPACE, unseen),
            first(
                FieldReason.STAND_IN_LACKS_SIGNAL,
                new ChangingMember(snapshot, field)
                    .standIn(MemberUses.of(snapshot).of(field)).stream()),
            first(SignalReason.MESSAGE_ID_CHANGES, uses.untranslated()),
            first(
                CommonReason.LIBRARY_API,
                Stream.of(field).filter(PublicApi.of(snapshot)::exposesMember)),
            first(StateReason.VIEW_REFRESHES_SOONER, behind))
        .flatMap(Optional::stream)
        .toList();
  }

  private Stream<ShownView.Part> viewsThatRead(SignalUses uses) {
    return uses.reads().stream()
        .flatMap(this::renderings)
        .flatMap(it -> it.entry().stream())
        .flatMap(it -> it instanceof Routine.Bound bound ? Stream.of(bound) : Stream.empty())
        .filter(it -> !it.isInTest())
        .map(it -> new ShownView.Part(it.owner(), it.binding().owner().isPresent()));
  }
}
