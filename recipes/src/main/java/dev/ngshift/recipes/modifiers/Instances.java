package dev.ngshift.recipes.modifiers;

import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where an instance of a component may be used under another type than its own, which a member that
 * turns protected could stop fitting.
 */
final class Instances {
  private final Snapshot snapshot;
  private final Map<String, List<Node>> signatures = new HashMap<>();
  private final Set<String> referencedElements;

  private Instances(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.referencedElements =
        Templates.of(snapshot).distinct().stream()
            .flatMap(template -> template.elements().stream())
            .filter(
                element ->
                    element.attributes().stream()
                        .anyMatch(attribute -> attribute.form() == Attribute.Form.REFERENCE))
            .map(Element::name)
            .collect(Collectors.toSet());
  }

  static Instances of(Snapshot snapshot) {
    return snapshot.shared(Instances.class, Instances::new);
  }

  /** TypeScript matches types by their members, also where no {@code implements} says so. */
  Optional<Node> structuralUse(AngularClass owner, Declaration member) {
    ClassDeclaration type = owner.declaration();
    return uses(type)
        .filter(
            use ->
                use.isInType()
                    && (use.parent().parent().is(Kind.HERITAGE_CLAUSE)
                        || isImitatedAt(use.parent(), type, member.name())))
        .findFirst()
        .or(
            () ->
                Escapes.of(snapshot).of(type).stream()
                    .filter(place -> place.is(Kind.THIS_KEYWORD))
                    .findFirst())
        .or(
            () ->
                signatures.computeIfAbsent(member.name(), this::signatures).stream()
                    .filter(signature -> isHeld(owner) && fits(type, signature.parent()))
                    .findFirst());
  }

  /**
   * Whether the compiler may find an instance behind a use whose receiver could not be resolved.
   * What it takes as {@code any} it does not check.
   */
  boolean mayBeBehind(MemberUse use, AngularClass owner) {
    if (use instanceof MemberUse.InCode code && code.node() instanceof MemberAccess access) {
      return !(Types.of(snapshot).typeOf(access.receiver()) instanceof Type.Shape)
          && !isAny(access.receiver())
          && (access.isInTest() || isHeld(owner));
    }
    return !(use instanceof MemberUse.InTemplate) || isHeld(owner);
  }

  private boolean isAny(Node value) {
    Types types = Types.of(snapshot);
    Optional<Declaration> named =
        value instanceof MemberAccess access
            ? types.membersOf(types.typeOf(access.receiver()), access.name()).stream().findFirst()
            : value
                .as(Identifier.class)
                .flatMap(name -> Symbols.of(snapshot).resolve(name).declaredAs(Declaration.class));
    Optional<Node> written = named.flatMap(Declaration::type).or(() -> value.child(Role.TYPE));
    return written.isPresent()
        ? written.get().is(Kind.ANY_KEYWORD)
        : named.isEmpty() && value.child(Role.EXPRESSION).filter(this::isAny).isPresent();
  }

  private Stream<Node> uses(ClassDeclaration type) {
    return Hierarchy.of(snapshot).withDescendants(type).stream()
        .flatMap(it -> References.of(snapshot).uses(it).stream());
  }

  /**
   * Whether the type is given to an object literal, or is mapped or indexed in a file that spells
   * the member's name.
   */
  private static boolean isImitatedAt(Node reference, ClassDeclaration type, String member) {
    Node around = reference.parent();
    boolean derived =
        around.is(Kind.TYPE_OPERATOR)
            || around.is(Kind.INDEXED_ACCESS_TYPE)
            || (around instanceof TypeReference outer
                && !Set.of("ComponentFixture", "ComponentRef", "MatDialogRef", "QueryList", "Type")
                    .contains(outer.target().text()));
    return around.child(Role.INITIALIZER).filter(ObjectLiteral.class::isInstance).isPresent()
        || (derived
            && reference.script().mentions(member).stream()
                .anyMatch(
                    name ->
                        !type.contains(name)
                            && (name instanceof StringLiteral
                                || name.parent().parent() instanceof ObjectLiteral)));
  }

  private List<Node> signatures(String name) {
    return snapshot.scriptsMentioning(name).stream()
        .flatMap(script -> script.identifiers(name).stream())
        .filter(mention -> mention.role() == Role.NAME)
        .map(Node::parent)
        .filter(it -> it.is(Kind.PROPERTY_SIGNATURE) || it.is(Kind.METHOD_SIGNATURE))
        .toList();
  }

  /**
   * Whether a class, or one that extends it, has every member that an interface or type literal
   * requires.
   */
  private boolean fits(ClassDeclaration type, Node shape) {
    return shape.children(Declaration.class).stream()
        .filter(part -> part.role() == Role.MEMBERS && !part.isOptional())
        .allMatch(part -> Hierarchy.of(snapshot).isMemberNameTaken(type, part.name()));
  }

  /**
   * Whether other code than a spec gets at an instance: by type, by injection, by a query, or by a
   * template's reference.
   */
  private boolean isHeld(AngularClass owner) {
    return owner.value("exportAs").isPresent()
        || uses(owner.declaration())
            .anyMatch(
                use ->
                    !use.isInTest()
                        && (use.isInType()
                            || use.passedTo().isPresent()
                            || use.calledBy().isPresent()))
        || !Escapes.of(snapshot).of(owner.declaration()).isEmpty()
        || owner
            .value("selector")
            .flatMap(Constants.of(snapshot)::string)
            .filter(
                selector ->
                    selector.contains("[")
                        || selector.contains(",")
                        || referencedElements.contains(selector))
            .isPresent();
  }
}
