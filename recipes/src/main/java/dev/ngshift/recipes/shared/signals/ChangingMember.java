package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.analysis.execution.Construction;
import dev.ngshift.engine.analysis.objects.trail.UnseenUses;
import dev.ngshift.engine.analysis.specs.Mocks;
import dev.ngshift.engine.analysis.specs.ShallowSpecs;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.analysis.uses.StandIns;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.model.angular.TemplateTypes;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A member that is to become a signal, with what any such change asks of its uses. */
public class ChangingMember {
  final Snapshot snapshot;
  private final Declaration member;
  private @Nullable Boolean getsFar;

  public ChangingMember(Snapshot snapshot, Declaration member) {
    this.snapshot = snapshot;
    this.member = member;
  }

  /**
   * The places where the class or an instance goes to code that may get at the member unseen.
   *
   * @param known accepts the accesses and calls there that the fix deals with
   */
  public List<Node> escapes(Predicate<Node> known) {
    return new UnseenUses(snapshot).of(member, known);
  }

  /** The uses that a fix must reach. */
  public List<MemberUse> uses() {
    return MemberUses.of(snapshot).of(member).stream()
        .filter(use -> !isFar(use) || (use.isWrite() && canGetFar()))
        .toList();
  }

  /**
   * An untyped access in a file that has nothing to do with the class can only get an instance that
   * has escaped, and compiles either way.
   */
  private boolean isFar(MemberUse use) {
    Node place =
        use instanceof MemberUse.InTemplate bound
            ? bound.owner().declaration()
            : use instanceof MemberUse.InCode code ? code.node() : null;
    boolean untyped =
        use instanceof MemberUse.InTemplate bound
            ? !(bound.expression() instanceof Expr.Name)
                && TemplateTypes.of(snapshot)
                        .typeOf(
                            bound.owner(), bound.binding(), bound.expression().children().get(0))
                    == Type.Opaque.UNKNOWN
            : place instanceof MemberAccess access
                && Types.of(snapshot).typeOf(access.receiver()) == Type.Opaque.UNKNOWN;
    return place != null
        && untyped
        && !use.certain()
        && !Escapes.of(snapshot).isObtainedIn(member.owner().orElseThrow(), place.script());
  }

  /**
   * Why the member cannot change its type: a use that is not certain, cannot be edited or comes too
   * early, or another type that has it.
   */
  public Optional<Verdict> useObstacle(List<MemberUse> uses) {
    for (MemberUse use : uses) {
      if (use instanceof MemberUse.Unread) {
        return Optional.of(Verdict.manual(CommonReason.UNREAD_FILE, use));
      }
      if (use instanceof MemberUse.InCode code
          && (code.node() instanceof StringLiteral || code.node().isInType())) {
        return Optional.of(Verdict.manual(FieldReason.FIELD_NAMED_BY_SPY_OR_TYPE, use));
      }
    }
    return Verdict.refusal(FieldReason.FIELD_IN_CONTRACT, Escapes.of(snapshot).contracts(member))
        .or(
            () ->
                Verdict.refusal(
                    CommonReason.UNRESOLVED_REFERENCE,
                    uses.stream().filter(use -> !use.certain() || isInSharedHost(use)).toList()))
        .or(
            () ->
                Verdict.refusal(
                    FieldReason.FIELD_USED_BEFORE_DECLARED,
                    new Construction(snapshot)
                        .beforeDeclarationOf(member, uses.stream().filter(this::isOwn).toList())));
  }

  /** A {@code host} constant may also serve classes that lack the member. */
  private static boolean isInSharedHost(MemberUse use) {
    return use instanceof MemberUse.InTemplate bound
        && bound.binding().owner().isEmpty()
        && !bound.owner().declaration().contains(use);
  }

  /** Whether a use stands in the code or template of the class itself, or of a relative. */
  public boolean isOwn(MemberUse use) {
    return use instanceof MemberUse.InTemplate bound
        ? bound.expression() instanceof Expr.Name
            || bound.expression().children().get(0) instanceof Expr.This
        : use instanceof MemberUse.InCode code
            && (!(code.node() instanceof MemberAccess access) || access.isOnThis());
  }

  /** A mock or stub of the class, where code that would now call the member can meet it. */
  public Optional<Node> standIn(List<MemberUse> reads) {
    List<MemberUse> foreign = reads.stream().filter(read -> !isOwn(read)).toList();
    StandIns standIns =
        new StandIns(
            snapshot, Hierarchy.of(snapshot).withDescendants(member.owner().orElseThrow()));
    return standIns.holders().stream()
        .filter(type -> !foreign.isEmpty())
        .flatMap(type -> References.of(snapshot).uses(type).stream())
        .filter(
            name ->
                standIns.isReplacedAt(name)
                    && foreign.stream()
                        .anyMatch(read -> read.file() == name.file() || !read.isInTest()))
        .findFirst()
        .or(() -> foreign.stream().flatMap(this::unnamedStandIns).findFirst());
  }

  /** What a spec may put in the place of a use's receiver without naming its class. */
  private Stream<Node> unnamedStandIns(MemberUse use) {
    ClassDeclaration child = member.owner().orElseThrow();
    if (use.isInTest()) {
      return Mocks.of(snapshot)
          .replacing(child)
          .filter(call -> call.file() == use.file())
          .map(Node.class::cast);
    }
    Optional<ClassDeclaration> parent =
        StandIns.userOf(use)
            .filter(
                it ->
                    Hierarchy.of(snapshot).withDescendants(it).stream()
                        .anyMatch(
                            user ->
                                DirectiveUses.of(snapshot).withDescendants(child).stream()
                                    .anyMatch(
                                        place ->
                                            place.template().component().declaration() == user)));
    ShallowSpecs specs = new ShallowSpecs(snapshot);
    return Stream.<Stream<? extends Node>>of(
            StandIns.givenTo(snapshot, use),
            parent.flatMap(it -> specs.mocking(it, child)).stream(),
            parent
                .filter(it -> StandIns.isFoundByName(snapshot, use))
                .flatMap(it -> specs.leavingOut(it, child))
                .stream())
        .flatMap(places -> places);
  }

  /**
   * The verdict on a fix about which nothing is in doubt: safe, unless a distant read might mean
   * the member or a library exports it.
   */
  public Verdict proven(String message, Fix fix) {
    Optional<MemberUse> far =
        MemberUses.of(snapshot).of(member).stream()
            .filter(this::isFar)
            .findFirst()
            .filter(use -> canGetFar());
    return Verdict.doubt(CommonReason.UNRESOLVED_REFERENCE, fix, far)
        .orElseGet(
            () ->
                PublicApi.of(snapshot).exposesMember(member)
                    ? site -> Finding.review(site, CommonReason.LIBRARY_API, fix)
                    : site -> Finding.safe(site, message, fix));
  }

  /** An access by a computed key is no use that is spelled far away. */
  private boolean canGetFar() {
    if (getsFar == null) {
      getsFar =
          !escapes(
                  place ->
                      place instanceof Call
                          || (place instanceof MemberAccess access && access.name().isEmpty()))
              .isEmpty();
    }
    return getsFar;
  }
}
