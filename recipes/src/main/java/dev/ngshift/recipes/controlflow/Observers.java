package dev.ngshift.recipes.controlflow;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.recipes.shared.ByName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The code that can see the templates and directives of a view: queries, and classes that inject a
 * directive.
 */
final class Observers {
  /**
   * A query, or an injection.
   *
   * @param sight whether it looks into the owner's view or content, or upwards from its element
   */
  private record Observer(ClassDeclaration owner, Node place, Sight sight, boolean many) {}

  private enum Sight {
    VIEW,
    CONTENT,
    UPWARDS
  }

  private static final List<String> QUERIES =
      List.of(
          "ViewChild",
          "ViewChildren",
          "ContentChild",
          "ContentChildren",
          "viewChild",
          "viewChildren",
          "contentChild",
          "contentChildren");

  private final Snapshot snapshot;
  private final Map<String, List<Observer>> byName = new HashMap<>();
  private final Map<String, List<Observer>> byClass = new HashMap<>();
  private final Set<ClassDeclaration> withContentQueries = new HashSet<>();

  private Observers(Snapshot snapshot) {
    this.snapshot = snapshot;
    References references = References.of(snapshot);
    for (String query : QUERIES) {
      references
          .uses("@angular/core", query)
          .forEach(
              use ->
                  use.calledBy()
                      .or(() -> use.accessedBy().flatMap(Node::calledBy))
                      .ifPresent(call -> addQuery(query, call)));
    }
    for (String name :
        List.of("NgIf", "NgFor", "NgForOf", "NgSwitch", "NgSwitchCase", "NgSwitchDefault")) {
      for (Node use : references.uses("@angular/common", name)) {
        // Whatever extends a case injects the switch.
        boolean extendsCase =
            name.startsWith("NgSwitch")
                && use.ancestor(at -> at.is(Kind.HERITAGE_CLAUSE)).isPresent();
        if (extendsCase || isInjection(use)) {
          use.ancestor(ClassDeclaration.class)
              .ifPresent(
                  owner ->
                      add(
                          byClass,
                          extendsCase ? "NgSwitch" : name,
                          new Observer(owner, use, Sight.UPWARDS, true)));
        }
      }
    }
  }

  static Observers of(Snapshot snapshot) {
    return snapshot.shared(Observers.class, Observers::new);
  }

  @ByName("A get on any receiver counts as an injection, which only keeps a directive")
  private boolean isInjection(Node use) {
    return use.ancestor(Parameter.class)
            .filter(parameter -> parameter.parent().is(Kind.CONSTRUCTOR))
            .isPresent()
        || use.ancestor(Call.class)
            .filter(
                call ->
                    call.methodName().equals("get")
                        || Symbols.of(snapshot).resolve(call.callee()).isCore("inject")
                        || Symbols.of(snapshot).resolve(call.callee()).isCore("forwardRef"))
            .isPresent();
  }

  private void addQuery(String query, Call call) {
    ClassDeclaration owner = call.ancestor(ClassDeclaration.class).orElse(null);
    Node predicate = call.argument(0).orElse(null);
    if (owner == null || predicate == null) {
      return;
    }
    Observer observer =
        new Observer(
            owner,
            call,
            query.contains("ontent") ? Sight.CONTENT : Sight.VIEW,
            query.endsWith("Children"));
    if (observer.sight() == Sight.CONTENT) {
      withContentQueries.add(owner);
    }
    Constants constants = Constants.of(snapshot);
    constants
        .string(predicate)
        .ifPresentOrElse(
            names ->
                Stream.of(names.split(",")).forEach(name -> add(byName, name.strip(), observer)),
            () ->
                add(
                    byClass,
                    Symbols.of(snapshot).resolve(constants.follow(predicate)).name(),
                    observer));
  }

  private static void add(Map<String, List<Observer>> index, String key, Observer observer) {
    index
        .computeIfAbsent(key.equals("NgFor") ? "NgForOf" : key, it -> new ArrayList<>())
        .add(observer);
  }

  /** A query that finds an element by one of its references. */
  Optional<Node> ofReferences(Conversion conversion, Element element) {
    return first(
        conversion,
        element,
        element.attributes(Attribute.Form.REFERENCE).stream()
            .flatMap(reference -> byName.getOrDefault(reference.key(), List.of()).stream()));
  }

  /** A query that finds an element by one of its directives. */
  Optional<Node> ofDirectives(Conversion conversion, Element element) {
    return first(
        conversion,
        element,
        conversion.matching(SelectorTarget.of(element)).stream()
            .flatMap(directive -> byClass.getOrDefault(directive.name(), List.of()).stream()));
  }

  /** A query for any template that may find this one. A query for one result stops at the first. */
  Optional<Node> ofAnyTemplate(Conversion conversion, Element element) {
    return byClass.getOrDefault("TemplateRef", List.of()).stream()
        .filter(
            observer ->
                field(conversion, element, observer)
                    .filter(
                        root ->
                            observer.many()
                                || root.descendants(Element.class).stream()
                                    .noneMatch(
                                        other ->
                                            other.isTemplate()
                                                && other.start() < element.start()
                                                && Directive.allOn(other).isEmpty()))
                    .isPresent())
        .map(Observer::place)
        .findFirst();
  }

  /** Code that injects or queries the instance of a directive. */
  Optional<Node> ofInstance(Conversion conversion, Directive directive) {
    return first(
        conversion,
        directive.element(),
        byClass.getOrDefault(directive.sort().className, List.of()).stream());
  }

  private Optional<Node> first(Conversion conversion, Element element, Stream<Observer> observers) {
    return observers
        .filter(observer -> field(conversion, element, observer).isPresent())
        .map(Observer::place)
        .findFirst();
  }

  /** The node from which an observer sees an element. */
  private Optional<? extends Markup> field(
      Conversion conversion, Element element, Observer observer) {
    Predicate<ClassDeclaration> observes =
        type -> Hierarchy.of(snapshot).lineage(type).contains(observer.owner());
    Predicate<Markup> hosts =
        node ->
            node instanceof Element host
                && SelectorTarget.allOf(host).stream()
                    .flatMap(target -> conversion.matching(target).stream())
                    .map(Declarable::declaration)
                    .anyMatch(observes);
    return switch (observer.sight()) {
      case VIEW ->
          Optional.of(conversion.template.document())
              .filter(document -> observes.test(conversion.template.component().declaration()));
      case CONTENT -> element.ancestors().stream().filter(hosts).findFirst();
      case UPWARDS -> element.descendants(Element.class).stream().filter(hosts).findFirst();
    };
  }

  /**
   * Whether it can matter to content that it is declared inside a directive's element: through a
   * provider, a query, or by injecting the directive.
   */
  boolean concernsContent(Declarable directive) {
    if (directive.isFromLibrary()) {
      return !directive.is("@angular/common", directive.name());
    }
    Hierarchy hierarchy = Hierarchy.of(snapshot);
    return !directive.hostDirectives().isEmpty()
        || hierarchy.foreignBase(directive.declaration()).isPresent()
        || hierarchy.lineage(directive.declaration()).stream()
            .anyMatch(
                type ->
                    withContentQueries.contains(type)
                        || AngularClasses.of(snapshot)
                            .get(type)
                            .flatMap(it -> it.value("providers"))
                            .isPresent())
        || References.of(snapshot).uses(directive.declaration()).stream()
            .anyMatch(this::isInjection);
  }
}
