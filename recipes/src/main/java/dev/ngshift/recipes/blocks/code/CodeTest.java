package dev.ngshift.recipes.blocks.code;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.Footprint;
import dev.ngshift.engine.analysis.effects.Touch;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.recipe.Option;
import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.recipes.blocks.ModuleName;
import dev.ngshift.recipes.blocks.TypeName;
import dev.ngshift.recipes.shared.ValueKind;
import dev.ngshift.recipes.shared.specs.MethodStubs;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a constraint asks of one piece of code. */
@FunctionalInterface
interface CodeTest {
  /** Empty if that cannot be told. */
  Optional<Boolean> holds(Snapshot snapshot, Node code);

  static List<String> keys() {
    return List.of(
        "regex",
        "type",
        "module",
        "callee",
        "kind",
        "effects",
        "returnedTo",
        "tracked",
        "stubbed",
        "not",
        "ifUnknown");
  }

  /** All the tests of a mapping, the cheap ones first. */
  static CodeTest of(YamlValue settings) {
    List<CodeTest> tests =
        keys().stream()
            .flatMap(key -> settings.find(key).flatMap(value -> of(settings, key, value)).stream())
            .toList();
    Optional<Boolean> ifUnknown = settings.find("ifUnknown").map(YamlValue::flag);
    return (snapshot, code) -> {
      Optional<Boolean> all = Optional.of(true);
      for (CodeTest test : tests) {
        Optional<Boolean> answer = test.holds(snapshot, code);
        if (!answer.orElse(true)) {
          return answer;
        }
        all = answer.isEmpty() ? ifUnknown : all;
      }
      return all;
    };
  }

  private static Optional<CodeTest> of(YamlValue settings, String key, YamlValue value) {
    return switch (key) {
      case "regex" -> Optional.of(matches(value.regex()));
      case "type" -> Optional.of(hasType(TypeName.of(settings, "type")));
      case "module" ->
          settings.find("type").isPresent()
              ? Optional.empty()
              : Optional.of(comesFrom(ModuleName.of(value)));
      case "callee" -> Optional.of(runs(ModuleName.of(value)));
      case "kind" -> Optional.of(isOneOf(value));
      case "effects" -> Optional.of(doesAtMost(value.oneOf(List.of("constant", "none", "reads"))));
      case "returnedTo" -> Optional.of(isReturnedTo(value));
      case "tracked" ->
          Optional.of(is(value.flag(), (snapshot, code) -> Triggers.of(snapshot).isTracked(code)));
      case "stubbed" -> Optional.of(is(value.flag(), CodeTest::isStubbed));
      case "not" ->
          Optional.of(
              noneOf(value.oneOrMore().stream().map(it -> of(it.withKeys(keys()))).toList()));
      default -> Optional.empty();
    };
  }

  private static CodeTest is(boolean wanted, BiPredicate<Snapshot, Node> test) {
    return (snapshot, code) -> Optional.of(test.test(snapshot, code) == wanted);
  }

  private static CodeTest noneOf(List<CodeTest> tests) {
    return (snapshot, code) -> {
      List<Optional<Boolean>> answers =
          tests.stream().map(test -> test.holds(snapshot, code)).toList();
      return answers.contains(Optional.of(true))
          ? Optional.of(false)
          : answers.contains(Optional.<Boolean>empty()) ? Optional.empty() : Optional.of(true);
    };
  }

  private static CodeTest matches(Pattern regex) {
    return is(true, (snapshot, code) -> regex.matcher(code.text()).find());
  }

  private static CodeTest comesFrom(ModuleName module) {
    return is(
        true, (snapshot, code) -> module.offers(snapshot, Symbols.of(snapshot).resolve(code)));
  }

  private static CodeTest hasType(TypeName type) {
    return (snapshot, code) -> {
      Types types = Types.of(snapshot);
      return type.covers(
          snapshot,
          code instanceof Declaration declaration
              ? types.declared(declaration)
              : types.typeOf(code));
    };
  }

  private static CodeTest runs(ModuleName module) {
    return (snapshot, code) -> {
      if (!(code instanceof Call call)) {
        return Optional.of(false);
      }
      Callee callee = Callees.of(snapshot).of(call);
      if (callee instanceof Callee.Workspace own) {
        return Optional.of(
            own.functions().stream()
                .anyMatch(
                    function ->
                        module.offers(
                            snapshot,
                            new Symbol.Declared(
                                function.owner().<Declaration>map(it -> it).orElse(function)))));
      }
      return callee instanceof Callee.Library library && !library.api().module().equals(Api.ANY)
          ? Optional.of(FilePaths.isWithin(library.api().module(), module.text()))
          : Optional.empty();
    };
  }

  private static CodeTest isOneOf(YamlValue value) {
    List<String> names = Stream.of(ValueKind.values()).map(Option::spell).toList();
    List<ValueKind> kinds =
        value.oneOrMore().stream()
            .map(name -> ValueKind.values()[names.indexOf(name.oneOf(names))])
            .toList();
    return is(true, (snapshot, code) -> kinds.stream().anyMatch(kind -> kind.fits(snapshot, code)));
  }

  private static CodeTest doesAtMost(String level) {
    return (snapshot, code) -> {
      Footprint footprint = Effects.of(snapshot).ofCode(code);
      Footprint known = footprint.without(touch -> touch.is(Touch.Sort.UNKNOWN));
      boolean holds =
          switch (level) {
            case "reads" -> known.firstChange().isEmpty();
            case "none" -> known.isInert();
            default ->
                known.isInert()
                    && Effects.evaluatedWith(code).stream().noneMatch(CodeTest::mayCreate);
          };
      return holds && footprint.firstUnknown().isPresent() ? Optional.empty() : Optional.of(holds);
    };
  }

  private static boolean mayCreate(Node code) {
    return code instanceof Call
        || code instanceof ArrayLiteral
        || code instanceof ObjectLiteral
        || code instanceof FunctionLike
        || code.is(Kind.REGULAR_EXPRESSION_LITERAL);
  }

  private static CodeTest isReturnedTo(YamlValue value) {
    List<TypeName> functions =
        value.entries().stream()
            .flatMap(
                entry ->
                    entry.value().oneOrMore().stream()
                        .map(
                            name ->
                                new TypeName(
                                    TypeName.identifier(name), ModuleName.of(entry.key()))))
            .toList();
    return is(
        true,
        (snapshot, code) -> {
          Node result = asResult(code);
          return code.ancestor(FunctionLike.class)
              .filter(
                  callback ->
                      !callback.isAsync()
                          && callback.returned().stream()
                              .anyMatch(it -> it.wrapped().equals(result)))
              .flatMap(Node::passedTo)
              .map(call -> Symbols.of(snapshot).resolve(call.callee()))
              .filter(
                  callee -> functions.stream().anyMatch(function -> function.is(snapshot, callee)))
              .isPresent();
        });
  }

  /** The conditional of which some code is a branch, or else the code. */
  private static Node asResult(Node code) {
    Node whole = code.wrapped();
    return whole.parent().is(Kind.CONDITIONAL_EXPRESSION) && whole.start() > whole.parent().start()
        ? asResult(whole.parent())
        : whole;
  }

  private static boolean isStubbed(Snapshot snapshot, Node code) {
    return (code instanceof Call call ? call.callee() : code) instanceof MemberAccess method
        && !MethodStubs.of(snapshot, method).isEmpty();
  }
}
