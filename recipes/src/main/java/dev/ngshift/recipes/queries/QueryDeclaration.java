package dev.ngshift.recipes.queries;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a query decorator asks for, and the call that asks for the same. */
record QueryDeclaration(DecoratedField field) {
  boolean isList() {
    return field.sort().endsWith("Children");
  }

  boolean isInView() {
    return field.sort().startsWith("View");
  }

  /** The name of the template reference that it looks for, if it looks for one. */
  Optional<String> reference() {
    return field.decorator().argument(0).flatMap(Constants.of(field.snapshot())::string);
  }

  /** The written type of one result; empty for a list whose type does not say. */
  Optional<Node> resultType() {
    Optional<Node> type =
        field
            .member()
            .type()
            .map(
                whole ->
                    whole.is(Kind.UNION_TYPE) && valueParts(whole).size() == 1
                        ? valueParts(whole).get(0)
                        : whole);
    return isList()
        ? type.or(field.member()::initializer)
            .flatMap(
                list -> list.child(Role.TYPE_ARGUMENTS).or(() -> list.child(Role.ELEMENT_TYPE)))
        : type;
  }

  private static List<Node> valueParts(Node union) {
    return union.children().stream()
        .filter(part -> !part.is(Kind.UNDEFINED_KEYWORD) && !part.text().equals("null"))
        .toList();
  }

  /** Whether the old type said that there always is a result. */
  boolean pretendsToBeSet() {
    return !isList() && field.claimsValue();
  }

  /** A default that Angular's own first answer does not simply stand for. */
  Optional<Node> realDefault() {
    return field
        .member()
        .initializer()
        .filter(
            value ->
                !Types.of(field.snapshot()).typeOf(value.unwrapped()).isNullish()
                    && !(isList()
                        && Types.of(field.snapshot())
                            .typeOf(value)
                            .is("@angular/core", "QueryList")));
  }

  /** The class or token that decides what the query gives. */
  private Optional<Node> token() {
    return field
        .option("read")
        .or(() -> field.decorator().argument(0).filter(locator -> reference().isEmpty()));
  }

  /**
   * Whether what the token provides can be assigned to the written type. The decorator never
   * checked that.
   */
  boolean typeFits() {
    Snapshot snapshot = field.snapshot();
    Types types = Types.of(snapshot);
    Type found =
        token()
            .filter(it -> it instanceof Identifier || it instanceof MemberAccess)
            .map(types::providedBy)
            .orElse(Type.Opaque.UNKNOWN);
    Type written = resultType().map(types::written).orElse(Type.Opaque.UNKNOWN);
    return !(found instanceof Type.Named given)
        || written.nonNull().alternatives().stream()
            .anyMatch(
                part ->
                    !(part instanceof Type.Named wanted)
                        ? hasMembersOf(given, part)
                        : wanted.symbol().equals(given.symbol())
                            || Symbols.of(snapshot)
                                .declaration(given.symbol())
                                .flatMap(type -> type.as(ClassDeclaration.class))
                                .stream()
                                .flatMap(
                                    type ->
                                        Hierarchy.of(snapshot).lineageWithLibraries(type).stream())
                                .anyMatch(
                                    base ->
                                        Stream.concat(
                                                Stream.of(base.name()),
                                                base.implemented().stream()
                                                    .map(contract -> contract.target().text()))
                                            .anyMatch(wanted.symbol().name()::equals)));
  }

  /** A type literal fits only a class that has each of its members in public. */
  private boolean hasMembersOf(Type given, Type wanted) {
    return !(wanted instanceof Type.Shape literal)
        || literal.node().children(Declaration.class).stream()
            .allMatch(
                member ->
                    Types.of(field.snapshot()).membersOf(given, member.name()).stream()
                        .anyMatch(
                            found -> !found.isPrivate() && !found.has(Kind.PROTECTED_KEYWORD)));
  }

  /**
   * Whether the reference stands outside every block and template, in the view of each class that
   * has the query.
   */
  boolean findsUnconditionally() {
    Snapshot snapshot = field.snapshot();
    String reference = reference().orElse("");
    List<AngularClass> components =
        Hierarchy.of(snapshot).withDescendants(field.owner()).stream()
            .flatMap(type -> AngularClasses.of(snapshot).get(type).stream())
            .filter(type -> type.sort() == AngularClass.Sort.COMPONENT)
            .toList();
    return isInView()
        && !components.isEmpty()
        && components.stream()
            .allMatch(
                component ->
                    Templates.of(snapshot)
                        .get(component)
                        .filter(
                            template -> {
                              List<Element> targets =
                                  reference.isEmpty()
                                      ? elementsOfToken(template)
                                      : template.elements().stream()
                                          .filter(
                                              element ->
                                                  element
                                                      .attribute(
                                                          Attribute.Form.REFERENCE, reference)
                                                      .isPresent())
                                          .toList();
                              return !targets.isEmpty()
                                  && targets.get(0).structural().isEmpty()
                                  && template.views().around(targets.get(0)).parent().isEmpty();
                            })
                        .isPresent());
  }

  private List<Element> elementsOfToken(Template template) {
    Snapshot snapshot = field.snapshot();
    Node locator = Constants.of(snapshot).follow(field.decorator().arguments().get(0));
    if (Symbols.of(snapshot).resolve(locator).isCore("TemplateRef")) {
      return template.elements().stream().filter(Element::isTemplate).toList();
    }
    return Symbols.of(snapshot)
        .classOf(locator)
        .flatMap(Declarables.of(snapshot)::get)
        .map(
            directive ->
                template.elements().stream()
                    .filter(element -> directive.selector().matches(SelectorTarget.of(element)))
                    .toList())
        .orElse(List.of());
  }

  void state(Edits edits, boolean required) {
    Layout layout = edits.layout(field);
    Node locator = field.decorator().arguments().get(0);
    List<String> options = new ArrayList<>();
    if (!isInView() && field.option("descendants").isPresent()) {
      options.add("descendants: " + field.flag("descendants"));
    }
    field.option("read").ifPresent(read -> options.add("read: " + read.text()));
    String type = resultType().map(Node::text).orElse("any");
    boolean inferred = token().filter(token -> token.text().equals(type)).isPresent();
    field.becomes(
        edits,
        edits.use(field.member(), "@angular/core", Identifiers.decapitalize(field.sort()))
            + (required ? ".required" : "")
            + (inferred
                ? ""
                : "<" + (field.option("read").isPresent() ? "unknown, " : "") + type + ">")
            + "("
            + (locator instanceof StringLiteral
                ? locator.text()
                : reference().map(layout::string).orElse(locator.text()))
            + (options.isEmpty() ? "" : ", " + layout.braces(String.join(", ", options)))
            + ")");
  }
}
