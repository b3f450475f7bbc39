package dev.ngshift.recipes.shared.functional;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.ByName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The members of a class, sorted into the values that a function can get for itself on each call,
 * and the code that uses them.
 */
public final class ClassParts {

  private final Snapshot snapshot;
  private final Refusals refusals;
  private final List<Objection> obstacles = new ArrayList<>();
  final ClassDeclaration type;

  /** The fields that outlive a call, and move into a service. They are among the values. */
  final List<Declaration> state = new ArrayList<>();

  /** The static fields, which become variables of the file. */
  final List<Declaration> statics = new ArrayList<>();

  /** Dependencies, constants and state, in the order of their creation. */
  final List<Declaration> values = new ArrayList<>();

  final Map<Declaration, Dependency> dependencies = new LinkedHashMap<>();

  /** Methods, getters, and fields that hold a function. */
  final List<Declaration> routines = new ArrayList<>();

  /** Each {@code this.member}, with the member. */
  final Map<MemberAccess, Declaration> accesses = new LinkedHashMap<>();

  public ClassParts(Snapshot snapshot, ClassDeclaration type, Refusals refusals) {
    this.snapshot = snapshot;
    this.type = type;
    this.refusals = refusals;
    readClass();
    type.descendants().stream()
        .filter(node -> node.thisOwner().filter(owner -> owner.parent() == type).isPresent())
        .forEach(this::readUse);
    type.constructor().ifPresent(this::readConstructor);
    type.members().stream()
        .filter(member -> !member.is(Kind.CONSTRUCTOR))
        .forEach(this::readMember);
    accesses.forEach(
        (access, member) -> {
          if (access.isWritten() && !state.contains(member) && !statics.contains(member)) {
            obstacles.add(
                0,
                new Objection(
                    refusals.state(),
                    access,
                    "'"
                        + member.name()
                        + "' is assigned, and keeps its value from one call to the next."));
          }
        });
    dependencies.values().forEach(this::checkDependency);
    neededBySetUp().stream()
        .filter(member -> routines.contains(member) || member.isStatic())
        .forEach(
            member ->
                obstacles.add(
                    new Objection(
                        refusals.state(),
                        Site.of(member),
                        "The class uses '" + member.name() + "' while it is created.")));
  }

  public ClassDeclaration type() {
    return type;
  }

  public Optional<Objection> obstacle() {
    return obstacles.stream().findFirst();
  }

  public Collection<Dependency> dependencies() {
    return Collections.unmodifiableCollection(dependencies.values());
  }

  /** Its methods, and the functions that its fields hold. */
  public List<FunctionLike> functions() {
    return routines.stream().map(ClassParts::functionOf).toList();
  }

  static FunctionLike functionOf(Declaration routine) {
    return (FunctionLike) routine.initializer().orElse(routine);
  }

  private void readClass() {
    if (type.extended().isPresent()
        || !type.children(Role.TYPE_PARAMETERS).isEmpty()
        || type.isAbstract()) {
      shape(
          type.extended().map(Node::span).orElse(Site.of(type).span()),
          "The class is generic, or part of a hierarchy.");
    } else if (type.has(Kind.DEFAULT_KEYWORD) || !type.parent().is(Kind.SOURCE_FILE)) {
      shape(Site.of(type), "The class is a default export, or not at the top of its file.");
    }
    type.decorators().stream()
        .filter(
            decorator ->
                AngularClasses.of(snapshot)
                    .get(type)
                    .filter(
                        it ->
                            it.sort() == AngularClass.Sort.INJECTABLE
                                && it.decorator() == decorator)
                    .filter(
                        it ->
                            it.metadata().stream()
                                .flatMap(metadata -> metadata.children().stream())
                                .allMatch(ClassParts::saysWhereProvided))
                    .isEmpty())
        .forEach(
            decorator ->
                shape(decorator, "The decorator does more than make the class injectable."));
  }

  private void readUse(Node node) {
    if (node instanceof MemberAccess access
        && Symbols.of(snapshot).resolve(access.receiver()).equals(new Symbol.Declared(type))) {
      type.member(access.name())
          .filter(Declaration::isStatic)
          .ifPresent(it -> accesses.put(access, it));
    } else if (node.is(Kind.THIS_KEYWORD)
        && node.thisOwner().orElseThrow().has(Kind.STATIC_KEYWORD)) {
      shape(node, "The code uses 'this' as an object.");
    } else if (node.is(Kind.THIS_KEYWORD) && boundBy(node).isEmpty()) {
      Optional<MemberAccess> access = node.accessedBy();
      access
          .flatMap(it -> type.member(it.name()))
          .ifPresentOrElse(
              member -> accesses.put(access.orElseThrow(), member),
              () -> shape(node, "The code uses 'this' as an object."));
    } else if (node.is(Kind.THIS_TYPE)
        || (node instanceof Identifier name
            && name.isReference()
            && Set.of("arguments", "this").contains(name.name()))) {
      shape(node, "The code depends on being a method.");
    }
  }

  /** For the argument of {@code this.method.bind(this)}, that call. */
  @ByName("the receiver is one of the class's own methods")
  static Optional<Call> boundBy(Node self) {
    return self.passedTo()
        .filter(
            call ->
                call.methodName().equals("bind")
                    && call.arguments().size() == 1
                    && call.receiver().orElse(null) instanceof MemberAccess method
                    && method.isOnThis());
  }

  private void readConstructor(FunctionLike constructor) {
    if (!constructor.statements().isEmpty() && !constructor.parameters().isEmpty()) {
      obstacles.add(
          new Objection(
              refusals.state(),
              constructor.statements().get(0),
              "The constructor does work once, which a function would repeat."));
    }
    for (Parameter parameter : constructor.parameters()) {
      values.add(parameter);
      Dependency.of(snapshot, parameter)
          .filter(
              it ->
                  !parameter.name().isEmpty()
                      && Dependency.foreignDecorator(snapshot, parameter).isEmpty())
          .ifPresentOrElse(
              dependency -> dependencies.put(parameter, dependency),
              () -> shape(parameter, "inject() cannot give this parameter."));
    }
  }

  private void readMember(Declaration member) {
    Node value = member.initializer().orElse(null);
    FixedValues fixed = new FixedValues(snapshot);
    Optional<Dependency> dependency = member.initializer().flatMap(fixed::dependencyIn);
    if (!new MemberShape(member, usesOf(member)).isPlain()) {
      shape(
          member,
          "'"
              + member.name()
              + "' is decorated, an accessor, a generator, overloaded or a static method.");
    } else if (member.isStatic()) {
      statics.add(member);
    } else if (member instanceof FunctionLike || (value != null && value.is(Kind.ARROW_FUNCTION))) {
      routines.add(member);
    } else if (dependency.isPresent() || isFixed(member)) {
      values.add(member);
      dependency.ifPresent(it -> dependencies.put(member, it));
    } else {
      values.add(member);
      state.add(member);
    }
  }

  /** Whether a field is never assigned, and can be worked out anew on each call. */
  private boolean isFixed(Declaration field) {
    Node value = field.initializer().orElse(null);
    if (value == null || usesOf(field).stream().anyMatch(Node::isWritten)) {
      return false;
    }
    return new FixedValues(snapshot).includes(value, usesOf(field))
        || (Types.of(snapshot).declared(field).alternatives().stream()
                .allMatch(Type.Primitive.class::isInstance)
            && Effects.of(snapshot).ofCode(value).isInert()
            && accesses.entrySet().stream()
                .filter(use -> value.contains(use.getKey()))
                .allMatch(
                    use -> values.contains(use.getValue()) && !state.contains(use.getValue())));
  }

  /** Whether it needs a service, for fields that outlive a call or for work that is done once. */
  boolean hasState() {
    return !state.isEmpty() || !setUp().isEmpty();
  }

  /** The code that gives the state its first values, and whatever else the constructor does. */
  List<Node> setUp() {
    return Stream.concat(
            state.stream().flatMap(field -> field.initializer().stream()),
            type.constructor().stream().flatMap(it -> it.statements().stream()))
        .toList();
  }

  /** The members that this code uses, and that the service needs too. */
  Set<Declaration> neededBySetUp() {
    Function<Node, List<Declaration>> used =
        code -> accesses.keySet().stream().filter(code::contains).map(accesses::get).toList();
    return Closure.of(setUp().stream().flatMap(code -> used.apply(code).stream()).toList(), used);
  }

  List<MemberAccess> usesOf(Declaration member) {
    return accesses.keySet().stream().filter(access -> accesses.get(access) == member).toList();
  }

  private void checkDependency(Dependency dependency) {
    if (dependency.attribute() || dependency.options().size() > (dependency.isOptional() ? 1 : 0)) {
      shape(dependency.token(), "The lookup depends on the injector that creates the class.");
    }
    List<Node> copied =
        Stream.concat(
                Stream.of(dependency.token()),
                values.stream().flatMap(value -> value.initializer().stream()))
            .toList();
    copied.stream()
        .flatMap(code -> code.descendants(Identifier.class).stream())
        .filter(Identifier::isReference)
        .flatMap(
            name ->
                functions().stream()
                    .flatMap(
                        function ->
                            LexicalScopes.valueAt(function.body().orElseThrow(), name.name())
                                .stream()))
        .filter(type::contains)
        .forEach(
            local -> shape(local, "This name would hide one that a dependency is asked for with."));
  }

  private void shape(Located place, String detail) {
    obstacles.add(new Objection(refusals.shape(), place, detail));
  }

  private static boolean saysWhereProvided(Node option) {
    return option instanceof Declaration named
        && (named.name().equals("providedIn") || named.name().equals("autoProvided"));
  }
}
