package dev.ngshift.recipes.modifiers;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.ListedMembers;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A public member of a component or directive, which is {@code protected} if nothing outside the
 * class uses it but its own template and host bindings.
 */
record ProtectedMember(Snapshot snapshot, AngularClass owner, Declaration member) {
  private static final Set<String> NEUTRAL_DECORATORS =
      Set.of(
          "ViewChild",
          "ViewChildren",
          "ContentChild",
          "ContentChildren",
          "HostBinding",
          "HostListener");

  /** What Angular's forms call on any provider, whether or not it names their interfaces. */
  private static final Set<String> FORMS_METHODS =
      Set.of(
          "writeValue",
          "registerOnChange",
          "registerOnTouched",
          "setDisabledState",
          "validate",
          "registerOnValidatorChange");

  Optional<Finding> finding() {
    if (!isPlainPublic(member)
        || owner.declaration().member(member.name()).orElse(null) != member
        || isPartOfContract()) {
      return Optional.empty();
    }
    List<MemberUse> uses = MemberUses.of(snapshot).of(member);
    List<Declaration> family = MemberUses.of(snapshot).family(member);
    if (uses.stream().noneMatch(this::isOwnBinding)
        || !family.stream()
            .allMatch(part -> part.owner().equals(member.owner()) && isPlainPublic(part))
        || uses.stream().anyMatch(use -> use.certain() && !isInside(use))
        || !interfacesLackIt()) {
      return Optional.empty();
    }
    Site site = Site.of(member.get(Role.NAME), Site.nameOf(member) + " protected");
    Fix fix = Fix.of(edits -> family.forEach(part -> protect(part, edits)));
    return uses.stream()
        .filter(use -> !isInside(use) && Instances.of(snapshot).mayBeBehind(use, owner))
        .findFirst()
        .map(
            use ->
                new Objection(
                    use instanceof MemberUse.Unread
                        ? CommonReason.UNREAD_FILE
                        : CommonReason.UNRESOLVED_REFERENCE,
                    use))
        .or(
            () ->
                Instances.of(snapshot)
                    .structuralUse(owner, member)
                    .map(place -> new Objection(ModifierReason.MEMBER_MAY_FILL_A_TYPE, place)))
        .map(obstacle -> obstacle.manual(site))
        .or(
            () ->
                Optional.of(
                    (PublicApi.of(snapshot).exposesMember(member)
                            ? Finding.review(site, CommonReason.LIBRARY_API, fix)
                            : Finding.safe(
                                site,
                                "Makes the member protected, as only its own class and template use it.",
                                fix))
                        .needing(14, 0)));
  }

  private boolean isPlainPublic(Declaration part) {
    return Lexical.isIdentifier(part.name())
        && !part.isPrivate()
        && !part.isStatic()
        && !part.has(Kind.PROTECTED_KEYWORD)
        && !part.has(Kind.OVERRIDE_KEYWORD)
        && (part instanceof Parameter
            || part.decorators().stream()
                .allMatch(
                    decorator ->
                        NEUTRAL_DECORATORS.stream()
                            .anyMatch(Symbols.of(snapshot).resolve(decorator)::isCore)));
  }

  private boolean isPartOfContract() {
    return MemberSorts.isPort(snapshot, member)
        || ListedMembers.entryOf(snapshot, member, "inputs", "outputs").isPresent()
        || FORMS_METHODS.contains(member.name())
        || (member.name().startsWith("ng") && member instanceof FunctionLike);
  }

  private boolean isOwnBinding(MemberUse use) {
    return use instanceof MemberUse.InTemplate bound && bound.expression() instanceof Expr.Name;
  }

  private boolean isInside(MemberUse use) {
    return isOwnBinding(use)
        || (use instanceof MemberUse.InTemplate bound
            && bound.certain()
            && bound.owner().declaration() == owner.declaration())
        || (use instanceof MemberUse.InCode code
            && code.certain()
            && (owner.declaration().contains(code.node())
                || (code.node() instanceof MemberAccess access && access.isOnThis())));
  }

  /** Whether every base and interface can be read, and none has the member. */
  private boolean interfacesLackIt() {
    Deque<TypeReference> open =
        Hierarchy.of(snapshot).withDescendants(owner.declaration()).stream()
            .flatMap(ProtectedMember::heritage)
            .collect(Collectors.toCollection(ArrayDeque::new));
    Set<Declaration> seen = new HashSet<>(Set.of(owner.declaration()));
    while (!open.isEmpty()) {
      Symbol symbol = Symbols.of(snapshot).resolve(open.pop());
      if (symbol.isFrom("@angular/core") || symbol.is("@angular/forms", "ControlValueAccessor")) {
        continue; // Their members are among those of the contract.
      }
      Declaration supertype =
          Symbols.of(snapshot)
              .declaration(symbol)
              .filter(
                  it -> !it.is(Kind.TYPE_ALIAS_DECLARATION) && !it.is(Kind.VARIABLE_DECLARATION))
              .orElse(null);
      if (supertype == null) {
        return false;
      } else if (seen.add(supertype)) {
        if (supertype.script().identifiers(member.name()).stream()
            .anyMatch(name -> name.role() == Role.NAME && supertype.contains(name))) {
          return false;
        }
        heritage(supertype).forEach(open::add);
      }
    }
    return true;
  }

  private static Stream<TypeReference> heritage(Declaration type) {
    return type.children(Role.HERITAGE_CLAUSES).stream()
        .flatMap(clause -> clause.children(TypeReference.class).stream());
  }

  private static void protect(Declaration part, Edits edits) {
    Optional<Node> keyword = part.modifier(Kind.PUBLIC_KEYWORD);
    if (keyword.isPresent()) {
      edits.replace(keyword.get(), "protected");
      return;
    }
    int afterDecorators = part.decorators().stream().mapToInt(Node::end).max().orElse(part.start());
    Span head =
        part.file()
            .span(
                Lexical.skipTrivia(part.file().text(), afterDecorators), part.get(Role.NAME).end());
    edits.replace(head, "protected " + head.text());
  }
}
