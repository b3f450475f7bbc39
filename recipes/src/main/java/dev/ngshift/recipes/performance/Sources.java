package dev.ngshift.recipes.performance;

import dev.ngshift.engine.analysis.streams.Source;
import dev.ngshift.engine.analysis.streams.StreamDescription;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.library.Emits;
import dev.ngshift.engine.library.Operator;
import dev.ngshift.engine.library.Origin;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Picks out, for one component, the sources that make a subscription costly. */
record Sources(Snapshot snapshot, AngularClass component) {
  /** A source that never completes, lives on when the component has gone, and is not cut off. */
  Optional<Located> outliving(Node stream) {
    StreamDescription described = Streams.of(snapshot).describe(stream);
    // The audit does not look behind an object of streams, and a baseline relies on that.
    boolean keyed =
        described.steps().stream()
            .filter(step -> step.has(Operator.LISTS))
            .flatMap(step -> step.arguments().stream())
            .anyMatch(ObjectLiteral.class::isInstance);
    return described.lasting().stream()
        .filter(source -> !keyed)
        .filter(source -> source.place() instanceof Node place && outlives(source, place))
        .map(Source::place)
        .findFirst();
  }

  /** Whether a member gives a request that is sent anew for each subscriber. */
  boolean isColdRequest(Declaration member) {
    StreamDescription stream = Streams.of(snapshot).describe(member);
    return !stream.lasting().isEmpty()
        && stream.lasting().stream().allMatch(source -> source.origin() == Origin.REQUEST)
        && stream.steps().stream()
            .noneMatch(step -> step.has(Operator.SHARES) || step.has(Operator.JOINS));
  }

  private boolean outlives(Source source, Node place) {
    return switch (source.origin()) {
      case SUBJECT -> place instanceof Call creation && isKeptByRootService(creation);
      case DOM_EVENT ->
          place instanceof Call call
              && call.argument(0).filter(it -> isGlobal(snapshot, it)).isPresent();
      case CLOCK, STORE, ROUTER ->
          source.facts().has(Emits.ENDLESS)
              || (place instanceof Call timer && timer.arguments().size() == 2);
      default -> source.facts().has(Emits.SHARED);
    };
  }

  /**
   * A subject in a field of a service that no component provides, and that nothing in that file
   * completes.
   */
  private boolean isKeptByRootService(Call creation) {
    ClassDeclaration owner = creation.ancestor(ClassDeclaration.class).orElse(null);
    if (owner == null
        || owner == component.declaration()
        || !(creation.parent().is(Kind.PROPERTY_DECLARATION) || creation.parent() instanceof Binary)
        || !owner.script().mentions("complete").isEmpty()) {
      return false;
    }
    AngularClasses classes = AngularClasses.of(snapshot);
    return classes
            .get(owner)
            .filter(type -> type.sort() == AngularClass.Sort.INJECTABLE)
            .isPresent()
        && References.of(snapshot).uses(owner).stream()
            .flatMap(use -> use.ancestor(Decorator.class).stream())
            .noneMatch(
                decorator ->
                    decorator.parent() instanceof ClassDeclaration type
                        && classes.get(type).filter(AngularClass::hasHost).isPresent());
  }

  /** Whether an expression is the window, the document or its body. */
  static boolean isGlobal(Snapshot snapshot, Node target) {
    Node node =
        target.unwrapped() instanceof MemberAccess access && access.name().equals("body")
            ? access.receiver()
            : target;
    Symbol symbol =
        Types.of(snapshot).typeOf(node) instanceof Type.Named named
            ? named.symbol()
            : Symbols.of(snapshot).resolve(node);
    return symbol instanceof Symbol.Global
        && Set.of("window", "document").contains(symbol.name().toLowerCase(Locale.ROOT));
  }
}
