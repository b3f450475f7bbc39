package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.library.Hosts;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.Comparator;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Sorts the places that name a class as a value, by whether an instance can come of them that
 * nobody knows the type of.
 */
final class ClassValues {
  /** What becomes of the class, from the least to the most that it takes out of sight. */
  enum Fate {
    /** Angular lists it, or it is compared or extended. */
    LISTED,
    /** It is a token to inject or query, and gives a typed instance. */
    ASKED_FOR,
    /** Angular, or a library that leaves its members alone, creates it outside any template. */
    CREATED,
    /** It goes to code that may do anything with an instance. */
    HANDED_OVER
  }

  private static final Set<String> LIST_KEYS =
      Set.of(
          "declarations",
          "imports",
          "exports",
          "providers",
          "viewProviders",
          "entryComponents",
          "provide",
          "useClass",
          "useExisting",
          "canActivate",
          "canActivateChild",
          "canDeactivate",
          "canMatch",
          "canLoad");
  private static final Set<String> CREATING_KEYS =
      Set.of("bootstrap", "hostDirectives", "directive");

  private final Snapshot snapshot;
  private final Symbols symbols;

  ClassValues(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
  }

  Fate fateOf(Node use) {
    return fateOf(use, 0);
  }

  private Fate fateOf(Node use, int depth) {
    Node at = use.wrapped();
    Node around = at.parent();
    if (depth > 8) {
      return Fate.HANDED_OVER;
    } else if (around instanceof ArrayLiteral
        || around.is(Kind.SPREAD_ELEMENT)
        || around.is(Kind.CONDITIONAL_EXPRESSION)) {
      return fateOf(around, depth);
    } else if (around instanceof FunctionLike function && at.role() == Role.BODY) {
      return function
          .passedTo()
          .filter(
              call ->
                  symbols.resolve(call.callee()).isCore("forwardRef")
                      || call.methodName().equals("then"))
          .map(call -> fateOf(call, depth))
          .orElse(
              function.parent() instanceof Declaration property
                      && property.name().startsWith("load")
                  ? Fate.CREATED
                  : Fate.HANDED_OVER);
    } else if (around instanceof Call call) {
      return at.role() == Role.EXPRESSION ? Fate.ASKED_FOR : asArgumentOf(call);
    } else if (around instanceof Declaration holder) {
      return holder.isConst()
          ? References.of(snapshot).uses(holder).stream()
              .filter(next -> !next.isInType())
              .map(next -> fateOf(next, depth + 1))
              .max(Comparator.naturalOrder())
              .orElse(Fate.LISTED)
          : underKey(holder);
    } else if (around instanceof Binary binary) {
      boolean passesOn =
          binary.operator().isAssignment()
              || Set.of(
                      Kind.BAR_BAR_TOKEN,
                      Kind.QUESTION_QUESTION_TOKEN,
                      Kind.AMPERSAND_AMPERSAND_TOKEN)
                  .contains(binary.operator());
      return passesOn ? Fate.HANDED_OVER : Fate.ASKED_FOR;
    }
    return around instanceof MemberAccess || around instanceof TypeReference
        ? Fate.LISTED
        : Fate.HANDED_OVER;
  }

  private Fate asArgumentOf(Call call) {
    Symbol callee =
        symbols.resolve(
            call.methodName().equals("required") ? call.receiver().orElseThrow() : call.callee());
    boolean own = !CallGraph.of(snapshot).functionsNamedBy(call.callee()).isEmpty();
    if (new LibraryFacts(snapshot)
        .answer(call, Hosts.class)
        .filter(it -> it != Hosts.DESTROYS)
        .isPresent()) {
      return Fate.CREATED;
    }
    return callee.isFrom("@angular/core") || (!own && call.methodName().equals("get"))
        ? Fate.ASKED_FOR
        : Fate.HANDED_OVER;
  }

  private static Fate underKey(Declaration entry) {
    if (!(entry.parent() instanceof ObjectLiteral object)) {
      return Fate.HANDED_OVER;
    }
    boolean routed =
        entry.name().equals("component")
            && Stream.of("path", "matcher", "outlet", "children")
                .anyMatch(key -> object.property(key).isPresent());
    if (routed || CREATING_KEYS.contains(entry.name())) {
      return Fate.CREATED;
    }
    return LIST_KEYS.contains(entry.name())
        ? Fate.LISTED
        : entry.name().equals("read") || entry.name().equals("deps")
            ? Fate.ASKED_FOR
            : Fate.HANDED_OVER;
  }
}
