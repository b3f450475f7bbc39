package dev.ngshift.recipes.subject;

import dev.ngshift.engine.analysis.objects.NewObjects;
import dev.ngshift.engine.analysis.teardown.Teardown;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds what keeps one subject from becoming a signal. */
final class SubjectChecks {
  private static final Set<String> STREAM_TYPES =
      Set.of("BehaviorSubject", "Subject", "Observable");

  private final Snapshot snapshot;
  private final Contracts contracts;
  private final Holder subject;

  SubjectChecks(Snapshot snapshot, Contracts contracts, Holder subject) {
    this.snapshot = snapshot;
    this.contracts = contracts;
    this.subject = subject;
  }

  /** Whether a member's written type, if it has one, has a counterpart among signals. */
  static boolean hasStreamType(Symbols symbols, Definition definition) {
    return definition
        .annotation()
        .map(
            type ->
                type.is(Kind.ANY_KEYWORD)
                    || (symbols.resolve(type).isFrom("rxjs")
                        && STREAM_TYPES.contains(symbols.resolve(type).name())))
        .orElse(true);
  }

  Optional<Obstacle> obstacle() {
    Declaration member = subject.member();
    List<Use> writes = subject.throughAliases(Use.Sort.WRITE);
    if (contracts.isBound(member, true) || carriesNoValue(writes)) {
      return Optional.of(
          new Obstacle(SubjectReason.EVENT_STREAM, writes.isEmpty() ? subject : writes.get(0)));
    }
    if (contracts.isBound(member, false)
        || !hasStreamType(Symbols.of(snapshot), subject.definition)) {
      return Optional.of(new Obstacle(SubjectReason.SUBJECT_ESCAPES, subject));
    }
    return first(Use.Sort.CONTROL, use -> SubjectReason.SUBJECT_COMPLETES)
        .or(
            () ->
                contracts
                    .binding(subject)
                    .map(place -> new Obstacle(SubjectReason.SUBJECT_IN_CONTRACT, place)))
        .or(() -> first(Use.Sort.UNKNOWN, SubjectChecks::whyUnknown))
        .or(() -> first(Use.Sort.ESCAPE, use -> SubjectReason.SUBJECT_ESCAPES))
        .or(() -> new StateAccess(snapshot, subject).obstacle());
  }

  private Optional<Obstacle> first(Use.Sort sort, Function<Use, Reason> reason) {
    return subject.throughAliases(sort).stream()
        .findFirst()
        .map(use -> new Obstacle(reason.apply(use), use));
  }

  private static Reason whyUnknown(Use use) {
    if (use.use() instanceof MemberUse.Unread) {
      return CommonReason.UNREAD_FILE;
    }
    boolean named =
        use.use() instanceof MemberUse.InCode code
            && !(code.node() instanceof MemberAccess || code.node() instanceof Declaration);
    return named
        ? SubjectReason.SUBJECT_ESCAPES
        : use.use().certain()
            ? SubjectReason.SUBJECT_NOT_IN_FIELD
            : CommonReason.UNRESOLVED_REFERENCE;
  }

  /** A subject whose value never changes only says that something has happened. */
  private boolean carriesNoValue(List<Use> writes) {
    Node initial = subject.creation().argument(0).orElse(null);
    if (initial == null
        || subject.valueType().filter(type -> type.is(Kind.VOID_KEYWORD)).isPresent()) {
      return true;
    }
    List<String> values =
        writes.stream()
            .map(
                write ->
                    write.whole() instanceof Expr.Invocation call
                        ? call.arguments()
                        : ((Call) write.whole()).arguments())
            .map(arguments -> arguments.size() == 1 ? arguments.get(0).text() : "")
            .toList();
    boolean literal =
        initial.children().isEmpty()
            && (!(initial instanceof Identifier) || initial.text().equals("undefined"))
            && !NewObjects.include(snapshot, initial);
    return values.contains("")
        || (literal && !values.isEmpty() && values.stream().allMatch(initial.text()::equals));
  }

  /** A completion on destruction can go if all that it ends is the view that is going too. */
  Optional<Obstacle> farewellThatIsHeard() {
    Hierarchy hierarchy = Hierarchy.of(snapshot);
    ClassDeclaration owner = subject.definition.owner();
    return first(Use.Sort.FAREWELL, use -> SubjectReason.SUBJECT_COMPLETES)
        .filter(
            it ->
                subject.staysStream()
                    || subject.uses(Use.Sort.FAREWELL).size()
                        < subject.throughAliases(Use.Sort.FAREWELL).size()
                    || MemberUses.of(snapshot)
                        .of(hierarchy.member(owner, Teardown.HOOK).orElse(subject.member()))
                        .stream()
                        .anyMatch(MemberUse::isCalled)
                    || !subject.shown().stream()
                        .allMatch(
                            use ->
                                use.use() instanceof MemberUse.InTemplate bound
                                    && Contracts.isOnThis(bound)
                                    && hierarchy
                                        .relatives(owner)
                                        .contains(bound.owner().declaration())));
  }

  /** What rules out a bridge for the subscribers that remain. */
  Optional<Obstacle> obstacleToBridge() {
    Subscribers subscribers = new Subscribers(snapshot, subject);
    return subscribers
        .counting()
        .map(place -> new Obstacle(SubjectReason.EVENT_STREAM, place))
        .or(
            () ->
                subscribers
                    .dependingOnTiming()
                    .or(
                        () ->
                            subject.shown().isEmpty()
                                ? Optional.empty()
                                : Stream.concat(
                                        subscribers.places().stream(),
                                        subject.streamUses().stream())
                                    .findFirst())
                    .map(place -> new Obstacle(SubjectReason.SUBSCRIBERS_REMAIN, place)))
        .or(
            () ->
                subject.withDownstream(Holder::isWritable).stream()
                    .filter(alias -> alias != subject && alias.staysStream())
                    .flatMap(this::needingTheSubject)
                    .findFirst()
                    .map(place -> new Obstacle(SubjectReason.SUBJECT_ESCAPES, place)))
        .or(
            () ->
                contracts
                    .withoutInjector(subject.definition)
                    .map(place -> new Obstacle(SubjectReason.NO_INJECTOR_FOR_BRIDGE, place)));
  }

  /** An alias that stays an observable no longer has a value, or a way to write one. */
  private Stream<Located> needingTheSubject(Holder alias) {
    boolean typed =
        alias.definition.annotation().isPresent() || contracts.binding(alias).isPresent();
    return Stream.concat(
        typed ? Stream.of(alias) : Stream.empty(),
        Stream.of(Use.Sort.WRITE, Use.Sort.READ, Use.Sort.SPY)
            .flatMap(sort -> alias.throughAliases(sort).stream()));
  }
}
