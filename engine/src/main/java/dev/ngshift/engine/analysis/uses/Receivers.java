package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.TemplateTypes;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The files and templates that take a member of one name from something other than {@code this}, by
 * what they take it from. Many classes have a member such as {@code name}, and each is to look at
 * its own uses only.
 */
final class Receivers {
  /**
   * For each member, named type or {@link Type.Opaque#UNKNOWN}, and for each file with a receiver
   * that has no name, those who use it.
   */
  private final Map<Object, Set<Script>> scripts = new HashMap<>();

  private final Map<Object, Set<AngularClass>> owners = new HashMap<>();
  private final Types types;
  private final String name;

  Receivers(Snapshot snapshot, BoundNames boundNames, String name) {
    this.types = Types.of(snapshot);
    this.name = name;
    for (Script script : snapshot.scriptsMentioning(name)) {
      for (Node mention : script.mentions(name)) {
        if (!isOfOwnClass(mention)) {
          of(snapshot, mention).ifPresent(receiver -> add(scripts, receiver, script, script));
        }
      }
    }
    for (AngularClass owner : boundNames.usingProperty(name)) {
      boundNames
          .in(owner, name)
          .forEach(
              occurrence ->
                  add(
                      owners,
                      of(snapshot, owner, occurrence),
                      owner.declaration().script(),
                      owner));
    }
  }

  /**
   * What a mention takes a member from: in an access, a destructuring or a {@code typeof}, or as a
   * string beside the instance.
   */
  static Optional<Type> of(Snapshot snapshot, Node mention) {
    Types types = Types.of(snapshot);
    Node around = mention.parent();
    if (around instanceof MemberAccess access
        && access.key() == mention
        && !access.name().isEmpty()) {
      return Optional.of(CreatedInstances.of(snapshot).typeOf(access.receiver()));
    } else if (around.is(Kind.BINDING_ELEMENT)
        && around.parent().is(Kind.OBJECT_BINDING_PATTERN)
        && around.children().get(0) == mention) {
      return Optional.of(types.declared((Declaration) around.parent().parent()));
    } else if (around.is(Kind.QUALIFIED_NAME)
        && mention.role() == Role.RIGHT
        && around.ancestor(at -> at.is(Kind.TYPE_QUERY)).isPresent()) {
      Node left = around.get(Role.LEFT);
      return Optional.of(
          left.text().equals("this")
              ? around
                  .ancestor(ClassDeclaration.class)
                  .map(types::instance)
                  .orElse(Type.Opaque.UNKNOWN)
              : types.typeOf(left));
    }
    return mention instanceof StringLiteral ? beside(types, mention) : Optional.empty();
  }

  /** What a name or a property in a binding is taken from. */
  static Type of(Snapshot snapshot, AngularClass owner, BoundNames.Occurrence occurrence) {
    return occurrence.expression() instanceof Expr.Name
        ? Types.of(snapshot).instance(owner.declaration())
        : TemplateTypes.of(snapshot)
            .typeOf(owner, occurrence.binding(), occurrence.expression().children().get(0));
  }

  /** As in {@code spyOn(it, 'name')} and {@code Pick<It, 'name'>}. */
  private static Optional<Type> beside(Types types, Node string) {
    Node context =
        string.parent().is(Kind.LITERAL_TYPE)
            ? string.parent().ancestor(at -> !at.is(Kind.UNION_TYPE)).orElse(string)
            : string.parent();
    return context instanceof Call call
        ? call.argument(0).filter(first -> first != string).map(types::typeOf)
        : context
            .child(Role.OBJECT_TYPE)
            .or(
                () ->
                    context
                        .child(Role.TYPE_ARGUMENTS)
                        .filter(it -> context instanceof TypeReference))
            .map(types::written);
  }

  private static boolean isOfOwnClass(Node mention) {
    return mention.role() == Role.NAME
        && mention.parent() instanceof MemberAccess access
        && access.receiver().is(Kind.THIS_KEYWORD)
        && access.thisOwner().filter(it -> it.parent() instanceof ClassDeclaration).isPresent();
  }

  private <T> void add(Map<Object, Set<T>> index, Type receiver, Script where, T user) {
    List<Object> keys = new ArrayList<>(types.membersOf(receiver, name));
    for (Type part : receiver.alternatives()) {
      if (part instanceof Type.Named named) {
        keys.add(named.symbol());
      } else if (part == Type.Opaque.UNKNOWN || part instanceof Type.Shape) {
        keys.addAll(part instanceof Type.Shape ? List.of(where) : List.of(where, part));
      }
    }
    keys.forEach(key -> index.computeIfAbsent(key, it -> new LinkedHashSet<>()).add(user));
  }

  boolean hasUnknown() {
    return scripts.containsKey(Type.Opaque.UNKNOWN) || owners.containsKey(Type.Opaque.UNKNOWN);
  }

  /** The files that take the member from what one of some keys stands for. */
  Stream<Script> scripts(List<Object> keys) {
    return keys.stream().flatMap(key -> scripts.getOrDefault(key, Set.of()).stream());
  }

  /** The classes whose bindings do. */
  Stream<AngularClass> owners(List<Object> keys) {
    return keys.stream().flatMap(key -> owners.getOrDefault(key, Set.of()).stream());
  }
}
