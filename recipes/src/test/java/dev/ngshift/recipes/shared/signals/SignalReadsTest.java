package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import org.junit.jupiter.api.Test;

class SignalReadsTest {
  /** Makes a signal of each field that is marked {@code accessor}, with nothing else to it. */
  private static final class MarkedFields implements Recipe {
    @Override
    public RecipeInfo info() {
      return RecipeInfo.of("marked-fields", "", "");
    }

    @Override
    public List<Finding> find(Snapshot snapshot, Options options) {
      return Finding.each(
          snapshot.classes().stream()
              .flatMap(type -> type.members().stream())
              .filter(member -> member.has(Kind.ACCESSOR_KEYWORD))
              .toList(),
          field -> {
            SignalReads reads =
                new SignalReads(snapshot, field.name(), field.type())
                    .changedBy(
                        node -> node instanceof Call call && call.methodName().equals("change"));
            MemberUses.of(snapshot).of(field).forEach(reads::add);
            if (field.child(Role.EXCLAMATION_TOKEN).isPresent()) {
              reads.widened();
            }
            return reads.lost().isEmpty()
                ? Finding.safe(
                    Site.of(field),
                    "",
                    Fix.of(
                        edits ->
                            reads.applyTo(
                                edits.remove(field.modifier(Kind.ACCESSOR_KEYWORD).orElseThrow()))))
                : Finding.manual(Site.of(field), CommonReason.UNRESOLVED_REFERENCE);
          });
    }
  }

  private static final RecipeTester RECIPE = RecipeTester.of(new MarkedFields()).uncompiled();

  private static String component(String field, String template, String body) {
    return """
        import { Component } from '@angular/core';
        interface User { name: string; tags: string[]; boss?: User }
        type Shape = { kind: 'dot'; size: number } | { kind: 'line'; length: number };
        @Component({ template: `%s` })
        class Page {
          %s;
          run() {
        %s  }
        }
        """
        .formatted(template, field, body.indent(4));
  }

  private static void code(String field, String before, String after) {
    RECIPE.converts(component("accessor " + field, "", before), component(field, "", after));
  }

  private static void template(String field, String before, String after) {
    RECIPE.converts(component("accessor " + field, before, ""), component(field, after, ""));
  }

  @Test
  void aNarrowedValueGetsALocalWithAFreeName() {
    code(
        "user: User | null",
        """
        const user = 1;
        if (!this.user?.boss) return user;
        log(this.user.boss.name, () => this.user);
        """,
        """
        const user = 1;
        const userValue = this.user();
        if (!userValue?.boss) return user;
        log(userValue.boss.name, () => this.user());
        """);
  }

  @Test
  void aChangeOrAnAwaitBetweenTheReadsRulesOutALocal() {
    code(
        "user: User | null",
        "if (!this.user?.boss) return;\nthis.change();\nlog(this.user.boss.name);",
        "if (!this.user()?.boss) return;\nthis.change();\nlog(this.user()!.boss!.name);");
    code(
        "user: User | null",
        "while (this.user) { log(this.user.name); await 0; }",
        "while (this.user()) { log(this.user()!.name); await 0; }");
  }

  @Test
  void readsThatNeedNoNarrowingStayPlainCalls() {
    code(
        "user: User",
        "if (this.user.tags.length) log(this.user.tags.length - 1);",
        "if (this.user().tags.length) log(this.user().tags.length - 1);");
    code(
        "user: User | null",
        "if (this.user) log(`${this.user?.name}`);\nlog(this.user);",
        "if (this.user()) log(`${this.user()?.name}`);\nlog(this.user());");
  }

  @Test
  void anAssignmentToAPropertyNarrowsIt() {
    code(
        "user: User",
        "if (!this.user.boss) { this.user.boss = me; }\nlog(this.user.boss.name);",
        "const user = this.user();\nif (!user.boss) { user.boss = me; }\nlog(user.boss.name);");
  }

  @Test
  void narrowingByTypeNeedsALocal() {
    code(
        "shape: Shape",
        "if (this.shape.kind === 'dot') log(this.shape.size);",
        "const shape = this.shape();\nif (shape.kind === 'dot') log(shape.size);");
    RECIPE.refuses(
        component(
            "accessor size: string | number",
            "",
            "if (typeof this.size === 'string') { this.change(); this.size.trim(); }"),
        CommonReason.UNRESOLVED_REFERENCE);
  }

  @Test
  void templatesAssertWhatTheirGuardsShow() {
    template(
        "user: User | null",
        "<p *ngIf=\"user\" [who]=\"user\" [title]=\"{ user }\">{{ user.name }} {{ user }}</p> @if (!user?.boss) {} @else { {{ user.boss.name }} } {{ user && user.name }} <i [who]=\"user\"></i>",
        "<p *ngIf=\"user()\" [who]=\"user()!\" [title]=\"{ user: user()! }\">{{ user()!.name }} {{ user() }}</p> @if (!user()?.boss) {} @else { {{ user()!.boss!.name }} } {{ user() && user()!.name }} <i [who]=\"user()\"></i>");
  }

  @Test
  void anOptionalChainThatIsPassedOnKeepsItsNarrowing() {
    code(
        "user: User | null",
        "if (this.user?.name === undefined) return;\nlog(this.user?.name);",
        "const user = this.user();\nif (user?.name === undefined) return;\nlog(user?.name);");
    code(
        "user: User | null",
        "if (this.user) log(this.user?.name.trim());",
        "const user = this.user();\nif (user) log(user?.name.trim());");
    code(
        "user: User | null",
        "if (this.user?.boss) log(this.user?.boss!.name);",
        "const user = this.user();\nif (user?.boss) log(user?.boss!.name);");
    code(
        "user: User | null",
        "if (this.user && this.user?.name) log();",
        "if (this.user() && this.user()?.name) log();");
  }

  @Test
  void aBlockThatReliesOnItsConditionGetsAnAlias() {
    template(
        "user: User | null",
        "@if (user) { {{ user.name }} @if (user) { {{ user.tags }} } } @else { {{ user?.name }} }",
        "@if (user(); as user) { {{ user.name }} @if (user) { {{ user.tags }} } } @else { {{ user()?.name }} }");
    template(
        "shape: Shape | null",
        "@if (shape) { @if (shape.kind === 'dot') { {{ shape.size }} } }",
        "@if (shape(); as shape) { @if (shape.kind === 'dot') { {{ shape.size }} } }");
    template("user: User | null", "@if (user) { {{ user }} }", "@if (user()) { {{ user() }} }");
  }

  @Test
  void anAliasServesNoHandlerAndHidesNoMember() {
    template(
        "user: User | null",
        "@if (user) { <i (click)=\"log(user.name)\"></i> }",
        "@if (user()) { <i (click)=\"log(user()!.name)\"></i> }");
    template(
        "user: User | null",
        "@if (user) { {{ user.name }} {{ this.user }} }",
        "@if (user()) { {{ user()!.name }} {{ this.user() }} }");
  }

  @Test
  void anAliasCannotKeepWhatAnOuterBlockHasFoundOut() {
    template(
        "shape: Shape",
        "@if (shape.kind === 'dot') { @if (shape) { {{ shape.size }} } }",
        "@if (shape().kind === 'dot') { @if (shape()) { {{ $any(shape()).size }} } }");
  }

  @Test
  void aTemplateThatNarrowsByTypeUsesAny() {
    template(
        "shape: Shape",
        "@switch (shape.kind) { @case ('dot') { {{ shape.size }} {{ shape.kind }} } }",
        "@switch (shape().kind) { @case ('dot') { {{ $any(shape()).size }} {{ shape().kind }} } }");
  }

  @Test
  void aWidenedValueIsAssertedWhereOneIsNeeded() {
    code(
        "user!: User",
        "log(this.user.name, this.user === me);",
        "log(this.user()!.name, this.user() === me);");
  }
}
