package dev.ngshift.recipes.subject;

import dev.ngshift.engine.analysis.specs.Specs;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.analysis.uses.StandIns;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds what holds a member to its name and type, beyond its uses. */
final class Contracts {

  private final Snapshot snapshot;
  private final Symbols symbols;
  private final Hierarchy hierarchy;

  Contracts(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
    this.hierarchy = Hierarchy.of(snapshot);
  }

  /**
   * A second declaration of the member, or a stand-in for its class that users of the member may be
   * given.
   */
  Optional<Located> binding(Holder holder) {
    Declaration member = holder.member();
    List<ClassDeclaration> holders = hierarchy.withDescendants(holder.definition.owner());
    Stream<Located> family =
        MemberUses.of(snapshot).family(member).stream()
            .filter(other -> other != member)
            .map(other -> other);
    if (member.isPrivate()) {
      return family.findFirst();
    }
    boolean usedOutside = holder.uses.stream().anyMatch(use -> !isOnThis(use.use()));
    List<Node> mentions =
        holders.stream().flatMap(type -> References.of(snapshot).uses(type).stream()).toList();
    return family
        .findFirst()
        .or(
            () ->
                holders.stream()
                    .flatMap(type -> inherited(type, member.name(), new HashSet<>()))
                    .findFirst())
        .or(
            () ->
                mentions.stream()
                    .map(Node::script)
                    .distinct()
                    .flatMap(
                        script ->
                            StandIns.PROVIDER_KEYS.stream()
                                .flatMap(key -> script.mentions(key).stream()))
                    .filter(key -> givesForOtherToken(key.parent(), holders, member))
                    .findFirst())
        .or(
            () ->
                mentions.stream()
                    .filter(use -> usedOutside && new StandIns(snapshot, holders).isReplacedAt(use))
                    .findFirst())
        .or(() -> usedOutside ? imitation(holder) : Optional.empty())
        .or(() -> Escapes.of(snapshot).contracts(member).stream().findFirst());
  }

  static boolean isOnThis(MemberUse use) {
    return use instanceof MemberUse.InCode code
        ? code.node() instanceof MemberAccess access && access.isOnThis()
        : use instanceof MemberUse.InTemplate bound && bound.expression() instanceof Expr.Name;
  }

  private Stream<Located> inherited(Declaration type, String name, Set<Declaration> seen) {
    return type.children(Role.HERITAGE_CLAUSES).stream()
        .flatMap(clause -> clause.children().stream())
        .filter(reference -> !symbols.resolve(reference).isFrom("@angular/core"))
        .flatMap(
            reference ->
                symbols
                    .declaration(
                        Types.of(snapshot).written(reference) instanceof Type.Named named
                            ? named.symbol()
                            : symbols.resolve(reference))
                    .filter(seen::add)
                    .stream()
                    .flatMap(
                        base ->
                            base.descendants(Declaration.class).stream()
                                    .anyMatch(
                                        it ->
                                            it.role() == Role.MEMBERS
                                                && it.name().equals(name)
                                                && !seen.contains(it)
                                                && !isOwn(it, type))
                                ? Stream.<Located>of(reference)
                                : inherited(base, name, seen)));
  }

  /** A subclass inherits the member itself, which binds nothing. */
  private boolean isOwn(Declaration member, Declaration heir) {
    return heir instanceof ClassDeclaration type
        && member.owner().filter(hierarchy.lineage(type)::contains).isPresent();
  }

  /**
   * The class is provided under another token, whose users know the member by that token's type.
   */
  private boolean givesForOtherToken(
      Node property, List<ClassDeclaration> holders, Declaration member) {
    Node token =
        property
            .parent()
            .as(ObjectLiteral.class)
            .flatMap(provider -> provider.value("provide"))
            .orElse(null);
    if (token == null
        || property
            .child(Role.INITIALIZER)
            .filter(value -> new StandIns(snapshot, holders).isReal(value))
            .isEmpty()) {
      return false;
    }
    Types types = Types.of(snapshot);
    Type provided = types.providedBy(token);
    return types.membersOf(provided, member.name()).stream().anyMatch(other -> other != member)
        || (provided instanceof Type.Named named
            && named.symbol() instanceof Symbol.Imported
            && symbols
                .declaration(named.symbol())
                .map(it -> !it.script().mentions(member.name()).isEmpty())
                .orElse(true));
  }

  /** A property of the same name in the spec of a class that uses the member. */
  private Optional<Located> imitation(Holder holder) {
    String name = holder.member().name();
    Set<String> users =
        holder.uses.stream()
            .map(Use::use)
            .filter(use -> !isOnThis(use))
            .flatMap(
                use ->
                    use instanceof MemberUse.InTemplate bound
                        ? Stream.of(bound.owner().declaration())
                        : use instanceof MemberUse.InCode code
                            ? code.node().ancestor(ClassDeclaration.class).stream()
                            : Stream.empty())
            .map(Declaration::name)
            .collect(Collectors.toSet());
    return snapshot.scriptsMentioning(name).stream()
        .filter(script -> script.isInTest() && !Collections.disjoint(users, script.names()))
        .flatMap(script -> script.mentions(name).stream())
        .filter(
            it ->
                it.role() == Role.NAME
                    && it.parent() != holder.member()
                    && (it.parent().role() == Role.MEMBERS || it.parent().role() == Role.PROPERTIES)
                    && it.ancestor(Call.class)
                        .filter(call -> Specs.of(snapshot).continues(call, Testing.ASSERTS))
                        .isEmpty())
        .findFirst()
        .map(it -> it);
  }

  /**
   * Whether Angular binds the member as an input or an output, or another decorator works on it.
   */
  boolean isBound(Declaration member, boolean asOutput) {
    if (!member.decorators().isEmpty()) {
      return asOutput != symbols.decorators(member, "Output").isEmpty();
    }
    return hierarchy.withDescendants(member.owner().orElseThrow()).stream()
        .filter(
            type ->
                AngularClasses.of(snapshot)
                    .get(type)
                    .flatMap(it -> it.value(asOutput ? "outputs" : "inputs"))
                    .isPresent())
        .flatMap(type -> Declarables.of(snapshot).get(type).stream())
        .anyMatch(it -> (asOutput ? it.outputs() : it.inputs()).containsValue(member.name()));
  }

  /** Why the place where a subject is created may have no injector. */
  Optional<Located> withoutInjector(Definition subject) {
    if (subject.member().isStatic() || subject.isLate()) {
      return Optional.of(subject.value());
    }
    List<ClassDeclaration> holders = hierarchy.withDescendants(subject.owner());
    return Stream.<Located>concat(
            holders.stream()
                .flatMap(type -> References.of(snapshot).uses(type).stream())
                .flatMap(use -> use.calledBy().stream()),
            holders.stream()
                .filter(
                    type ->
                        hierarchy.subclasses(type).isEmpty()
                            && !type.isAbstract()
                            && AngularClasses.of(snapshot).get(type).isEmpty())
                .map(type -> type.nameNode().orElse(type)))
        .findFirst();
  }
}
