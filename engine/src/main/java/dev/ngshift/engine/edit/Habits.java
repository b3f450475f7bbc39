package dev.ngshift.engine.edit;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Access;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.Script;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Matters of style on which one file often says nothing, so that the workspace's other files are
 * asked. Internal to the engine and its recipes.
 */
public final class Habits {
  /** About so many files are enough to tell a habit. */
  private static final int SAMPLE = 200;

  private final Snapshot snapshot;

  private Habits(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  public static Habits of(Snapshot snapshot) {
    return snapshot.shared(Habits.class, Habits::new);
  }

  /** The only parameter of an arrow function, with or without parentheses. */
  public String arrowParameter(Script script, String name) {
    boolean parentheses =
        FormatSettings.of(snapshot.workspace())
            .arrowParentheses()
            .orElseGet(
                () ->
                    holds(
                        "arrows",
                        script,
                        true,
                        file ->
                            file.root().descendants(FunctionLike.class).stream()
                                .filter(
                                    function ->
                                        function.is(Kind.ARROW_FUNCTION)
                                            && function.children().size() == 3
                                            && function.parameters().size() == 1
                                            && Lexical.isIdentifier(
                                                function.parameters().get(0).text()))
                                .mapToInt(
                                    function ->
                                        function.start() < function.parameters().get(0).start()
                                            ? 1
                                            : -1)
                                .sum()));
    return parentheses ? "(" + name + ")" : name;
  }

  /** Whether arguments end in a comma when the closing parenthesis has its own line. */
  public boolean callCommas(Script script) {
    return FormatSettings.of(snapshot.workspace())
        .callCommas()
        .orElseGet(
            () ->
                holds(
                    "calls",
                    script,
                    false,
                    file ->
                        file.root().descendants(Call.class).stream()
                            .filter(call -> file.file().startsLine(call.end() - 1))
                            .flatMap(call -> Siblings.of(call).stream())
                            .filter(list -> !list.elements().isEmpty())
                            .mapToInt(list -> list.hasTrailingComma() ? 1 : -1)
                            .sum()));
  }

  /**
   * Whether the votes are for something: those of a file, or if they tie, those of the workspace.
   *
   * @param question a name for what is asked, by which the workspace's answer is kept
   */
  boolean holds(Object question, Script script, boolean otherwise, ToIntFunction<Script> votes) {
    int balance = votes.applyAsInt(script);
    if (balance == 0) {
      balance =
          snapshot
              .workspace()
              .memo()
              .<Integer>get(
                  List.of(Habits.class, question),
                  () -> {
                    List<Script> all =
                        snapshot.scripts().stream()
                            .filter(other -> other.file().access() != Access.GENERATED)
                            .toList();
                    return IntStream.iterate(
                            0, i -> i < all.size(), i -> i + 1 + all.size() / SAMPLE)
                        .map(i -> votes.applyAsInt(all.get(i)))
                        .sum();
                  });
    }
    return balance == 0 ? otherwise : balance > 0;
  }
}
