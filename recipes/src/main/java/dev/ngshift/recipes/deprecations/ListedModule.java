package dev.ngshift.recipes.deprecations;

import dev.ngshift.engine.analysis.specs.Specs;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A module in the {@code imports} of a test bed or an NgModule, whose services are to come from
 * providers.
 *
 * @param element the module, or the call of its static method
 */
record ListedModule(Snapshot snapshot, Node element, ObjectLiteral metadata) {
  static Optional<ListedModule> of(Snapshot snapshot, Node element) {
    if (!(element.parent() instanceof ArrayLiteral list
        && list.parent() instanceof Declaration property
        && property.name().equals("imports")
        && property.parent() instanceof ObjectLiteral metadata
        && metadata.isPlain())) {
      return Optional.empty();
    }
    return metadata
        .passedTo()
        .filter(
            call ->
                Specs.of(snapshot).does(call, Testing.CONFIGURES)
                    || Symbols.of(snapshot).resolve(call.callee()).isCore("NgModule"))
        .map(call -> new ListedModule(snapshot, element, metadata));
  }

  boolean isInTestBed() {
    return metadata
        .passedTo()
        .filter(call -> Specs.of(snapshot).does(call, Testing.CONFIGURES))
        .isPresent();
  }

  /**
   * Code that wins over the module today and would lose to providers: in a module that is listed
   * later, or in the providers of an earlier configuration of the same test bed.
   *
   * @param rivals the names of the tokens, functions and modules that give the same services
   */
  Optional<Objection> outranked(Set<String> rivals) {
    Set<Declaration> seen = new HashSet<>();
    Stream<Node> later =
        element.parent().children().stream().filter(other -> other.start() > element.start());
    return Stream.concat(later, earlierProviders())
        .flatMap(code -> rivalIn(code, rivals, seen).stream())
        .findFirst()
        .map(rival -> new Objection(DeprecationReason.PROVIDERS_WOULD_OUTRANK, rival));
  }

  /** Those of configurations in the same suite or one around it. */
  private Stream<Node> earlierProviders() {
    return element.script().identifiers("configureTestingModule").stream()
        .filter(name -> name.end() < metadata.start())
        .flatMap(name -> name.parent().calledBy().stream())
        .filter(
            call ->
                call.ancestor(FunctionLike.class)
                    .flatMap(step -> step.ancestor(FunctionLike.class))
                    .map(suite -> suite.contains(metadata))
                    .orElse(true))
        .flatMap(call -> call.argument(0).flatMap(it -> it.as(ObjectLiteral.class)).stream())
        .filter(other -> !other.equals(metadata))
        .flatMap(other -> other.value("providers").stream());
  }

  private Optional<Node> rivalIn(Node code, Set<String> rivals, Set<Declaration> seen) {
    for (Identifier name : code.descendants(Identifier.class)) {
      if (!name.isReference() || isOnlyAskedFor(name)) {
        continue;
      }
      Symbol symbol = Symbols.of(snapshot).resolve(name);
      Optional<Node> rival =
          symbol instanceof Symbol.Imported && rivals.contains(symbol.name())
              ? Optional.of(name)
              : symbol.declaredAs(Declaration.class).filter(seen::add).stream()
                  .flatMap(this::listsOf)
                  .flatMap(list -> rivalIn(list, rivals, seen).stream())
                  .findFirst();
      if (rival.isPresent()) {
        return rival;
      }
    }
    return Optional.empty();
  }

  private static boolean isOnlyAskedFor(Identifier name) {
    return name.isInType()
        || name.passedTo().isPresent()
        || (name.parent().parent() instanceof Declaration property
            && property.name().equals("deps"));
  }

  private Stream<Node> listsOf(Declaration declaration) {
    return declaration instanceof ClassDeclaration type
        ? AngularClasses.of(snapshot).get(type).filter(it -> !it.isDeclarable()).stream()
            .flatMap(
                module ->
                    Stream.of("imports", "exports", "providers")
                        .flatMap(key -> module.value(key).stream()))
        : declaration.initializer().stream();
  }

  /** Puts providers before those that are there, which so keep winning. None is listed twice. */
  void provideFirst(Edits edits, List<String> providers) {
    Node list = metadata.value("providers").orElse(null);
    if (list != null && !(list instanceof ArrayLiteral)) {
      edits.put(
          metadata,
          "providers",
          "[" + String.join(", ", providers) + ", " + Indentation.dedent(list) + "]");
      return;
    }
    List<Node> present = list == null ? List.of() : list.children();
    for (int rank = 0; rank < providers.size(); rank++) {
      String provider = providers.get(rank);
      if (present.isEmpty()) {
        edits.addToArrayAfter((Declaration) element.parent().parent(), "providers", provider, rank);
      } else if (present.stream()
          .noneMatch(it -> Site.compact(it.text()).equals(Site.compact(provider)))) {
        edits.addBefore(present.get(0), provider, rank);
      }
    }
  }
}
