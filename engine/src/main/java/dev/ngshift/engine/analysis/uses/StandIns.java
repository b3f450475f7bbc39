package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.List;
import java.util.Locale;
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
}
