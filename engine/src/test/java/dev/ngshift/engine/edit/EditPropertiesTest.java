package dev.ngshift.engine.edit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Encoding;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;

class EditPropertiesTest {
  /** A stretch that stays, then one that is replaced. */
  record Piece(String kept, String old, String replacement, boolean early) {}

  @Provide
  Arbitrary<List<Piece>> pieces() {
    Arbitrary<String> text =
        Arbitraries.of("a", "b", " ", "\r\n", "é", "🎉")
            .list()
            .ofMaxSize(4)
            .map(parts -> String.join("", parts));
    return Combinators.combine(
            text.filter(kept -> !kept.isEmpty()), text, text, Arbitraries.of(true, false))
        .as(Piece::new)
        .list()
        .ofMaxSize(8);
  }

  private static String text(List<Piece> pieces, Predicate<Piece> replaced) {
    return pieces.stream()
        .map(piece -> piece.kept() + (replaced.test(piece) ? piece.replacement() : piece.old()))
        .collect(Collectors.joining());
  }

  /** The edits for the wanted pieces, in a text in which others are done. */
  private static List<TextEdit> edits(
      List<Piece> pieces, Predicate<Piece> done, Predicate<Piece> wanted) {
    List<TextEdit> edits = new ArrayList<>();
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      int start = text(pieces.subList(0, i), done).length() + piece.kept().length();
      if (wanted.test(piece)) {
        edits.add(new TextEdit(start, start + piece.old().length(), piece.replacement()));
      }
    }
    return edits;
  }

  private static String apply(String text, List<TextEdit> edits) {
    return TextEdit.apply(text, TextEdit.normalize(text, edits));
  }

  @Property(seed = "1", tries = 300)
  void separateEditsGiveOneTextInAnyOrderAndInAnyNumberOfSteps(
      @ForAll("pieces") List<Piece> pieces, @ForAll Random random) {
    String before = text(pieces, piece -> false);
    String after = text(pieces, piece -> true);
    List<TextEdit> shuffled = edits(pieces, piece -> false, piece -> true);
    Collections.shuffle(shuffled, random);
    assertThat(apply(before, shuffled)).isEqualTo(after);

    String halfWay = apply(before, edits(pieces, piece -> false, Piece::early));
    assertThat(apply(halfWay, edits(pieces, Piece::early, piece -> !piece.early())))
        .isEqualTo(after);
  }

  @Property(seed = "2", tries = 300)
  void textThatStaysMapsBackToWhereItWas(@ForAll("pieces") List<Piece> pieces) {
    SourceFile before = SourceFile.of("a.ts", text(pieces, piece -> false));
    FileChange change =
        new FileChange(
            "a.ts",
            Optional.of(before),
            Optional.of(before.withText(text(pieces, piece -> true))),
            TextEdit.normalize(before.text(), edits(pieces, piece -> false, piece -> true)));
    for (int i = 0; i < pieces.size(); i++) {
      List<Piece> earlier = pieces.subList(0, i);
      assertThat(change.offsetBefore(text(earlier, piece -> true).length(), ""))
          .isEqualTo(text(earlier, piece -> false).length());
    }
  }

  @Property(seed = "3", tries = 500)
  void whateverIsDecodedIsEncodedToTheSameBytes(@ForAll @Size(max = 12) byte[] bytes) {
    Encoding.decode(bytes)
        .ifPresent(
            decoded -> assertThat(decoded.encoding().encode(decoded.text())).isEqualTo(bytes));
  }

  /** What one fix does to an element of a list. */
  enum Wish {
    KEEP,
    REMOVE,
    REPLACE,
    ADD_BEFORE,
    ADD_AFTER
  }

  @Property(seed = "4", tries = 60)
  void fixesThatShareAListAndAnImportAllTakeEffect(
      @ForAll @Size(min = 1, max = 4) List<Wish> wishes, @ForAll boolean onOneLine) {
    List<String> names = IntStream.range(0, wishes.size()).mapToObj(i -> "e" + i).toList();
    List<String> expected = new ArrayList<>();
    RecipeTester.of()
        .inspect(
            onOneLine
                ? "export const list = [" + String.join(", ", names) + "];\n"
                : "export const list = [\n  " + String.join(",\n  ", names) + ",\n];\n",
            snapshot -> {
              List<Node> elements = list(snapshot);
              EditSet set = new EditSet(snapshot);
              for (int i = 0; i < wishes.size(); i++) {
                Node element = elements.get(i);
                Wish wish = wishes.get(i);
                EditPlan plan =
                    Fix.of(edits -> expected.addAll(grant(wish, element, edits))).plan(snapshot);
                assertThat(set.collides(plan)).isFalse();
                set.add(plan);
              }
              Snapshot after =
                  snapshot.with(
                      set.changes().stream()
                          .collect(Collectors.toMap(FileChange::path, FileChange::after)));
              assertThat(after.script("app.ts").orElseThrow().syntaxError()).isEmpty();
              assertThat(list(after)).map(Node::text).isEqualTo(expected);
              assertThat(after.script("app.ts").orElseThrow().imports())
                  .hasSize(wishes.contains(Wish.REPLACE) ? 1 : 0);
            });
  }

  private static List<Node> list(Snapshot snapshot) {
    return snapshot
        .script("app.ts")
        .orElseThrow()
        .root()
        .descendants(ArrayLiteral.class)
        .get(0)
        .children();
  }

  /** States a wish, and returns what should stand in the element's place. */
  private static List<String> grant(Wish wish, Node element, Edits edits) {
    String name = element.text();
    switch (wish) {
      case REMOVE -> edits.remove(element);
      case REPLACE -> edits.replace(element, edits.use(element, "rxjs", "of") + "(" + name + ")");
      case ADD_BEFORE -> edits.addBefore(element, name + "x");
      case ADD_AFTER -> edits.addAfter(element, name + "x");
      case KEEP -> {}
    }
    return switch (wish) {
      case KEEP -> List.of(name);
      case REMOVE -> List.of();
      case REPLACE -> List.of("of(" + name + ")");
      case ADD_BEFORE -> List.of(name + "x", name);
      case ADD_AFTER -> List.of(name, name + "x");
    };
  }
}
