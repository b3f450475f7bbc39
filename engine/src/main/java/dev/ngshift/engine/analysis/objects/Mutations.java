package dev.ngshift.engine.analysis.objects;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Changes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.TemplateTypes;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the workspace changes objects of a type in place. Specs, and objects that are still
 * being built, are left out.
 */
public final class Mutations {

  private final Snapshot snapshot;
  private final Types types;
  private final IdentityHashMap<Mutation, Type> targetTypes = new IdentityHashMap<>();
  private final Map<Object, List<Mutation>> answers = new HashMap<>();
  private final Map<String, List<Mutation>> byProperty = new HashMap<>();
  private final Set<String> changingNames = new HashSet<>();
  private @Nullable Map<String, List<Mutation>> inTemplates;

  private @Nullable Map<Object, List<Integer>> wholeByType;

  private Mutations(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.types = Types.of(snapshot);
  }

  public static Mutations of(Snapshot snapshot) {
    return snapshot.shared(Mutations.class, Mutations::new);
  }

  /**
   * The assignments to a property of values of a type, and to one of that name on values of unknown
   * type.
   */
  public List<Mutation> toProperty(Type holder, String property) {
    return answers.computeIfAbsent(
        List.of(holder, property), key -> findForProperty(holder, property));
  }

  private List<Mutation> findForProperty(Type holder, String property) {
    List<Declaration> declared = types.membersOf(holder.nonNull(), property);
    return named(property).stream()
        .filter(
            mutation ->
                typeOf(mutation).alternatives().stream()
                    .anyMatch(
                        part ->
                            part == Type.Opaque.UNKNOWN
                                || (declared.isEmpty()
                                    ? holder.nonNull() == Type.Opaque.UNKNOWN
                                        || isSame(part, holder)
                                    : isAlike(
                                        declared, holder, types.membersOf(part, property), part))))
        .toList();
  }

  /**
   * The changes that name no property, such as {@code push}, of values that are known to have a
   * type.
   */
  public List<Mutation> toWhole(Type holder) {
    return holder instanceof Type.Opaque
        ? List.of()
        : answers.computeIfAbsent(
            holder,
            key ->
                keysOf(holder)
                    .flatMap(sort -> wholeByType().getOrDefault(sort, List.of()).stream())
                    .distinct()
                    .sorted()
                    .map(named("")::get)
                    .toList());
  }

  /** The positions of the changes that name no property, under each key of their types. */
  private Map<Object, List<Integer>> wholeByType() {
    if (wholeByType == null) {
      Map<Object, List<Integer>> found = new HashMap<>();
      List<Mutation> all = named("");
      for (int i = 0; i < all.size(); i++) {
        for (Object key : keysOf(typeOf(all.get(i))).toList()) {
          found.computeIfAbsent(key, it -> new ArrayList<>()).add(i);
        }
      }
      wholeByType = found;
    }
    return wholeByType;
  }

  /**
   * Two types are taken for the same if they share a key. Only the language's own containers are
   * told apart by what they hold.
   */
  private static Stream<Object> keysOf(Type type) {
    return type.nonNull().alternatives().stream()
        .filter(part -> !(part instanceof Type.Opaque))
        .flatMap(
            part -> {
              if (!(part instanceof Type.Named named)) {
                return Stream.of(part);
              }
              return named.symbol() instanceof Symbol.Global
                  ? Stream.concat(Stream.of(named.argument(0)), keysOf(named.argument(0)))
                      .map(held -> List.of(named.symbol(), held))
                  : Stream.of(named.symbol());
            });
  }

  private static boolean isSame(Type first, Type second) {
    return keysOf(first).anyMatch(keysOf(second).toList()::contains);
  }

  /** An object whose type has no name fits any type with the same properties. */
  private static boolean isAlike(
      List<Declaration> first, Type firstHolder, List<Declaration> second, Type secondHolder) {
    return !Collections.disjoint(first, second)
        || (!second.isEmpty()
            && (firstHolder instanceof Type.Shape || secondHolder instanceof Type.Shape));
  }

  /**
   * Whether a value of a type, or anything in it, may change in place. For a type that cannot be
   * seen into, it may.
   */
  public boolean mayChange(Type type) {
    return mayChange(type, new HashSet<>());
  }

  private boolean mayChange(Type type, Set<Type> seen) {
    if (type instanceof Type.Primitive || !seen.add(type)) {
      return false;
    }
    if (type instanceof Type.Several several) {
      return several.parts().stream().anyMatch(part -> mayChange(part, seen));
    }
    if (type instanceof Type.Named list && list.symbol().equals(new Symbol.Global("Array"))) {
      return mayChange(list.argument(0), seen)
          || !toWhole(type).isEmpty()
          || !toWhole(Type.arrayOf(Type.Opaque.UNKNOWN)).isEmpty();
    }
    Node body =
        type instanceof Type.Shape shape
            ? shape.node()
            : type instanceof Type.Named named
                ? named.symbol().declaredAs(Declaration.class).orElse(null)
                : null;
    if (body == null
        || body instanceof FunctionLike
        || body.child(Role.HERITAGE_CLAUSES).isPresent()) {
      return !(body instanceof FunctionLike);
    }
    List<? extends Node> properties =
        body instanceof ClassDeclaration owner
            ? owner.properties()
            : body.children(body instanceof ObjectLiteral ? Role.PROPERTIES : Role.MEMBERS);
    return !toWhole(type).isEmpty()
        || properties.stream()
            .anyMatch(
                it ->
                    !(it instanceof Declaration property)
                        || !toProperty(type, property.name()).isEmpty()
                        || mayChange(types.member(type, property.name()), seen));
  }

  /** The type of the object that a mutation changes. */
  public Type typeOf(Mutation mutation) {
    return targetTypes.computeIfAbsent(
        mutation,
        key ->
            key.target() instanceof MemberUse.InTemplate bound
                ? TemplateTypes.of(snapshot)
                    .typeOf(bound.owner(), bound.binding(), bound.expression())
                : types.typeOf(((MemberUse.InCode) key.target()).node()));
  }

  /** The changes of a property; for an empty name, those that name none. */
  private List<Mutation> named(String property) {
    return byProperty.computeIfAbsent(
        property,
        key ->
            Stream.concat(
                    (property.isEmpty() ? snapshot.scripts() : snapshot.scriptsMentioning(property))
                        .stream()
                            .filter(script -> !script.isInTest())
                            .flatMap(
                                script ->
                                    property.isEmpty()
                                        ? through(
                                            script
                                                .file()
                                                .memo()
                                                .<List<Node>>get(
                                                    Mutations.class, () -> candidatesIn(script))
                                                .stream(),
                                            "")
                                        : through(
                                            script.mentions(property).stream().map(Node::parent),
                                            property)),
                    inTemplates().getOrDefault(property, List.of()).stream())
                .toList());
  }

  /** The accesses and names through which an object may change without a property being named. */
  private List<Node> candidatesIn(Script script) {
    List<Node> accesses = new ArrayList<>();
    for (Node node : script.root().descendants()) {
      if (node.is(Kind.ELEMENT_ACCESS_EXPRESSION)
          && (node.isWritten() || node.calledBy().isPresent())) {
        accesses.add(node);
      }
    }
    Set<String> names = new TreeSet<>(changingNames());
    for (ImportDeclaration imported : script.imports()) {
      // An import may give a function any name.
      imported.descendants(Identifier.class).stream()
          .filter(
              it ->
                  it.role() == Role.NAME
                      && (it.parent().is(Kind.IMPORT_CLAUSE)
                          || it.parent().child(Role.PROPERTY_NAME).isPresent()))
          .forEach(it -> names.add(it.name()));
    }
    for (String name : names) {
      for (Node mention : script.mentions(name)) {
        accesses.add(mention.role() == Role.NAME ? mention.parent() : mention);
      }
    }
    accesses.sort(Comparator.comparingInt(Node::end));
    return accesses.stream().filter(it -> it.isWritten() || it.calledBy().isPresent()).toList();
  }

  private Set<String> changingNames() {
    if (changingNames.isEmpty()) {
      Catalogue catalogue = Catalogue.of(snapshot.workspace());
      changingNames.addAll(List.of("apply", "call", "length"));
      Catalogue.listed().stream()
          .filter(
              api ->
                  catalogue.about(api).has(Changes.RECEIVER)
                      || catalogue.about(api).has(Changes.ARGUMENTS))
          .forEach(api -> changingNames.add(api.member()));
    }
    return changingNames;
  }

  private Stream<Mutation> through(Stream<Node> accesses, String property) {
    return accesses
        .filter(it -> property.isEmpty() || it.isWritten())
        .flatMap(
            node ->
                Stream.concat(
                    node.as(MemberAccess.class).map(MemberAccess::receiver).stream(),
                    node.calledBy().stream().flatMap(call -> call.arguments().stream().limit(2))))
        .map(Node::unwrapped)
        .flatMap(
            value ->
                Mutation.of(snapshot, value)
                    .filter(
                        it ->
                            it.property().equals(property)
                                && !NewObjects.include(snapshot, value)
                                && !(value.is(Kind.THIS_KEYWORD)
                                    && Routine.around(value).node().is(Kind.CONSTRUCTOR)))
                    .stream());
  }

  private Map<String, List<Mutation>> inTemplates() {
    if (inTemplates == null) {
      List<Mutation> all = new ArrayList<>();
      for (Template template : Templates.of(snapshot).all()) {
        for (Binding binding : template.views().bindings()) {
          if (binding.isHandler()
              || binding
                  .attribute()
                  .filter(it -> it.form() == Attribute.Form.TWO_WAY)
                  .isPresent()) {
            binding
                .expression()
                .descendants()
                .forEach(
                    part ->
                        Mutation.of(
                                snapshot,
                                new MemberUse.InTemplate(template.component(), binding, part, true))
                            .ifPresent(all::add));
          }
        }
      }
      inTemplates = all.stream().collect(Collectors.groupingBy(Mutation::property));
    }
    return inTemplates;
  }
}
