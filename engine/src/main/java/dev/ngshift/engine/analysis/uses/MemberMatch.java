package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.model.BlindImports;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.TypeCheck;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Script;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges whether a member's name, taken from a value of some type, means that member. */
final class MemberMatch {
  enum Verdict {
    NO,
    POSSIBLE,
    CERTAIN
  }

  private final Snapshot snapshot;
  private final Types types;
  private final Hierarchy hierarchy;
  private final List<Declaration> family;
  private final List<ClassDeclaration> holders;
  private @Nullable Set<Script> aware;
  private @Nullable Set<Script> blindUsers;

  /**
   * For one member.
   *
   * @param family its declarations
   * @param holders the classes that have it
   */
  MemberMatch(Snapshot snapshot, List<Declaration> family, List<ClassDeclaration> holders) {
    this.snapshot = snapshot;
    this.types = Types.of(snapshot);
    this.hierarchy = Hierarchy.of(snapshot);
    this.family = family;
    this.holders = holders;
  }

  Verdict judge(Type receiver, Script where) {
    Set<Verdict> verdicts = EnumSet.noneOf(Verdict.class);
    receiver.nonNull().alternatives().forEach(part -> verdicts.add(judgePart(part, where)));
    return verdicts.size() == 1 ? verdicts.iterator().next() : Verdict.POSSIBLE;
  }

  private Verdict judgePart(Type part, Script where) {
    List<Declaration> found = types.membersOf(part, family.get(0).name());
    if (found.stream().anyMatch(family::contains)) {
      return Verdict.CERTAIN;
    } else if (found.isEmpty() && blindUsers().contains(where) && isUntold(part)) {
      return Verdict.POSSIBLE;
    } else if (family.get(0).isStatic()) {
      return Verdict.NO;
    } else if (part == Type.Opaque.UNKNOWN) {
      return Escapes.of(snapshot).canReach(holders.get(0), where) ? Verdict.POSSIBLE : Verdict.NO;
    } else if (part instanceof Type.Shape shape) {
      return shape.node().is(Kind.TYPE_LITERAL)
              && !found.isEmpty()
              && Escapes.of(snapshot).isObtainedIn(holders.get(0), where)
          ? Verdict.POSSIBLE
          : Verdict.NO;
    }
    return part instanceof Type.Named named && isSupertype(named.symbol(), found.isEmpty())
        ? Verdict.POSSIBLE
        : Verdict.NO;
  }

  /** The files that an import which cannot be followed may give an instance. */
  Set<Script> blindUsers() {
    if (blindUsers == null) {
      blindUsers = new LinkedHashSet<>();
      for (ClassDeclaration holder : holders) {
        blindUsers.addAll(BlindImports.of(snapshot).usersOf(holder.script()));
      }
    }
    return blindUsers;
  }

  /** Whether a type is unknown, or inherits from one that is. */
  private boolean isUntold(Type type) {
    return type == Type.Opaque.UNKNOWN
        || type.instanceOf()
            .flatMap(hierarchy::foreignBase)
            .filter(base -> types.written(base) == Type.Opaque.UNKNOWN)
            .isPresent();
  }

  /**
   * Whether instances can be held as this type: an interface that they implement, or, behind a
   * cast, a base without the member.
   */
  private boolean isSupertype(Symbol type, boolean lacksMember) {
    Symbols symbols = Symbols.of(snapshot);
    boolean declaresIt = !lacksMember || type instanceof Symbol.Imported;
    return holders.stream()
        .flatMap(holder -> hierarchy.lineage(holder).stream())
        .distinct()
        .anyMatch(
            at ->
                (lacksMember && type.equals(new Symbol.Declared(at)))
                    || (declaresIt
                        && at.implemented().stream()
                            .anyMatch(it -> symbols.resolve(it).equals(type))));
  }

  /** The files that name a class which has the member. */
  Set<Script> aware() {
    if (aware == null) {
      Set<Script> scripts = new HashSet<>();
      for (ClassDeclaration holder : holders) {
        scripts.add(holder.script());
        References.of(snapshot).to(holder).forEach(reference -> scripts.add(reference.script()));
      }
      aware = scripts;
    }
    return aware;
  }

  Verdict askChecker(MemberAccess access) {
    Set<Verdict> verdicts =
        snapshot.typeCheck().stream()
            .flatMap(checker -> checker.targets(access).stream())
            .map(target -> judgeTarget(target, access.script()))
            .collect(Collectors.toSet());
    return verdicts.size() == 1 ? verdicts.iterator().next() : Verdict.POSSIBLE;
  }

  private Verdict judgeTarget(TypeCheck.Target target, Script where) {
    if (family.stream().anyMatch(declaration -> target.isIn(declaration.owner().orElseThrow()))) {
      return Verdict.CERTAIN;
    }
    boolean structural =
        target.sort() == TypeCheck.Sort.TYPE && target.owner().isEmpty() && aware().contains(where);
    boolean supertype =
        holders.stream()
            .flatMap(holder -> hierarchy.lineage(holder).stream())
            .flatMap(at -> Stream.concat(at.implemented().stream(), at.extended().stream()))
            .anyMatch(it -> Symbols.of(snapshot).resolve(it).name().equals(target.owner()));
    return structural || supertype ? Verdict.POSSIBLE : Verdict.NO;
  }
}
