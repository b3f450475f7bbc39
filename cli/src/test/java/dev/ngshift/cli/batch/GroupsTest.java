package dev.ngshift.cli.batch;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupsTest {
  @ParameterizedTest
  @CsvSource({
    "src/app/cart/list/a.ts, '', src/app/cart",
    "src/app/a.ts, '', src/app",
    "a.ts, '', workspace",
    "projects/acme/ui/src/lib/menu/x/a.ts, projects/acme/ui, projects/acme/ui/src/lib/menu",
    "libs/ui/a.ts, libs/ui, libs/ui"
  })
  void aDirectoryIsTheFirstFolderThatIsNoContainer(String path, String project, String expected) {
    assertThat(Groups.directory(path, project)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "README.md, @all",
    "a/b.html, @markup",
    "docs/a.ts, @docs",
    "docs/deep/a.ts, @all",
    "x/cart/y/a.ts, @a @b",
    "my dir/a.ts, @spaced",
    "free/a.ts, ''",
    "sec/a.ts, @all @security",
    "sec/own/a.ts, @all @other",
    "sec/not.ts, @all"
  })
  void theLastMatchingLineOfEachSectionOwnsAFile(String path, String owners) {
    CodeOwners file =
        new CodeOwners(
            """
        # everything
        *        @all
        *.html   @markup # a remark
        docs/*   @docs
        cart/    @b\t@a
        /my\\ dir/ @spaced
        /free/
        ^[Security][2] @security
        /sec/
        /sec/own/ @other
        !/sec/not.ts
        """,
            false);
    assertThat(String.join(" ", file.of(path))).isEqualTo(owners);
  }

  @ParameterizedTest
  @CsvSource({
    "src/app/Café x, src-app-cafe-x",
    "@acme/web @b, acme-web-b",
    "../x.lock, x-lock",
    "日本, files"
  })
  void anyGroupGivesAValidBranchName(String group, String slug) {
    assertThat(BranchNames.slug(group)).isEqualTo(slug);
  }

  @Test
  void onlyGitLabMatchesAPathWithASlashInsideAtAnyDepth() {
    String rules = "* @all\ncart/items/ @cart\n/docs/ @writers";
    assertThat(new CodeOwners(rules, true).of("src/cart/items/a.ts")).containsExactly("@cart");
    assertThat(new CodeOwners(rules, true).of("src/docs/a.ts")).containsExactly("@all");
    assertThat(new CodeOwners(rules, false).of("src/cart/items/a.ts")).containsExactly("@all");
  }
}
