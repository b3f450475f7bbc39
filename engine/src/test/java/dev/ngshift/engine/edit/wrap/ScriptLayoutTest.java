package dev.ngshift.engine.edit.wrap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.Identifier;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptLayoutTest {
  /** Replaces the names {@code grow} and {@code shrinkThisName}. */
  private static final Recipe RENAME =
      new Recipe() {
        private final Map<String, String> names =
            Map.of("grow", "aMuchLongerName", "shrinkThisName", "s");

        @Override
        public RecipeInfo info() {
          return RecipeInfo.of("rename", "", "");
        }

        @Override
        public List<Finding> find(Snapshot snapshot, Options options) {
          return snapshot.scripts().stream()
              .flatMap(script -> script.root().descendants(Identifier.class).stream())
              .filter(name -> names.containsKey(name.name()))
              .map(
                  name ->
                      Finding.safe(
                          Site.of(name, name.name()),
                          "",
                          Fix.of(edits -> edits.replace(name, names.get(name.name())))))
              .toList();
        }
      };

  private static final RecipeTester PRETTIER =
      RecipeTester.of(RENAME)
          .withFiles("--- .prettierrc\n{\"printWidth\": 40, \"trailingComma\": \"all\"}\n");
  private static final RecipeTester PLAIN =
      RecipeTester.of(RENAME).withFiles("--- .editorconfig\n[*]\nmax_line_length = 40\n");

  private static String lines(String text) {
    return text.replace('~', '\n') + "\n";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '^',
      textBlock =
          """
      const result = combine(grow, second);#const result = combine(~  aMuchLongerName,~  second,~);
      const someValue = holder.grow.value;#const someValue =~  holder.aMuchLongerName.value;
      register(grow, { eager: true, n: 1 });#register(aMuchLongerName, {~  eager: true,~  n: 1,~});
      items.forEach((item) => grow(item));#items.forEach((item) =>~  aMuchLongerName(item),~);
      const all = grow.filter(a).map(b).at(c);#const all = aMuchLongerName~  .filter(a)~  .map(b)~  .at(c);
      grow<FirstType, SecondType, Third>(a);#aMuchLongerName<~  FirstType,~  SecondType,~  Third~>(a);
      grow<Partial<SomeLongTypeName>>(a);#aMuchLongerName<~  Partial<SomeLongTypeName>~>(a);
      grow<Partial<Short>>(firstArgument);#aMuchLongerName<Partial<Short>>(~  firstArgument,~);
      f<Box<grow>, Other<{ a: 1; b: 2 }>>(a);#f<~  Box<aMuchLongerName>,~  Other<{ a: 1; b: 2 }>~>(a);
      const v = grow<~  Box<{~    a: 1;~  }>~>(b);#const v = aMuchLongerName<~  Box<{~    a: 1;~  }>~>(b);
      const v = grow ? firstOne : secondOne;#const v = aMuchLongerName~  ? firstOne~  : secondOne;
      if (grow && otherCondition && more) {~  run();~}#if (~  aMuchLongerName &&~  otherCondition &&~  more~) {~  run();~}
      function f() {~  return grow && otherCondition;~}#function f() {~  return (~    aMuchLongerName && otherCondition~  );~}
      function grow(first: A, second: B) {}#function aMuchLongerName(~  first: A,~  second: B,~) {}
      function grow(first: A, ...rest: B) {}#function aMuchLongerName(~  first: A,~  ...rest: B~) {}
      [grow, secondOfThem, ...rest] = all;#[~  aMuchLongerName,~  secondOfThem,~  ...rest~] = all;
      listen(grow, 'an, (event)', (e) => {~  log(`a~ b`);~});#listen(~  aMuchLongerName,~  'an, (event)',~  (e) => {~    log(`a~ b`);~  },~);
      class A {~  @Input()~  readonly someField = grow(Token);~}#class A {~  @Input()~  readonly someField =~    aMuchLongerName(Token);~}
      if (a) {~  run();~} else if (grow && otherCondition) {~  run();~}#if (a) {~  run();~} else if (~  aMuchLongerName &&~  otherCondition~) {~  run();~}
      listen(({ grow, second, third }) => {~  run();~});#listen(~  ({~    aMuchLongerName,~    second,~    third,~  }) => {~    run();~  },~);
      const v = grow<{ a: One; b: Two }>();#const v = aMuchLongerName<{~  a: One;~  b: Two;~}>();
      class grow extends B implements C {~  a = 1;~}#class aMuchLongerName~  extends B~  implements C~{~  a = 1;~}
      class grow extends B<First, Second> {~  a = 1;~}#class aMuchLongerName extends B<~  First,~  Second~> {~  a = 1;~}
      if (grow && otherOne) return false;#if (aMuchLongerName && otherOne)~  return false;
      """)
  void aLineThatOutgrowsTheWidthIsBroken(String before, String after) {
    PRETTIER.converts(lines(before), lines(after));
  }

  @Test
  void underPrettierWhatNowFitsIsJoined() {
    PRETTIER.converts(
        lines("const result = combine(~  shrinkThisName,~  second,~);"),
        lines("const result = combine(s, second);"));
  }

  @Test
  void anElementBetweenCommentsIsLaidOutByItself() {
    PRETTIER.converts(
        lines(
            "const all = [~  // first~  combinedWithOthers(~    shrinkThisName,~    second,~  ),~];"),
        lines("const all = [~  // first~  combinedWithOthers(s, second),~];"));
  }

  @Test
  void prettiersSettingDecidesOnACommaAfterArguments() {
    String own = "other(~  firstOfAllOfThem,~  secondOfAllOfThem,~  third,~);~";
    RecipeTester.of(RENAME)
        .withFiles("--- .prettierrc\n{\"printWidth\": 40, \"trailingComma\": \"es5\"}\n")
        .converts(
            lines(own + "const result = combine(grow, second);"),
            lines(own + "const result = combine(~  aMuchLongerName,~  second~);"));
  }

  @Test
  void aFileThatPrettierHasNeverSeenKeepsItsShapes() {
    PRETTIER.converts(lines("combine(~  shrinkThisName,~  b,~);"), lines("combine(~  s,~  b,~);"));
  }

  @Test
  void withoutPrettierOnlyTheElementThatIsTooLongIsBroken() {
    PLAIN.converts(
        lines("run(~  first,~  combine(grow, secondOfThem, third)~);"),
        lines("run(~  first,~  combine(~    aMuchLongerName,~    secondOfThem,~    third~  )~);"));
  }

  @Test
  void anAuthorWhoWritesLongLinesGetsLongLines() {
    String own =
        "const other = combine(firstOfThem, secondOfThem, thirdOfThem);\n"
            .repeat(3)
            .replace("const ", "");
    PLAIN.converts(
        own + lines("const result = combine(grow, second);"),
        own + lines("const result = combine(aMuchLongerName, second);"));
  }

  @Test
  void aLineThatWasTooLongAlreadyStays() {
    PLAIN.converts(
        lines("const result = combine(grow, secondOfThem);"),
        lines("const result = combine(aMuchLongerName, secondOfThem);"));
  }

  @Test
  void linesThatNoFixHasChangedStay() {
    String own = lines("const other = combine(firstOfThem, secondOfThem);");
    PRETTIER.converts(own + lines("grow();"), own + lines("aMuchLongerName();"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "// @ts-expect-error~const result = combine(grow, second);",
        "const r = combine(grow, secondOne); // eslint-disable-line",
        "combine(grow, /* why */ second, third);"
      })
  void aLineThatACommentSpeaksOfStaysWhole(String before) {
    PRETTIER.converts(lines(before), lines(before.replace("grow", "aMuchLongerName")));
  }

  @Test
  void findingsKeepTheirPlaces() {
    assertThat(PRETTIER.run(lines("const result = combine(grow, second);~grow();")).findings())
        .extracting(finding -> finding.position().toString())
        .containsExactly("app.ts:1:24", "app.ts:2:1");
  }
}
