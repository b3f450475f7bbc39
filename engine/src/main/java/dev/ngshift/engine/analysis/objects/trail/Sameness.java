package dev.ngshift.engine.analysis.objects.trail;

import dev.ngshift.engine.analysis.objects.Packages;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Facts;
import dev.ngshift.engine.library.Result;
import dev.ngshift.engine.library.Returns;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Whether a binding that is evaluated twice in a row gives the same objects. It goes back from the
 * value until each way ends at something that is stored.
 */
public final class Sameness {
  private static final int MOST_STEPS = 600;

  /**
   * Why it may not.
   *
   * @param certain whether the place makes a new object; if not, it cannot be followed
   */
  public record Difference(@Override Span span, boolean certain) implements Located {}

  /** A step, and whether only an object that is seen to be made counts from there on. */
  private record Way(Step step, boolean beyondInput) {}

  private final Snapshot snapshot;
  private final Evaluation evaluation;
  private final Set<Step> seen = new HashSet<>();
  private final Deque<Way> open = new ArrayDeque<>();
  private Optional<Difference> found = Optional.empty();

  /** Shared with the searches for the parts of literals and pipes, which can lead back here. */
  private final Map<Term, Boolean> remembered;

  private Sameness(Snapshot snapshot, Map<Term, Boolean> remembered) {
    this.snapshot = snapshot;
    this.evaluation = new Evaluation(snapshot);
    this.remembered = remembered;
  }

  /** Empty if the elements of a list are proved to be the same, be the list new or not. */
  public static Optional<Difference> ofElements(Snapshot snapshot, Term list) {
    return new Sameness(snapshot, new HashMap<>()).search(list, whole().readFrom(Nesting.ELEMENT));
  }

  private static Nesting whole() {
    return new Nesting(List.of(), false);
  }

  private Optional<Difference> search(Term value, Nesting nesting) {
    open.add(new Way(new Step.From(value, nesting), false));
    while (!open.isEmpty() && found.filter(Difference::certain).isEmpty()) {
      Way way = open.pop();
      if (seen.size() > MOST_STEPS) {
        return found.or(() -> Optional.of(new Difference(value.span(), false)));
      } else if (seen.add(way.step())) {
        take(way);
      }
    }
    return found;
  }

  private void take(Way way) {
    Step step = way.step();
    if (step instanceof Step.From from && from.nesting().isSought()) {
      from(from.term(), from.nesting(), way);
    } else if (step instanceof Step.Filled filled && filled.nesting().isSought()) {
      filled(filled.holder(), filled.nesting(), way);
    } else if (step instanceof Step.Onward onward && mayBeFilled(onward.nesting())) {
      follow(way, next -> onward.term().syntax() instanceof Node && evaluation.takes(next));
    } else if (step instanceof Step.Kept kept && mayBeFilled(kept.nesting())) {
      follow(way, evaluation::takes);
    } else if (step instanceof Step.Unknown unknown) {
      note(unknown.place(), false, way);
    }
  }

  /** Where a container goes matters, as something can be put into it there. */
  private static boolean mayBeFilled(Nesting nesting) {
    return !nesting.isEmpty() && nesting.isSought();
  }

  private void follow(Way way, Predicate<Step> wanted) {
    Trail.after(snapshot, way.step()).stream()
        .filter(wanted)
        .forEach(next -> open.add(new Way(next, way.beyondInput())));
  }

  private void note(Located place, boolean certain, Way way) {
    if (certain || (found.isEmpty() && !way.beyondInput())) {
      found = Optional.of(new Difference(place.span(), certain));
    }
  }

  private void from(Term term, Nesting nesting, Way way) {
    Routine routine = Routine.around(term.use()).orElseThrow();
    if (routine instanceof Routine.Bound bound && bound.binding().isHandler()) {
      return;
    }
    evaluation.add(routine);
    Located syntax = term.syntax();
    if (isPrimitive(term.type(snapshot), nesting) || isRemembered(term) || isUndeclared(term)) {
      return;
    }
    boolean literal =
        syntax instanceof ObjectLiteral
            || syntax instanceof ArrayLiteral
            || syntax instanceof FunctionLike
            || syntax instanceof Expr.ListLiteral
            || syntax instanceof Expr.MapLiteral
            || (syntax instanceof Call call && call.isNew());
    if (literal && nesting.isEmpty()) {
      note(term, true, way);
    } else if (syntax instanceof Binary cache
        && cache.operator().isAssignment()
        && cache.operator() != Kind.EQUALS_TOKEN) {
      open.add(new Way(new Step.From(Term.of(cache.left()), nesting), way.beyondInput()));
    } else if (!(runs(term) instanceof Callee.Library library)
        || !endsIn(library, term, nesting, way)) {
      follow(way, next -> true);
    }
  }

  /** A name that no class of the component declares is at most a property that was put there. */
  private boolean isUndeclared(Term term) {
    return term.syntax() instanceof Expr.Name
        && term.isOnSelf()
        && term.declarations(snapshot).isEmpty()
        && Hierarchy.of(snapshot).foreignBase(term.bound().owner().declaration()).isEmpty();
  }

  /** A template calls a library's function through a field, as in {@code keys = Object.keys}. */
  private Callee runs(Term call) {
    List<FunctionLike> pipe =
        call.syntax() instanceof Expr.Pipe ? call.functions(snapshot) : List.of();
    Callee callee = pipe.isEmpty() ? call.runs(snapshot) : new Callee.Workspace(pipe);
    return !(callee instanceof Callee.Unknown)
        ? callee
        : call.callee().stream()
            .flatMap(it -> it.declarations(snapshot).stream())
            .filter(it -> it.owner().isPresent())
            .flatMap(it -> it.initializer().stream())
            .map(Callees.of(snapshot)::namedBy)
            .filter(Callee.Library.class::isInstance)
            .findFirst()
            .orElse(callee);
  }

  /** Judges a library's call that does not take the object from its receiver or arguments. */
  private boolean endsIn(Callee.Library library, Term call, Nesting nesting, Way way) {
    if (library.api().member().equals(Api.CALLED)) {
      return false;
    }
    Facts facts = library.facts();
    if (facts.has(Returns.PRIMITIVE)
        || facts.has(Returns.PIECES)
        || facts
            .value(Result.TYPE)
            .filter(type -> type.matches("[a-z]+|Array<[a-z]+>"))
            .isPresent()) {
      return true;
    }
    List<Transfer> ways = Transfer.of(facts, call.arguments().size()).orElse(null);
    if (ways == null) {
      // Angular's and NgRx's objects hand out what they hold, unless they are known to copy it.
      if (facts.has(Returns.NEW)
          || call.callee().flatMap(Term::receiver).isEmpty()
          || !Packages.onlyCarries(snapshot, call)
          || library.api().owner().isEmpty()) {
        note(call, false, way);
      }
      return true;
    }
    boolean given =
        ways.stream()
            .anyMatch(
                it ->
                    it.to().slot().equals("result")
                        && !it.to().unwrap(nesting, Nesting::find).isEmpty());
    if (!given) {
      note(
          call,
          ways.stream().anyMatch(it -> it.to().slot().equals("result")) || nesting.isEmpty(),
          way);
    } else if (call.runs(snapshot) instanceof Callee.Unknown) {
      call.arguments()
          .forEach(it -> open.add(new Way(new Step.From(it, nesting), way.beyondInput())));
      return true;
    }
    return !given;
  }

  private boolean isPrimitive(Type type, Nesting nesting) {
    Types types = Types.of(snapshot);
    Type at = type;
    for (Nesting.Key key : nesting.keys()) {
      if (at.alternatives().stream().allMatch(Type.Primitive.class::isInstance)) {
        break;
      }
      at = key.name().equals(Nesting.ELEMENT) ? types.element(at) : types.member(at, key.name());
    }
    return at.alternatives().stream().allMatch(Type.Primitive.class::isInstance);
  }

  /**
   * Angular keeps the result of a template's literal or pure pipe while its parts stay the same.
   */
  private boolean isRemembered(Term term) {
    List<Expr> parts;
    if (term.syntax() instanceof Expr.Pipe pipe) {
      parts = pipe.children();
      if (!isPure(term, pipe)) {
        return false;
      }
    } else if (term.syntax() instanceof Expr.ListLiteral list) {
      parts = list.elements();
    } else if (term.syntax() instanceof Expr.MapLiteral map) {
      parts = map.entries().stream().map(Expr.MapEntry::value).toList();
    } else {
      return false;
    }
    Nesting compared =
        term.runs(snapshot).facts().value(Returns.REMEMBERED).orElse("").isEmpty()
            ? whole()
            : whole().readFrom(Nesting.ANY);
    Boolean known = remembered.putIfAbsent(term, true);
    if (known == null) {
      known =
          parts.stream()
              .allMatch(
                  part ->
                      new Sameness(snapshot, remembered)
                          .search(term.part(part), compared)
                          .isEmpty());
      remembered.put(term, known);
    }
    return known;
  }

  /** A library's typings do not say whether a pipe is pure, so only the catalogue can. */
  private boolean isPure(Term term, Expr.Pipe pipe) {
    if (term.runs(snapshot).has(Returns.REMEMBERED)) {
      return true;
    }
    Declarable found =
        Scopes.of(snapshot)
            .of(term.bound().owner())
            .pipe(pipe.name())
            .or(() -> Declarables.of(snapshot).ofWorkspace().pipe(pipe.name()))
            .orElse(null);
    return found != null
        && !found.isFromLibrary()
        && AngularClasses.of(snapshot)
            .get(found.declaration())
            .flatMap(type -> type.value("pure"))
            .map(flag -> flag.is(Kind.TRUE_KEYWORD))
            .orElse(true);
  }

  private void filled(Declaration holder, Nesting nesting, Way way) {
    boolean local =
        !holder.owner().isPresent()
            && (holder instanceof Parameter
                || Routine.around(holder).node() instanceof FunctionLike);
    if (holder instanceof FunctionLike) {
      follow(way, next -> true);
    } else if (local ? !evaluation.caches(holder) : evaluation.renews(holder)) {
      follow(way, evaluation::takes);
    } else if (!local
        && nesting.startsWith(Nesting.DELIVERED)
        && Types.of(snapshot).declared(holder).nonNull() instanceof Type.Shape) {
      note(holder, false, way); // A function that can be replaced.
    } else if (holder.owner().isPresent()
        && Declarables.of(snapshot).publicName(holder, true).isPresent()) {
      Trail.after(snapshot, way.step()).stream()
          .filter(next -> next instanceof Step.From from && from.term().syntax() instanceof Expr)
          .forEach(next -> open.add(new Way(next, true)));
    }
  }
}
