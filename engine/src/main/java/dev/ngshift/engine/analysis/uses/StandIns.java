package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Recognises the mocks, stubs and providers that take the place of a class.
 *
 * @param holders the class and those that extend it
 */
public record StandIns(Snapshot snapshot, List<ClassDeclaration> holders) {
  /** The keys under which a provider says what it gives. */
  public static final List<String> PROVIDER_KEYS =
      List.of("useValue", "useClass", "useExisting", "useFactory");

  /** Functions of ng-mocks that take a class without mocking it. */
  private static final Set<String> KEEP_IT_REAL =
      Set.of("MockRender", "MockBuilder", "keep", "find", "findInstance");

  /** Whether a place that names the class puts something else in its stead. */
  public boolean isReplacedAt(Node use) {
    if (use.parent() instanceof Declaration key
        && key.name().equals("provide")
        && key.parent() instanceof ObjectLiteral provider) {
      // A variable may have the class's type and hold a mock.
      return PROVIDER_KEYS.stream()
          .flatMap(recipe -> provider.value(recipe).stream())
          .anyMatch(
              value ->
                  !isReal(value)
                      || (provider.property("useValue").isPresent()
                          && !value.is(Kind.NEW_EXPRESSION)));
    }
    boolean cast =
        use.parent().parent().is(Kind.AS_EXPRESSION)
            && use.parent().parent().unwrapped() instanceof ObjectLiteral;
    boolean implemented = use.parent().parent().is(Kind.HERITAGE_CLAUSE) && use.isInType();
    String callee =
        use.passedTo()
            .or(() -> use.parent().parent().as(Call.class))
            .filter(call -> !KEEP_IT_REAL.contains(call.calleeName()))
            .map(call -> namesIn(call.callee()).toLowerCase(Locale.ROOT))
            .orElse("");
    return cast
        || implemented
        || Stream.of("mock", "spy", "overrideprovider").anyMatch(callee::contains);
  }

  /** The names along a chain of calls, without what its calls are given. */
  private static String namesIn(Node chain) {
    return chain instanceof MemberAccess access
        ? namesIn(access.receiver()) + "." + access.name()
        : chain instanceof Call call ? namesIn(call.callee()) : chain.text();
  }

  /** Whether a provider's value is the class, an instance of it, or a factory of one. */
  public boolean isReal(Node value) {
    Node made = value instanceof FunctionLike factory ? factory.soleResult().orElse(value) : value;

    return Symbols.of(snapshot)
        .resolve(Constants.of(snapshot).follow(made))
        .declaredAs(ClassDeclaration.class)
        .or(() -> Types.of(snapshot).typeOf(made.unwrapped()).instanceOf())
        .filter(holders::contains)
        .isPresent();
  }

  /**
   * Where a spec of the class in which a use stands may put a plain object in the place of its
   * receiver, without naming the class of that: it assigns one to the field that holds the
   * receiver, or gives one as the component of a dialog.
   */
  public static Stream<Node> givenTo(Snapshot snapshot, MemberUse use) {
    String holder = holderOf(snapshot, use);
    return userOf(use).filter(it -> !holder.isEmpty()).stream()
        .flatMap(it -> Hierarchy.of(snapshot).withDescendants(it).stream())
        .flatMap(it -> References.of(snapshot).uses(it).stream())
        .filter(Node::isInTest)
        .map(Node::script)
        .distinct()
        .flatMap(
            spec ->
                Stream.concat(
                    Stream.of(spec),
                    LoadOrder.of(snapshot).loadedBy(spec).stream().filter(Script::isInTest)))
        .flatMap(spec -> spec.mentions(holder).stream())
        .filter(
            key ->
                key.parent() instanceof Declaration entry
                    ? holder.equals("componentInstance")
                        && (entry.parent() instanceof ObjectLiteral || entry.owner().isPresent())
                    : key.parent().isWritten()
                        && key.parent()
                            .wrapped()
                            .parent()
                            .child(Role.RIGHT)
                            .filter(value -> isInstance(snapshot, value))
                            .isEmpty());
  }

  /** The class in whose code or template a use stands. */
  public static Optional<ClassDeclaration> userOf(MemberUse use) {
    return use instanceof MemberUse.InTemplate bound
        ? Optional.of(bound.owner().declaration())
        : use.syntax() instanceof Node node
            ? node.ancestor(ClassDeclaration.class)
            : Optional.empty();
  }

  /**
   * Whether a use's receiver may be whatever has a template reference, of any class. A query for a
   * class, and an injection, give nothing but that class.
   */
  public static boolean isFoundByName(Snapshot snapshot, MemberUse use) {
    return userOf(use)
        .flatMap(user -> Hierarchy.of(snapshot).member(user, holderOf(snapshot, use)))
        .map(
            field ->
                Stream.concat(field.decorators().stream(), field.initializer().stream())
                    .anyMatch(it -> !it.descendants(StringLiteral.class).isEmpty()))
        .orElse(use instanceof MemberUse.InTemplate);
  }

  /** The name of what holds a use's receiver; empty if it has none. */
  private static String holderOf(Snapshot snapshot, MemberUse use) {
    if (use instanceof MemberUse.InTemplate bound) {
      return bound.expression().descendants(Expr.Name.class).stream()
          .findFirst()
          .map(Expr.Name::name)
          .orElse("");
    }
    return !(use.syntax() instanceof MemberAccess access)
        ? ""
        : CreatedInstances.of(snapshot).openingOf(access.receiver()).isPresent()
            ? "componentInstance"
            : fieldBehind(access.receiver());
  }

  /**
   * The name of the field that an expression reads, calls as a signal, or has copied to a constant.
   */
  private static String fieldBehind(Node value) {
    Node at = value.unwrapped();
    if (at instanceof Identifier name) {
      return LexicalScopes.declarationOf(name)
          .flatMap(it -> it.parent().as(Declaration.class))
          .filter(it -> it.isConst() && it.end() <= name.start())
          .flatMap(Declaration::initializer)
          .map(StandIns::fieldBehind)
          .orElse("");
    }
    return at instanceof Call call && call.arguments().isEmpty()
        ? fieldBehind(call.callee())
        : at instanceof MemberAccess field ? field.name() : "";
  }

  /** A variable may have a class for its type and hold a mock. */
  private static boolean isInstance(Snapshot snapshot, Node value) {
    Node at = value.unwrapped();
    return at.is(Kind.NULL_KEYWORD)
        || at.text().equals("undefined")
        || (!(at instanceof Identifier)
            && Types.of(snapshot)
                .typeOf(at)
                .instanceOf()
                .flatMap(AngularClasses.of(snapshot)::get)
                .isPresent());
  }
}
