package dev.ngshift.recipes.classstyle;

import dev.ngshift.engine.analysis.uses.StandIns;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.recipes.shared.ByName;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Angular takes an element for known if any directive matches it. So {@code ngClass} may be all
 * that hides a missing component.
 */
record UnknownElement(Snapshot snapshot, AngularClass component, Element element) {
  /** Whether the compiler would reject the element without the styling directives. */
  boolean inProgram() {
    Scopes scopes = Scopes.of(snapshot);
    return isCustom()
        && scopes.of(component).unknown().isEmpty()
        && !isMatchedIn(scopes.of(component))
        && Stream.concat(
                Stream.of(component),
                scopes.declaring(component.declaration()).stream()
                    .flatMap(
                        module -> AngularClasses.of(snapshot).get(module.declaration()).stream()))
            .noneMatch(owner -> owner.value("schemas").isPresent());
  }

  /**
   * A place where a spec gives the component a scope of its own, in which the element would be
   * unknown.
   */
  Optional<Node> inSpec() {
    if (!isCustom()) {
      return Optional.empty();
    }
    StandIns standIns = new StandIns(snapshot, List.of(component.declaration()));
    return References.of(snapshot).uses(component.declaration()).stream()
        .filter(
            use ->
                use.isInTest()
                    && use.script().mentions("schemas").isEmpty()
                    && !standIns.isReplacedAt(use))
        .filter(
            use ->
                isDeclaredAt(use)
                    ? !isOffered(use.script().root())
                    : use.passedTo().filter(this::takesAway).isPresent())
        .findFirst();
  }

  private boolean isCustom() {
    return element.localName().contains("-");
  }

  private boolean isMatchedIn(TemplateScope scope) {
    return scope.matching(element).stream()
        .anyMatch(directive -> !directive.is("@angular/common", directive.name()));
  }

  private static boolean isDeclaredAt(Node use) {
    return use.ancestor(Declaration.class)
        .filter(key -> key.name().equals("declarations"))
        .isPresent();
  }

  /**
   * Whether a call of {@code overrideComponent} leaves the component without an import for the
   * element.
   */
  @ByName("TestBed's calls are chained, and a match only makes the verdict more careful")
  private boolean takesAway(Call call) {
    ObjectLiteral change =
        call.methodName().equals("overrideComponent")
            ? call.argument(1).flatMap(it -> it.as(ObjectLiteral.class)).orElse(null)
            : null;
    if (change == null || change.value("add").filter(this::isOffered).isPresent()) {
      return false;
    }
    return change.value("remove").filter(this::isOffered).isPresent()
        || change
            .value("set")
            .flatMap(it -> it.as(ObjectLiteral.class))
            .flatMap(set -> set.value("imports"))
            .filter(imports -> !isOffered(imports))
            .isPresent();
  }

  /** Whether some code names a class, real or mocked, that brings a directive for the element. */
  private boolean isOffered(Node code) {
    return code.descendants(ArrayLiteral.class).stream()
        .flatMap(list -> Constants.of(snapshot).flatten(list).stream())
        .flatMap(entry -> entry.descendants(Identifier.class).stream())
        .filter(Identifier::isReference)
        .flatMap(name -> Symbols.of(snapshot).classOf(name).stream())
        .anyMatch(type -> isMatchedIn(Scopes.of(snapshot).exportedBy(type)));
  }
}
