package dev.ngshift.engine.analysis.effects;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Judges the calls whose code cannot be read. One changes nothing only if it is known not to. */
final class ForeignCalls {
  /**
   * Their functions and decorators make values and descriptions, apart from those that start or
   * register something.
   */
  private static final List<String> DESCRIBING_PACKAGES =
      List.of(
          "@angular/",
          "@ngrx/",
          "@ngxs/",
          "@ngneat/",
          "@datorama/",
          "rxjs",
          "lodash",
          "ramda",
          "date-fns",
          "dayjs",
          "luxon",
          "moment",
          "zod",
          "apollo-angular",
          "graphql-tag");

  private static final List<String> STARTING =
      List.of("bootstrap", "createApplication", "enable", "load", "platform", "register");

  private static final Set<String> LANGUAGE =
      Set.of(
          "$localize",
          "Array",
          "BigInt",
          "Boolean",
          "Date",
          "Error",
          "Intl",
          "JSON",
          "Map",
          "Math",
          "Number",
          "Object",
          "Promise",
          "Reflect",
          "RegExp",
          "Set",
          "String",
          "Symbol",
          "TypeError",
          "URL",
          "Uint8Array",
          "WeakMap",
          "WeakSet",
          "console",
          "decodeURIComponent",
          "encodeURIComponent",
          "isNaN",
          "parseFloat",
          "parseInt",
          "require");

  private static final Set<String> CHANGING_FIRST_ARGUMENT =
      Set.of(
          "assign",
          "defineProperties",
          "defineProperty",
          "deleteProperty",
          "set",
          "setPrototypeOf");

  /** The methods that read an array, and call what they are given before they return. */
  static final Set<String> ITERATING =
      Set.of("every", "filter", "find", "findIndex", "flatMap", "forEach", "map", "reduce", "some");

  private static final Set<String> READING =
      Set.of(
          "asObservable",
          "at",
          "bind",
          "charAt",
          "concat",
          "endsWith",
          "entries",
          "flat",
          "includes",
          "indexOf",
          "join",
          "keys",
          "match",
          "padStart",
          "pipe",
          "repeat",
          "replace",
          "slice",
          "split",
          "startsWith",
          "substr",
          "substring",
          "test",
          "trim",
          "values");

  /** The first words of methods that read, or that describe providers, as {@code forRoot} does. */
  private static final Set<String> READING_WORDS =
      Set.of("for", "get", "has", "is", "provide", "to", "with");

  private final Symbols symbols;
  private final Constants constants;
  private final Predicate<Node> isOutside;

  /** The predicate says whether an object belongs to other code than that which is loading. */
  ForeignCalls(Snapshot snapshot, Predicate<Node> isOutside) {
    this.symbols = Symbols.of(snapshot);
    this.constants = Constants.of(snapshot);
    this.isOutside = isOutside;
  }

  /** The expression at the start of a chain of accesses. */
  static Node rootOf(Node place) {
    return place.unwrapped() instanceof MemberAccess access
        ? rootOf(access.receiver())
        : place.unwrapped();
  }

  boolean mayAct(Call call) {
    Node root = rootOf(call.callee());
    Symbol origin = symbols.resolve(root);
    String name = call.methodName().isEmpty() ? origin.name() : call.methodName();
    if (root instanceof Identifier
        && origin instanceof Symbol.Global
        && LANGUAGE.contains(origin.name())) {
      return origin.name().equals("require")
          ? isDiscarded(call)
          : CHANGING_FIRST_ARGUMENT.contains(name)
              && call.argument(0).filter(isOutside).isPresent();
    }
    if (call.receiver().filter(this::isOwn).isPresent() || ITERATING.contains(name)) {
      return false;
    }
    if (isDiscarded(call)) {
      return true;
    }
    return !(reads(call, name) || describes(call, name) || decoratesOrConfigures(call));
  }

  /** What a call returns may belong to anyone, unless it is a new object or a copy. */
  private boolean isOwn(Node receiver) {
    return !isOutside.test(receiver)
        && (!(constants.follow(rootOf(receiver)) instanceof Call made)
            || made.isNew()
            || ITERATING.contains(made.methodName())
            || READING.contains(made.methodName()));
  }

  private static boolean isDiscarded(Call call) {
    Node around = call.wrapped().parent();
    return around.is(Kind.EXPRESSION_STATEMENT) || around.is(Kind.VOID_EXPRESSION);
  }

  /** A module's static methods only return providers, whatever they are called. */
  private static boolean reads(Call call, String name) {
    int wordEnd = (int) name.chars().takeWhile(Character::isLowerCase).count();
    return READING_WORDS.contains(name.substring(0, wordEnd))
        || call.receiver()
            .filter(receiver -> READING.contains(name) || receiver.text().endsWith("Module"))
            .isPresent();
  }

  /** A function that such a package has made is one of its own. */
  private boolean describes(Call call, String name) {
    if (call.callee().unwrapped() instanceof Call factory) {
      return describes(factory, factory.calleeName());
    }
    return symbols.resolve(rootOf(call.callee())) instanceof Symbol.Imported imported
        && DESCRIBING_PACKAGES.stream().anyMatch(imported.module()::startsWith)
        && STARTING.stream().noneMatch(name::startsWith);
  }

  /** A member's decorator changes its class, and a call in metadata is there for its result. */
  private static boolean decoratesOrConfigures(Call call) {
    return call.ancestor(Decorator.class)
        .filter(
            decorator ->
                call.parent() != decorator || !(decorator.parent() instanceof ClassDeclaration))
        .isPresent();
  }
}
