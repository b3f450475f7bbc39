package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.library.Looks;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The places in a file where an instance of one of the workspace's classes stops being known by its
 * class.
 */
final class Handovers {
  /**
   * One such place.
   *
   * @param as the type that it goes on under
   * @param byKey whether its members are taken by computed keys, or all at once
   */
  record Handover(Node value, ClassDeclaration type, Type as, boolean byKey) {}

  private static final Type UNKNOWN = Type.Opaque.UNKNOWN;
  private static final Set<String> REFLECTORS = Set.of("Object", "Reflect", "JSON");

  private static final Set<String> CONTAINERS = Set.of("Array", "Set", "QueryList");

  private final Symbols symbols;
  private final Types types;
  private final References references;
  private final CallGraph graph;
  private final LibraryFacts facts;
  private final Map<Script, List<Handover>> known = new HashMap<>();

  Handovers(Snapshot snapshot) {
    this.symbols = Symbols.of(snapshot);
    this.types = Types.of(snapshot);
    this.references = References.of(snapshot);
    this.graph = CallGraph.of(snapshot);
    this.facts = new LibraryFacts(snapshot);
  }

  List<Handover> in(Script script) {
    return known.computeIfAbsent(script, this::search);
  }

  private List<Handover> search(Script script) {
    List<Handover> found = new ArrayList<>();
    for (Node node : Carriers.in(script)) {
      Type whole = types.typeOf(node);
      boolean several = isContainer(whole);
      (several ? types.element(whole) : whole)
          .instanceOf()
          .filter(type -> !node.isInType())
          .ifPresent(
              type -> {
                boolean byKey = !several && isTakenByKey(node, 0);
                (byKey ? Optional.of(UNKNOWN) : destination(node))
                    .map(as -> isContainer(as) ? types.element(as) : as)
                    .ifPresent(as -> found.add(new Handover(node, type, as, byKey)));
              });
    }
    return found;
  }

  private static boolean isContainer(Type type) {
    return type.nonNull() instanceof Type.Named named && CONTAINERS.contains(named.symbol().name());
  }

  /**
   * Whether the members of a value are taken by a computed key or all at once, here or in a
   * function that receives it.
   */
  boolean isTakenByKey(Node value, int depth) {
    Node at = value.wrapped();
    Node around = at.parent();
    if (around instanceof MemberAccess access) {
      return at.role() == Role.EXPRESSION && access.name().isEmpty();
    }
    if (at.role() == Role.INITIALIZER && around.is(Kind.VARIABLE_DECLARATION)) {
      return isTakenByKey((Declaration) around, depth);
    }
    Call call = value.passedTo().orElse(null);
    if (call == null) {
      return around.is(Kind.SPREAD_ASSIGNMENT) || around.is(Kind.FOR_IN_STATEMENT);
    }
    boolean reflects =
        Stream.concat(call.receiver().stream(), Stream.of(call.callee()))
            .map(symbols::resolve)
            .anyMatch(
                owner ->
                    (owner instanceof Symbol.Global && REFLECTORS.contains(owner.name()))
                        || (owner instanceof Symbol.Imported imported
                            && imported.module().startsWith("lodash")));
    return (reflects && facts.answer(call, Looks.class).isEmpty())
        || parametersFor(at, call).anyMatch(parameter -> isTakenByKey(parameter, depth));
  }

  boolean isTakenByKey(Declaration holder, int depth) {
    return depth < 3
        && !holder.name().isEmpty()
        && references.to(holder).stream().anyMatch(use -> isTakenByKey(use, depth + 1));
  }

  private Stream<Parameter> parametersFor(Node argument, Call call) {
    List<FunctionLike> callees = graph.functionsRunBy(call);
    int position = call.arguments().indexOf(argument);
    return callees.stream()
        .flatMap(
            callee ->
                callee.parameters().stream()
                    .filter(
                        parameter ->
                            parameter.position() == position
                                || (parameter.isRest() && parameter.position() < position)));
  }

  /** The type that the code around a value gives it; empty where it keeps its own. */
  private Optional<Type> destination(Node value) {
    Node at = value.wrapped();
    Node around = at.parent();
    if (at != value && types.typeOf(at).instanceOf().isEmpty() && !isContainer(types.typeOf(at))) {
      return Optional.of(types.typeOf(at));
    }
    if (around instanceof Call call && at.role() == Role.ARGUMENTS) {
      return parameterType(at, call);
    }
    if (around instanceof Binary binary) {
      // Angular's forms call only the methods of a value accessor.
      boolean toForms =
          binary.left() instanceof MemberAccess target && target.name().equals("valueAccessor");
      return binary.operator() == Kind.EQUALS_TOKEN && at.role() == Role.RIGHT && !toForms
          ? Optional.of(types.typeOf(binary.left()))
          : Optional.empty();
    } else if (around instanceof Declaration entry
        && around.parent() instanceof ObjectLiteral object) {
      return destination(object).map(whole -> types.member(whole, entry.name()));
    } else if (around instanceof ArrayLiteral
        || around.is(Kind.SPREAD_ELEMENT)
        || (around.is(Kind.CONDITIONAL_EXPRESSION) && at.role() != Role.CONDITION)) {
      return destination(around);
    }
    Node receiver = around.is(Kind.RETURN_STATEMENT) ? Routine.around(around).node() : around;
    return receiver.as(Declaration.class).flatMap(Declaration::type).map(types::written);
  }

  private Optional<Type> parameterType(Node argument, Call call) {
    Optional<Type> declared = parametersFor(argument, call).findFirst().map(types::declared);

    if (declared.isPresent()
        || facts.answer(call, Looks.class).isPresent()
        || (call.callee().text().equals("Array.from") && call.arguments().size() == 1)) {
      return declared;
    }
    if (call.isNew() && symbols.resolve(call.callee()) instanceof Symbol.Imported library) {
      return Optional.of(new Type.Named(library, List.of()));
    }
    // A stream starts with a list, as it does with each of its changes, in a file that counts as
    // holding instances already.
    if (symbols.resolve(call.callee()).isFrom("rxjs") && isContainer(types.typeOf(argument))) {
      return Optional.empty();
    }
    // A library's method, such as push or emit, takes what its object is said to hold.
    Type holder = call.receiver().map(types::typeOf).orElse(UNKNOWN).nonNull();
    return Optional.of(
        holder instanceof Type.Named named && !named.arguments().isEmpty()
            ? named.argument(named.arguments().size() - 1)
            : UNKNOWN);
  }
}
