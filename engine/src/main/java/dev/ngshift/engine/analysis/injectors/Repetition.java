package dev.ngshift.engine.analysis.injectors;

import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Copy;
import dev.ngshift.engine.library.Effect;
import dev.ngshift.engine.library.Facts;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Shows that running a constructor a second time leaves all state as the first run left it. The
 * code may only read, and store under keys what does not depend on the state that it changes.
 * Whatever else it does, and any call that cannot be followed, refutes that.
 */
final class Repetition {
  private static final Set<Kind> NEVER_REPEATABLE =
      EnumSet.of(
          Kind.THROW_STATEMENT,
          Kind.DELETE_EXPRESSION,
          Kind.AWAIT_EXPRESSION,
          Kind.YIELD_EXPRESSION,
          Kind.TAGGED_TEMPLATE_EXPRESSION,
          Kind.CLASS_EXPRESSION,
          Kind.WITH_STATEMENT);

  /** What the names in some code mean, which differs between the workspace and a bundle. */
  interface Names {
    /** The methods, functions or accessors that an expression names; none if that is not known. */
    List<FunctionLike> functions(Node expression);

    /** The function or method of a library that a call runs. */
    Optional<Api> api(Call call);

    /** What a variable or a field starts with. */
    Optional<Node> start(Node place);
  }

  private final Catalogue catalogue;
  private final Names names;
  private final Set<FunctionLike> functions = new LinkedHashSet<>();
  private final Set<String> stored = new HashSet<>();
  private final Set<String> overwritten = new TreeSet<>();

  Repetition(Snapshot snapshot, Names names) {
    this.catalogue = Catalogue.of(snapshot.workspace());
    this.names = names;
  }

  /** Whether it holds for creating a class. */
  boolean holdsFor(ClassDeclaration module) {
    return module.extended().isEmpty()
        && module.member("ngOnDestroy").isEmpty()
        && module.members().stream()
            .filter(member -> !member.isStatic())
            .flatMap(member -> member.initializer().stream())
            .allMatch(
                value ->
                    value.descendants().stream().allMatch(this::isRepeatable)
                        && isRepeatable(value))
        && module.constructor().stream().allMatch(this::enter)
        && functions.stream()
            .flatMap(function -> function.descendants().stream())
            .noneMatch(node -> StatePlaces.feedsBack(node, stored));
  }

  /** The functions that run. */
  Set<FunctionLike> functions() {
    return functions;
  }

  /** The fields and variables in which a second run would undo what other code has stored since. */
  Set<String> overwritten() {
    return overwritten;
  }

  private boolean enter(FunctionLike function) {
    return !functions.add(function) || function.descendants().stream().allMatch(this::isRepeatable);
  }

  private boolean isRepeatable(Node node) {
    if (node instanceof Call call) {
      return call.parent() instanceof Decorator || isRepeatable(call);
    } else if ((node instanceof MemberAccess || node instanceof Identifier) && node.isWritten()) {
      return isRepeatableWrite(node);
    } else if (node instanceof MemberAccess) {
      return names.functions(node).stream().filter(FunctionLike::isAccessor).allMatch(this::enter);
    }
    return !NEVER_REPEATABLE.contains(node.kind());
  }

  private boolean isRepeatableWrite(Node place) {
    if (StatePlaces.isLocal(place)) {
      return true;
    }
    return place.wrapped().parent() instanceof Binary assignment
        && names.functions(place).isEmpty()
        && switch (assignment.operator()) {
          case EQUALS_TOKEN -> store(place, StatePlaces.keepsKnown(assignment));
          case BAR_BAR_EQUALS_TOKEN, QUESTION_QUESTION_EQUALS_TOKEN -> store(place, true);
          default -> false;
        };
  }

  private boolean store(Node place, boolean keepsKnown) {
    Optional<String> state = StatePlaces.stateOf(place);
    state.ifPresent(stored::add);
    state
        .filter(it -> !keepsKnown && !StatePlaces.isOnlyIfAbsent(place))
        .ifPresent(overwritten::add);
    return state.isPresent();
  }

  private boolean isRepeatable(Call call) {
    if (names.api(call).filter(api -> catalogue.about(api).has(Copy.CHANGES_NOTHING)).isPresent()) {
      return true;
    }
    List<FunctionLike> targets = call.isNew() ? List.of() : names.functions(call.callee());
    if (!targets.isEmpty()) {
      return targets.stream().allMatch(this::enter);
    }
    Optional<Node> collection = call.receiver().flatMap(this::collectionBehind);
    Api api =
        collection
            .map(it -> Api.onAnyBuiltIn(call.methodName()))
            .or(() -> names.api(call))
            .orElse(null);
    if (api == null || !givesOnlyKnownFunctions(call, catalogue.about(api))) {
      return false;
    }
    Facts facts = catalogue.about(api);
    if (facts.has(Effect.WRITES)) {
      return collection.filter(place -> isRepeatableChange(call, place)).isPresent();
    } else if (api.is(Api.GLOBAL, "Object", "assign")) {
      return call.argument(0)
          .filter(target -> StatePlaces.isLocal(target) || store(target, false))
          .isPresent();
    }
    return api.is("@angular/core", "inject")
        || (Stream.of(Effect.NONE, Effect.READS, Effect.LOGS).anyMatch(facts::has)
            && Stream.of(Effect.WRITES_ARGUMENT, Effect.READS_CLOCK_IF_BARE).noneMatch(facts::has));
  }

  /** A function that is written on the spot is walked with the code around it. */
  private boolean givesOnlyKnownFunctions(Call call, Facts facts) {
    return !facts.has(Effect.CALLS)
        || call.argument(0).stream()
            .allMatch(
                function ->
                    function.unwrapped() instanceof FunctionLike
                        || catalogue
                            .about(Api.global(function.text()))
                            .answer(Effect.class)
                            .filter(it -> it == Effect.NONE || it == Effect.READS)
                            .isPresent());
  }

  private boolean isRepeatableChange(Call call, Node collection) {
    return StatePlaces.isLocal(collection)
        || switch (call.methodName()) {
          case "set" -> store(collection, false);
          case "add" -> store(collection, true);
          case "push" -> StatePlaces.isOnlyIfAbsent(collection) && store(collection, true);
          default -> false;
        };
  }

  /**
   * The array, map or set of the language that a receiver is known to be. A list that is searched
   * before it grows is one by that use.
   */
  private Optional<Node> collectionBehind(Node receiver) {
    Node value = receiver.unwrapped();
    if (value instanceof Call call && !call.isNew()) {
      // Both return the collection itself.
      return call.methodName().equals("set") || call.methodName().equals("add")
          ? call.receiver().flatMap(this::collectionBehind)
          : Optional.of(value).filter(StatePlaces::isLocal);
    }
    boolean pushed = value.accessedBy().filter(it -> it.name().equals("push")).isPresent();
    Node start = names.start(value).orElse(value).unwrapped();
    return Optional.of(value)
        .filter(
            it ->
                pushed
                    || start instanceof ArrayLiteral
                    || (start instanceof Call made
                        && made.isNew()
                        && names
                            .api(made)
                            .filter(api -> api.module().equals(Api.GLOBAL))
                            .isPresent()));
  }
}
