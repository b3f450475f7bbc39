package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.objects.trail.Aliases;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Finds the fields and getters behind what a view takes for plain data, as an interface or {@code
 * any} may stand for an instance of a class.
 */
final class HiddenMembers {
  private final Snapshot snapshot;
  private final Types types;

  /**
   * For a name, the members of classes by the property that they stand in for; getters also under
   * the unknown type, and those of object literals, which fit any type, under their class.
   */
  private final Map<String, Map<Object, List<Declaration>>> byName = new HashMap<>();

  private HiddenMembers(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.types = Types.of(snapshot);
  }

  static HiddenMembers of(Snapshot snapshot) {
    return snapshot.shared(HiddenMembers.class, HiddenMembers::new);
  }

  /** The members that reading a property of a value can mean. */
  List<Declaration> behind(Type holder, Aliases aliases, String name) {
    Stream<Declaration> traced =
        aliases.types().stream()
            .flatMap(type -> types.membersOf(type, name).stream())
            .filter(member -> member.owner().isPresent() || member.is(Kind.GET_ACCESSOR));
    List<Object> keys = new ArrayList<>();
    if (!aliases.isComplete()) {
      keys.addAll(holder == Type.Opaque.UNKNOWN ? List.of(holder) : types.membersOf(holder, name));
      keys.add(ObjectLiteral.class);
    }
    return Stream.concat(
            traced,
            keys.stream()
                .flatMap(
                    key ->
                        byName
                            .computeIfAbsent(name, this::index)
                            .getOrDefault(key, List.of())
                            .stream()))
        .distinct()
        .toList();
  }

  /** The members that showing a value as text, or all that is in it, reads. */
  List<Declaration> within(Type value, Aliases aliases, boolean deep) {
    return Stream.concat(Stream.of(value, types.element(value)), aliases.types().stream())
        .flatMap(type -> type.instanceOf().stream())
        .flatMap(type -> Hierarchy.of(snapshot).relatives(type).stream())
        .distinct()
        .flatMap(type -> type.properties().stream())
        .filter(
            member ->
                member.name().equals(deep ? "toJSON" : "toString")
                    || (deep && !(member instanceof FunctionLike) && !member.isStatic()))
        .toList();
  }

  private Map<Object, List<Declaration>> index(String name) {
    Map<Object, List<Declaration>> found = new HashMap<>();
    for (Script script : snapshot.scriptsMentioning(name)) {
      script.mentions(name).stream()
          .map(Node::parent)
          .filter(
              it ->
                  it.is(Kind.GET_ACCESSOR)
                      && it.parent() instanceof ObjectLiteral
                      && !script.isInTest())
          .forEach(
              getter ->
                  found
                      .computeIfAbsent(ObjectLiteral.class, it -> new ArrayList<>())
                      .add((Declaration) getter));
      for (ClassDeclaration type :
          script.isInTest() ? List.<ClassDeclaration>of() : script.classes()) {

        boolean isData = AngularClasses.of(snapshot).get(type).isEmpty();
        for (Declaration member :
            type.member(name).filter(it -> !it.isStatic() && !it.isPrivate()).stream().toList()) {
          Stream<Type> contracts =
              Stream.concat(
                  Hierarchy.of(snapshot).relatives(type).stream()
                      .flatMap(relative -> relative.implemented().stream())
                      .map(types::written),
                  Escapes.of(snapshot).takenAs(type).stream());
          Stream<Object> asUnknown =
              isData && member instanceof FunctionLike accessor && accessor.isAccessor()
                  ? Stream.of(Type.Opaque.UNKNOWN)
                  : Stream.empty();
          Stream.concat(
                  contracts.flatMap(contract -> types.membersOf(contract, name).stream()),
                  asUnknown)
              .forEach(key -> found.computeIfAbsent(key, it -> new ArrayList<>()).add(member));
        }
      }
    }
    return found;
  }
}
