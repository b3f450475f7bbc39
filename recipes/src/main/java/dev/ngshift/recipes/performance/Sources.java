package dev.ngshift.recipes.performance;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberValues;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Follows an observable back through the workspace to what it comes from. */
final class Sources {
  private static final int MOST_STEPS = 12;
  private static final Set<String> ENDING =
      Set.of(
          "take",
          "first",
          "takeUntil",
          "takeWhile",
          "takeUntilDestroyed",
          "untilDestroyed",
          "find",
          "findIndex",
          "elementAt",
          "timeout");
  private static final Set<String> SHARING =
      Set.of("share", "shareReplay", "publish", "publishReplay", "publishLast", "connect");
  private static final Set<String> SUBJECTS = Set.of("Subject", "BehaviorSubject", "ReplaySubject");

  /** What is known of a source. */
  enum Nature {
    /** A request that is sent for each subscriber, and completes. */
    REQUEST,
    /** It never completes, and lives on when the component has gone. */
    ENDLESS,
    UNKNOWN
  }

  /** A source's nature, and the code that shows it. */
  record Origin(Nature nature, Node evidence) {}

  private final Snapshot snapshot;
  private final Symbols symbols;
  private final Types types;
  private final AngularClass component;

  Sources(Snapshot snapshot, AngularClass component) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
    this.types = Types.of(snapshot);
    this.component = component;
  }

  Origin of(Node expression) {
    return of(expression, MOST_STEPS);
  }

  Origin ofMember(Declaration member) {
    return ofDeclaration(member, MOST_STEPS);
  }

  private Origin of(Node expression, int steps) {
    Node node = expression.unwrapped();
    Nature own =
        steps == 0 ? Nature.UNKNOWN : node instanceof Call call ? ofCall(call) : ofProperty(node);
    if (own != Nature.UNKNOWN || steps == 0) {
      return new Origin(own, node);
    }
    if (node instanceof Call call && Set.of("pipe", "asObservable").contains(call.methodName())) {
      Origin source = of(call.receiver().orElseThrow(), steps - 1);
      boolean changed =
          call.arguments().stream()
              .anyMatch(
                  operator ->
                      mayBeAmong(operator, source.nature() == Nature.REQUEST ? SHARING : ENDING));
      return changed ? new Origin(Nature.UNKNOWN, node) : source;
    }
    if (node instanceof Call call
        && (symbols.is(call.callee(), "rxjs", "combineLatest")
            || symbols.is(call.callee(), "rxjs", "merge"))) {
      return call.arguments().stream()
          .flatMap(argument -> Constants.of(snapshot).flatten(argument).stream())
          .map(part -> of(part, steps - 1))
          .filter(origin -> origin.nature() == Nature.ENDLESS)
          .findFirst()
          .orElse(new Origin(Nature.UNKNOWN, node));
    }
    Node reference = node instanceof Call call ? call.callee() : node;
    List<Declaration> declarations =
        reference instanceof Identifier || reference instanceof MemberAccess
            ? CallGraph.of(snapshot).declarationsOf(reference)
            : List.of();
    return declarations.size() == 1
        ? ofDeclaration(declarations.get(0), steps - 1)
        : new Origin(Nature.UNKNOWN, node);
  }

  private Origin ofDeclaration(Declaration declaration, int steps) {
    List<Node> values = declaration instanceof Parameter ? List.of() : MemberValues.of(declaration);
    List<Origin> origins =
        values.stream()
            .map(
                value ->
                    of(
                        value instanceof FunctionLike arrow
                            ? arrow.soleResult().orElse(value)
                            : value,
                        steps))
            .toList();
    return origins.stream().map(Origin::nature).distinct().count() == 1
        ? origins.get(0)
        : new Origin(Nature.UNKNOWN, declaration);
  }

  /**
   * Whether an operator is one of some, or may hold one: a function of the workspace that names it,
   * or one of an unknown library.
   */
  private boolean mayBeAmong(Node operator, Set<String> names) {
    Symbol symbol =
        symbols.resolve(operator.unwrapped() instanceof Call call ? call.callee() : operator);
    if (symbol instanceof Symbol.Declared declared) {
      return declared.declaration().descendants(Identifier.class).stream()
          .anyMatch(name -> names.contains(name.name()));
    }
    return names.contains(symbol.name())
        || !(symbol.isFrom("rxjs")
            || symbol.isFrom("@ngrx/store")
            || symbol.isFrom("@ngrx/effects"));
  }

  private Nature ofCall(Call call) {
    Symbol callee = symbols.resolve(call.callee());
    Type receiver = call.receiver().map(types::typeOf).orElse(Type.Opaque.UNKNOWN);
    if (receiver.is("@angular/common/http", "HttpClient")) {
      return Nature.REQUEST;
    }
    boolean endless =
        callee.is("rxjs", "interval")
            || (callee.is("rxjs", "timer") && call.arguments().size() == 2)
            || (callee.is("rxjs", "fromEvent")
                && call.argument(0).filter(target -> isGlobal(snapshot, target)).isPresent())
            || (receiver.is("@ngrx/store", "Store") && call.methodName().equals("select"))
            || (receiver.is("@angular/cdk/layout", "BreakpointObserver")
                && call.methodName().equals("observe"))
            || (call.isNew()
                && callee.isFrom("rxjs")
                && SUBJECTS.contains(callee.name())
                && isKeptByRootService(call))
            || (call.isNew() && callee.isCore("EventEmitter") && isKeptByRootService(call));
    return endless ? Nature.ENDLESS : Nature.UNKNOWN;
  }

  private Nature ofProperty(Node node) {
    Type type = types.typeOf(node);
    boolean endless =
        type.is("@ngrx/store", "Store")
            || type.is("@ngrx/effects", "Actions")
            || (node instanceof MemberAccess access
                && ((access.name().equals("events")
                        && types.typeOf(access.receiver()).is("@angular/router", "Router"))
                    || (access.name().equals("onLangChange")
                        && types
                            .typeOf(access.receiver())
                            .is("@ngx-translate/core", "TranslateService"))));
    return endless ? Nature.ENDLESS : Nature.UNKNOWN;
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
